//! Answers for real parameters, through the front door.

use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};
use subresultant::question::{Coefficients, Format, Question, Task};
use subresultant::{BigRational, Options, Parser, Rationals};

use crate::support::*;

fn ask(task: Task, text: &str) -> Question {
    Question::new(task, Parser::new().variable("x").read(text).unwrap()).real(true)
}

fn roots(text: &str) -> Question {
    ask(Task::Roots, text)
}

fn written_with(question: &Question, format: Format, options: &Options) -> Result<String, String> {
    let mut bytes = Vec::new();
    let outcome = question.answer(options).and_then(|mut answer| answer.write(format, &mut bytes));
    outcome
        .map(|()| String::from_utf8(bytes).unwrap().trim_end().to_owned())
        .map_err(|error| error.to_string())
}

fn written(question: Question, format: Format) -> String {
    written_with(&question, format, &Options::new()).unwrap()
}

fn table(question: Question) -> Vec<String> {
    lines(written(question, Format::Text))
}

fn parsed(question: &Question, options: &Options) -> Value {
    serde_json::from_str(&written_with(question, Format::Json, options).unwrap()).unwrap()
}

/// The cases of an answer that hold at a rational point.
fn holding<'a>(answer: &'a Value, point: &[BigRational]) -> Vec<&'a Value> {
    let names = answer["parameters"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
    let parser = Parser::new().variable("x").parameters(names);
    let sign = |text: &Value| {
        let f = &parser.read(text.as_str().unwrap()).unwrap().parametric(&Rationals).unwrap()[0];
        f.specialize(point).unwrap().coefficient(0).cmp(&BigRational::default()) as i8
    };
    let keys =
        [("zero", &[0][..]), ("nonzero", &[-1, 1]), ("positive", &[1]), ("nonnegative", &[0, 1])];
    let holds = |case: &&Value| {
        keys.iter().all(|(key, signs)| {
            case[key].as_array().unwrap().iter().all(|p| signs.contains(&sign(p)))
        })
    };
    answer["cases"].as_array().unwrap().iter().filter(holds).collect()
}

proptest! {
    #![proptest_config(seeded(24))]

    /// At a = 1 and b = −2 the polynomial has the planted roots and no other real ones.
    #[test]
    fn planted_roots_are_counted_with_any_budget(
        planted in vec(-2i32..=2, 0..=3),
        has_pair: bool,
        powers in (0..3u32, 0..4u32),
        least in -2i32..=1,
        is_strict: bool,
    ) {
        let product: String = planted.iter().map(|root| format!("*(x - ({root}))")).collect();
        let pair = if has_pair && planted.len() < 3 { "x^2 + 1" } else { "1" };
        let text = format!("({pair}){product} + (a - 1)*x^{} + (b + 2)*x^{}", powers.0, powers.1);
        let filter = format!("x {} {least}", if is_strict { ">" } else { ">=" });
        let mut sorted = planted.clone();
        sorted.sort();
        let groups: Vec<&[i32]> = sorted.chunk_by(|a, b| a == b).collect();
        let passing = groups.iter().filter(|group| group[0] >= least + i32::from(is_strict));
        let mut pattern: Vec<usize> = groups.iter().map(|group| group.len()).collect();
        pattern.sort_by(|a, b| b.cmp(a));
        for (question, key, expected) in [
            (roots(&text), "count", json!(groups.len())),
            (roots(&text).roots_where(&filter), "count", json!(passing.clone().count())),
            (roots(&text).roots_where(&filter).with_multiplicity(true), "count", json!(passing.map(|group| group.len()).sum::<usize>())),
            (ask(Task::Multiplicities, &text), "real", json!(pattern)),
        ] {
            for options in [Options::new(), Options::new().budget(0)] {
                let answer = parsed(&question, &options);
                let found = holding(&answer, &[1, -2].map(|n| BigRational::from_integer(n.into())));
                prop_assert!(!found.is_empty() && found.iter().all(|case| case[key] == expected), "{text}: {answer}");
            }
        }
    }
}

#[test]
fn each_sample_is_in_its_case_and_has_that_many_roots() {
    for (text, filter) in [
        ("a*x^4 + b*x^2 + c*x + 1", "x != 1"),
        ("x^3 + a*x^2 + b/c", "0 < x <= 1"),
        ("a*x^2 + b*x + 1; b*x^3 + c*x + a", "x > c"),
    ] {
        let answer = parsed(&roots(text).roots_where(filter), &Options::new());
        let cases = answer["cases"].as_array().unwrap();
        for case in
            cases.iter().filter(|case| case["zero"] == json!([]) || case["sample"].is_array())
        {
            let values: Vec<&str> = case["sample"]
                .as_array()
                .unwrap()
                .iter()
                .map(|value| value.as_str().unwrap())
                .collect();
            let point: Vec<BigRational> =
                values.iter().map(|value| value.parse().unwrap()).collect();
            assert!(holding(&answer, &point).contains(&case), "{case}");
            let there = roots(text)
                .roots_where(filter)
                .at(&format!("a = {}, b = {}, c = {}", values[0], values[1], values[2]));
            assert_eq!(
                parsed(&there, &Options::new())["cases"][0]["count"],
                case["count"],
                "{case}"
            );
        }
        assert!(cases.len() > 2 && cases.iter().all(|case| case["nonempty"] == true));
    }
}

