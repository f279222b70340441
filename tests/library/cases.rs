//! The parametric gcd and root multiplicities.

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::verify::check_cases;
use subresultant::{
    BigInt, Cell, GcdDomain, GcdQuery, Integers, Options, ParametricGcd, ParametricPoly, Rationals,
    Ring, UnivariatePoly, flat_gcd, gcd, multiplicities, parametric_gcd, square_free_decomposition,
};

use crate::support::*;

fn answer(text: &str) -> Vec<String> {
    lines(parametric_gcd(&polys(text), &Options::new()).unwrap())
}

fn grid<K: Ring>(base: &K, dimension: usize) -> Vec<Vec<K::Element>> {
    (0..5i64.pow(dimension as u32))
        .map(|n| (0..dimension).map(|i| base.integer(n / 5i64.pow(i as u32) % 5 - 2)).collect())
        .collect()
}

#[test]
fn rational_points_are_solved_and_the_rest_are_irreducible() {
    assert_eq!(answer("x^3 + a*x + 1; x^4 + a*x^2 + 1"), ["x - 1 if a = -2", "1 otherwise"]);
    assert_eq!(
        answer("(x - 1)*(x + a); a*x^2 + 2"),
        ["x - 1 if a = -2", "x + a if a^3 + 2 = 0", "1 otherwise"]
    );
    assert_eq!(
        answer("x; a^2 - 1; a*b - 2"),
        ["x if a = -1, b = -2", "or a = 1, b = 2", "1 otherwise"]
    );
    // A circle and a parabola that touch at one point and cross at two.
    assert_eq!(
        answer("x - a; a^2 + b^2 - 1; b - a^2 + 1; b*(b + 1)*x"),
        ["x if a = 0, b = -1", "x + 1 if a = -1, b = 0", "x - 1 if a = 1, b = 0", "1 otherwise"]
    );
    assert_eq!(
        answer("x - a*b; a^2 + b^2 - 4; a*b - 1"),
        ["x - 1 if a = -b^3 + 4*b, b^4 - 4*b^2 + 1 = 0", "1 otherwise"]
    );
}

#[test]
fn degenerate_inputs() {
    assert_eq!(answer("a*x + b"), ["0 if a = 0, b = 0", "1 if a = 0, b != 0", "a*x + b otherwise"]);
    assert_eq!(answer("0; a*x; 0"), ["0 if a = 0", "x otherwise"]);
    assert_eq!(
        answer("a + b; a*x^2 + c"),
        ["0 if a = 0, b = 0, c = 0", "a*x^2 + c if b = -a, a != 0", "1 otherwise"]
    );
    assert_eq!(answer("x + a; 3"), ["1"]);
    assert_eq!(answer("6*x + 6; 4*x^2 - 4"), ["2*x + 2"]);
}

#[test]
fn cases_with_one_formula_are_joined() {
    let found = parametric_gcd(&polys("x + 1; x^2 - a^2; x - a"), &Options::new()).unwrap();
    assert_eq!(
        found.cases().iter().map(|case| case.cell().to_string()).collect::<Vec<_>>(),
        ["a = -1", "a != -1"]
    );
    assert_eq!(
        parametric_gcd(&polys("x^2 + a*x + b; x^2 + c*x + d"), &Options::new())
            .unwrap()
            .cases()
            .len(),
        3
    );
}

#[test]
fn polynomials_in_a_power_of_x_take_the_work_of_their_roots() {
    assert_eq!(answer("x^100000 + a; x^50000 + b"), ["x^50000 + b if a = -b^2", "1 otherwise"]);
    let list = over(&field(7), "x^100000 + a; x^50000 + b");
    let found = parametric_gcd(&list, &Options::new()).unwrap();
    assert_eq!(lines(found)[0], "x^50000 + b if a = 6*b^2");
    let text = "a*x^6 + b*x^3 + 1; x^6 - a; 0";
    check_all_of_each_case(&polys(text));
    check_all_of_each_case(&over(&field(5), text));
}

