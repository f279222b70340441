//! Every form of input: read as its author meant it, or refused with the cause.

use proptest::prelude::*;
use subresultant::{Error, Input, Integers, Notation, Parser, Rationals, parse, parse_parametric};

use crate::support::*;

fn shown(input: subresultant::Result<Input>) -> String {
    match input.and_then(|input| input.parametric(&Rationals)) {
        Ok(list) => list.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "),
        Err(error) => format!("error: {error}"),
    }
}

fn reads(table: &[(&str, &str)]) {
    let wrong = table
        .iter()
        .map(|&(text, meant)| (text, shown(Parser::new().read(text)), meant))
        .filter(|(_, got, meant)| got != meant);
    assert_eq!(wrong.collect::<Vec<_>>(), []);
}

#[test]
fn powers_products_and_numbers() {
    reads(&[
        ("x^2; x**2; x^{12}; x¹²", "x^2; x^2; x^12; x^12"),
        (
            "-x^2; x^2^3; 2^-3*x; 2⁻¹x; (-x)^2; x^(1+1); x^2.0",
            "-x^2; x^8; 1/8*x; 1/2*x; x^2; x^2; x^2",
        ),
        (
            "2x; 2 x; x(x-1); (x+1)(x-1); 2·x; 2×x; 2\\cdot x",
            "2*x; 2*x; x^2 - x; x^2 - 1; 2*x; 2*x; 2*x",
        ),
        (
            "1/2x; x/2; x^2/3; 1/2(x+1); 2*-x; x - -1; x^2y",
            "1/2*x; 1/2*x; 1/3*x^2; 1/2*x + 1/2; -2*x; x + 1; y*x^2",
        ),
        (
            "3/4; \\frac{3}{4}x; 0.25; .5; 1e-3; 2.5E2; x − 1; 007",
            "3/4; 3/4*x; 1/4; 1/2; 1/1000; 250; x - 1; 7",
        ),
        ("\\left(x+1\\right)^{2} \\, \\frac{x-1}{2}", "1/2*x^3 + 1/2*x^2 - 1/2*x - 1/2"),
        ("(2x - a/3)^3; (x + 1)^0; (x - 1)^1", "8*x^3 - 4*a*x^2 + 2/3*a^2*x - 1/27*a^3; 1; x - 1"),
        ("2[x+1]; {x+1}^2; 0^0; 0.0; 𝑥² + 𝑎", "2*x + 2; x^2 + 2*x + 1; 1; 0; x^2 + a"),
    ]);
}

#[test]
fn names_and_runs_of_letters() {
    reads(&[
        ("a1 x + a_2 + a_{12} + a₃ + a[4] + a[1,2]", "a1*x + a_1_2 + a_2 + a_3 + a_4 + a_12"),
        ("lambda x + \\lambda + λ + λx + \\mu_1x", "(2*lambda + mu_1)*x + 2*lambda"),
        ("ax^2+bx+c", "a*x^2 + b*x + c"),
        ("a_2x^2+a_1x+a_0; a2x; 2abx(x-1)", "a_2*x^2 + a_1*x + a_0; a2*x; 2*a*b*x^2 - 2*a*b*x"),
        ("mass*x + flux", "mass*x + flux"),
        ("k_on*x + k_off", "k_on*x + k_off"),
        ("t^2 - 1", "t^2 - 1"),
        ("x + a10 + a2", "x + a2 + a10"),
        ("2e + x", "x + 2*e"),
    ]);
    assert_eq!(shown(Parser::new().parameters(["b", "a"]).read("2*ax^2 + ab")), "2*a*x^2 + b*a");
    assert_eq!(shown(Parser::new().parameters(["ax"]).read("2*ax^2 + x")), "x + 2*ax^2");
    assert_eq!(shown(Parser::new().parameters(["a"]).read("at^2 + t")), "a*t^2 + t");
    assert_eq!(shown(Parser::new().variable("λ").read("\\lambda^2 - x")), "lambda^2 - x");
}

