//! Roots and signs against what is known by construction.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::ball::{compare, simplest_between};
use super::catalog::{Catalog, Id};
use super::cylinder::{Cylinder, Sample, Visitor};
use super::isolate::isolate;
use super::point::Coordinate;
use super::signs::Sign;
use super::stack::insert_roots;
use super::value::Value;
use crate::base::budget::{Budget, Budgeted};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::domain::Lifting;
use crate::poly::{AlgebraicRing, IntegerPoly};
use crate::ring::{AlgebraicField, ratio};
use crate::text::Parser;

/// Runs a test over ℚ\[a, b, c\].
fn with_catalog(test: impl FnOnce(&Catalog)) {
    let lifting =
        Lifting::new(&AlgebraicRing::new(&AlgebraicField::rationals(), ["a", "b", "c"]).unwrap());
    test(&Catalog::new(&lifting, Budget::new(u64::MAX, &Options::new())).unwrap());
}

fn poly(catalog: &Catalog, text: &str) -> IntegerPoly {
    let input = Parser::new().variable("x").parameters(["a", "b", "c"]).read(text).unwrap();
    catalog.lifting.lift(&input.parametric(catalog.lifting.field()).unwrap()[0].coefficient(0))
}

/// The roots in the next variable, in order.
fn roots(catalog: &Catalog, point: &[Coordinate], text: &str) -> Vec<Rc<Value>> {
    let (at, mut sections) = (catalog.point(point), Vec::new());
    let f = at.fixed(&catalog.ring.dense_in(&poly(catalog, text), point.len())).unwrap();
    insert_roots(at, &mut sections, (0, isolate(at, f.into(), false).unwrap()), |_, _| Ok(None))
        .unwrap();
    sections.into_iter().map(|section| section.value).collect()
}

/// The point whose coordinates are the greatest roots of these polynomials.
fn point(catalog: &Catalog, polys: &[&str]) -> Vec<Coordinate> {
    polys.iter().fold(Vec::new(), |point, text| {
        let greatest = roots(catalog, &point, text).pop().unwrap();
        [point.clone(), vec![(point.len(), greatest)]].concat()
    })
}

#[test]
fn planted_roots_are_isolated_however_close() {
    with_catalog(|catalog| {
        let mut random = Random::new(0);
        for bits in [0, 3, 70, 400] {
            let denominator = (BigInt::from(1) << bits) + random.below(2);
            let mut numerators: Vec<BigInt> =
                (0..9).map(|k| &denominator * (k % 3 - 1) + random.signed(6)).collect();
            numerators.sort();
            numerators.dedup();
            let product: String =
                numerators.iter().map(|n| format!("*({denominator}*a - ({n}))")).collect();
            let found = roots(catalog, &[], &format!("(a^2 + a + 1){product}"));
            assert_eq!(found.len(), numerators.len());
            for (value, numerator) in found.iter().zip(numerators) {
                let ([low, high], exact) = (value.bounds(), ratio(numerator, &denominator));
                assert!(compare(&low, &exact).is_le() && compare(&exact, &high).is_le());
            }
        }
    });
}

#[test]
fn mignottes_pair_is_told_apart() {
    with_catalog(|catalog| {
        // Two of its four real roots differ by about 10⁻⁹⁶.
        let found = roots(catalog, &[], "a^30 - 2*(10^6*a - 1)^2");
        let side = |k: usize| {
            catalog.point(&[(0, found[k].clone())]).sign(&poly(catalog, "10^6*a - 1")).unwrap()
        };
        assert_eq!((found.len(), side(1), side(2)), (4, Sign::Less, Sign::Greater));
    });
}

#[test]
fn roots_over_an_algebraic_point_may_be_rational_or_close() {
    with_catalog(|catalog| {
        let base = point(catalog, &["a^2 - 2"]);
        for (text, count) in [
            ("(b - a^2)*(b + a^2 - 2)*(4b - a^4 + 3)", 3),
            ("(b - a)*(10^60*(b - a) - 1)*(b^2 + a)", 2),
            ("(b - a)^2 + 1/10^90", 0),
            ("(3b - a^2)*(b^2 - a)", 3),
        ] {
            assert_eq!(roots(catalog, &base, text).len(), count, "{text}");
        }
    });
}

