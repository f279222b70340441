//! Bases against the definition, and verdicts against exact bases, planted points and misleading primes.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::f4::leading_exponents;
use super::{Conditions, Ideal, Verdict};
use crate::base::budget::Budget;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::modular::simd::twins::with_each_twin;
use crate::modular::working_primes;
use crate::poly::{IntegerPoly, Polynomials};
use crate::ring::{PrimeField, PrimeRing, Ring};
use crate::{Integers, Parser};

fn within_budget<T>(test: impl FnOnce(&Budget) -> T) -> T {
    test(&Budget::new(1 << 28, &Options::new()))
}

fn ring(base: &PrimeRing) -> Polynomials {
    Polynomials::new(base, ["a", "b", "c"]).unwrap()
}

/// One ring for each arithmetic, and the smallest field.
fn bases() -> Vec<PrimeRing> {
    let primes = [2.into(), 32003.into(), (BigInt::from(1) << 61) - 1, (BigInt::from(1) << 89) - 1];
    let fields = primes.map(|p: BigInt| PrimeRing::Field(PrimeField::new(p).unwrap()));
    [PrimeRing::Integers].into_iter().chain(fields).collect()
}

fn read(text: &str) -> Vec<IntegerPoly> {
    let input = Parser::new().variable("x").parameters(["a", "b", "c"]).read(text).unwrap();
    input.parametric(&Integers).unwrap().iter().map(|f| f.coefficient(0)).collect()
}

fn conditions(zero: &str, nonzero: &str) -> Conditions {
    Conditions::new(&ring(&PrimeRing::Integers), &read(zero), &read(nonzero))
}

/// The answer on which the quick ways for small conditions and the general way agree.
fn is_empty(conditions: &Conditions, budget: &Budget) -> bool {
    let general = matches!(conditions.verdict(budget).unwrap(), Verdict::Empty);
    assert_eq!(conditions.is_empty(budget), Ok(general));
    general
}

fn is_empty_by_exact_basis(
    ring: &Polynomials,
    zero: &[IntegerPoly],
    nonzero: &[IntegerPoly],
    budget: &Budget,
) -> bool {
    let ideal = Ideal::zero(ring).with(zero, budget).unwrap();
    nonzero.iter().try_fold(ideal, |ideal, p| ideal.saturated(p, budget)).unwrap().is_whole()
}

fn draw(ring: &Polynomials, terms: usize, random: &mut Random) -> IntegerPoly {
    let term = |_| ((0..3).map(|_| random.below(5) / 2).collect(), random.signed(5).into());
    ring.polynomial((0..terms).map(term)).unwrap()
}

fn lead_term(ring: &Polynomials, p: &IntegerPoly) -> (Vec<u64>, IntegerPoly) {
    // Graded reverse lexicographic order, written out apart from the code under test.
    let key = |e: &Vec<u64>| (e.iter().sum::<u64>(), std::cmp::Reverse([e[2], e[1], e[0]]));
    let (exponents, c) = p.terms().max_by_key(|(exponents, _)| key(exponents)).unwrap();
    (exponents, ring.constant(c.clone()))
}

/// The S-polynomial, which is one step of division when one leading monomial divides the other.
fn cancel(ring: &Polynomials, p: &IntegerPoly, q: &IntegerPoly) -> IntegerPoly {
    let (own, p_lead) = lead_term(ring, p);
    let (other, q_lead) = lead_term(ring, q);
    let shift = |from: &[u64], to: &[u64]| {
        let exponents = from.iter().zip(to).map(|(from, to)| to.saturating_sub(*from)).collect();
        ring.polynomial([(exponents, 1.into())]).unwrap()
    };
    let left = ring.mul(&ring.mul(p, &q_lead), &shift(&own, &other));
    ring.normal_form(ring.sub(&left, &ring.mul(&ring.mul(q, &p_lead), &shift(&other, &own))))
}

fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn reduces_to_zero(ring: &Polynomials, mut p: IntegerPoly, basis: &[IntegerPoly]) -> bool {
    while !p.is_zero() {
        let top = lead_term(ring, &p).0;
        let Some(divisor) = basis.iter().find(|q| divides(&lead_term(ring, q).0, &top)) else {
            return false;
        };
        p = cancel(ring, &p, divisor);
    }
    true
}

#[test]
fn a_basis_is_reduced_and_its_s_pairs_and_generators_reduce_to_zero() {
    let mut random = Random::new(1);
    let mut sizes = BTreeMap::new();
    for (base, round) in bases().iter().flat_map(|base| (0..24).map(move |round| (base, round))) {
        let ring = ring(base);
        let generators: Vec<_> = (0..2 + round % 2).map(|_| draw(&ring, 3, &mut random)).collect();
        let ideal = within_budget(|budget| Ideal::zero(&ring).with(&generators, budget)).unwrap();
        let basis = ideal.basis();
        *sizes.entry(basis.len().min(3)).or_insert(0) += 1;
        assert!(generators.iter().all(|p| reduces_to_zero(&ring, p.clone(), basis)));
        for (i, p) in basis.iter().enumerate() {
            assert_eq!(leading_exponents(p, 0), lead_term(&ring, p).0);
            for q in &basis[..i] {
                assert!(reduces_to_zero(&ring, cancel(&ring, p, q), basis));
                assert!(!p.terms().any(|(term, _)| divides(&lead_term(&ring, q).0, &term)));
            }
        }
        // The reduced basis is unique, so no member can have come from outside the ideal by one route only.
        let by_steps = within_budget(|budget| {
            generators.rchunks(1).try_fold(Ideal::zero(&ring), |ideal, p| ideal.with(p, budget))
        });
        assert_eq!(by_steps.unwrap(), ideal);
    }
    assert!(sizes[&3] > 60, "{sizes:?}");
}

