//! Roots and signs against what is known by construction.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::cad::{Projection, Sample, Stack, Visitor, walk};
use super::factors::{Factor, Quantity};
use super::point::{Coordinate, Number, Point};
use super::pool::Pool;
use super::search::find_point;
use crate::base::budget::Budgeted;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::domain::Domain;
use crate::poly::{IntegerPoly, Polynomials};
use crate::region::{Condition, Relation};
use crate::ring::{PrimeRing, Ring, ratio};
use crate::roots::{Defining, Sign, Value, insert_roots, isolate};
use crate::text::Parser;

const NAMES: [&str; 4] = ["a", "b", "c", "d"];

/// Runs a test over ℤ\[a, b, c, d\].
fn with_pool(test: impl FnOnce(&Pool)) {
    let ring = Polynomials::new(&PrimeRing::Integers, NAMES).unwrap();
    test(&Pool::new(&Domain::without_generators(ring), &Options::new()));
}

fn poly(text: &str) -> IntegerPoly {
    let input = Parser::new().variable("x").parameters(NAMES).read(text).unwrap();
    input.parametric(&PrimeRing::Integers).unwrap()[0].coefficient(0)
}

/// The roots in the next variable, in order.
fn roots(pool: &Pool, coordinates: &[Coordinate], text: &str) -> Vec<Rc<Number>> {
    let point = Point { pool, coordinates };
    let f = point.fixed(&pool.ring().dense_in(&poly(text), coordinates.len())).unwrap();
    let found = isolate(&point, &Defining::square_free(f)).unwrap();
    let mut sections = Vec::new();
    insert_roots(&point, &mut sections, 0, found, |_, _| Ok(None)).unwrap();
    sections.into_iter().map(|section| section.value).collect()
}

/// The point whose coordinates are the greatest roots of these polynomials.
fn point(pool: &Pool, polys: &[&str]) -> Vec<Coordinate> {
    polys.iter().fold(Vec::new(), |point, text| {
        let greatest = roots(pool, &point, text).pop().unwrap();
        [point.clone(), vec![(point.len(), greatest)]].concat()
    })
}

#[test]
fn planted_roots_are_isolated_however_close() {
    with_pool(|pool| {
        let mut random = Random::new(0);
        for bits in [0, 3, 70, 400] {
            let denominator = (BigInt::from(1) << bits) + random.below(2);
            let mut numerators: Vec<BigInt> =
                (0..9).map(|k| &denominator * (k % 3 - 1) + random.signed(6)).collect();
            numerators.sort();
            numerators.dedup();
            let product: String =
                numerators.iter().map(|n| format!("*({denominator}*a - ({n}))")).collect();
            let found = roots(pool, &[], &format!("(a^2 + a + 1){product}"));
            assert_eq!(found.len(), numerators.len());
            for (value, numerator) in found.iter().zip(numerators) {
                let [low, high] = value.bounds();
                let exact = ratio(numerator, &denominator);
                assert!(low <= exact && exact <= high);
            }
        }
    });
}

#[test]
fn mignottes_pair_is_told_apart() {
    with_pool(|pool| {
        // Two of its four real roots differ by about 10⁻⁹⁶.
        let found = roots(pool, &[], "a^30 - 2*(10^6*a - 1)^2");
        let side = |k: usize| {
            Point { pool, coordinates: &[(0, found[k].clone())] }.sign(&poly("10^6*a - 1")).unwrap()
        };
        assert_eq!((found.len(), side(1), side(2)), (4, Sign::Less, Sign::Greater));
    });
}

#[test]
fn roots_over_an_algebraic_point_may_be_rational_or_close() {
    with_pool(|pool| {
        let base = point(pool, &["a^2 - 2"]);
        for (text, count) in [
            ("(b - a^2)*(b + a^2 - 2)*(4b - a^4 + 3)", 3),
            ("(b - a)*(10^60*(b - a) - 1)*(b^2 + a)", 2),
            ("10^90*(b - a)^2 + 1", 0),
            ("(3b - a^2)*(b^2 - a)", 3),
        ] {
            assert_eq!(roots(pool, &base, text).len(), count, "{text}");
        }
    });
}

