//! Real answers against Sturm's theorem, at points that are often irrational or on a boundary.

use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};
use subresultant::question::{Format, Question, Task};
use subresultant::{BigRational, MultivariatePoly, Options, ParametricPoly, Parser, Rationals};

use crate::sturm::{Poly, Surd, count_above, gcd, real_pattern, trimmed};
use crate::support::seeded;

const NAMES: [&str; 4] = ["a", "b", "c", "d"];

/// With so few and so related values, many points lie where a leading coefficient or a discriminant is zero.
fn grid(parameters: usize) -> Vec<Vec<Surd>> {
    let all = [(0, 0), (2, 0), (-2, 0), (0, 2), (4, 0), (0, -2), (1, 0), (2, 2), (-4, 0)];
    let values = &all[..[9, 9, 7, 5][parameters - 1]];
    (0..parameters).fold(vec![Vec::new()], |points, _| {
        let extended = |point: &Vec<Surd>, &(r, s)| [&point[..], &[Surd::new(r, s, 2)]].concat();
        points.iter().flat_map(|point| values.iter().map(|value| extended(point, value))).collect()
    })
}

/// What the oracle says of the polynomials at a point, under a key of the JSON answer.
type Oracle<'a> = (&'a str, &'a dyn Fn(&[Poly], &[Surd]) -> Value);

/// The points that were checked on a case with an equation.
#[derive(Default)]
struct Boundaries {
    rational: usize,
    irrational: usize,
}

struct Family {
    parser: Parser,
    text: String,
    parameters: usize,
}

impl Family {
    fn new(text: &str, parameters: usize) -> Self {
        let parser = Parser::new().variable("x").parameters(NAMES[..parameters].iter().copied());
        Self { parser, text: text.to_owned(), parameters }
    }

    fn read(&self, text: &str) -> Vec<ParametricPoly<Rationals>> {
        self.parser.read(text).unwrap().parametric(&Rationals).unwrap()
    }

    fn ask(&self, task: Task) -> Question {
        Question::new(task, self.parser.read(&self.text).unwrap()).real(true)
    }

    /// Each polynomial of a case, with the signs that it may have.
    fn conditions(&self, case: &Value) -> Vec<(MultivariatePoly<BigRational>, &[i8])> {
        let keys: [(_, &[i8]); 4] =
            [("zero", &[0]), ("nonzero", &[-1, 1]), ("positive", &[1]), ("nonnegative", &[0, 1])];
        let listed = keys.into_iter().flat_map(|(key, signs)| {
            case[key].as_array().unwrap().iter().map(move |p| (p.as_str().unwrap(), signs))
        });
        listed.map(|(p, signs)| (self.read(p)[0].coefficient(0), signs)).collect()
    }

    /// Some case holds at each point of the grid, and all that do have the oracle's answer.
    fn check(&self, question: Question, (key, oracle): Oracle, options: &Options) -> Boundaries {
        let mut bytes = Vec::new();
        question.answer(options).unwrap().write(Format::Json, &mut bytes).unwrap();
        let answer: Value = serde_json::from_slice(&bytes).unwrap();
        let cases = answer["cases"].as_array().unwrap().iter();
        let cases: Vec<_> = cases.map(|case| (case, self.conditions(case))).collect();
        let polys = self.read(&self.text);
        let mut boundaries = Boundaries::default();
        for point in grid(self.parameters) {
            let at_point = |f: &ParametricPoly<_>| {
                trimmed(f.coefficients().iter().map(|c| Surd::value(c, &point)).collect())
            };
            let expected = oracle(&polys.iter().map(at_point).collect::<Vec<_>>(), &point);
            let holds =
                |(p, signs): &(_, &[i8])| signs.contains(&(Surd::value(p, &point).sign() as i8));
            let holding: Vec<_> = cases.iter().filter(|case| case.1.iter().all(holds)).collect();
            assert!(!holding.is_empty(), "{}: no case at {point:?}", self.text);
            for (case, _) in holding {
                assert_eq!(case[key], expected, "{}: {case} at {point:?}", self.text);
                match (case["zero"] != json!([]), point.iter().all(Surd::is_rational)) {
                    (true, true) => boundaries.rational += 1,
                    (true, false) => boundaries.irrational += 1,
                    (false, _) => {}
                }
            }
        }
        boundaries
    }