#[test]
fn factors_in_a_power_of_x_have_the_resultant_of_their_roots() {
    for text in [
        "x*(x^4 + a*x^2 + b); x^4 - b*x^2 + 1",
        "(x^3 - a)*(x + b); (x^3 + b)*(x^2 - a)",
        "x^5 - a*x; x^6 + a*x^2 - 2",
    ] {
        let list = polys(text);
        let points = grid(&Integers, list[0].ring().variables().len());
        check_cases(&list, &points, &Options::new()).unwrap();
    }
}

fn check_all_of_each_case<K: GcdDomain>(list: &[ParametricPoly<K>]) {
    check_cases(list, &grid(list[0].ring().base(), 2), &Options::new()).unwrap();
    let query = GcdQuery::new(list).cofactors(true).bezout(true);
    check_identities(list, &query.simplified(&Options::new()).unwrap()).unwrap();
    check_identities(list, &query.flat(&Options::new()).unwrap()).unwrap();
}

#[test]
fn flat_cofactors_take_no_factor_for_a_missing_power() {
    let list = polys("a*x^10 + 1; x^20 + b");
    let found = GcdQuery::new(&list).cofactors(true).flat(&Options::new()).unwrap();
    let case = found.cases().iter().find(|case| case.gcd().degree() == Some(10)).unwrap();
    let lead = case.gcd().coefficient(10);
    assert_eq!(case.cofactors().unwrap().denominator(), &list[0].ring().pow(&lead, 2));
}

#[test]
fn fractions_and_prime_fields() {
    assert_eq!(
        lines(parametric_gcd(&over(&Rationals, "x^2 - a/3; 2*x - 1"), &Options::new()).unwrap()),
        ["x - 1/2 if a = 3/4", "1 otherwise"]
    );
    let list = over(&field(5), "x^2 + a; a*x + 1");
    assert_eq!(
        lines(parametric_gcd(&list, &Options::new()).unwrap()),
        ["x + 4 if a = 4", "x + 4*a + 1 if a^2 + 4*a + 1 = 0", "1 otherwise"]
    );
    check_cases(&list, &grid(&field(5), 1), &Options::new()).unwrap();
}

#[test]
fn flat_conditions_are_never_constant() {
    for text in
        ["x^2 + a; x^2 + b; x^2 + 1", "a*x^2 + 2; a*x + 3; 0", "2*x; 3*x + a", "a*x + a*b; a"]
    {
        for case in flat_gcd(&polys(text), &Options::new()).unwrap().cases() {
            assert!(
                !case.cell().zero().chain(case.cell().nonzero()).any(|p| p.is_constant()),
                "{text}"
            );
        }
    }
}

#[test]
fn assumptions_restrict_and_may_leave_nothing() {
    let list = polys("a*x^2 + b*x + c; 2*a*x + b");
    let under = |text| {
        GcdQuery::new(&list)
            .assuming(Cell::parse(list[0].ring(), text).unwrap())
            .simplified(&Options::new())
            .unwrap()
    };
    assert_eq!(lines(under("a != 0")), ["2*a*x + b if 4*a*c - b^2 = 0", "1 otherwise"]);
    assert_eq!(lines(under("a = 1/2 and b = 2")), ["x + 2 if c = 2", "1 otherwise"]);
    assert_eq!(lines(under("a^2 = 0, a != 0")), ["no case"]);
    let [first, second] =
        ["a = 1/2", "b = 2"].map(|text| Cell::parse(list[0].ring(), text).unwrap());
    let twice = GcdQuery::new(&list).assuming(first).assuming(second);
    assert_eq!(twice.simplified(&Options::new()), Ok(under("a = 1/2, b = 2")));
    assert_eq!(under("a != 0").gcd_at(&[0, 1, 1].map(BigInt::from)), Ok(None));
    for (text, cause) in [
        ("a > 0", "inequality"),
        ("a", "needs ="),
        ("x = 1", "not a parameter"),
        ("", "no condition"),
    ] {
        assert!(
            Cell::parse(list[0].ring(), text).unwrap_err().to_string().contains(cause),
            "{text}"
        );
    }
}

