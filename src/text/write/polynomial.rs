//! Writes polynomials quickly: a term is a few pieces that earlier terms had, so most text is copied.

use std::fmt::{self, Write};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::algebraic::spell_basis;
use super::names::{power, python};
use super::pieces::{Piece, Pieces};
use super::{Notation, names};
use crate::poly::{MultivariateRing, Sparse};
use crate::poly::{ParametricPoly, UnivariatePoly};
use crate::ring::as_algebraic;
use crate::ring::standard::{Origin, Standard};
use crate::ring::{Ring, ratio};
use crate::sparse::Layout;
use crate::sparse::{MultivariatePoly, Variables};
use crate::text::units;

/// The text is handed on in pieces of about this many bytes.
const CHUNK: usize = 1 << 16;

/// Python's compiler recurses once for each `+`.
const LONGEST_PYTHON_SUM: usize = 100;

/// The most bits of a monomial in one piece, unless one exponent has more.
const BITS_IN_PIECE: u32 = 20;

/// How a term is joined to what comes before it.
#[derive(Clone, Copy)]
enum Joint {
    First,
    Sign,
    Comma,
}

/// How the parts of a term are written. Each ends in a multiplication sign, which is one byte.
struct Spelling<'a, K: Ring> {
    notation: Notation,
    base: &'a K,
    standard: Option<Standard<'a, K::Element>>,
    /// The parameters, then the main variable.
    names: Vec<String>,
    /// The basis of an algebraic field.
    basis: Vec<String>,
    /// Whether the parser could read every name.
    is_readable: bool,
}

impl<K: Ring> Spelling<'_, K> {
    fn times(&self) -> &'static str {
        self.notation.times()
    }

    /// Nothing for the exponent 0.
    fn factor(&self, variable: usize, exponent: u64) -> String {
        if exponent == 0 {
            String::new()
        } else {
            power(self.notation, &self.names[variable], exponent) + self.times()
        }
    }

    /// The powers in one word of a monomial.
    #[cold]
    fn factors(&self, layout: Layout, index: usize, word: u64) -> String {
        let mut text = String::new();
        layout.for_each_power_in(index, word, |variable, exponent| {
            text += &self.factor(variable, exponent)
        });
        text
    }

    fn number(&self, c: &K::Element) -> String {
        match self.standard.as_ref().filter(|_| self.notation == Notation::Sympy) {
            Some(Standard::Whole(_, map)) if const { K::ORIGIN.may_be(Origin::Whole) } => {
                python(&map.view(c))
            }
            Some(Standard::Rationals(map)) if const { K::ORIGIN.may_be(Origin::Rationals) } => {
                self.fraction(&map.view(c))
            }
            Some(Standard::Algebraic(_, map)) if let Some(c) = map.view(c).as_rational() => {
                self.fraction(&c)
            }
            _ => self.base.display(c).to_string(),
        }
    }

    fn fraction(&self, c: &BigRational) -> String {
        match self.notation {
            Notation::Sympy if c.is_integer() => python(c.numer()),
            Notation::Sympy => format!("{}/{}", python(c.numer()), python(c.denom())),
            _ => c.to_string(),
        }
    }

    /// The terms that `p` is written as: one for each coordinate of an algebraic coefficient.
    fn term_count(&self, p: &Sparse<K>) -> usize {
        match &self.standard {
            Some(Standard::Algebraic(_, same)) => {
                p.coefficients.iter().map(|c| same.view(c).parts().count()).sum()
            }
            _ => p.term_count(),
        }
    }

    /// The sign and the size of a coefficient, given its text. The size 1 is left out before other factors.
    #[inline(never)]
    fn coefficient(&self, mut text: String, joint: Joint, is_alone: bool) -> String {
        if text.bytes().skip(1).any(|byte| matches!(byte, b'+' | b'-' | b' ')) {
            text = format!("({text})");
        }
        let size = text.strip_prefix('-').unwrap_or(&text);
        let sign = match (joint, size.len() < text.len()) {
            (Joint::First, true) => "-",
            (Joint::First, false) => "",
            (Joint::Sign, true) => " - ",
            (Joint::Sign, false) => " + ",
            (Joint::Comma, true) => ", -",
            (Joint::Comma, false) => ", ",
        };
        match (self.notation, size.split_once('/').filter(|_| self.standard.is_some())) {
            (Notation::Latex, Some((above, below))) => {
                format!(r"{sign}\frac{{{above}}}{{{below}}} ")
            }
            (Notation::Sympy, Some((above, below))) => format!("{sign}Rational({above}, {below})*"),
            _ if size == "1" && !is_alone => sign.to_owned(),
            _ => [sign, size, self.times()].concat(),
        }
    }

    /// A coefficient that is likely to come again, as a number.
    fn small(&self, c: &K::Element) -> Option<i16> {
        match &self.standard {
            Some(Standard::Whole(_, map)) => map.view(c).to_i16(),
            Some(Standard::Algebraic(_, map)) => map.view(c).as_integer().and_then(BigInt::to_i16),
            _ => None,
        }
    }
}