#[test]
fn boundaries_and_isolated_points_are_classified() {
    assert_eq!(
        table(roots("x^3 + p*x + q")),
        ["3 if 4*p^3 + 27*q^2 < 0", "2 if 4*p^3 + 27*q^2 = 0, p != 0", "1 otherwise"]
    );
    assert_eq!(
        table(roots("x^2 + (a - 1)^2 + b^2")),
        ["1 if a = 1, b = 0, with the repeated root 0", "0 otherwise"]
    );
    assert_eq!(
        table(ask(Task::Gcd, "(x + 1)^2*(x^2 + x + 1); x + a")),
        ["x + 1 if a = 1, with the common root -1", "1 otherwise"]
    );
    let classes = parsed(&ask(Task::Multiplicities, "x^4 + p*x^2 + q*x + r"), &Options::new());
    let mut kinds: Vec<_> = classes["cases"]
        .as_array()
        .unwrap()
        .iter()
        .map(|case| (&case["multiplicities"], &case["real"]))
        .collect();
    kinds.dedup();
    assert_eq!(kinds.len(), 9);
}

#[test]
fn one_parameter_gives_intervals() {
    assert_eq!(
        table(roots("3x^2 - 3a*x + 1").roots_where("0 < x <= 1/2")),
        ["1 if a >= 7/6", "0 otherwise"]
    );
    assert_eq!(
        table(roots("x^2 - a^2 + a + 1").count(1)),
        [
            "1 if a = (1 - sqrt(5))/2 (about -0.6180339887), with the repeated root 0",
            "or a = (1 + sqrt(5))/2 (about 1.618033989), with the repeated root 0"
        ]
    );
    assert_eq!(table(roots("x^2 + a^3 - 2").count(2)), ["2 if a < 2^(1/3) (about 1.25992105)"]);
    assert_eq!(
        table(roots("x^2 + a^3 - a - 1").count(2)),
        ["2 if a < r1", "where", "r1 (about 1.324717957) is a root of a^3 - a - 1"]
    );
    assert_eq!(
        table(roots("x^2 - 2a*x + sqrt(2)*a").assume("a > 0")),
        [
            "2 if a > sqrt(2) (about 1.414213562)",
            "1 if a = sqrt(2) (about 1.414213562), with the repeated root sqrt(2) (about 1.414213562)",
            "0 otherwise"
        ]
    );
    assert_eq!(table(roots("x^2 - 1/(a - 1)").count(0)), ["0 if a < 1"]);
    assert_eq!(table(roots("a*x - 1")), ["1 if a != 0", "0 otherwise"]);
}

#[test]
fn the_factors_of_a_product_share_their_roots() {
    let product = || roots("c*(x - a)^2*(x - b)*(x - 1)").assume("c > 0");
    assert_eq!(table(product().count(1)), ["1 if a = 1, b = 1"]);
    assert_eq!(
        table(product().with_multiplicity(true).roots_where("x > 0").count(3)),
        ["3 if a > 0, b <= 0"]
    );
    assert_eq!(table(roots("c*(x - a)"))[0], "every x if c = 0");
}

#[test]
fn conditions_on_the_roots_are_never_taken_silently() {
    let vanishing = || roots("a*x").roots_where("x = 1");
    assert_eq!(table(vanishing())[0], "every such x if a = 0");
    assert!(written(vanishing(), Format::Sympy).starts_with("Piecewise((nan, Eq("));
    let mistyped = roots("x^2 - a").roots_where("X > 0").answer(&Options::new()).unwrap();
    assert!(mistyped.notes(Format::Json)[0].to_string().contains("`X` is only in a condition"));
    let fault = written_with(&roots("x").roots_where("0 < x ≤ oo"), Format::Text, &Options::new());
    assert!(fault.unwrap_err().ends_with("\n  0 < x ≤ oo\n          ^"));
}