#[test]
fn lists_and_wrapping() {
    reads(&[
        ("x\n\nx+1\r\nx+2\rx+3", "x; x + 1; x + 2; x + 3"),
        ("[x+1,2*x]; {x, 1}; x, x-1", "x + 1; 2*x; x; 1; x; x - 1"),
        ("[\n  x + 1,\n  -x\n]", "x + 1; -x"),
        ("[\"x + 1\", \"x\"]", "x + 1; x"),
        ("f := x + 1; g(x) = x - 1; h = x; p1: 2x$", "x + 1; x - 1; x; 2*x"),
        ("f(t) = t^2 + a", "t^2 + a"),
        (
            "x^2 = 0; x^2 = a + 1; x = 2; ax = b; f(x) = x - 3 = 0",
            "x^2; x^2 - a - 1; x - 2; a*x - b; x - 3",
        ),
        ("# two\nx + # more\n 1\nx \\\n - 1", "x + 1; x - 1"),
        ("x^2\n-x + 1", "x^2; -x + 1"),
        (" 2\nx - 1\n  3\n x - 1", "2; x - 1; 3; x - 1"),
        ("x^2\n   + x\n", "x^2 + x"),
        ("\u{feff}x\u{a0}+\u{202f}1", "x + 1"),
        ("123\\\n456", "123456"),
        ("  x - 1\n  3\n  12\nx +\n   1", "x - 1; 3; 12; x + 1"),
        (" x\n # -- ── ↪ --\n x # ─\n // ─\n x", "x; x; x"),
        ("$x + 1$ $-x$", "x + 1; -x"),
    ]);
    assert_eq!(shown(Parser::new().read_each(&["x # note", "-x"])), "x; -x");
    assert!(shown(Parser::new().read_each(&["x +", "1"])).contains("line 1, column 4"));
}

#[test]
fn what_other_systems_print() {
    reads(&[
        ("a*x**2/2 - 3*x*(b + 1)/4", "1/2*a*x^2 + (-3/4*b - 3/4)*x"),
        ("[Poly(t**2 + a, t, domain='ZZ[a]'), Poly(t, t, domain='ZZ')]", "t^2 + a; t"),
        ("%1 = x^2 + (-a - 1)*x + 1/2\n%2 = [x, 1.0 E-2]", "x^2 + (-a - 1)*x + 1/2; x; 1/100"),
        ("x3+2x2a-a2x+1/2", "x^3 + 2*a*x^2 - a^2*x + 1/2"),
        ("i[1]=y2-1\ni[2]=y3-1", "y^2 - 1; y^3 - 1"),
        ("[1]:\n   x2-1\n[2]:\n   x", "x^2 - 1; x"),
        (" 2    \nx  - 1\n[ 3       ]\n[x  - 1, x]", "x^2 - 1; x^3 - 1; x"),
        ("Eq(x**2, a + 1); Rational(1, 2)*x; [x, 1]~", "x^2 - a - 1; 1/2*x; x; 1"),
        ("       2\n(x - 1) *(x + 2)", "x^3 - 3*x + 2"),
        (" 2    3\na ⋅b⋅x  + 1", "a^2*b*x^3 + 1"),
        ("(%i1)        2\n(%o1) x  + a\n(%i2) (%o2) x\n(%i3) ", "x^2 + a; x"),
        ("(a)*x+(-3a2)", "a*x - 3*a^2"),
        ("(x-x2)(x-x3)", "x^2 + (-x2 - x3)*x + x2*x3"),
        ("_[1]=x2+(a2+1)*x\n_[2]=x-1", "x^2 + (a^2 + 1)*x; x - 1"),
        ("// two\npoly f = a(1)*x^2+a(2);\nideal i = x,x+1;", "a_1*x^2 + a_2; x; x + 1"),
        ("(%o1) x^2-(3*x)/4\n  -1\n(%o2) [x,%pi]", "x^2 - 3/4*x - 1; x; pi"),
        ("             12      2\n(%o1)     a x   + 2 x  + 1", "a*x^12 + 2*x^2 + 1"),
        ("  3      2\n x  + 3 x\n - a x\n    2\n + b", "x^3 + 3*x^2 - a*x + b^2"),
    ]);
    let input = Parser::new().read("Mod(1, 7)*x^2 + Mod(9, 7)").unwrap();
    assert_eq!(
        (input.modulus(), input.concrete(&field(7)).unwrap()[0].to_string()),
        (Some(&7.into()), "x^2 + 2".into())
    );
    assert!(input.concrete(&Integers).is_err() && input.concrete(&field(5)).is_err());
}