pub(super) struct Printer<'a, K: Ring> {
    ring: &'a MultivariateRing<K>,
    spelling: Spelling<'a, K>,
    pieces: Pieces,
    text: Vec<u8>,
}

impl<'a, K: Ring> Printer<'a, K> {
    pub(super) fn new(
        notation: Notation,
        ring: &'a MultivariateRing<K>,
        variable: &'a str,
    ) -> Self {
        let base = ring.base();
        let field = as_algebraic(ring.base()).map(|found| found.0);
        let roots = field.iter().flat_map(|field| field.names());
        let mut names = names::spell(notation, ring.variables().chain([variable]).chain(roots));
        let is_readable = names.iter().all(|name| Variables::is_plain(name));
        let roots = names.split_off(ring.names.len() + 1);
        let basis = field.map(|field| spell_basis(notation, &field, &roots)).unwrap_or_default();
        let spelling =
            Spelling { notation, base, standard: base.standard(), names, basis, is_readable };
        Self { ring, spelling, pieces: Pieces::new(), text: Vec::new() }
    }

    pub(super) fn name(&self, variable: usize) -> &str {
        &self.spelling.names[variable]
    }

    /// Writes the terms of `p`, each followed by `suffix`.
    fn terms(
        &mut self,
        p: &Sparse<K>,
        suffix: &str,
        (mut joint, later): (Joint, Joint),
        out: &mut dyn Write,
    ) -> fmt::Result {
        let Self { ring, spelling, pieces, text } = self;
        ring.layout().assert_same_ring(p.layout);
        if const { K::ORIGIN.may_be(Origin::Algebraic) }
            && let Some(Standard::Algebraic(field, same)) = &spelling.standard
            && field.degree() > 1
        {
            for (packed, c) in p.packed_terms().map(|(packed, c)| (packed, same.view(c))) {
                let words = packed.iter().enumerate();
                let rest =
                    words.map(|(i, &word)| spelling.factors(p.layout, i, word)).collect::<String>()
                        + suffix;
                for (at, numerator) in c.parts().rev() {
                    let number = spelling.fraction(&ratio(numerator.clone(), &c.denominator));
                    let start = spelling.coefficient(number, joint, at == 0 && rest.is_empty());
                    text.extend(
                        [&start, &spelling.basis[at], &rest].iter().flat_map(|part| part.bytes()),
                    );
                    text.pop();
                    joint = later;
                }
            }
            return Ok(());
        }
        let runs = p.layout.runs(BITS_IN_PIECE);
        // The kinds of piece: one for each joint, then one for each word of each layout.
        let first_word = u64::from(p.layout.largest_exponent().count_ones()) << 32;
        // Neighbouring terms share their first runs.
        let mut latest = vec![(0, Piece::default()); p.layout.words() * runs.len()];
        for (packed, c) in p.packed_terms() {
            let is_alone = suffix.is_empty() && packed.iter().all(|&word| word == 0);
            let spell = || spelling.coefficient(spelling.number(c), joint, is_alone);
            match spelling.small(c).filter(|_| !is_alone) {
                Some(number) => {
                    let piece = pieces.find([joint as u64, number as u64], spell);
                    pieces.append(piece, text);
                }
                None => text.extend_from_slice(spell().as_bytes()),
            }
            for (index, &word) in packed.iter().enumerate().filter(|(_, word)| **word != 0) {
                for (run, (part, piece)) in runs.iter().zip(&mut latest[index * runs.len()..]) {
                    if *part != word & run {
                        *part = word & run;
                        *piece = pieces.find([first_word + index as u64, *part], || {
                            spelling.factors(p.layout, index, *part)
                        });
                    }
                    pieces.append(*piece, text);
                }
            }
            text.extend_from_slice(suffix.as_bytes());
            text.pop();
            joint = later;
            if text.len() > CHUNK {
                out.write_str(std::str::from_utf8(text).map_err(|_| fmt::Error)?)?;
                text.clear();
            }
        }
        Ok(())
    }