#[test]
fn signs_at_algebraic_points_are_exact() {
    with_pool(|pool| {
        // √2, √3 and their sum; the second polynomial is reducible, and so are the others over the point.
        let coordinates = point(pool, &["a^2 - 2", "(b^2 - 3)*(b - a)", "c^4 - 10c^2 + 1"]);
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
                Point { pool, coordinates: &coordinates }.sign(&poly(text)).unwrap(),
                sign,
                "{text}"
            );
        }
    });
}

/// Checks the signs that a walk reports against those at its samples, and collects their patterns.
struct Audit(BTreeSet<Factor>, BTreeSet<Vec<Sign>>);

impl Audit {
    fn signs(&self, point: Point) -> Vec<Sign> {
        self.0.iter().map(|factor| point.sign(&factor.poly).unwrap()).collect()
    }
}

impl Visitor for Audit {
    fn enters(&mut self, _: Sample) -> bool {
        true
    }

    fn visit(&mut self, sample: Sample) -> Budgeted<()> {
        let direct = self.signs(sample.point);
        assert!(
            self.0.iter().zip(&direct).all(|(factor, &sign)| sample.known(factor.id) == Some(sign))
        );
        self.1.insert(direct);
        Ok(())
    }
}

#[test]
fn a_decomposition_meets_every_pattern_of_signs_on_a_grid() {
    for (count, texts) in [
        (3, &["a*c^2 + b*c + 1", "b*c - a", "a^2 + b^2 + c^2 - 3"][..]),
        // These vanish identically over a point, and their sections have several factors with close roots.
        (3, &["a*c - b", "c^2*a - b^2", "(b^2 - 2)*(b - 1) + a*b"]),
        (3, &["(b^2 - 2)*(2b - 3) + a", "(b^2 - 3)*(2b - 3) - a*b", "c^2 - a*b"]),
        // Resultants in d vanish identically over a = b = 0, a level before the last.
        (4, &["a*d + b", "d - c"]),
    ] {
        with_pool(|pool| {
            let factors = |text: &&str| {
                Vec::from_iter(
                    pool.factored(&Quantity::new(poly(text))).unwrap().factors().cloned(),
                )
            };
            let mut audit = Audit(texts.iter().flat_map(factors).collect(), BTreeSet::new());
            let projection = Projection::new(pool, &audit.0, &Vec::from_iter(0..count)).unwrap();
            walk(&projection, Point { pool, coordinates: &[] }, &mut audit).unwrap();
            for k in 0..9i32.pow(count as u32) {
                let value = |v: usize| {
                    Value::Rational(ratio((k / 9i32.pow(v as u32) % 9 - 4).into(), &2.into()))
                };
                let grid: Vec<Coordinate> = (0..count).map(|v| (v, Rc::new(value(v)))).collect();
                assert!(
                    audit.1.contains(&audit.signs(Point { pool, coordinates: &grid })),
                    "{texts:?} at point {k}"
                );
            }
        });
    }
}

/// Collects the signs of some factors, and can do without a point if it `trusts_signs`.
struct Census {
    factors: Vec<Factor>,
    trusts_signs: bool,
    patterns: BTreeSet<Vec<Option<Sign>>>,
}

impl Visitor for Census {
    fn enters(&mut self, _: Sample) -> bool {
        true
    }

    fn visit(&mut self, sample: Sample) -> Budgeted<()> {
        self.patterns.insert(self.factors.iter().map(|factor| sample.known(factor.id)).collect());
        Ok(())
    }

    fn visit_by_signs(&mut self, sample: Sample) -> Budgeted<bool> {
        self.trusts_signs.then(|| self.visit(sample)).transpose().map(|done| done.is_some())
    }
}

