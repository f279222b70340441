//! Cells are decided, short and right: at irrational points, modulo primes, and when primes mislead.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::verify::check_cases;
use subresultant::{
    BigInt, Cell, GcdDomain, GcdQuery, Integers, MultivariatePoly, Options, ParametricGcd,
    ParametricPoly, PrimeField, Ring, UnivariatePoly, gcd, multiplicities, multiplicities_assuming,
    parametric_gcd, square_free_decomposition,
};

use crate::support::*;

/// A polynomial in x whose coefficients are linear in the names, with numbers drawn from `seed`.
fn dense(degree: usize, names: &[&str], seed: &mut u64) -> String {
    let mut number = || {
        *seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        [-3, -2, -1, 1, 2, 3, 5][(*seed >> 33) as usize % 7]
    };
    let mut coefficient = |power| {
        let terms = names.iter().chain([&"1"]).map(|name| format!("({})*{name}", number()));
        format!("({})*x^{power}", terms.collect::<Vec<_>>().join(" + "))
    };
    format!("(x^{degree} + {})", (0..degree).map(&mut coefficient).collect::<Vec<_>>().join(" + "))
}

fn list(count: usize, mut one: impl FnMut() -> String) -> Vec<ParametricPoly<Integers>> {
    polys(&(0..count).map(|_| one()).collect::<Vec<_>>().join("; "))
}

fn decided<K: GcdDomain>(list: &[ParametricPoly<K>]) -> ParametricGcd<K> {
    let answer = parametric_gcd(list, &Options::new()).unwrap();
    assert!(answer.cases().iter().all(|case| case.cell().is_proved_nonempty()), "{list:?}");
    answer
}

fn degrees<K: Ring>(answer: &ParametricGcd<K>) -> Vec<usize> {
    answer.cases().iter().map(|case| case.gcd().degree().unwrap()).collect()
}

/// A point of 𝔽ₚ, for a p so large that it stands for an algebraic point over ℚ.
struct Place(PrimeField, Vec<BigInt>);

impl Place {
    fn value(&self, p: &MultivariatePoly<BigInt>) -> BigInt {
        let Self(field, point) = self;
        p.terms().fold(field.zero(), |sum, (exponents, c)| {
            let powers = exponents.into_iter().zip(point).map(|(e, value)| field.pow(value, e));
            field.add(
                &sum,
                &powers.fold(field.big_integer(c), |term, power| field.mul(&term, &power)),
            )
        })
    }

    fn poly(&self, f: &ParametricPoly<Integers>) -> UnivariatePoly<PrimeField> {
        f.map_coefficients(&self.0, |c| self.value(c))
    }

    fn is_in(&self, cell: &Cell<Integers>) -> bool {
        let vanishes = |p| self.0.is_zero(&self.value(p));
        cell.zero().all(vanishes) && !cell.nonzero().any(vanishes)
    }

    /// Checks the one case that holds, and returns its position.
    fn check(&self, list: &[ParametricPoly<Integers>], answer: &ParametricGcd<Integers>) -> usize {
        let cases = answer.cases().iter().enumerate();
        let holding: Vec<_> = cases.filter(|(_, case)| self.is_in(case.cell())).collect();
        let [(position, case)] = holding[..] else { panic!("{} cases hold", holding.len()) };
        let inputs: Vec<_> = list.iter().map(|f| self.poly(f)).collect();
        let stated = self.poly(case.gcd());
        assert_eq!(stated.normalized(), gcd(&inputs, &Options::new()).unwrap());
        if let Some(cofactors) = case.cofactors() {
            let denominator = self.value(cofactors.denominator());
            assert_ne!(denominator, BigInt::ZERO);
            for (f, q) in inputs.iter().zip(cofactors.numerators()) {
                assert_eq!(f.scale(&denominator), self.poly(q) * &stated);
            }
        }
        if let Some(identity) = case.bezout() {
            let multipliers: Vec<_> = identity.multipliers().iter().map(|h| self.poly(h)).collect();
            let constant = self.value(identity.constant());
            assert_ne!(constant, BigInt::ZERO);
            assert_eq!(combination(&multipliers, &inputs), stated.scale(&constant));
        }
        position
    }
}

/// A square root of `n` or of −n modulo 2⁶¹ − 1, and which of the two it is the root of.
fn square_root(n: i64) -> (BigInt, i64) {
    let field = field((1u64 << 61) - 1);
    let root = field.pow(&field.integer(n), 1 << 59);
    let square = if field.mul(&root, &root) == field.integer(n) { n } else { -n };
    (root, square)
}