#[test]
fn encodings() {
    let text = "x² − 1\r\n";
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        utf16(u16::to_be_bytes, ""),
        b"x\xb2\xa0\x96 1".to_vec(),
    ] {
        assert_eq!(shown(Parser::new().read_from(bytes.as_slice())), "x^2 - 1", "{bytes:?}");
    }
}

#[test]
fn everything_else_is_refused_at_its_place() {
    let table = [
        ("1/x", 2, "division by a number"),
        ("x^2/x", 4, "division by a number"),
        ("x^-1", 2, "negative exponent"),
        ("x^a", 2, "whole number"),
        ("x^(1/2)", 2, "whole number"),
        ("x²^3", 2, "ambiguous"),
        ("sin(x)", 1, "function"),
        ("cos(x) = x", 1, "function"),
        ("Exp(x) = x + 2", 1, "function"),
        ("floor(x) = 2", 1, "function"),
        ("Sin(x)/Cos(x) = 1", 1, "function"),
        ("2*sqrt(2)*x", 3, "not in the ring"),
        ("cosx + 1", 1, "function"),
        ("g(x) + 1", 1, "function"),
        ("2*foo(x + 1)", 3, "function"),
        ("\\sqrt{2}", 1, "not in the ring"),
        ("1.2.3", 4, "decimal point"),
        ("x/0", 2, "division by zero"),
        ("x/(1 - 1)", 2, "division by zero"),
        ("2*ax^2", 3, "ambiguous"),
        ("ax^2 + b*x", 1, "ambiguous"),
        ("a*x + b + ab", 11, "ambiguous"),
        ("a_nx^2", 1, "ambiguous"),
        ("my polynomials", 4, "ambiguous"),
        ("x + mass", 5, "ambiguous"),
        ("ax^2+dx+2e-1", 10, "power of ten"),
        ("x2+3e2", 5, "power of ten"),
        ("1 + x + O(x^2)", 9, "power series"),
        ("[x^2 - 1 x - 1]", 10, "does not separate"),
        ("1. x^2 - 1", 1, "number the polynomial"),
        ("(2) x - 1", 1, "number the polynomial"),
        ("x^2 - 2 and x", 9, "not part"),
        ("0.(3)x", 3, "repeating"),
        ("f(t) = t; g(x) = x", 11, "another variable"),
        ("Values\nx + 1", 1, "ambiguous"),
        ("1e-3*x + e", 2, "ambiguous"),
        ("2e2*x + e2", 2, "ambiguous"),
        ("x + 1,5", 6, "decimal comma"),
        ("x*(1,5)", 3, "decimal comma"),
        ("x 2", 3, "operator is missing"),
        ("1 000x", 3, "operator is missing"),
        ("x/2(3)", 4, "ambiguous"),
        ("2\\frac{1}{2}x", 2, "mixed number"),
        ("x + 1\tx", 7, "ambiguous"),
        ("(x + 1", 1, "never closed"),
        ("x + 1)", 6, "closes no"),
        ("(x]", 3, "does not match"),
        ("x +", 4, "missing"),
        ("x,,1", 3, "missing"),
        ("x = 1 = 2", 7, "operator"),
        ("f = x; f + 1", 1, "ambiguous"),
        ("x^2 + a (mod p)", 10, "not part"),
        ("x^2 - Log[2]", 7, "function"),
        ("Rational[1, 2]*x", 1, "function"),
        ("-a$1 + 4", 3, "part of a name"),
        ("x + 1 (2.1)", 7, "number the polynomial"),
        ("x^2 - a    x^3 - b", 12, "between two polynomials"),
        ("x\n- + 1\n2", 1, "fraction"),
        ("x\n─\n2", 1, "fraction"),
        ("⎡ 2⎤\n⎣x ⎦", 1, "drawn"),
        (" 2\nx  + a\n      0", 7, "subscript"),
        ("x + a\n     2\nx + b", 6, "subscript"),
        ("2\nx  + 1", 1, "exponent"),
        ("  3\n12", 3, "exponent"),
        ("   2 x\n(- ---) + 1\n   13", 1, "fraction"),
        ("x!", 2, "not part"),
        ("```text\nx + 1\n```", 1, "not part"),
        ("х + 1", 1, "U+0445"),
        ("0x1F", 1, "hexadecimal"),
        ("x + inf", 5, "not a number"),
        ("x[a]", 2, "index"),
    ];
    let is_wrong = |&&(text, column, cause): &&(&str, usize, &str)| !matches!(parse_parametric(&Rationals, text), Err(Error::Parse(error)) if error.column() == column && error.message().contains(cause));
    assert_eq!(
        table
            .iter()
            .filter(is_wrong)
            .map(|(text, ..)| (text, shown(Parser::new().read(text))))
            .collect::<Vec<_>>(),
        []
    );
    assert_eq!(
        shown(Parser::new().read("x\n2*x + 1/a")),
        "error: line 2, column 8: only division by a number gives a polynomial\n  2*x + 1/a\n         ^"
    );
    for text in [
        "x^2\n+ 1",
        "x^2\n  - 1",
        "[x + 1\nx - 1]",
        "    1\nx + -\n    2",
        "  2\n x\n -- + x\n 4",
        "",
        "# nothing",
    ] {
        assert!(parse_parametric(&Rationals, text).is_err(), "{text}");
    }
}