    /// Writes a polynomial in the main variable, given its coefficients.
    pub(super) fn write(&mut self, f: &[Sparse<K>], out: &mut dyn Write) -> fmt::Result {
        let notation = self.spelling.notation;
        let variable = self.spelling.names.len() - 1;
        let count: usize = f.iter().map(|c| self.spelling.term_count(c)).sum();
        let commas = notation == Notation::Sympy && count > LONGEST_PYTHON_SUM;
        let is_collected = notation != Notation::Expanded && !commas;
        let mut joint = Joint::First;
        let later = if commas { Joint::Comma } else { Joint::Sign };
        self.push(if commas {
            "Add("
        } else if count == 0 {
            "0"
        } else {
            ""
        });
        for (exponent, c) in f.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let suffix = self.spelling.factor(variable, exponent as u64);
            if is_collected && exponent > 0 && self.spelling.term_count(c) > 1 {
                self.push(if matches!(joint, Joint::First) { "(" } else { " + (" });
                self.terms(c, "", (Joint::First, later), out)?;
                self.push(&[")", self.spelling.times(), &suffix[..suffix.len() - 1]].concat());
            } else {
                self.terms(c, &suffix, (joint, later), out)?;
            }
            joint = later;
        }
        self.push(if commas { ")" } else { "" });
        let mut text = String::from_utf8(std::mem::take(&mut self.text)).map_err(|_| fmt::Error)?;
        if matches!(notation, Notation::Text | Notation::Expanded)
            && count <= variable + 1 + f.len() + self.spelling.basis.len()
            && self.spelling.is_readable
        {
            mark_long_name(&mut text, self.name(variable));
        }
        out.write_str(&text)
    }

    fn push(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }

    pub(super) fn show(&mut self, f: &[Sparse<K>]) -> String {
        let mut text = String::new();
        let _ = self.write(f, &mut text);
        text
    }
}

/// Without any `*`, the parser would read `mass` as a product and a lone `x2` as x². So they get a `1*`.
fn mark_long_name(text: &mut String, variable: &str) {
    let digits = text.trim_start_matches('-').strip_prefix(variable);
    let is_power = digits.is_some_and(|digits| {
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    });
    let is_long = |word: &&str| {
        word.starts_with(char::is_alphabetic)
            && *word != "sqrt"
            && (is_power || units(word).len() > 1)
    };
    if !text.contains('*')
        && let Some(word) = text.split([' ', '-', '^', '(', ')']).find(is_long)
    {
        text.insert_str(word.as_ptr().addr() - text.as_ptr().addr(), "1*");
    }
}

impl Notation {
    /// A polynomial without parameters. Other coefficients than numbers are written by their ring's
    /// [`format`](Ring::format), whatever the notation, so use [`parametric`](Self::parametric) for those.
    pub fn concrete<K: Ring>(self, f: &UnivariatePoly<K>) -> impl fmt::Display {
        let ring = MultivariateRing::over(f.ring(), &Variables::none());
        let lifted = f.map_coefficients(&ring, |c| ring.constant(c.clone()));
        fmt::from_fn(move |out| write!(out, "{}", self.parametric(&lifted)))
    }

    /// A polynomial with parameters.
    pub fn parametric<K: Ring>(self, f: &ParametricPoly<K>) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            Printer::new(self, f.ring(), f.variable()).write(f.coefficients(), out)
        })
    }

    /// A polynomial in the parameters alone.
    ///
    /// # Panics
    /// When `p` belongs to a polynomial ring with other variables.
    pub fn coefficient<K: Ring>(
        self,
        ring: &MultivariateRing<K>,
        p: &MultivariatePoly<K::Element>,
    ) -> impl fmt::Display {
        fmt::from_fn(move |out| Printer::new(self, ring, "x").write(std::slice::from_ref(p), out))
    }

    /// A coefficient that stands beside `f`, so that no parameter may look like the main variable.
    pub(crate) fn coefficient_of<K: Ring>(
        self,
        f: &ParametricPoly<K>,
        p: &MultivariatePoly<K::Element>,
    ) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            Printer::new(self, f.ring(), f.variable()).write(std::slice::from_ref(p), out)
        })
    }
}
