//! The one gcd in K[a…, x].

use proptest::prelude::*;
use subresultant::{
    GcdDomain, Integers, Options, ParametricPoly, Rationals, UnivariatePoly, UnivariateRing, gcd,
};

use crate::concrete_gcd::{check_list, check_square_free};
use crate::support::*;

fn lists<K: GcdDomain + 'static>(base: K) -> impl Strategy<Value = Vec<ParametricPoly<K>>> {
    (1..=3usize).prop_flat_map(move |count| {
        let ring = parameters(&base, count);
        sharing(univariate(&ring, sparse(&ring, 0..3u64, integer(), 2), 2), 3)
    })
}

proptest! {
    #![proptest_config(seeded(80))]
    #[test]
    fn interpolation_equals_subresultants_over_the_integers(list in lists(Integers)) {
        check_list(&list)?;
        check_square_free(&list[..list.len().min(2)])?;
    }

    #[test]
    fn over_the_rationals(list in lists(Rationals)) {
        check_list(&list)?;
    }

    #[test]
    fn over_prime_fields(list in prop::sample::select(vec![2, 3, 101, 1_000_003, (1u128 << 89) - 1]).prop_flat_map(|p| lists(field(p)))) {
        check_list(&list)?;
        check_square_free(&list[..list.len().min(2)])?;
    }
}

#[test]
fn a_leading_coefficient_that_vanishes_at_every_point_of_the_field() {
    let list = over(&field(2), "((t^2 + t)*x + 1)*(x + t); ((t^2 + t)*x + 1)*(x + t + 1)");
    assert_eq!(gcd_text(&list), "(t^2 + t)*x + 1");
    let tower = UnivariateRing::new(&field(2), "t");
    let in_tower = |f: &ParametricPoly<_>| -> UnivariatePoly<_> {
        f.map_coefficients(&tower, |c| {
            tower.polynomial((0..4).map(|e| c.terms().filter(|(m, _)| m[0] == e).count().into()))
        })
    };
    assert_eq!(gcd_text(&list.iter().map(in_tower).collect::<Vec<_>>()), "(t^2 + t)*x + 1");
}

#[test]
fn inputs_free_of_the_main_variable_and_contents() {
    assert_eq!(gcd_text(&polys("a^2 - b^2; 2*a + 2*b")), "a + b");
    assert_eq!(gcd_text(&polys("(a + 1)*(b*x + 1); -6*(a + 1)*b")), "a + 1");
    assert_eq!(gcd_text(&polys("a^900000*b^3 - b^3; (a^600000 - 1)*b*x")), "a^300000*b - b");
    assert_eq!(gcd_text(&over(&Rationals, "(2*a*x + 3)*(x - a)/5; (2*a*x + 3)*7")), "a*x + 3/2");
}

#[test]
fn many_variables_cause_no_swell() {
    let common = "(a*b*x^3 + c^4*d*x + e^3*f^2 + g*h^5 + 1)^2";
    let list = polys(&format!(
        "{common}*(x^9 + (a + b + c + d)^4*x^4 + e*f*g*h + 3); {common}*(h*x^8 + (e + f + g + a)^4*x + b^7); {common}"
    ));
    assert_eq!(gcd(&list[..2], &Options::new()).unwrap(), list[2]);
}