#[test]
fn the_ring_decides_which_divisions_are_allowed() {
    assert_eq!(parse(&field(7), "x/2 + 0.1").unwrap()[0].to_string(), "4*x + 5");
    assert!(parse(&field(7), "7x/14").unwrap_err().to_string().contains("multiple of the modulus"));
    assert_eq!(parse(&field(7), "x^(7 + 1)").unwrap()[0].degree(), Some(8));
    assert_eq!(parse(&Integers, "(2x + 4)/2").unwrap()[0].to_string(), "x + 2");
    assert!(parse(&Integers, "x/2").unwrap_err().to_string().contains("1/2 is not in the ring"));
    assert!(parse(&Integers, "x + a").unwrap_err().to_string().contains("`a` is a parameter"));
}

#[test]
fn surprising_readings_get_a_note() {
    for (text, note) in [
        ("x + I", "plain parameter"),
        ("pi*x", "plain parameter"),
        ("a*t + 1", "does not occur"),
        ("x2 + 3*x", "parameter"),
        ("y = x^2", "naming"),
        ("x - b/2a", "multiplies by a"),
        ("f(x + 1)", "times the bracket"),
        ("t3+1", "one name"),
        ("a2+x", "write a^2"),
        ("6x^2/3x", "multiplies by x"),
        ("x^2 + i", "plain parameter"),
        ("X^2 + x", "not the main variable"),
    ] {
        assert!(Parser::new().read(text).unwrap().notes().concat().contains(note), "{text}");
    }
    assert_eq!(Parser::new().read("f = ax^2 + b").unwrap().notes(), [""; 0]);
}

#[test]
fn a_long_sum_and_a_long_number() {
    let text = (0..100_000)
        .map(|n| format!("{}*a^{}*x^{}", n + 1, n % 400, n / 400))
        .collect::<Vec<_>>()
        .join(" + ");
    assert_eq!(
        polys(&text)[0].coefficients().iter().map(|c| c.term_count()).sum::<usize>(),
        100_000
    );
    let digits = "1234567890".repeat(2_000);
    assert_eq!(parse(&Integers, &digits).unwrap()[0].to_string(), digits);
}

