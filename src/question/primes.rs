//! The answers that name primes: a gcd for each, and a number as their product.

use std::cell::OnceCell;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::content::{Content, Quotient};
use super::given::Given;
use super::job::Job;
use super::outcome::{Coefficient, Outcome};
use super::page::{Format, Names, Page};
use super::stopwatch::Stopwatch;
use super::summary::Summary;
use crate::base::error::{Error, Note, Result};
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::cases::{GcdByPrime, PrimeCase, gcd_by_prime};
use crate::factor::{Divisor, factor_integer};
use crate::poly::{ParametricPoly, UnivariatePoly};
use crate::ring::{AlgebraicField, Integers, Numbers, Ring, modulus_of};
use crate::text::{Notation, integer_product, quotient};

/// The coefficients, if they are all rational numbers.
fn rationals<K: Ring>(f: &ParametricPoly<K>) -> Option<Vec<BigRational>> {
    let base = f.ring().base();
    let numbers = Numbers::of(base).filter(|_| modulus_of(base).is_none())?;
    f.as_concrete()?.coefficients().iter().map(|c| numbers.import(c).as_rational()).gather()
}

fn unsplit_note<'a>(mut divisors: impl Iterator<Item = &'a Divisor>) -> Option<Note> {
    let number = divisors.find(|own| matches!(own, Divisor::Unsplit(_)))?.value();
    let digits = number.to_string().len();
    Some(Note::new(format!(
        "a factor of {digits} digits was not split, and need not be a prime; a larger budget tries longer"
    )))
}

/// A rational number other than zero. It is factored only if a format shows that.
pub(super) struct Product {
    number: BigRational,
    options: Options,
    /// Those of its numerator and its denominator.
    powers: OnceCell<[Vec<(Divisor, usize)>; 2]>,
}

impl Product {
    pub(super) fn of<K: Ring>(result: &Quotient<K>, options: &Options) -> Option<Self> {
        // Only a constant other than zero has exactly one coefficient.
        let [number] =
            rationals(&result.numerator).filter(|_| result.is_whole())?.try_into().ok()?;
        debug_assert!(!number.is_zero());
        Some(Self { number, options: options.clone(), powers: OnceCell::new() })
    }

    /// Another system would only multiply the factors again.
    pub(super) fn is_for(format: Format) -> bool {
        matches!(format, Format::Text | Format::Latex)
    }

    pub(super) fn text(&self, notation: Notation, clock: &Stopwatch) -> Result<String> {
        let factored = |n| clock.time(|| factor_integer(n, &self.options));
        // Splitting may take seconds, and an answer may be written more than once.
        let powers = match self.powers.get() {
            Some(known) => known,
            None => {
                let found = [factored(self.number.numer())?, factored(self.number.denom())?];
                self.powers.get_or_init(|| found)
            }
        };
        let [above, below] = powers.each_ref().map_both(|own| integer_product(notation, own));
        Ok(format!(
            "{}{}",
            if self.number.is_negative() { "-" } else { "" },
            quotient(notation, above, &below)
        ))
    }

    /// What to say once it has been written.
    pub(super) fn note(&self) -> Option<Note> {
        unsplit_note(self.powers.get()?.iter().flatten().map(|(divisor, _)| divisor))
    }
}

struct ByPrime(GcdByPrime, Names);

impl Outcome for ByPrime {
    fn write(&self, page: &mut Page) -> Result<()> {
        let Self(answer, names) = self;
        let subject = page.preamble.subject;
        match page.format {
            _ if page.is_summary => {
                let gcds = answer.special().iter().map(PrimeCase::gcd).chain([answer.general()]);
                let terms =
                    gcds.flat_map(UnivariatePoly::coefficients).filter(|c| !c.is_zero()).count();
                Summary { count: answer.special().len() + 1, terms, max_degree: 0 }
                    .write(page, "cases", names)
            }
            Format::Json => page.write_json(names, answer.keys()),
            format => {
                let text = std::fmt::from_fn(|out| answer.write(format.notation(), subject, out));
                page.write(format_args!("{text}\n"))
            }
        }
    }

    fn content(&self, _: &AlgebraicField) -> Result<Content<AlgebraicField>> {
        Ok(Content::GcdByPrime(self.0.clone()))
    }

    fn note(&self, _: Format) -> Option<Note> {
        unsplit_note(self.0.special().iter().map(PrimeCase::divisor))
    }
}

pub(super) fn gcd<K: Coefficient>(job: &Job, given: &Given<K>) -> Result<Box<dyn Outcome>> {
    // Clearing a denominator would change the answer at its primes, so a fraction is refused.
    let whole = |(f, below): (&ParametricPoly<K>, _)| {
        let all = rationals(f)
            .filter(|all| all.iter().all(BigRational::is_integer) && f.ring().is_one(below))?;
        Some(
            UnivariatePoly::new(&Integers, all.iter().map(BigRational::to_integer))
                .with_variable(f.variable()),
        )
    };
    let polys: Option<Vec<_>> = given.polys.iter().zip(&given.denominators).map(whole).gather();
    let polys = polys.ok_or_else(|| {
        Error::invalid("the gcd modulo every prime needs integer coefficients, with no modulus and no parameter left")
    })?;
    let answer = job.compute(|options| gcd_by_prime(&polys, options))?;
    Ok(Box::new(ByPrime(answer, Names::of(&given.polys[0]))))
}