    fn check_counts(&self, options: &Options) -> Boundaries {
        self.check(self.ask(Task::Roots), ("count", &|polys, _| count(polys, None)), options)
    }
}

fn common(polys: &[Poly]) -> Poly {
    polys.iter().fold(Vec::new(), |common, f| gcd(&common, f))
}

fn count(polys: &[Poly], bound: Option<&Surd>) -> Value {
    json!(Some(common(polys)).filter(|f| !f.is_empty()).map(|f| count_above(&f, bound)))
}

fn pattern(polys: &[Poly], _: &[Surd]) -> Value {
    json!((!polys[0].is_empty()).then(|| real_pattern(&polys[0])))
}

#[test]
fn four_parameters_are_classified_where_coefficients_vanish_identically() {
    // As a polynomial in any one parameter, a*d - b*c is zero all along a line over a point of the others.
    for text in [
        "x^2 + (a*d - b*c)",
        "a*x + b; c*x + d",
        "(a*c - b)*x^2 + d*x + a*b",
        "(a*c + b)*x^2 + (b*c - a)*d - 1",
        "x^2 + (a*d - b)*(a*c - b^2)",
        "((a^2 - 2)*c - b)*x^2 + d*x + c",
    ] {
        let seen = Family::new(text, 4).check_counts(&Options::new());
        assert!(seen.rational > 0 && seen.irrational > 0, "{text}");
    }
}

#[test]
fn cases_from_patterns_of_signs_agree_with_sturm() {
    // An eighth of this reaches no decomposition.
    let options = Options::new().budget(4_000_000);
    for text in [
        "x^4 + a*x^3 + b*x^2 + c*x + d",
        "(a^2 + 1)*x^2 - (b - a)^2*x + c*d",
        "a*x^2 + b*x + c; x^2 - d*x + a",
    ] {
        let family = Family::new(text, 4);
        assert!(family.check_counts(&options).irrational > 0, "{text}");
    }
    let positive = |polys: &[Poly], _: &[Surd]| count(polys, Some(&Surd::default()));
    let quartic = Family::new("x^4 + a*x^3 + b*x^2 + c*x + d", 4);
    quartic.check(quartic.ask(Task::Roots).roots_where("x > 0"), ("count", &positive), &options);
}

#[test]
fn a_polynomial_that_vanishes_on_a_cell_has_every_root() {
    for text in ["(a^2 - 2)*x^2 + (a*b - 2)*x + (b - a)", "(a^2 - 2b)*(x^2 - a*x + b)"] {
        let family = Family::new(text, 2);
        assert!(family.check_counts(&Options::new()).irrational > 0);
        family.check(family.ask(Task::Multiplicities), ("real", &pattern), &Options::new());
    }
}

/// A polynomial in x of at most this degree, whose coefficients have at most two terms in a and b.
fn polynomial(degree: usize) -> impl Strategy<Value = String> {
    let term = (-2..=2, prop::sample::select(vec!["1", "1", "a", "b", "a*b", "a^2"]));
    vec(vec(term, 0..=2), 2..=degree + 1).prop_map(|coefficients| {
        let terms = coefficients.iter().enumerate().flat_map(|(power, terms)| {
            terms.iter().map(move |(c, monomial)| format!(" + ({c})*{monomial}*x^{power}"))
        });
        format!("0{}", terms.collect::<String>())
    })
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn counts_and_patterns_agree_with_sturm(text in polynomial(3), has_budget: bool) {
        let family = Family::new(&text, 2);
        let options = if has_budget { Options::new() } else { Options::new().budget(0) };
        family.check_counts(&options);
        family.check(family.ask(Task::Multiplicities), ("real", &pattern), &options);
        let above_a = |polys: &[Poly], point: &[Surd]| count(polys, Some(&point[0]));
        family.check(family.ask(Task::Roots).roots_where("x > a"), ("count", &above_a), &options);
    }

    #[test]
    fn common_roots_and_gcds_agree_with_euclid(f in polynomial(2), g in polynomial(2)) {
        let family = Family::new(&format!("{f}; {g}"), 2);
        family.check_counts(&Options::new());
        let degree = |polys: &[Poly], _: &[Surd]| json!(common(polys).len().checked_sub(1));
        family.check(family.ask(Task::Gcd), ("degree", &degree), &Options::new());
    }
}