proptest! {
    #![proptest_config(seeded(6))]
    #[test]
    fn a_factor_planted_at_an_irrational_point_is_found(mut seed: u64, n in prop::sample::select(vec![2, 3, 7]), count in 2..=4usize) {
        let (root, square) = square_root(n);
        let common = dense(2, &[], &mut seed);
        let list = list(count, || {
            let [u, v, w] = [2, 3, 3].map(|degree| dense(degree, &[], &mut seed));
            format!("{common}*{u} + (a^2 - ({square}))*{v} + (b - a - 1)*{w}")
        });
        let place = Place(field((1u64 << 61) - 1), vec![root.clone(), root + 1]);
        let query = GcdQuery::new(&list).cofactors(true).bezout(count < 4);
        for answer in [decided(&list), query.simplified(&Options::new()).unwrap()] {
            prop_assert!(degrees(&answer)[place.check(&list, &answer)] >= 2);
        }
    }
}

/// Points on the curve where two polynomials, linear in a and b, share a root: a root fixes a and b.
fn on_the_curve(list: &[ParametricPoly<Integers>], root: i64) -> Place {
    let field = field((1u64 << 61) - 1);
    let value = |f, a: i64, b: i64| {
        Place(field.clone(), vec![a.into(), b.into()]).poly(f).evaluate(&field.integer(root))
    };
    let [[c, p, q], [d, r, s]] = [&list[0], &list[1]].map(|f| {
        let constant = value(f, 0, 0);
        [constant.clone(), value(f, 1, 0) - &constant, value(f, 0, 1) - &constant]
    });
    let inverse = (&p * &s - &q * &r).modinv(field.modulus()).unwrap();
    let point = [&q * &d - &c * &s, &c * &r - &p * &d].map(|n| field.big_integer(&(n * &inverse)));
    Place(field.clone(), point.to_vec())
}

#[test]
fn a_curve_and_its_nodes_are_decided_with_short_cofactors() {
    let mut seed = 1;
    let list = list(2, || dense(7, &["a", "b"], &mut seed));
    let answer =
        GcdQuery::new(&list).cofactors(true).bezout(true).simplified(&Options::new()).unwrap();
    assert!(answer.cases().iter().all(|case| case.cell().is_proved_nonempty()));
    assert_eq!(degrees(&answer), [2, 1, 0]);
    assert!((5..9).all(|root| on_the_curve(&list, root).check(&list, &answer) == 1));
    // No more than a product of two subresultants, where division would take the sixth power of one.
    let denominator = answer.cases()[1].cofactors().unwrap().denominator();
    assert!(denominator.total_degree() <= Some(24));
}

#[test]
fn cofactors_of_three_polynomials_hold_where_the_first_two_share_more() {
    // At a = 1, b = 2 the first two share a quadratic, and the third takes one of its roots away.
    let mut seed = 2;
    let mut other = |planted: &str| {
        let [u, v, w] = [3, 4, 4].map(|degree| dense(degree, &[], &mut seed));
        format!("{planted}*{u} + (a - 1)*{v} + (b - 2)*{w}")
    };
    let text = [other("(x - 3)*(x + 5)"), other("(x - 3)*(x + 5)"), other("(x - 3)*(x + 7)")];
    let list = polys(&text.join("; "));
    for budget in [0, Options::DEFAULT_BUDGET] {
        let query = GcdQuery::new(&list).cofactors(true).bezout(true);
        let answer = query.simplified(&Options::new().budget(budget)).unwrap();
        let place = Place(field((1u64 << 61) - 1), vec![1.into(), 2.into()]);
        assert_eq!(degrees(&answer)[place.check(&list, &answer)], 1);
    }
}

#[test]
fn polynomials_without_a_common_root_anywhere_have_one_case() {
    for (count, degree, names) in
        [(3, 20, &["a"][..]), (3, 30, &["a"]), (4, 8, &["a", "b"]), (100, 5, &["a", "b", "c"])]
    {
        let mut seed = 3;
        let answer = decided(&list(count, || dense(degree, names, &mut seed)));
        assert_eq!(degrees(&answer), [0]);
        assert_eq!(answer.cases()[0].cell().to_string(), "always");
    }
}

