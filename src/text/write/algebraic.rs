//! Radicals and adjoined roots in each notation.

use num_bigint::BigInt;
use num_traits::Pow;

use super::Notation;
use super::names::{power, python};
use crate::base::gather::Gather;
use crate::poly::UnivariatePoly;
use crate::ring::algebraic::{BasisFactor, Label, Level};
use crate::ring::{AlgebraicField, Ring};
use crate::ring::{as_algebraic, modulus_of};

fn radical(notation: Notation, radicand: &BigInt, exponent: u32, index: u32) -> Option<String> {
    Some(match (notation, index) {
        (Notation::Latex, 2) => format!(r"\sqrt{{{radicand}}}"),
        (Notation::Latex, _) => format!(r"\sqrt[{index}]{{{}}}", Pow::pow(radicand, exponent)),
        (Notation::Sympy, 2) => format!("sqrt({})", python(radicand)),
        (Notation::Sympy, _) => format!("{}**Rational({exponent}, {index})", python(radicand)),
        (Notation::Mathematica, 2) => format!("Sqrt[{radicand}]"),
        _ => return None,
    })
}

/// Whether a name is the `I` that SymPy and Mathematica know.
fn is_imaginary_unit(field: &AlgebraicField, name: &str) -> bool {
    let is_it = |level: &Level| {
        level.label == Label::Name("I".into())
            && level.minimal == [1, 0, 1].map(|n| field.integer(n))
    };
    name == "I" && field.prime().field().is_none() && field.levels().iter().any(is_it)
}

/// Each basis element, with a multiplication sign after each factor. `spelled` has the field's names.
pub(super) fn spell_basis(
    notation: Notation,
    field: &AlgebraicField,
    spelled: &[String],
) -> Vec<String> {
    let factor = |factor: &BasisFactor| {
        let own = match factor {
            BasisFactor::Power(name, _)
                if is_imaginary_unit(field, name) && notation != Notation::Latex =>
            {
                None
            }
            BasisFactor::Power(name, exponent) => {
                let mut names = field.names().zip(spelled);
                names
                    .find(|pair| pair.0 == *name)
                    .map(|pair| power(notation, pair.1, *exponent as u64))
            }
            BasisFactor::Root { radicand, exponent, index } => {
                radical(notation, radicand, *exponent, *index)
            }
        };
        own.unwrap_or_else(|| factor.to_string()) + notation.times()
    };
    (0..field.degree()).map(|at| field.basis_factors(at).iter().map(factor).collect()).collect()
}

/// The name and the minimal polynomial of each named root in a ring of numbers.
pub(crate) fn minimal_polynomials<K: Ring>(base: &K) -> Vec<(String, String)> {
    let Some((field, _)) = as_algebraic(base) else { return Vec::new() };
    let named = |level: &Level| {
        let Label::Name(name) = &level.label else { return None };
        let minimal = UnivariatePoly::new(&field, level.minimal.clone()).with_variable(name);
        Some((name.clone(), Notation::Expanded.concrete(&minimal).to_string()))
    };
    field.levels().iter().filter_map(named).gather()
}

/// What a header says of a ring of numbers: `, modulo 2, where t^2 + t + 1 = 0`.
pub(crate) fn field_clause<K: Ring>(base: &K) -> String {
    let modulus = modulus_of(base).map(|field| format!(", modulo {}", field.modulus()));
    let equations: Vec<String> =
        minimal_polynomials(base).into_iter().map(|(_, p)| p + " = 0").gather();
    let roots = (!equations.is_empty()).then(|| format!(", where {}", equations.join(" and ")));
    modulus.into_iter().chain(roots).collect()
}