#[test]
fn numbers_alone_give_the_roots() {
    assert_eq!(
        table(roots("(x^2 - 2)*(3x - 1)^2*(x^2 + 1)*x").with_multiplicity(true)),
        [
            "5",
            "about -1.414213562, in (-2, -1)",
            "0",
            "1/3, about 0.3333333333, of multiplicity 2",
            "about 1.414213562, in (1, 2)"
        ]
    );
    let answer = parsed(
        &roots("x^4 - 2; x^3 - sqrt(2)*x").roots_where("x^2 >= sqrt(2), x > -1"),
        &Options::new(),
    );
    assert_eq!(
        answer["roots"],
        json!([{"interval": ["1", "2"], "decimal": "1.189207115", "multiplicity": 1}])
    );
    assert_eq!(
        table(roots("10^40*x - 7; 0")),
        ["1", &format!("7/1{}, about 7e-40", "0".repeat(40))]
    );
    assert_eq!(table(roots("0")), ["every x"]);
}

#[test]
fn other_notations_carry_the_inequalities() {
    let question = || roots("x^2 - a").assume("a <= 4");
    assert_eq!(
        written(question(), Format::Mathematica),
        "Piecewise[{{2, a > 0 && a <= 4}, {1, a == 0 && a <= 4}, {0, a < 0 && a <= 4}}, Indeterminate]"
    );
    assert!(
        written(question(), Format::Sympy)
            .starts_with("Piecewise((2, And(Symbol('a') > 0, Symbol('a') <= 4))")
    );
    assert!(written(question(), Format::Latex).contains(r"2 & \text{if } 0 < a \leq 4"));
}

#[test]
fn a_picture_has_each_region_boundary_and_special_point() {
    let picture = written(roots("x^3 + p*x + q").window("p = -3..1, q = -2..2"), Format::Svg);
    for part in [
        "<polygon",
        "<polyline",
        r#"<circle cx="514.0" cy="281.0""#,
        ">3 roots<",
        ">2 roots<",
        ">1 root<",
        ">p<",
        ">q<",
    ] {
        assert!(picture.contains(part), "{part}");
    }
    assert!(written(roots("x^2 - a").roots_where("x < 1"), Format::Svg).contains("x &lt; 1"));
}

#[test]
fn a_spent_budget_leaves_a_short_answer_with_marked_cases() {
    let starved =
        |text| lines(written_with(&roots(text), Format::Text, &Options::new().budget(0)).unwrap());
    assert_eq!(starved("x^3 + p*x + q"), table(roots("x^3 + p*x + q")));
    let doubtful = starved("x^2 + (a - b)^2 + 1");
    assert!(
        doubtful[0].ends_with("(?)") && doubtful[doubtful.len() - 1].contains("may be empty"),
        "{doubtful:?}"
    );
}

#[test]
fn an_isolated_point_has_its_coordinates_and_its_root() {
    let cusp = table(ask(Task::Multiplicities, "r*(1 - x/q)*(1 + x^2) - x").assume("r > 0, q > 0"));
    assert_eq!(
        cusp[0],
        "[3], real [3] if q = 3*sqrt(3) (about 5.196152423), r = 3*sqrt(3)/8 (about 0.6495190528), \
         with the repeated root sqrt(3) (about 1.732050808)"
    );
    let double = table(ask(Task::Multiplicities, "x*(x + 1)*(x + 2) + K")).join("\n");
    assert!(double.contains("(-3 + sqrt(3))/3 (about -0.4226497308)"), "{double}");
}

#[test]
fn sparse_polynomials_of_high_degree_are_not_refused_by_an_estimate() {
    let answer = parsed(&roots("x^70 + a*x + b"), &Options::new());
    assert!(answer["cases"].as_array().unwrap().iter().all(|case| case["nonempty"] == true));
}

#[test]
fn what_is_not_real_is_refused() {
    let adjoined =
        Question::new(Task::Roots, Parser::new().adjoin("t^2 - 2").read("x - t").unwrap());
    for (question, format, cause) in [
        (roots("x + sqrt(-2)"), Format::Text, "not real"),
        (adjoined, Format::Text, "any root"),
        (roots("x").coefficients(Coefficients::Modulo(7.into())), Format::Text, "no signs"),
        (roots("x + a").assume("x > 0"), Format::Text, "not a parameter"),
        (roots("x + a").assume("a > 0").at("a = 0"), Format::Text, "assumption is false"),
        (roots("x + a").roots_where("x"), Format::Text, "needs ="),
        (roots("x + a").window("a = 2..1"), Format::Svg, "lesser first"),
        (roots("a*x^2 + b*x + c"), Format::Svg, "one or two parameters"),
        (ask(Task::Gcd, "x; x + a").real(false), Format::Svg, "real parameters"),
        (ask(Task::Resultant, "x; x + a"), Format::Text, "does not apply"),
    ] {
        let found = written_with(&question, format, &Options::new()).unwrap_err();
        assert!(found.contains(cause), "{found}");
    }
}