#[test]
fn a_rational_point_among_many_is_solved_for() {
    let mut seed = 4;
    let common = "(x^2 + x + 3)";
    let list = list(2, || {
        let [u, v, w] = [5, 6, 6].map(|degree| dense(degree, &[], &mut seed));
        format!("{common}*{u} + (2*a - 1)*{v} + (b + 3)*{w}")
    });
    let answer = decided(&list);
    assert_eq!(degrees(&answer), [2, 2, 1, 0]);
    assert!(answer.to_string().contains("x^2 + x + 3   if a = 1/2, b = -3\n"), "{answer}");
}

#[test]
fn structured_inputs_are_decided() {
    assert_eq!(degrees(&decided(&polys("x^1000 - a; x^999 - 1"))), [1, 1, 1, 1, 1, 1, 1, 1, 0]);
    assert_eq!(degrees(&decided(&polys("x^7 - a; (x + 1)^7 - b"))).last_chunk(), Some(&[1, 0]));
    let squares: Vec<String> = (0..33).map(|i| format!("p{i}^2")).collect();
    let sum = squares.join(" + ");
    assert_eq!(degrees(&decided(&polys(&format!("x; {sum} - 1; {sum} + 1")))), [0]);
    let roots = decided(&polys("(x-a)*(x-b)*(x-c)*(x-d); (x-1)*(x-2)*(x-3)*(x-4)")).to_string();
    assert!(
        roots.contains("(x - 1)*(x - 2)*(x - 3)*(x - 4) ") && roots.contains("(x - 1)*(x - 2) ")
    );
    assert!(!roots.contains("x^"));
}

/// The first primes that the library works modulo: the largest below 2³⁰ that are 1 modulo 2²⁰.
fn working_primes() -> BigInt {
    let candidates = (0..1u32 << 10).rev().map(|k| (k << 20) + 1);
    candidates.filter(|&n| PrimeField::new(n).is_ok()).take(10).product()
}

#[test]
fn primes_that_hide_or_invent_a_case_change_nothing() {
    let n = working_primes();
    let mut seed = 5;
    // Modulo those primes the planted point is at infinity, or the shift that removes it is 0.
    let hidden = list(4, || {
        let [u, v, w] = [3, 3, 3].map(|degree| dense(degree, &[], &mut seed));
        format!("(x - 2)*{u} + ({n}*a - 1)*{v} + (b - 1)*{w}")
    });
    assert!(decided(&hidden).to_string().contains(&format!("x - 2   if a = 1/{n}, b = 1")));
    let invented = list(4, || {
        let [u, v, w] = [3, 3, 3].map(|degree| dense(degree, &[], &mut seed));
        format!("(x - 2)*{u} + (a - 1)*{v} + (b - 1)*{w} + {n}")
    });
    assert!(degrees(&decided(&invented)).iter().all(|&degree| degree == 0));
}

fn all_points(base: &PrimeField) -> Vec<Vec<BigInt>> {
    let p = i64::try_from(base.modulus()).map_or(7, |p| p.min(7));
    (0..p * p).map(|n| vec![(n / p).into(), (n % p).into()]).collect()
}

fn modular_lists() -> impl Strategy<Value = Vec<ParametricPoly<PrimeField>>> {
    let primes = [2u128, 2, 3, 3, 5, 32003, (1 << 61) - 1, (1 << 89) - 1];
    prop::sample::select(primes.to_vec()).prop_flat_map(|p| {
        let ring = parameters(&field(p), 2);
        vec(univariate(&ring, sparse(&ring, 0..2u64, small_integer(), 2), 2), 3)
    })
}

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    fn cases_modulo_a_prime_are_decided_and_right(parts in modular_lists()) {
        let list = [&parts[0] * &parts[1], &parts[0] * &parts[2] + &parts[1]];
        decided(&list);
        check_cases(&list, &all_points(list[0].ring().base()), &Options::new())?;
    }

    #[test]
    fn multiplicities_modulo_a_prime_agree_at_each_point(parts in modular_lists(), budget in prop_oneof![Just(Options::DEFAULT_BUDGET), 0..30_000u64]) {
        let f = &parts[0] * &parts[0] * &parts[1] + &parts[2];
        let answer = multiplicities(&f, &Options::new().budget(budget)).unwrap();
        for point in all_points(f.ring().base()) {
            let holding: Vec<_> = answer.cases().iter().filter(|case| case.cell().contains(&point).unwrap()).collect();
            prop_assert_eq!(holding.len(), 1);
            let case = holding[0];
            let f = f.specialize(&point).unwrap();
            let parts = square_free_decomposition(&f, &Options::new()).unwrap();
            let pattern = parts.factors().iter().rev().flat_map(|(g, m)| vec![*m; g.degree().unwrap()]);
            prop_assert_eq!(case.pattern(), (!f.is_zero()).then(|| pattern.collect()));
            let powers = case.factors().iter().flat_map(|(g, n)| vec![g.specialize(&point).unwrap(); *n]);
            let product = powers.fold(UnivariatePoly::from_integers(f.ring(), [1]), |a, b| a * b);
            prop_assert!(f.is_zero() || product.normalized() == f.normalized());
        }
    }
}

