//! Writes polynomials quickly: neighbouring terms share their first factors, so most text is copied.

use std::fmt::{self, Write};

use super::{Notation, names};
use crate::poly::{MultivariateRing, Sparse};
use crate::ring::Ring;
use crate::ring::builtin::Builtin;
use crate::sparse::Layout;
use crate::text::units;

/// The text is handed on in pieces of about this many bytes.
const CHUNK: usize = 1 << 16;
/// Python's compiler recurses once for each `+`.
const LONGEST_PYTHON_SUM: usize = 100;
const TABULATED_EXPONENTS: u64 = 16;

pub(super) struct Printer<'a, K: Ring> {
    notation: Notation,
    ring: &'a MultivariateRing<K>,
    builtin: Option<Builtin<K::Element>>,
    /// The parameters, then the main variable.
    names: Vec<String>,
    /// For each parameter, its small powers after a multiplication sign, made when first needed.
    powers: Vec<Vec<String>>,
    /// The last monomial, its text, and where in that each of its variables ends.
    last: Vec<u64>,
    monomial: String,
    ends: Vec<(usize, usize)>,
    text: String,
}

impl<'a, K: Ring> Printer<'a, K> {
    pub(super) fn new(
        notation: Notation,
        ring: &'a MultivariateRing<K>,
        variable: &'a str,
    ) -> Self {
        let names = names::spell(notation, ring.variables().chain([variable]));
        let powers = vec![Vec::new(); names.len()];
        Self {
            notation,
            ring,
            builtin: ring.base().builtin(),
            names,
            powers,
            last: Vec::new(),
            monomial: String::new(),
            ends: Vec::new(),
            text: String::new(),
        }
    }

    pub(super) fn name(&self, variable: usize) -> &str {
        &self.names[variable]
    }