#[test]
fn signs_at_algebraic_points_are_exact() {
    with_catalog(|catalog| {
        // √2, √3 and their sum; the second polynomial is reducible, and so are the others over the point.
        let coordinates = point(catalog, &["a^2 - 2", "(b^2 - 3)*(b - a)", "c^4 - 10c^2 + 1"]);
        for (text, sign) in [
            ("c - a - b", Sign::Equal),
            ("c^2 - 5 - 2a*b", Sign::Equal),
            ("b^2 - 3", Sign::Equal),
            ("b - a", Sign::Greater),
            ("c + a - b", Sign::Greater),
            ("10^200*(c - a - b) - 1", Sign::Less),
            ("(a - 1)^100", Sign::Greater),
            ("(c - a - b)*(c^5 + a*b) + (b - a)^40", Sign::Greater),
        ] {
            assert_eq!(
                catalog.point(&coordinates).sign(&poly(catalog, text)).unwrap(),
                sign,
                "{text}"
            );
        }
    });
}

/// Checks the signs that a walk reports against those at its samples, and collects their patterns.
struct Audit(Vec<Id>, BTreeSet<Vec<Sign>>);

impl Visitor for Audit {
    fn enters(&mut self, _: Sample) -> bool {
        true
    }

    fn visit(&mut self, sample: Sample) -> Budgeted<()> {
        let direct = self.0.iter().map(|&id| sample.point.sign(&sample.point.catalog.factor(id)));
        let direct = direct.collect::<Budgeted<Vec<Sign>>>()?;
        assert!(self.0.iter().zip(&direct).all(|(&id, &sign)| sample.known(id) == Some(sign)));
        self.1.insert(direct);
        Ok(())
    }
}

#[test]
fn a_decomposition_meets_every_pattern_of_signs_on_a_grid() {
    for texts in [
        &["a*c^2 + b*c + 1", "b*c - a", "a^2 + b^2 + c^2 - 3"][..],
        // These vanish identically over a point, and their sections have several factors with close roots.
        &["a*c - b", "c^2*a - b^2", "(b^2 - 2)*(b - 1) + a*b"],
        &["(b^2 - 2)*(2b - 3) + a", "(b^2 - 3)*(2b - 3) - a*b", "c^2 - a*b"],
    ] {
        with_catalog(|catalog| {
            let ids: Vec<Id> = texts
                .iter()
                .map(|text| catalog.id(catalog.lifting.normal_form(&poly(catalog, text))))
                .collect();
            let cylinder =
                Cylinder::new(catalog, &ids.iter().copied().collect(), &[0, 1, 2]).unwrap();
            let mut audit = Audit(ids.clone(), BTreeSet::new());
            cylinder.walk(&mut audit).unwrap();
            for k in 0..9 * 9 * 9 {
                let value = |v: usize| {
                    Value::Rational(ratio((k / 9i32.pow(v as u32) % 9 - 4).into(), &2.into()))
                };
                let grid: Vec<Coordinate> = (0..3).map(|v| (v, Rc::new(value(v)))).collect();
                let signs =
                    ids.iter().map(|&id| catalog.point(&grid).sign(&catalog.factor(id)).unwrap());
                assert!(audit.1.contains(&signs.collect::<Vec<_>>()), "{texts:?} at point {k}");
            }
        });
    }
}

#[test]
fn the_simplest_rational_is_found_by_trying_denominators() {
    let mut random = Random::new(1);
    for _ in 0..500 {
        let mut ends =
            [(); 2].map(|()| ratio(random.signed(40).into(), &(1 + random.below(12)).into()));
        ends.sort();
        let [low, high] = &ends;
        let fractions = (1..200)
            .flat_map(|below| (0..=41 * below).flat_map(move |n| [n, -n].map(|n: i32| (n, below))));
        let is_inside = |r: &BigRational| low < r && r < high;
        if low < high {
            let first = fractions
                .map(|(n, below)| BigRational::new_raw(n.into(), below.into()))
                .find(is_inside);
            assert_eq!(Some(simplest_between(Some(low), Some(high))), first);
        }
    }
}