proptest! {
    #![proptest_config(seeded(1500))]
    #[test]
    fn what_is_printed_reads_back(
        f in {
            let ring = subresultant::MultivariateRing::new(&Rationals, ["a", "a0_1", "e", "lambda", "mass", "x2"]).unwrap();
            univariate(&ring, sparse(&ring, prop_oneof![5 => Just(0), 1 => 0..20u64], integer(), 2), 2)
        },
        denominator in prop_oneof![Just(1), 1..20],
    ) {
        let f = f.scale(&f.ring().constant((1.into(), denominator.into()).into()));
        for text in [Notation::Text, Notation::Expanded].map(|notation| notation.parametric(&f).to_string()) {
            let undeclared = Parser::new().variable("x").read(&text).and_then(|input| input.parametric(&Rationals));
            prop_assert_eq!(undeclared.map(|list| list[0].to_string()), Ok(f.to_string()), "{}", text);
        }
        let latex = Notation::Latex.parametric(&f).to_string().replace("\\mathit{mass}", "mass").replace("x_{2}", "x2").replace("a_{0,1}", "a0_1");
        prop_assert_eq!(&Parser::new().variable("x").parameters(f.ring().variables()).read(&latex).unwrap().parametric(&Rationals).unwrap()[0], &f);
    }

    #[test]
    fn arbitrary_bytes_never_panic(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        let message = shown(Parser::new().read_from(bytes.as_slice()));
        prop_assert!(!message.is_empty());
    }
}

proptest! {
    #![proptest_config(seeded(30_000))]
    #[test]
    fn near_misses_never_panic(pieces in prop::collection::vec(prop::sample::select(vec![
        "x", "a", "f", "e", "ax", "x2", "1", "0", "2", ".", "+", "-", "*", "/", "^", "(", ")", "[", "]", "{", "}", ",", ";", "\n", " ", "\t", "=", ":=",
        "_", "\\", "\\frac", "²", "⁻", "₁", "λ", "é", "#", "%", "%1 =", "(%o1)", "Mod(", "Poly(", "poly ", "\"", "$", "\r", "  2\n",
    ]), 0..9)) {
        let text = pieces.concat();
        prop_assert!(!shown(Parser::new().read(&text)).is_empty());
        prop_assert!(!shown(Parser::new().parameters(["a"]).read(&text)).is_empty());
        if let Err(error) = subresultant::Cell::parse(polys("a*x")[0].ring(), &text) {
            prop_assert!(!error.to_string().is_empty());
        }
    }
}

#[test]
fn a_lone_name_that_could_be_misread_is_printed_with_a_factor() {
    for name in ["x2", "mass"] {
        let f = Parser::new()
            .variable("x")
            .parameters([name])
            .read(name)
            .unwrap()
            .parametric(&Rationals)
            .unwrap()
            .remove(0);
        assert_eq!(Notation::Text.parametric(&f).to_string(), format!("1*{name}"));
        assert_eq!(over(&Rationals, &format!("1*{name}"))[0], f);
    }
}

proptest! {
    #![proptest_config(seeded(3000))]
    #[test]
    fn odd_names_read_back_when_declared_and_are_never_misread(
        f in prop::sample::subsequence(vec![
            "E1", "I", "Mod", "O", "Poly", "a", "ab", "and", "ax", "b", "e2", "f", "flux", "ideal", "max",
            "oo", "poly", "sin", "x2", "x_1", "xx",
        ], 3).prop_flat_map(|names| {
            let ring = subresultant::MultivariateRing::new(&Integers, names).unwrap();
            univariate(&ring, sparse(&ring, prop_oneof![3 => Just(0), 1 => 1..3u64], small_integer(), 2), 2)
        }),
    ) {
        for text in [Notation::Text, Notation::Expanded].map(|notation| notation.parametric(&f).to_string()) {
            let read = |parser: Parser| parser.variable("x").read(&text)?.parametric(&Integers);
            prop_assert_eq!(read(Parser::new().parameters(f.ring().variables())), Ok(vec![f.clone()]), "{}", text);
            if let Ok(undeclared) = read(Parser::new()) {
                prop_assert_eq!(undeclared[0].to_string(), f.to_string());
            }
        }
    }
}