#[test]
fn keeping_one_degree_leaves_no_otherwise() {
    let mut found = parametric_gcd(&polys("x^2 - 1; x^2 - a*x + b"), &Options::new()).unwrap();
    found.retain(|case| case.gcd().degree() == Some(2));
    assert_eq!(lines(found), ["x^2 - 1 if a = 0, b = -1"]);
}

#[test]
fn a_spent_budget_leaves_flat_cases_and_says_so() {
    let list = polys("x^3 + a*x + 1; x^4 + a*x^2 + 1");
    let starved = parametric_gcd(&list, &Options::new().budget(0)).unwrap();
    assert!(starved.cases().iter().any(|case| !case.cell().is_proved_nonempty()));
    assert!(starved.to_string().contains("budget for simplifying ran out"));
}

#[test]
fn many_polynomials_are_taken_in_rounds() {
    let text: Vec<String> =
        (1..=12).map(|k| format!("(x - a)*(x^7 + {k}*x + a*{k}^2) + (a - 3)*x^{k}")).collect();
    assert_eq!(answer(&text.join(";")), ["x if a = 0", "x - 3 if a = 3", "1 otherwise"]);
}

#[test]
fn the_patterns_of_a_quartic() {
    let found = multiplicities(&polys("x^4 + p*x^2 + q*x + r")[0], &Options::new()).unwrap();
    let patterns: Vec<_> = found.cases().iter().map(|case| case.pattern().unwrap()).collect();
    assert_eq!(patterns, [&[4][..], &[3, 1], &[2, 2], &[2, 1, 1], &[1, 1, 1, 1]]);
    assert_eq!(found.cases()[2].cell().to_string(), "q = 0, r = 1/4*p^2, p != 0");
}

fn families<K: Ring + 'static>(base: &K) -> impl Strategy<Value = Vec<ParametricPoly<K>>> + use<K> {
    let ring = parameters(base, 2);
    sharing(univariate(&ring, sparse(&ring, 0..2u64, small_integer(), 2), 2), 3)
}

fn check_identities<K: GcdDomain>(
    list: &[ParametricPoly<K>],
    found: &ParametricGcd<K>,
) -> Result<(), TestCaseError> {
    let ring = list[0].ring();
    let base = list[0].ring().base();
    for point in grid(base, 2) {
        let case = found.case_at(&point).unwrap().unwrap();
        let at = |polys: &[ParametricPoly<K>]| {
            polys.iter().map(|f| f.specialize(&point).unwrap()).collect::<Vec<_>>()
        };
        let common = case.gcd().specialize(&point).unwrap();
        let cofactors = case.cofactors().unwrap();
        let identity = case.bezout().unwrap();
        let [denominator, constant] = [cofactors.denominator(), identity.constant()]
            .map(|p| ring.evaluate(p, &point).unwrap());
        prop_assert!(!base.is_zero(&denominator) && !base.is_zero(&constant));
        for (f, q) in at(list).iter().zip(at(cofactors.numerators())) {
            prop_assert_eq!(f.scale(&denominator), q * &common);
        }
        prop_assert_eq!(
            combination(&at(identity.multipliers()), &at(list)),
            common.scale(&constant)
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(50))]
    #[test]
    fn one_right_case_holds_at_each_point_whatever_the_budget(list in families(&Integers), budget in prop_oneof![Just(Options::DEFAULT_BUDGET), 0..3000u64, 0..300_000u64]) {
        check_cases(&list, &grid(&Integers, 2), &Options::new().budget(budget))?;
    }

    #[test]
    fn a_planted_factor_is_found_at_its_point(
        point in [-9..=9i64, -9..=9i64],
        common in vec(-5..=5i64, 1..=2),
        parts in vec([vec(-5..=5i64, 3), vec(-5..=5i64, 3), vec(-5..=5i64, 3)], 3),
    ) {
        let ring = parameters(&Integers, 2);
        let lift = |coefficients: &[i64]| UnivariatePoly::from_integers(&ring, coefficients.iter().copied());
        let offset = |i: usize| ring.sub(&ring.generator(&format!("p{i}")).unwrap(), &ring.integer(point[i]));
        let common = lift(&[common, vec![1]].concat());
        let list: Vec<_> = parts.iter().map(|[u, v, w]| &common * lift(&u[..2]) + lift(v).scale(&offset(0)) + lift(w).scale(&offset(1))).collect();
        let found = parametric_gcd(&list, &Options::new()).unwrap();
        let point = point.map(BigInt::from);
        let holding: Vec<_> = found.cases().iter().filter(|case| case.cell().contains(&point).unwrap()).collect();
        prop_assert_eq!(holding.len(), 1);
        let value = holding[0].gcd().specialize(&point).unwrap();
        let there: Vec<_> = list.iter().map(|f| f.specialize(&point).unwrap()).collect();
        prop_assert_eq!(value.primitive_part(), gcd(&there, &Options::new()).unwrap().primitive_part());
        prop_assert!(value.checked_div(&common.specialize(&point).unwrap()).is_some());
    }

    #[test]
    fn cofactors_and_multipliers_hold_on_each_cell(list in families(&Rationals), denominator in 1..4i64, is_flat: bool) {
        let ring = list[0].ring().clone();
        let list: Vec<_> = list.iter().zip(denominator..).map(|(f, d)| f.scale(&ring.constant((BigInt::from(1), d.into()).into()))).collect();
        let query = GcdQuery::new(&list).cofactors(true).bezout(true);
        check_identities(&list, &if is_flat { query.flat(&Options::new()) } else { query.simplified(&Options::new()) }.unwrap())?;
    }

    #[test]
    fn multiplicities_agree_with_the_decomposition_at_each_point(list in families(&Integers), budget in 0..30_000u64) {
        check_multiplicities(&list[0], Options::DEFAULT_BUDGET)?;
        check_multiplicities(&list[0], budget)?;
    }
}

