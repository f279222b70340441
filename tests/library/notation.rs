//! Results in the notations of other systems.

use subresultant::{Notation, Options, Rationals, multiplicities, parametric_gcd};

use crate::support::*;

#[test]
fn names_stay_names() {
    let f = &over(&Rationals, "a0_1*x^2 - lambda/2*x + N^12*k_on + mass + a1*a_1")[0];
    assert_eq!(
        Notation::Mathematica.parametric(f).to_string(),
        "a0$1*x^2 - 1/2*lambda*x + N$^12*k$on + a1*a$1 + mass"
    );
    assert_eq!(
        Notation::Latex.parametric(f).to_string(),
        r"a_{0,1} x^{2} - \frac{1}{2} \lambda x + N^{12} k_{on} + \mathit{a1} a_{1} + \mathit{mass}"
    );
    assert!(Notation::Sympy.parametric(f).to_string().starts_with(
        "Symbol('a0_1')*Symbol('x')**2 - Rational(1, 2)*Symbol('lambda')*Symbol('x')"
    ));
}

#[test]
fn cases_in_each_notation() {
    let answer = parametric_gcd(&polys("x; (2*a - 1)*b"), &Options::new()).unwrap();
    let written = |notation: Notation| notation.cases(&answer).to_string();
    assert_eq!(written(Notation::Mathematica), "Piecewise[{{x, b == 0 || a == 1/2 && b != 0}}, 1]");
    assert_eq!(
        written(Notation::Sympy),
        "Piecewise((Symbol('x'), Or(Eq(Symbol('b'), 0), And(Eq(Symbol('a'), Rational(1, 2)), Ne(Symbol('b'), 0)))), (1, True))"
    );
    assert_eq!(
        written(Notation::Latex),
        "\\begin{cases}\n  x & \\text{if } b = 0 \\\\\n  & \\text{or } a = \\frac{1}{2},\\ b \\neq 0 \\\\\n  1 & \\text{otherwise}\n\\end{cases}"
    );
}

#[test]
fn a_formula_is_factored_where_that_is_shorter() {
    let answer = multiplicities(&polys("(x - a)^2*(x - b)*(x + 1)")[0], &Options::new()).unwrap();
    assert!(
        answer.to_string().ends_with("[2,1,1]  (x - a)^2*(x + 1)*(x - b)   otherwise"),
        "{answer}"
    );
}

#[test]
fn a_long_python_sum_is_one_call() {
    let written = Notation::Sympy.parametric(&polys("(x - a)^150")[0]).to_string();
    assert!(
        written.starts_with("Add(Symbol('x')**150, -150*Symbol('a')*Symbol('x')**149, ")
            && !written.contains(" + ")
    );
}

#[test]
fn a_polynomial_without_parameters() {
    assert_eq!(
        Notation::Latex.concrete(&numbers(&Rationals, "t^10/2 - 1")[0]).to_string(),
        r"\frac{1}{2} t^{10} - 1"
    );
}

#[test]
fn latex_tells_every_two_names_apart() {
    let f = &polys("a1_2 + a_1_2 + b1 + b_1")[0];
    assert_eq!(
        Notation::Latex.parametric(f).to_string(),
        r"\mathit{a1\_2} + a_{1,2} + \mathit{b1} + b_{1}"
    );
}

#[test]
fn a_number_too_long_for_python_is_hexadecimal() {
    let written = |text| Notation::Sympy.parametric(&over(&Rationals, text)[0]).to_string();
    let power = format!("0x1{}", "0".repeat(4000));
    assert_eq!(written("x - 2^16000"), format!("Symbol('x') - {power}"));
    assert_eq!(written("-3/2^16000"), format!("-Rational(3, {power})"));
    assert_eq!(written("10^4000"), format!("1{}", "0".repeat(4000)));
}