#[test]
fn a_thinned_plane_has_the_patterns_of_the_whole() {
    for texts in [
        &["b^4 + a*b^3 - 3a^2*b + a^4 - 2", "b^3 - a^3*2 + a*b - 1", "b^3 + 3a^2*b - a^3 - 4b + a"]
            [..],
        // The first two curves touch, and all three meet, over the roots of a⁹ − a − 1.
        &["b - a", "b - a - (a^9 - a - 1)^2", "b - a^9 + 1"],
        // An isolated point, a cusp and an asymptote lie over such roots.
        &["b^2 + (a^9 - 2)^2", "(b - 1)^2 - (a^9 - 3)^3", "(a^9 - a - 5)*b - 1"],
    ] {
        with_pool(|pool| {
            let factors = |text: &&str| {
                Vec::from_iter(
                    pool.factored(&Quantity::new(poly(text))).unwrap().factors().cloned(),
                )
            };
            let needed = texts.iter().flat_map(factors).collect();
            let [whole, mut thin] =
                [(); 2].map(|()| Projection::new(pool, &needed, &[0, 1]).unwrap());
            thin.thin_out(&needed);
            assert!(thin.factors().count() < whole.factors().count());
            let patterns = |projection, trusts_signs| {
                let factors = thin.factors().cloned().collect();
                let mut census = Census { factors, trusts_signs, patterns: BTreeSet::new() };
                walk(projection, Point { pool, coordinates: &[] }, &mut census).unwrap();
                census.patterns
            };
            let all = patterns(&whole, false);
            assert_eq!(patterns(&thin, false), all, "{texts:?}");
            assert_eq!(patterns(&thin, true), all, "{texts:?}");
        });
    }
}

#[test]
fn a_polynomial_that_vanishes_identically_still_cuts_its_stack() {
    with_pool(|pool| {
        // Over a = b = 0, its first derivative in b is c² − 2, and its valuation jumps at the roots of that.
        let quantity = Quantity::new(poly("b*(c^2 - 2) + a*c"));
        let factors = pool.factored(&quantity).unwrap().factors().cloned().collect();
        let projection = Projection::new(pool, &factors, &[0, 1, 2, 3]).unwrap();
        let zero = |variable| (variable, Rc::new(Value::Rational(BigRational::default())));
        let coordinates = [zero(0), zero(1)];
        let sample = Sample {
            point: Point { pool, coordinates: &coordinates },
            signs: &[],
            places: &[1, 1],
        };
        assert_eq!(Stack::over(&projection, sample).unwrap().sections.len(), 2);
    });
}

/// Whether the search finds a point, which is then checked.
fn has_point(pool: &Pool, conditions: &[(&str, Relation)]) -> bool {
    let conditions: Vec<_> =
        conditions.iter().map(|&(text, relation)| Condition::new(poly(text), relation)).collect();
    let found =
        find_point(Point { pool, coordinates: &[] }, &[0, 1, 2, 3], conditions.clone()).unwrap();
    found.is_some_and(|coordinates| {
        let point = Point { pool, coordinates: &coordinates };
        assert!(
            conditions.iter().all(|one| one.relation.allows(point.sign(&one.polynomial).unwrap()))
        );
        true
    })
}

#[test]
fn the_search_decides_each_pattern_as_a_whole_decomposition_does() {
    for texts in [
        ["a*c^2 + b*c + 1", "b*c - a", "a^2 + b^2 + c^2 - 3"],
        // The first vanishes identically over a line, and the second has isolated zeros.
        ["a*c - b^2", "(a^2 - 2)^2 + (b^2 - a)^2", "c^2*a - b"],
        // These are homogeneous, and the next depend on two linear forms.
        ["a^2 - 4*b*c", "a*b + c^2", "b^2 - 2*c^2"],
        ["(a - b)^2 + (b - c)^2 - 1", "(a - c)^2 - 2", "(a - b)*(b - c)^2 - 1"],
    ] {
        with_pool(|pool| {
            let factor =
                |text: &str| pool.factored(&Quantity::new(poly(text))).unwrap().powers[0].0.clone();
            let factors = texts.map(factor);
            let mut audit = Audit(factors.iter().cloned().collect(), BTreeSet::new());
            let projection = Projection::new(pool, &audit.0, &[0, 1, 2]).unwrap();
            walk(&projection, Point { pool, coordinates: &[] }, &mut audit).unwrap();
            let normal = factors.map(|factor| pool.ring().display(&factor.poly).to_string());
            for number in 0..27 {
                let signs = [1, 3, 9].map(|place| (number / place % 3).cmp(&1));
                let conditions = [0, 1, 2].map(|k| (normal[k].as_str(), Relation::only(signs[k])));
                assert_eq!(
                    has_point(pool, &conditions),
                    audit.1.contains(&signs[..]),
                    "{conditions:?}"
                );
            }
        });
    }
}
