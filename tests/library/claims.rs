//! Claims for all x and for some, against their solutions at each point, and those against the claims themselves.

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::question::Format;
use subresultant::verify::check_sturm_habicht;
use subresultant::{
    BigRational, Claim, ClaimQuery, Condition, Endpoint, Error, Integers, Limit, Options,
    ParametricPoly, Parser, Rationals, Relation, UnivariatePoly, parse_parametric,
};

use crate::support::{asked, body, seeded};

#[test]
fn relations_are_read_as_people_type_them() {
    for (text, solutions) in [
        ("4x^3 - 4x > 0", "-1 < x < 0 or x > 1"),
        ("x² ≤ 4", "-2 <= x <= 2"),
        (r"1 \le \left| x \right| \lt 2", "-2 < x <= -1 or 1 <= x < 2"),
        ("||x| - 1| = 1", "x = -2 or x = 0 or x = 2"),
        ("2abs(x - 1) < |x||x| - 1; x > 0  # the right half", "x > 1"),
        ("(x - 1)/(x + 2) >= 0", "x < -2 or x >= 1"),
        ("x/x >= 1", "x != 0"),
        ("x^-2 > 4", "-1/2 < x < 0 or 0 < x < 1/2"),
        ("t^2 < 0", "no real t"),
        ("(x - 1)^2 >= 0", "every real x"),
    ] {
        assert_eq!(body("solve", &[], text), solutions, "{text}");
    }
}

#[test]
fn a_claim_is_false_at_a_pole_even_if_that_cancels() {
    assert_eq!(body("forall", &[], "(x - a)/(x - a) > 0"), "false");
    assert_eq!(
        body("forall", &[("where", "x > 0")], "(x - a)/(x - a) > 0"),
        "true if a <= 0 false otherwise"
    );
    assert_eq!(body("exists", &[], "(x - 1)/(x - a) = 0"), "true if a != 1 false otherwise");
    assert_eq!(body("forall", &[], "1/(|a| + 1) + x^2 > 0"), "true");
}

#[test]
fn roots_of_fractions_and_absolute_values_are_counted_once() {
    assert_eq!(
        body("roots", &[], "(x^2 - 1)/(x - a)"),
        "2 if a < -1 or -1 < a < 1 or a > 1 1 otherwise"
    );
    assert_eq!(
        body("roots", &[], "|x^2 - 1| = a"),
        "4 if 0 < a < 1 3 if a = 1 2 if a = 0 or a > 1 0 otherwise"
    );
    assert_eq!(body("roots", &[], "|x^2 + 1| + x^2 + 1"), "0");
    assert_eq!(body("roots", &[("where", "|x| > 1")], "x^3 - 4x"), "2 -2 2");
}