fn check_multiplicities(f: &ParametricPoly<Integers>, budget: u64) -> Result<(), TestCaseError> {
    let found = multiplicities(f, &Options::new().budget(budget)).unwrap();
    for point in grid(&Integers, 2) {
        let holding: Vec<_> =
            found.cases().iter().filter(|case| case.cell().contains(&point).unwrap()).collect();
        prop_assert_eq!(&holding, &[found.case_at(&point).unwrap().unwrap()]);
        let f = f.specialize(&point).unwrap();
        let stated: Vec<_> = holding[0]
            .factors()
            .iter()
            .map(|(factor, n)| (factor.specialize(&point).unwrap().primitive_part(), *n))
            .collect();
        prop_assert_eq!(
            stated,
            square_free_decomposition(&f, &Options::new()).unwrap().factors().to_vec()
        );
        prop_assert_eq!(holding[0].pattern().is_none(), f.is_zero());
    }
    Ok(())
}

#[test]
fn an_undecided_cell_with_an_impossible_pattern_is_dropped() {
    check_multiplicities(&polys("x^5 + a*x^3 + b")[0], 0).unwrap();
}

#[test]
fn a_high_multiplicity_takes_few_steps() {
    let found = multiplicities(&polys("x^2000 + a")[0], &Options::new()).unwrap();
    assert_eq!(lines(found), ["[2000] x^2000 if a = 0", "[1 (2000 times)] x^2000 + a otherwise"]);
}

#[test]
fn factors_are_right_where_the_characteristic_divides_the_degree() {
    let five = field(5);
    let f = &over(&five, "2*x^5 + x^4 + a*x^2 + b*x + c")[0];
    let found = multiplicities(f, &Options::new()).unwrap();
    // A leading coefficient of 1 would hide a wrong power of it.
    for point in grid(&five, 3) {
        let factors = found.case_at(&point).unwrap().unwrap().factors().iter();
        let stated: Vec<_> =
            factors.map(|(g, n)| (g.specialize(&point).unwrap().monic(), *n)).collect();
        let plain =
            square_free_decomposition(&f.specialize(&point).unwrap(), &Options::new()).unwrap();
        assert_eq!(stated, plain.factors(), "at {point:?}");
    }
}
