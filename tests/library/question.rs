//! The front door: what the command does, without the command.

use subresultant::question::{Coefficients, Format, Question, Task};
use subresultant::{Algorithm, Error, Options, Parser, Remedy};

fn ask(task: Task, text: &str) -> Question {
    Question::new(task, Parser::new().read(text).unwrap())
}

fn written(question: Question, format: Format) -> String {
    let mut bytes = Vec::new();
    question.answer(&Options::new()).unwrap().write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap().trim_end().to_owned()
}

#[test]
fn the_ring_follows_the_input_the_values_or_the_caller() {
    let last_line = |question| written(question, Format::Latex);
    let gcd = |text| ask(Task::GcdWithoutCases, text);
    assert_eq!(last_line(gcd("4x + 2")), "4 x + 2");
    assert_eq!(last_line(gcd("4x + 2a").at("a = Rational(1, 2)")), r"x + \frac{1}{4}");
    assert_eq!(last_line(gcd("Mod(4, 7)*x + 2")), "x + 4");
    assert_eq!(last_line(gcd("4x + 2").coefficients(Coefficients::Modulo(5.into()))), "x + 3");
}

#[test]
fn factors_multiply_back_with_their_unit() {
    let factored = |task, text| ask(task, text).factored(true);
    let discriminant = || factored(Task::Discriminant, "x*(x - a)*(2x - b)");
    assert_eq!(written(discriminant(), Format::Latex), "a^{2} b^{2} (2 a - b)^{2}");
    for (text, product) in [
        ("x; 3a^2 - 3", "3 (a + 1) (a - 1)"),
        ("x; (1 - a^2)/2", r"-\frac{1}{2} (a + 1) (a - 1)"),
        ("x; 1 - a", "-(a - 1)"),
        ("x; a^2 + 1", "a^{2} + 1"),
        ("Mod(1, 5)*x; 2a^2 + 2", "2 (a + 2) (a + 3)"),
        ("x; x", "0"),
        ("x; 12", r"2^{2} \cdot 3"),
    ] {
        assert_eq!(written(factored(Task::Resultant, text), Format::Latex), product);
    }
    let json = written(factored(Task::Resultant, "x; -2a^2"), Format::Json);
    let keys = r#""result":"-2*a^2","factors":[{"polynomial":"a","multiplicity":2}],"unit":"-2"}"#;
    assert!(json.ends_with(keys), "{json}");
}

#[test]
fn values_go_in_before_a_classical_task() {
    let at = |task, text| written(ask(task, text).at("a=0"), Format::Text);
    let header = "in x, with parameters a, b, at a = 0:\n  ";
    assert_eq!(at(Task::Resultant, "a*x^2 + 2x + b; x - 1"), format!("resultant {header}-b - 2"));
    assert_eq!(at(Task::Discriminant, "a*x^3 + x^2 + b"), format!("discriminant {header}-4*b"));
    assert_eq!(at(Task::PseudoRemainder, "x^2 + b; x - a"), format!("pseudo-remainder {header}b"));
    assert!(at(Task::Subresultants, "x + a; x + b").contains(&format!("{header}R(1) = b\n")));
}

#[test]
fn a_parameter_never_looks_like_the_variable() {
    let input = || Parser::new().variable("a_1").read("a_1-2*b; a_1-3*a1").unwrap();
    for question in [
        Question::new(Task::Gcd, input()).bezout(true),
        Question::new(Task::GcdWithoutCases, input()).bezout(true),
        Question::new(Task::Resultant, input()).factored(true),
    ] {
        let latex = written(question, Format::Latex);
        assert!(latex.contains(r"\mathit{a1}") && !latex.contains(" a_{1}\n"), "{latex}");
        assert!(!latex.contains("3 a_{1}") && !latex.contains("} a_{1}"), "{latex}");
    }
}

#[test]
fn faults_and_notes_have_typed_remedies() {
    let options = Options::new();
    let idle = ask(Task::Resultant, "x; x").cofactors(true).answer(&options).unwrap_err();
    assert_eq!(idle.to_string(), "`cofactors` does not apply to this task");
    assert_eq!(ask(Task::Gcd, "X^4 + aX").notes()[0].remedy(), Some(Remedy::NameVariable));

    let hard = ask(Task::Gcd, "x^3 + a*x + 1; x^3 + b*x^2 + 2")
        .answer(&options.clone().budget(0))
        .unwrap();
    assert_eq!(hard.notes(Format::Text)[0].remedy(), Some(Remedy::RaiseBudget));
    assert_eq!(hard.notes(Format::Json), []);

    let wide = ask(Task::Subresultants, "x^130 + a; x^2 + b");
    let mut table = wide.answer(&options.clone().algorithm(Algorithm::Minors)).unwrap();
    let error = table.write(Format::Text, &mut Vec::new()).unwrap_err();
    assert_eq!(error.remedy(), Some(Remedy::ChangeAlgorithm));

    let mut small = Question::generic(&[1, 1], true).summary(true).answer(&options).unwrap();
    assert!(matches!(small.write(Format::Sympy, &mut Vec::new()), Err(Error::Unsupported(_))));
    assert!(matches!(small.write(Format::Text, &mut &mut [0u8; 4][..]), Err(Error::Io { .. })));
}

#[test]
fn close_fractions_of_thousands_of_digits_compare_on_a_small_stack() {
    use subresultant::{BigInt, Cell, Rationals, parse, parse_parametric};
    let step = |(a, b): (BigInt, BigInt), _| (b.clone(), a + b);
    let (f0, f1) = (0..25_000).fold((0.into(), 1.into()), step);
    let ratios = [format!("{f1}/{f0}"), format!("{}/{f1}", &f0 + &f1)];
    let compare = move || {
        let [p, q] = ratios.each_ref().map(|ratio| parse(&Rationals, ratio).unwrap());
        assert!(p != q && p == p.clone());
        let [p, q] =
            ratios.each_ref().map(|r| parse_parametric(&Rationals, &format!("x + {r}*a")).unwrap());
        assert!(p != q);
        let [c, d] =
            ratios.each_ref().map(|r| Cell::parse(p[0].ring(), &format!("a != {r}")).unwrap());
        assert!(c != d);
        let flat = ask(Task::FlatGcd, "x/2 - a; x - 1")
            .assume(&format!("a != {}, a != {}", ratios[0], ratios[1]));
        assert!(written(flat, Format::Text).contains("if a = 1/2"));
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(compare).unwrap().join().unwrap();
}