#[test]
fn what_is_no_question_of_its_kind_is_refused_with_the_cause() {
    for (command, text, cause) in [
        ("roots", "x^2 > 1", "forall, exists and solve"),
        ("gcd", r"x \le 1; x", "forall, exists and solve"),
        ("roots", "f = (x^2 - a)/x", "a label or a parameter"),
        ("forall", "x^2 - 1", "is no relation"),
        ("solve", "a*x > 1", "forall or exists"),
        ("solve", "|x - 1 > 0", "never closed"),
        ("solve", "x > 1 || x < 0", "alternatives"),
        ("exists", "x >", "missing"),
    ] {
        let error = asked(command, &[], text, Format::Text).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn solutions_and_truth_have_every_format() {
    let solved = |format| asked("solve", &[], "x^3 >= x", format).unwrap();
    assert_eq!(solved(Format::Latex), "-1 \\leq x \\leq 0 \\text{ or } x \\geq 1\n");
    assert!(solved(Format::Json).ends_with(
        "{\"lower\":{\"interval\":[\"1\",\"1\"],\"decimal\":\"1\",\"included\":true},\"upper\":null}]}\n"
    ));
    let positive = |format| asked("forall", &[], "x^2 + a > 0", format).unwrap();
    assert_eq!(positive(Format::Mathematica), "Piecewise[{{True, a > 0}}, False]\n");
    for picture in [solved(Format::Svg), positive(Format::Svg)] {
        assert!(picture.contains(">true<") && picture.contains(">false<"));
    }
}

#[test]
fn fractions_and_alternatives_need_no_text() {
    let [above, below, x] =
        parse_parametric(&Integers, "x - 1; x + 2; x").unwrap().try_into().unwrap();
    let fraction = Claim::fraction(above, below.clone(), Relation::AtLeast).unwrap();
    let either = Claim::any([fraction, Condition::new(x, Relation::Equal).into()]);
    let solutions = ClaimQuery::new(either).solutions(&Options::new()).unwrap();
    let end = |end: Option<&Endpoint>| end.map(|end| (end.value().to_string(), end.is_included()));
    let ends: Vec<_> =
        solutions.iter().flat_map(|one| [end(one.lower()), end(one.upper())]).collect();
    let at = |value: &str, is_included| Some((value.to_owned(), is_included));
    assert_eq!(ends, [None, at("-2", false), at("0", true), at("0", true), at("1", true), None]);
    let other = below.clone().with_variable("t");
    assert_eq!(Claim::fraction(below, other, Relation::Less).err(), Some(Error::RingMismatch));
}

#[test]
fn a_subresultant_out_of_reach_costs_only_the_cases_that_need_it() {
    let f = parse_parametric(&Integers, "x^6 + a*x^4 + b*x^3 + c*x^2 + d*x + e").unwrap().remove(0);
    let query = ClaimQuery::new(Condition::new(f, Relation::Less));
    let whole = query.exists(&Options::new().budget(0)).unwrap();
    let part = query.exists(&Options::new().budget(0).limit(Limit::Memory, 12_000)).unwrap();
    assert!(whole.is_complete() && !part.is_complete());
    let none = query.exists(&Options::new().limit(Limit::Memory, 2000));
    assert!(matches!(none, Err(Error::LimitExceeded { limit: Limit::Memory, .. })), "{none:?}");
    let mut found = 0;
    for number in 0..243 {
        let point = [1, 3, 9, 27, 81].map(|unit| (number / unit % 3 - 1).into());
        let holds = part.case_at(&point).unwrap().is_some();
        assert!(!holds || whole.case_at(&point).unwrap().is_some(), "{point:?}");
        found += usize::from(holds);
    }
    assert!(found > 100, "{found}");
}

/// A product of a few factors, so that repeated and common roots are frequent.
fn relation() -> impl Strategy<Value = (String, Relation)> {
    use Relation::*;
    let factors = vec![
        "x",
        "(x - 1)",
        "(x - a)",
        "(b - x)",
        "(a*x + b)",
        "(x^2 - a)",
        "(x - 1)^2",
        "(x^2 + a*x + b)",
    ];
    let relation =
        prop::sample::select(vec![Less, Less, Greater, Greater, AtMost, AtLeast, Equal, Unequal]);
    (vec(prop::sample::select(factors), 1..=2).prop_map(|own| own.join("*")), relation)
}

fn claim(relations: &[(String, Relation)], values: Option<[i32; 2]>) -> Claim<Rationals> {
    let read = |text: &String| -> ParametricPoly<Rationals> {
        let text = values.map_or(text.clone(), |[a, b]| {
            text.replace('a', &format!("({a})")).replace('b', &format!("({b})"))
        });
        Parser::new()
            .variable("x")
            .parameters(["a", "b"])
            .read(&text)
            .unwrap()
            .parametric(&Rationals)
            .unwrap()
            .remove(0)
    };
    Claim::all(
        relations.iter().map(|(text, relation)| Condition::new(read(text), *relation).into()),
    )
}

proptest! {
    #![proptest_config(seeded(16))]

    /// The solutions come from isolating roots, and the tables from signs of subresultants.
    #[test]
    fn a_table_of_truth_agrees_with_the_solutions(relations in vec(relation(), 1..=2), has_budget: bool) {
        let options = Options::new().budget(if has_budget { 1_000_000 } else { 0 });
        let query = ClaimQuery::new(claim(&relations, None));
        let (for_some, for_all) = (query.exists(&options).unwrap(), query.for_all(&options).unwrap());
        prop_assume!(for_some.is_complete() && for_all.is_complete());
        for values in (0..25).map(|k| [k / 5 - 2, k % 5 - 2]) {
            let solutions = ClaimQuery::new(claim(&relations, Some(values))).solutions(&options).unwrap();
            let is_everything = solutions.iter().any(|one| one.lower().or(one.upper()).is_none());
            let point = values.map(|value| BigRational::from_integer(value.into()));
            prop_assert_eq!(for_some.case_at(&point).unwrap().is_some(), !solutions.is_empty(), "{:?}", values);
            prop_assert_eq!(for_all.case_at(&point).unwrap().is_some(), is_everything, "{:?}", values);
        }
    }

    /// Sparse polynomials have the gaps that the structure theorem is about.
    #[test]
    fn theory_rules_out_no_signs_that_occur(all in vec(vec(prop::sample::select(vec![0, 0, 0, 0, 1, -1, 2]), 1..9), 20)) {
        for coefficients in all {
            let f = UnivariatePoly::new(&Integers, coefficients.into_iter().chain([-1]).map(Into::into));
            prop_assert_eq!(check_sturm_habicht(&f, &[], &Options::new()).unwrap(), 11);
        }
    }
}
