//! Inputs built from the grid itself, so that some of its points are unlucky.

use super::evaluate::origin;
use crate::modular::working_primes;
use crate::{Algorithm, Integers, Options, parse_parametric, subresultants};

#[test]
fn unlucky_points_and_primes_still_give_the_determinant() {
    let field = working_primes().next().unwrap();
    let p = field.p;
    let start = origin(field, 1)[0];
    // This vanishes at three points of the first prime's grid.
    let unlucky = format!("(a - {start})*(a - {start} - 2)*(a - {start} - 5)");
    for text in [
        format!("{unlucky}*x^3 + a*x + 1; x^4 + x^2 + a"),
        format!("x^3 + a*x + 1; {unlucky}*x^4 + x^2 + a; x^3 + a"),
        format!("x^4 + a; x^4 + {unlucky}*x^3 + x + 1"),
        format!("x^4 + a; x^4 + {unlucky}*x^3 + {unlucky}*x^2 + a; x^4 + x"),
        format!("{p}*a*x^3 + a^3*x + 1; x^4 + {p}*x^3 + a"),
    ] {
        let polys = parse_parametric(&Integers, &text).unwrap();
        let table =
            |algorithm| subresultants(&polys, &Options::new().algorithm(algorithm)).unwrap();
        assert_eq!(table(Algorithm::Interpolation), table(Algorithm::Determinant), "{text}");
    }
}
