//! `Display` for polynomials over any ring.

use std::fmt::{self, Write};

use super::{Sparse, UnivariatePoly};
use crate::ring::Ring;

/// Writes one term of a sum, given its coefficient and its monomial as text.
fn write_term(
    f: &mut fmt::Formatter<'_>,
    first: bool,
    coefficient: &str,
    monomial: &str,
) -> fmt::Result {
    let is_sum = coefficient.chars().skip(1).any(|c| matches!(c, '+' | '-' | ' '));
    if is_sum && !monomial.is_empty() {
        return write!(f, "{}({coefficient})*{monomial}", if first { "" } else { " + " });
    }
    let (sign, size) = match (coefficient.strip_prefix('-'), first) {
        (Some(size), true) => ("-", size),
        (Some(size), false) => (" - ", size),
        (None, true) => ("", coefficient),
        (None, false) => (" + ", coefficient),
    };
    match (size, monomial) {
        (_, "") => write!(f, "{sign}{size}"),
        ("1", _) => write!(f, "{sign}{monomial}"),
        _ => write!(f, "{sign}{size}*{monomial}"),
    }
}

fn push_power(monomial: &mut String, name: &str, exponent: u64) {
    if exponent > 0 {
        monomial.push_str(if monomial.is_empty() { "" } else { "*" });
        monomial.push_str(name);
    }
    if exponent > 1 {
        let _ = write!(monomial, "^{exponent}");
    }
}

impl<R: Ring> fmt::Display for UnivariatePoly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(degree) = self.degree() else { return f.write_str("0") };
        for (power, c) in self.coefficients().iter().enumerate().rev() {
            if !self.ring().is_zero(c) {
                let mut monomial = String::new();
                push_power(&mut monomial, self.variable(), power as u64);
                write_term(f, power == degree, &self.ring().display(c).to_string(), &monomial)?;
            }
        }
        Ok(())
    }
}

impl<R: Ring> fmt::Debug for UnivariatePoly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

pub(super) fn write_sparse<R: Ring>(
    base: &R,
    names: &[&str],
    p: &Sparse<R>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    if p.is_zero() {
        return f.write_str("0");
    }

    for (index, (packed, c)) in p.packed_terms().enumerate() {
        let mut monomial = String::new();
        p.layout.for_each_power(packed, |v, e| push_power(&mut monomial, names[v], e));
        write_term(f, index == 0, &base.display(c).to_string(), &monomial)?;
    }
    Ok(())
}
