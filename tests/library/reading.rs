//! Input that is easy to misread: calls, indexed names, constants and floats of other systems.

#[path = "../fuzz/oracle.rs"]
mod oracle;

use proptest::prelude::*;
use subresultant::{Parser, Rationals, Remedy};

use crate::support::*;

fn meaning(text: &str) -> String {
    let polys = Parser::new().read(text).and_then(|input| input.parametric(&Rationals));
    polys.map_or_else(|error| format!("error: {error}"), |polys| format!("{polys:?}"))
}

fn check_meanings(table: &[(&str, &str)]) {
    for (text, meant) in table {
        assert_eq!(meaning(text), format!("[{meant}]"), "{text}");
    }
}

fn check_refusals(table: &[(&str, &str)]) {
    for (text, cause) in table {
        assert!(
            meaning(text).starts_with("error") && meaning(text).contains(cause),
            "{}",
            meaning(text)
        );
    }
}

#[test]
fn each_argument_of_a_call_is_a_whole_sum() {
    check_meanings(&[
        ("x + Rational(3-1, 4)", "x + 1/2"),
        ("x*Rational(1, 1+2)^2", "1/9*x"),
        ("2Rational(Rational(1+1, 3), 5 - 1)x", "1/3*x"),
        ("Eq(x + 1, 2 - x)", "2*x - 1"),
        ("Poly(t**2 + 1, domain='ZZ')", "t^2 + 1"),
        ("Poly(t**2 + x, (t, x))", "t^2 + x"),
    ]);
    check_refusals(&[
        ("Rational(1, 2, 3)", "at most two"),
        ("Eq(x, 1, 2)", "at most two"),
        ("Rational(1, x)", "division by a number"),
        ("Rational(1, )", "expected a term"),
        ("Poly(x, x", "never closed"),
    ]);
}

#[test]
fn no_spelling_of_a_modulus_is_lost() {
    for ring in [
        "domain='FF(5)'",
        "domain = \"GF(5)\"",
        "domain=FiniteField(5)",
        "domain='GF(5)[a]'",
        "domain=GF(5, symmetric=False)",
        "symmetric=False, modulus = 5",
    ] {
        let input = Parser::new().read(&format!("Poly(x**2+1, x, {ring})")).unwrap();
        assert_eq!(input.modulus(), Some(&5.into()), "{ring}");
    }
    check_refusals(&[
        ("Poly(x, x, modulus=2**61-1)", "digits of a prime"),
        ("Poly(x, x, domain='GF(2**8)')", "digits of a prime"),
        ("Poly(x, x, domain='GF(2, 8)')", "digits of a prime"),
        ("Poly(x, x, domain=K)", "not known"),
    ]);
}

#[test]
fn distinct_names_stay_distinct() {
    check_meanings(&[
        ("a(1)(2)*x + a(1)(1)", "a_1_2*x + a_1_1"),
        ("a(1)(x + 2)*2", "2*a_1*x + 4*a_1"),
        ("%e*x + %i*i", "e*x + I*i"),
        (r"d_{\ell}*x + d_\alpha + d_{\mathrm{in},μ}", "d_ell*x + d_alpha + d_in_mu"),
        (r"\ell*x^2 + ℓ", "ell*x^2 + ell"),
    ]);
    check_refusals(&[
        ("a(-1)*x + 1", "a_m1 for a name"),
        ("a(1)(-2)*x", "a_1_m2 for a name"),
        ("%e*x + e", "occurs too"),
        ("%pi*x + 2*pi*x^2 + 1", "occurs too"),
        ("%i + I*x", "occurs too"),
        ("%inf*x", "`%` is not part"),
    ]);
    let declared = Parser::new().parameters(["a(1)(2)"]).read("a(1)(2)*x").unwrap();
    assert_eq!(declared.parameters(), ["a_1_2"]);
}

#[test]
fn a_long_float_needs_the_label_of_maxima() {
    check_meanings(&[
        ("(%o1) x + 5.0b-1", "x + 1/2"),
        ("(%o1) 2.5b1*x\n   + 1.0b0 + b", "25*x + b + 1"),
        ("x + 5.0b-1", "x + 5*b - 1"),
        ("(%o1) x\nx + 5.0b-1", "x, x + 5*b - 1"),
    ]);
    assert!(Parser::new().read("x + 5.0b-1").unwrap().notes()[0].contains("`5.0b-1`"));
}

#[test]
fn a_doubtful_word_is_shown_as_the_product_that_it_may_be() {
    let error = Parser::new().variable("l").read("(dl - dl*sM)*l^3 + 1").unwrap_err();
    assert!(error.to_string().contains("write `d*l` for a product, or declare"), "{error}");
    assert_eq!(error.remedy(), Some(Remedy::DeclareNames));
    assert_eq!(Parser::new().read("x mod p").unwrap_err().remedy(), Some(Remedy::GiveModulus));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn generated_expressions_have_the_right_value(bytes in prop::collection::vec(any::<u8>(), 0..90)) {
        oracle::check_any_bytes(&bytes);
        prop_assume!(oracle::check_generated_expression(&bytes) && oracle::check_generated_matrix(&bytes));
    }
}
