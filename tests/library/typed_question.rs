//! Questions from polynomials and by name, and answers as values.

use subresultant::question::{Answer, Content, Format, Question, Request, Spelling, Task};
use subresultant::{
    AlgebraicField, GcdDomain, Integers, Options, Parser, Radical, Rationals, Region, Relation,
    Result, RootQuery, multiplicities, parametric_gcd, resultant, subresultants,
};

use crate::support::{asked, field, over, polys};

fn written(mut answer: Answer, format: Format) -> String {
    let mut bytes = Vec::new();
    answer.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn ask(command: &str, text: &str, settings: &[(&str, &str)]) -> Result<String> {
    let start = Request::new(command, Spelling::Keywords)?;
    let request =
        settings.iter().try_fold(start, |request, (name, value)| request.set(name, value))?;
    let options = request.options();
    let answer = request.question(Some(request.parser(&options).read(text)?))?.answer(&options)?;
    Ok(written(answer, Format::Text))
}

fn contents_are_the_functions_results<K: GcdDomain>(base: &K, text: &str) {
    let options = Options::new();
    let all = over(base, text);
    let content = |task, count: usize| {
        let question = Question::from_polynomials(task, &all[..count]).unwrap();
        question.answer(&options).and_then(|answer| answer.content(base))
    };
    assert!(
        matches!(content(Task::Gcd, 2), Ok(Content::Gcd(table)) if table == parametric_gcd(&all, &options).unwrap())
    );
    let patterns = multiplicities(&all[0], &options).unwrap();
    assert!(
        matches!(content(Task::Multiplicities, 1), Ok(Content::Multiplicities(table)) if table == patterns)
    );
    match (content(Task::Roots, 1), RootQuery::new(&all[..1]).cases(&options)) {
        (Ok(Content::RootCounts(table)), Ok(expected)) => assert_eq!(table, expected),
        (outcome, expected) => assert_eq!(outcome.err(), Some(expected.unwrap_err())),
    }
    let Ok(Content::Polynomial(value)) = content(Task::Resultant, 2) else {
        panic!("no resultant")
    };
    assert_eq!(value.numerator().coefficient(0), resultant(&all[0], &all[1], &options).unwrap());
    let Ok(Content::Subresultants(entries)) = content(Task::Subresultants, 2) else {
        panic!("no table")
    };
    let table = subresultants(&all, &options).unwrap();
    assert!(
        entries
            .iter()
            .map(|(delta, r)| (delta, r.numerator()))
            .eq(table.iter().map(|r| (r.index(), r.polynomial())))
    );
    assert!(
        matches!(content(Task::GcdWithoutCases, 2), Ok(Content::GcdWithoutCases(one)) if one.gcd().degree() == Some(0))
    );
    assert!(matches!(content(Task::Verification, 2), Ok(Content::Verification(1..))));
}

#[test]
fn the_content_of_an_answer_is_what_the_function_gives() {
    contents_are_the_functions_results(&Integers, "2x^2 + a*x + 3; 3x^2 - a");
    contents_are_the_functions_results(&Rationals, "x^2/2 + a*x + 3; x^2 - a/3");
    contents_are_the_functions_results(&field(5), "2x^2 + a*x + 3; 3x^2 - a");
    let radicals = AlgebraicField::with_radicals(&[Radical::sqrt(2)]).unwrap();
    contents_are_the_functions_results(&radicals, "x^2 + a*x + sqrt(2); x^2 - a");
}

#[test]
fn content_goes_only_into_a_ring_that_holds_it() {
    let answer = |text: &str| {
        let question = Question::new(Task::Discriminant, Parser::new().read(text).unwrap());
        question.factored(true).answer(&Options::new()).unwrap()
    };
    let Ok(Content::Polynomial(value)) = answer("x^2/a + sqrt(2)*x + 1").content(&Integers) else {
        panic!("it is whole")
    };
    assert_eq!(value.numerator().to_string(), "2*a - 4");
    assert_eq!(Ok(value.denominator().clone()), value.numerator().ring().generator("a"));
    assert_eq!(value.factors().map(|all| all.constant().to_string()), Some("2".into()));
    let other = AlgebraicField::with_radicals(&[Radical::sqrt(3)]).unwrap();
    for (error, cause) in [
        (answer("x^2 + x/3").content(&Integers).unwrap_err(), "the number 1/9 is not in"),
        (answer("x^2 + sqrt(2)").content(&other).unwrap_err(), "the number -4*sqrt(2) is not in"),
        (answer("x^2 + 1").content(&field(5)).unwrap_err(), "are not in PrimeField(5)"),
    ] {
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn typed_assumptions_and_text_settings_go_together() {
    let all = polys("x^2 + a*x + b");
    let region = Region::parse_real(all[0].ring(), "a > b").unwrap();
    let typed = Question::from_polynomials(Task::Roots, &all)
        .unwrap()
        .assuming(&region)
        .unwrap()
        .at("b = 1/2");
    let expected = ask("roots", "x^2 + a*x + b", &[("assume", "a > b"), ("at", "b = 1/2")]);
    assert_eq!(Ok(written(typed.answer(&Options::new()).unwrap(), Format::Text)), expected);
    let complex = Question::from_polynomials(Task::Gcd, &all).unwrap().assuming(&region).unwrap();
    assert!(complex.answer(&Options::new()).unwrap_err().to_string().contains("a real region"));
}

#[test]
fn a_request_names_the_setting_that_it_refuses() {
    for (command, setting, cause) in [
        ("gcd", ("budget", "-1"), "budget= cannot be `-1`: expected a whole number"),
        ("gcd", ("algorithm", "quick"), "algorithm= cannot be `quick`"),
        ("gcd", ("bezout", "yes"), "expected true or false"),
        ("verify", ("count", "5e9"), "expected a smaller number"),
        ("roots", ("flat", "true"), "flat= is no setting of this command"),
        ("gcd", ("colour", "red"), "colour= is no setting"),
        ("generic", ("degrees", "2,2"), "generic takes degrees"),
        ("integrate", ("var", "x"), "there is no command `integrate`"),
    ] {
        let error = ask(command, "x + 1", &[setting]).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn ends_that_are_close_get_the_digits_that_part_them() {
    let text = ask("roots", "x^2 + 2*(10^4*a - 1)^2 - a^7", &[("count", "2"), ("assume", "a < 1")])
        .unwrap();
    // They are 10⁻⁴ ∓ 10⁻¹⁸/√2, to far more digits than are shown.
    assert!(
        text.contains("r1 (about 9.99999999999993e-5), r2 (about 0.000100000000000001)"),
        "{text}"
    );
    assert!(text.contains("the 1st and 2nd of its real roots"), "{text}");
}

#[test]
fn no_case_repeats_a_condition() {
    for (text, filter) in
        [("x^2 - a*b", "x > c"), ("x^2 - a*b", "x <= c"), ("a*x^2 - b*c", "x > c")]
    {
        for line in ask("roots", text, &[("where", filter)]).unwrap().lines() {
            let mut conditions: Vec<&str> =
                line.rsplit(['f', 'r']).next().unwrap().trim().split(", ").collect();
            conditions.sort_unstable();
            assert!(conditions.windows(2).all(|pair| pair[0] != pair[1]), "{line}");
        }
    }
}

#[test]
fn an_assumption_about_numbers_alone_is_true_or_false() {
    let at = ("at", "K = 2*sqrt(3)/9");
    assert_eq!(
        ask("roots", "x^3 - x + K", &[("assume", "K >= 0"), at]),
        ask("roots", "x^3 - x + K", &[at])
    );
    let error = ask("roots", "x^3 - x + K", &[("assume", "K > 1/2"), at]).unwrap_err();
    assert_eq!(error.to_string(), "an assumption is false at the given values");
}

#[test]
fn a_function_in_a_condition_is_named_as_the_cause() {
    for (setting, condition) in [("where", "g(x) < 0"), ("assume", "f(a) = 1")] {
        let error = ask("roots", "x^2 + a", &[(setting, condition)]).unwrap_err().to_string();
        assert!(error.contains("is used as a function"), "{error}");
    }
    let error = ask("roots", "x^2 + a", &[("where", "re(x) < 0")]).unwrap_err().to_string();
    assert!(error.contains("the command stability"), "{error}");
}

#[test]
fn an_input_says_how_it_was_read() {
    let shown = |parser: Parser, text| parser.read(text).unwrap().to_string();
    assert_eq!(
        shown(Parser::new(), "ax² + 0.05x(x-1) = 1/2a; 2e3"),
        "a*x^2 + 0.05*x*(x - 1) - 1/2*a\n2e3"
    );
    let long = "x^4 - 3*a*x^3 + 2/7*x^2 - x + 1";
    assert_eq!(shown(Parser::new(), long), long);
    assert_eq!(shown(Parser::new().relations(), "0 < 2x ≤ a, |x| > 1"), "0 < 2*x <= a\n|x| > 1");
    assert_eq!(shown(Parser::new().matrices(), "[1 -a; 1 - a 2b]"), "[[1, -a], [1 - a, 2*b]]");
}

#[test]
fn a_tree_is_answered_as_its_text_is() {
    use subresultant::question::Expression::{self, *};
    let name = |own: &str| Name(own.into());
    let power = |base, p: i64, q: i64| {
        Power(Box::new(base), subresultant::BigRational::new(p.into(), q.into()))
    };
    let two = Number(subresultant::BigRational::from_integer(2.into()));
    let f =
        Sum(vec![Product(vec![power(two, 1, 2), power(name("x"), 2, 1)]), power(name("a"), -1, 1)]);
    let bars = Sum(vec![Absolute(Box::new(name("x"))), name("a")]);
    let answered = |command, items: &[Expression]| -> subresultant::Result<String> {
        let request = Request::new(command, Spelling::Flags)?;
        let input = request.parser(&Options::new()).read_expressions(items)?;
        let mut json = Vec::new();
        request.question(Some(input))?.answer(&Options::new())?.write(Format::Json, &mut json)?;
        Ok(String::from_utf8(json).unwrap())
    };
    for (command, items, text) in [
        ("gcd", vec![f.clone(), Text("x - a".into())], "sqrt(2)*x^2 + 1/a; x - a"),
        ("roots", vec![bars.clone()], "|x| + a"),
        ("exists", vec![Comparison(Box::new(bars.clone()), Relation::Less)], "|x| + a < 0"),
        (
            "jordan",
            vec![Matrix(vec![vec![name("a"), name("b")], vec![Sum(vec![]), name("b")]])],
            "[[a, b], [0, b]]",
        ),
    ] {
        assert_eq!(
            answered(command, &items).unwrap(),
            asked(command, &[], text, Format::Json).unwrap()
        );
    }
    let deep = (0..1000).fold(f, |inner, _| Sum(vec![inner]));
    for (item, cause) in
        [(bars, "absolute"), (power(name("x"), -1, 1), "main variable"), (deep, "nesting")]
    {
        assert!(answered("gcd", &[item]).unwrap_err().to_string().contains(cause), "{cause}");
    }
}