    fn times(&self) -> &'static str {
        if self.notation == Notation::Latex { " " } else { "*" }
    }

    /// A power after a multiplication sign, or nothing for the exponent 0.
    fn factor(&self, variable: usize, exponent: u64) -> String {
        if exponent == 0 {
            String::new()
        } else {
            format!("{}{}", self.times(), power(self.notation, &self.names[variable], exponent))
        }
    }

    fn set_monomial(&mut self, layout: Layout, packed: &[u64]) {
        let from = layout.first_difference(packed, &self.last);
        while self.ends.pop_if(|&mut (variable, _)| variable >= from).is_some() {}
        self.monomial.truncate(self.ends.last().map_or(0, |&(_, end)| end));
        packed.clone_into(&mut self.last);
        layout.for_each_power_from(packed, from, |variable, exponent| {
            if self.powers[variable].is_empty() {
                self.powers[variable] =
                    (0..TABULATED_EXPONENTS).map(|e| self.factor(variable, e)).collect();
            }
            match self.powers[variable].get(exponent as usize) {
                Some(known) => self.monomial.push_str(known),
                None => self.monomial.push_str(&self.factor(variable, exponent)),
            }
            self.ends.push((variable, self.monomial.len()));
        });
    }

    /// Whether a coefficient is negative, and its size as text in `size`, left empty for 1.
    fn coefficient(&self, c: &K::Element, size: &mut String) -> bool {
        size.clear();
        if let Some(Builtin::Integers(same)) = &self.builtin
            && let Ok(small) = i8::try_from(same.view(c))
            && let digit @ ..=9 = small.unsigned_abs()
        {
            size.extend((digit != 1).then(|| char::from(b'0' + digit)));
            return small < 0;
        }
        let _ = write!(size, "{}", self.ring.base().display(c));
        if size.chars().skip(1).any(|c| matches!(c, '+' | '-' | ' ')) {
            *size = format!("({size})");
        }
        let negative = size.starts_with('-');
        size.drain(..usize::from(negative));
        match (self.notation, size.split_once('/').filter(|_| self.builtin.is_some())) {
            (Notation::Latex, Some((above, below))) => {
                *size = format!(r"\frac{{{above}}}{{{below}}}")
            }
            (Notation::Sympy, Some((above, below))) => {
                *size = format!("Rational({above}, {below})")
            }
            _ if size == "1" => size.clear(),
            _ => {}
        }
        negative
    }

    /// Writes the terms of `p`, each followed by `suffix`.
    fn terms(
        &mut self,
        p: &Sparse<K>,
        suffix: &str,
        mut is_first: bool,
        commas: bool,
        out: &mut dyn Write,
    ) -> fmt::Result {
        self.ring.layout().assert_same_ring(p.layout);
        let mut size = String::new();
        self.last.clear();
        for (packed, c) in p.packed_terms() {
            let negative = self.coefficient(c, &mut size);
            self.text.push_str(match (std::mem::take(&mut is_first), negative, commas) {
                (true, true, _) => "-",
                (true, false, _) => "",
                (false, true, false) => " - ",
                (false, false, false) => " + ",
                (false, true, true) => ", -",
                (false, false, true) => ", ",
            });
            self.set_monomial(p.layout, packed);
            let mut parts = [size.as_str(), &self.monomial, suffix];
            match parts.iter().position(|part| !part.is_empty()) {
                None => parts[0] = "1",
                Some(0) => {}
                Some(first) => parts[first] = &parts[first][1..],
            }
            parts.into_iter().for_each(|part| self.text.push_str(part));
            if self.text.len() > CHUNK {
                out.write_str(&self.text)?;
                self.text.clear();
            }
        }
        Ok(())
    }

    /// Writes a polynomial in the main variable, given its coefficients.
    pub(super) fn write(&mut self, f: &[Sparse<K>], out: &mut dyn Write) -> fmt::Result {
        let count: usize = f.iter().map(Sparse::<K>::term_count).sum();
        let commas = self.notation == Notation::Sympy && count > LONGEST_PYTHON_SUM;
        let is_collected = self.notation != Notation::Expanded && !commas;
        self.text.push_str(if commas {
            "Add("
        } else if count == 0 {
            "0"
        } else {
            ""
        });
        let mut is_first = true;
        for (exponent, c) in f.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let suffix = self.factor(self.names.len() - 1, exponent as u64);
            if is_collected && exponent > 0 && c.term_count() > 1 {
                self.text.push_str(if is_first { "(" } else { " + (" });
                self.terms(c, "", true, false, out)?;
                self.text.extend([")", &suffix]);
            } else {
                self.terms(c, &suffix, is_first, commas, out)?;
            }
            is_first = false;
        }
        self.text.push_str(if commas { ")" } else { "" });
        if matches!(self.notation, Notation::Text | Notation::Expanded)
            && count <= self.names.len() + f.len()
        {
            self.mark_long_name();
        }
        out.write_str(&std::mem::take(&mut self.text))
    }

    /// Without any `*`, the parser would read `mass` as a product and a lone `x2` as x². So they get a `1*`.
    fn mark_long_name(&mut self) {
        let digits =
            self.text.trim_start_matches('-').strip_prefix(self.name(self.names.len() - 1));
        let is_power = digits.is_some_and(|digits| {
            !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
        });
        let is_long = |word: &&str| {
            word.starts_with(char::is_alphabetic) && (is_power || units(word).len() > 1)
        };
        if !self.text.contains('*')
            && let Some(word) = self.text.split([' ', '-', '^', '(', ')']).find(is_long)
        {
            self.text.insert_str(word.as_ptr().addr() - self.text.as_ptr().addr(), "1*");
        }
    }

    pub(super) fn show(&mut self, f: &[Sparse<K>]) -> String {
        let mut text = String::new();
        let _ = self.write(f, &mut text);
        text
    }
}

pub(super) fn power(notation: Notation, base: &str, exponent: u64) -> String {
    match (exponent, notation) {
        (1, _) => base.to_owned(),
        (_, Notation::Latex) => format!("{base}^{{{exponent}}}"),
        (_, Notation::Sympy) => format!("{base}**{exponent}"),
        _ => format!("{base}^{exponent}"),
    }
}
