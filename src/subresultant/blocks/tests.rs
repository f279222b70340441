//! The block expansion with both twins of its kernels.

use crate::modular::simd::dispatch::with_each_twin;
use crate::{Algorithm, Integers, Options, generic_polynomials, subresultants};

#[test]
fn both_twins_give_the_minors_in_narrow_and_wide_lanes() {
    for degrees in [&[5, 4, 4][..], &[2, 50]] {
        let polys = generic_polynomials(&Integers, degrees).unwrap();
        let table = |algorithm| {
            subresultants(&polys, &Options::new().algorithm(algorithm).threads(1)).unwrap()
        };
        let expected = table(Algorithm::Minors);
        with_each_twin(|| assert!(table(Algorithm::Auto) == expected, "{degrees:?}"));
    }
}