#[test]
fn modulo_a_prime_no_case_is_empty_and_roots_may_be_inseparable() {
    let answer = decided(&over(&field(5), "x^2 + a; x^2 + a*x + 1; x^3 + a"));
    assert_eq!(lines(answer), ["1"]);
    let patterns =
        |p: u32, text| multiplicities(&over(&field(p), text)[0], &Options::new()).unwrap();
    let square = patterns(2, "x^2 + a");
    assert_eq!(square.cases()[0].root_multiplicities(), [2]);
    assert_eq!(lines(square), ["[2] x^2 + a"]);
    assert_eq!(lines(patterns(3, "x^3 - a^3")), ["[3] (x + 2*a)^3"]);
    assert_eq!(
        lines(patterns(2, "x^4 + a*x^2 + b")),
        ["[4] x^4 + b if a = 0", "[2,2] x^4 + a*x^2 + b otherwise"]
    );
}

#[test]
fn every_partition_of_a_depressed_sextic_has_a_short_case_with_its_factors() {
    let f = &polys("x^6 + a*x^4 + b*x^3 + c*x^2 + d*x + e")[0];
    let answer = multiplicities(f, &Options::new()).unwrap();
    assert!(answer.cases().iter().all(|case| case.cell().is_proved_nonempty()));
    assert!(answer.to_string().len() < 30_000);
    let patterns: BTreeSet<_> = answer.cases().iter().map(|case| case.pattern().unwrap()).collect();
    assert_eq!(patterns.len(), 11);
    for pattern in patterns {
        // Roots that sum to zero, with these multiplicities.
        let centre: i64 = pattern.iter().zip(0..).map(|(&m, k)| m as i64 * k * k).sum();
        let roots =
            pattern.iter().zip(0i64..).map(|(m, k)| format!("(x - ({}))^{m}", 6 * k * k - centre));
        let planted = numbers(&Integers, &roots.collect::<Vec<_>>().join("*")).remove(0);
        let point: Vec<BigInt> = (0..5).rev().map(|power| planted.coefficient(power)).collect();
        let factors = answer.case_at(&point).unwrap().unwrap().factors().iter();
        let stated: Vec<_> =
            factors.map(|(g, m)| (g.specialize(&point).unwrap().primitive_part(), *m)).collect();
        assert_eq!(stated, square_free_decomposition(&planted, &Options::new()).unwrap().factors());
    }
}

#[test]
fn assumed_equations_shorten_the_answer() {
    let f = &polys("x^4 + p*x^2 + q*x + r")[0];
    let under =
        |text| multiplicities_assuming(f, &Cell::parse(f.ring(), text).unwrap(), &Options::new());
    assert_eq!(
        lines(under("q = 0, p^2 = 2").unwrap()),
        [
            "[2,2] (2*x^2 + p)^2 if r = 1/2",
            "[2,1,1] x^2*(x^2 + p) if r = 0",
            "[1,1,1,1] x^4 + p*x^2 + r otherwise"
        ]
    );
    let list = over(&field(7), "x^3 + a^5*x + b; x^2 + a^4");
    let query =
        GcdQuery::new(&list).assuming(Cell::parse(list[0].ring(), "a^2 = 3, b = 0").unwrap());
    assert_eq!(lines(query.simplified(&Options::new()).unwrap()), ["1"]);
}

#[test]
fn undecided_degrees_share_one_notice() {
    let mut seed = 6;
    let list = list(2, || dense(8, &["a", "b"], &mut seed));
    let text = parametric_gcd(&list, &Options::new().budget(0)).unwrap().to_string();
    assert_eq!(text.lines().count(), 3, "{text}");
    assert!(
        text.ends_with("ran out on 8 more cases, which may be empty (degree 1 to 8)."),
        "{text}"
    );
}