#[test]
fn a_planted_zero_survives_and_a_multiple_of_a_generator_is_a_member() {
    let mut random = Random::new(2);
    for (base, _) in bases().iter().flat_map(|base| (0..8).map(move |round| (base, round))) {
        let ring = ring(base);
        let point: Vec<BigInt> = (0..3).map(|_| base.integer(random.signed(9))).collect();
        let through =
            |p: IntegerPoly| ring.sub(&p, &ring.constant(ring.evaluate(&p, &point).unwrap()));
        let generators: Vec<_> = (0..4).map(|_| through(draw(&ring, 3, &mut random))).collect();
        within_budget(|budget| {
            let ideal = Ideal::zero(&ring).with(&generators, budget).unwrap();
            assert!(ideal.basis().iter().all(|p| base.is_zero(&ring.evaluate(p, &point).unwrap())));
            let multiple = ring.mul(&generators[0], &draw(&ring, 3, &mut random));
            assert!(ideal.contains(&multiple, budget).unwrap());
            assert!(!ideal.contains(&ring.add(&multiple, &ring.one()), budget).unwrap());
        });
    }
}

#[test]
fn saturation_and_relations_of_known_ideals() {
    let ring = ring(&PrimeRing::Integers);
    within_budget(|budget| {
        let ideal = |text| Ideal::zero(&ring).with(&read(text), budget).unwrap();
        let saturated = ideal("a^2*(b - 1); a*(c - b)").saturated(&read("a")[0], budget).unwrap();
        assert_eq!(saturated, ideal("b - 1; c - 1"));
        let points = ideal("a^2 + b^2 - 4; a*b - 1");
        let relations = points.relations(1, budget).unwrap().unwrap();
        assert_eq!(points.zero_count(budget), Ok(Some(4)));
        assert_eq!([relations.minimal_polynomial], *read("b^4 - 4*b^2 + 1"));
        assert_eq!(relations.others, read("a + b^3 - 4*b"));
        assert_eq!(ideal("a*b - 1").zero_count(budget), Ok(None));
    });
}

#[test]
fn a_short_inverse_gives_the_monic_multiple_that_the_basis_does() {
    let ring = ring(&PrimeRing::Integers);
    let f = read("b*a - 2; a + c; 3*a^2 - a + 1");
    for text in ["a^3 + 2", "5*a^4 - 3*a + 7"] {
        within_budget(|budget| {
            let short = Ideal::zero(&ring).with(&read(text), budget).unwrap();
            // A further generator, in a variable that `f` lacks, leaves the work to a basis.
            let wider = ring.with_first_variables(1);
            let generators = [wider.aligned(&short.basis()[0]), wider.term(1.into(), &[(0, 1)])];
            let long = Ideal::zero(&wider).with(&generators, budget).unwrap();
            let widened =
                |f: &[IntegerPoly]| f.iter().map(|c| wider.aligned(c)).collect::<Vec<_>>();
            let normal = |f: &[IntegerPoly]| {
                let with_x = wider.with_main_variable();
                with_x.normal_form(with_x.flatten(f))
            };
            let expected = long.multiples_of_same_degree(&widened(&f), budget).unwrap();
            let found = short.multiples_of_same_degree(&f, budget).unwrap();
            assert_eq!(
                (found.len(), normal(&widened(&found[0]))),
                (expected.len(), normal(&expected[0]))
            );
        });
    }
}

#[test]
fn verdicts_and_witnesses_agree_with_the_exact_basis() {
    let ring = ring(&PrimeRing::Integers);
    let mut counts = [0; 3];
    let mut random = Random::new(3);
    for round in 0..120 {
        let zero: Vec<_> = (0..2 + round % 3).map(|_| draw(&ring, 3, &mut random)).collect();
        let nonzero: Vec<_> = (0..round % 2 + 1).map(|_| draw(&ring, 2, &mut random)).collect();
        let conditions = Conditions::new(&ring, &zero, &nonzero);
        within_budget(|budget| {
            let expected = is_empty_by_exact_basis(&ring, &zero, &nonzero, budget);
            assert_eq!(is_empty(&conditions, budget), expected, "round {round}");
            assert_eq!(conditions.has_exact_solution(budget), Ok(!expected), "round {round}");
            let is_isolated = conditions.has_isolated_solution(budget).unwrap();
            assert!(!(is_isolated && expected), "round {round}");
            counts[usize::from(!expected) + usize::from(is_isolated)] += 1;
        });
    }
    assert!(counts.iter().all(|&count| count >= 5), "{counts:?}");
}

