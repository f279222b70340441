//! The block expansion itself, with each twin of its kernels.

use super::Indeterminate;
use crate::modular::simd::twins::with_each_twin;
use crate::ring::PrimeRing;
use crate::subresultant::{System, compute};
use crate::{Algorithm, Options, generic_polynomials, monic_generic_polynomials};

#[test]
fn each_twin_gives_the_minors_in_narrow_and_wide_lanes() {
    let generic = [(&[5, 4, 4][..], false), (&[2, 50], true)].map(|(degrees, is_wide)| {
        (generic_polynomials(&PrimeRing::Integers, degrees).unwrap(), is_wide)
    });
    // These pass from 32 bits to more, and the last is as wide as a matrix can be.
    let monic = [(24, false), (42, false), (62, true)].map(|(degree, is_wide)| {
        (monic_generic_polynomials(&PrimeRing::Integers, &[2, degree]).unwrap(), is_wide)
    });
    for (polys, is_wide) in generic.into_iter().chain(monic) {
        let system = System::checked(&polys).unwrap();
        let options = Options::new();
        let wanted = system.indices(&options).unwrap();
        let expected =
            compute(&system, &wanted, &options.clone().algorithm(Algorithm::Minors)).unwrap();
        with_each_twin(|| {
            let input = Indeterminate::recognise(&system, &wanted).unwrap();
            let table =
                wanted.iter().map(|delta| input.subresultant(delta, &options).unwrap().unwrap());
            assert!(table.eq(expected.iter().cloned()));
            assert_eq!(input.wide.get().is_some(), is_wide, "degree {}", system.degree(1));
        });
    }
}