#[test]
fn linear_equations_powers_and_one_variable_are_decided_as_by_the_exact_basis() {
    let factors = read(
        "a; b; c; a - 1; a + 1; 2*a - 3; a^2 + 1; a - b; 3*b + c - 2; a*b - 1; b^2 - a*c; 2; 0",
    );
    let mut random = Random::new(5);
    for base in bases() {
        let ring = ring(&base);
        let mut counts = [0; 2];
        for round in 0..200 {
            let mut products = |count: u64| -> Vec<IntegerPoly> {
                let mut factor = || factors[random.index(factors.len())].embedded(&base);
                let product = |k: u64| (0..=k % 2).fold(ring.one(), |p, _| ring.mul(&p, &factor()));
                (round..round + count).map(product).collect()
            };
            let zero = products(1 + round % 3);
            let nonzero = products(round % 4);
            let expected =
                within_budget(|budget| is_empty_by_exact_basis(&ring, &zero, &nonzero, budget));
            let found =
                within_budget(|budget| Conditions::new(&ring, &zero, &nonzero).is_empty(budget));
            assert_eq!(found, Ok(expected), "round {round} over {base:?}");
            counts[usize::from(expected)] += 1;
        }
        assert!(counts.iter().all(|&count| count >= 40), "{counts:?}");
    }
}

fn product_of_first_primes(count: usize) -> BigInt {
    working_primes().take(count).map(|field| field.p).product()
}

#[test]
fn solutions_that_the_working_primes_hide_are_not_lost() {
    with_each_twin(|| {
        for count in [1, 2, 7, 8, 9, 40] {
            let n = product_of_first_primes(count);
            for (zero, nonzero) in [
                (format!("{n}*a - 1"), "1"),
                (format!("{n}*a^3*b - 1; b^5 - a - 2"), "1"),
                (format!("a + b - 1; ({n} + 1)*a + b - 2; c^2 - a"), "1"),
                (format!("a^2 - {n}; b - a*c; c^2 + c + 1"), "a"),
                (format!("a - 1; b^2 - 1 - {n}"), "a - b; a + b"),
            ] {
                let conditions = conditions(&zero, nonzero);
                assert!(!within_budget(|budget| is_empty(&conditions, budget)), "{zero}");
            }
        }
    });
}

#[test]
fn solutions_that_only_the_working_primes_have_are_not_believed() {
    let n = product_of_first_primes(12);
    for zero in [
        format!("a - 1; a - 1 - {n}"),
        format!("a + b; a + b + {n}"),
        format!("a^2 + b^2 - 1; a^2 + b^2 - 1 - {n}; c - a"),
    ] {
        let conditions = conditions(&zero, "1");
        within_budget(|budget| {
            assert_eq!(conditions.has_isolated_solution(budget), Ok(false), "{zero}");
            assert_eq!(conditions.has_exact_solution(budget), Ok(false), "{zero}");
            assert_eq!(
                conditions.short_closure(None, budget).map(|ideal| ideal.is_none()),
                Ok(true)
            );
            assert!(is_empty(&conditions.with_other_primes(), budget));
        });
    }
}

#[test]
fn many_primes_prove_emptiness_with_a_zero_at_infinity() {
    // The top terms share a factor, and the long numbers make the same steps over ℤ the dearer proof.
    let ring = ring(&PrimeRing::Integers);
    let mut random = Random::new(4);
    let mut curve = |_| {
        let low = (0..6).flat_map(|i| (0..6 - i).map(move |j| vec![i, j, 0]));
        let low = ring.polynomial(low.map(|e| (e, random.word().into()))).unwrap();
        let top = ring.mul(&read("a^3*b^3")[0], &ring.integer(1 + random.below(9) as i64));
        ring.add(&top, &low)
    };
    let curves: Vec<_> = (0..3).map(&mut curve).collect();
    with_each_twin(|| {
        let answer =
            |zero| within_budget(|budget| is_empty(&Conditions::new(&ring, zero, []), budget));
        assert_eq!((answer(&curves[..]), answer(&curves[..2])), (true, false));
    });
}

#[test]
fn short_equations_are_found_behind_long_ones() {
    let ring = ring(&PrimeRing::Integers);
    let mut random = Random::new(5);
    let short = read("a^2 - 3; b - a - 1; 2*c - 1");
    let mix = |_| {
        let multiple =
            |p: &IntegerPoly| ring.mul(p, &ring.add(&draw(&ring, 4, &mut random), &ring.one()));
        ring.sum(short.iter().map(multiple).collect())
    };
    let long: Vec<_> = (0..7).map(mix).collect();
    within_budget(|budget| {
        let found =
            Conditions::new(&ring, &long, &read("a; b")).short_closure(None, budget).unwrap();
        assert_eq!(found, Ideal::zero(&ring).with(&short, budget).ok());
    });
}
