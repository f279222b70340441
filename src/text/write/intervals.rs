//! Intervals of one real parameter, with exact ends where those are short, and decimals.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Pow, Signed, Zero};

use super::Notation;
use super::conditions::{comparison, sign_between};
use super::factored::quotient;
use super::polynomial::Printer;
use crate::poly::AlgebraicRing;
use crate::real::{End, Signs, Stretch};
use crate::ring::algebraic::Radical;
use crate::ring::{Algebraic, AlgebraicField, IntegralDomain, Ring, ratio};
use crate::sparse::Variables;

/// A fraction, rounded to ten significant digits.
pub(crate) fn decimal(numerator: &BigInt, denominator: &BigInt) -> String {
    const DIGITS: i64 = 10;
    if numerator.is_zero() {
        return "0".into();
    }
    let ten = |n: i64| Pow::pow(BigInt::from(10), n.max(0) as u64);
    // The place of the first digit, which this estimate is never above.
    let mut place = ((numerator.bits() as f64 - denominator.bits() as f64 - 1.0)
        * std::f64::consts::LOG10_2)
        .floor() as i64
        - 1;
    let digits = loop {
        let (above, below) =
            (numerator.abs() * ten(DIGITS - 1 - place), denominator * ten(place + 1 - DIGITS));
        match ((2u8 * above + &below) / (2u8 * below)).to_string() {
            digits if digits.len() as i64 > DIGITS => place += 1,
            digits => break digits,
        }
    };
    let (whole, fraction, exponent) = match place {
        0..DIGITS => {
            (&digits[..=place as usize], digits[place as usize + 1..].to_owned(), String::new())
        }
        -4..0 => ("0", "0".repeat((-1 - place) as usize) + &digits, String::new()),
        _ => (&digits[..1], digits[1..].to_owned(), format!("e{place}")),
    };
    let (sign, fraction) =
        (if numerator.is_negative() { "-" } else { "" }, fraction.trim_end_matches('0'));
    format!("{sign}{whole}{}{fraction}{exponent}", if fraction.is_empty() { "" } else { "." })
}

/// Writes the ends of intervals, and remembers those that it had to name.
pub(super) struct Intervals<'a> {
    pub(super) notation: Notation,
    pub(super) ring: &'a AlgebraicRing,
    pub(super) variable: &'a str,
    pub(super) parameter: usize,
    pub(super) named: Vec<&'a End>,
}

impl<'a> Intervals<'a> {
    fn number(&self, field: &AlgebraicField, value: Algebraic) -> String {
        let ring = AlgebraicRing::over(field, &Variables::none());
        Printer::new(self.notation, &ring, self.variable).show(&[ring.constant(value)])
    }

    /// The root of a linear or quadratic polynomial, or of a binomial.
    fn exact(&self, End { poly, rank, approximation }: &End) -> Option<String> {
        const MOST_BITS: u64 = 40;
        const MOST_INDEX: usize = 16;
        let field = self.ring.base();
        let f: Vec<Algebraic> = self
            .ring
            .dense_in(poly, self.parameter)
            .iter()
            .filter_map(|c| self.ring.as_constant(c))
            .collect();
        if let [low, lead] = &f[..] {
            return Some(self.number(field, field.checked_div(&field.neg(low), lead)?));
        }
        let integer = |c: &Algebraic| {
            (c.numerators.len() <= 1).then(|| c.numerators.first().cloned().unwrap_or_default())
        };
        let f = f.iter().map(integer).collect::<Option<Vec<BigInt>>>()?;
        // The root is (shift ± radical)/below.
        let (shift, radicand, below, is_minus) = match &f[..] {
            [c, b, a] => (-b, (b * b - 4u8 * a * c).into(), 2 * a, *rank == 0),
            [c, middle @ .., a]
                if middle.iter().all(Zero::is_zero) && middle.len() < MOST_INDEX =>
            {
                (BigInt::ZERO, ratio(c.abs(), a), BigInt::one(), approximation[0].is_negative())
            }
            _ => return None,
        };
        let radical = Radical { radicand, index: f.len() as u32 - 1 };
        if radical.radicand.numer().bits()
            + radical.radicand.denom().bits() * u64::from(radical.index - 1)
            > MOST_BITS
        {
            return None;
        }
        let field = AlgebraicField::with_radicals(std::slice::from_ref(&radical)).ok()?;
        let root = field.radical(&radical)?;
        let (position, weight) = root.parts().next()?;
        let (shift, below) = (shift * &root.denominator, below * &root.denominator);
        let common = shift.gcd(weight).gcd(&below);
        let multiple = self.number(
            &field,
            field.mul(&field.basis_element(position), &field.big_integer(&(weight / &common))),
        );
        let above = match (shift / &common, is_minus) {
            (shift, _) if shift.is_zero() => {
                format!("{}{multiple}", if is_minus { "-" } else { "" })
            }
            (shift, _) => format!("{shift} {} {multiple}", if is_minus { "-" } else { "+" }),
        };
        Some(quotient(self.notation, above, &(below / common).to_string()))
    }

    fn name(&self, number: usize) -> String {
        let is_free = |prefix: &&str| {
            !self.ring.variables().chain([self.variable]).any(|name| name.starts_with(*prefix))
        };
        format!("{}{}", ["r", "s", "z"].into_iter().find(is_free).unwrap_or("root_"), number + 1)
    }

    fn end(&mut self, end: &'a End) -> String {
        self.exact(end).unwrap_or_else(|| {
            if !self.named.contains(&end) {
                self.named.push(end);
            }
            self.name(self.named.iter().position(|known| *known == end).unwrap_or(0))
        })
    }

    /// Names the ends from left to right.
    pub(super) fn name_ends(&mut self, stretches: impl Iterator<Item = &'a Stretch>) {
        stretches
            .flat_map(|stretch| stretch.ends.iter().flatten())
            .for_each(|(end, _)| drop(self.end(end)));
    }

    /// The condition for each of some stretches, in order.
    pub(super) fn conditions(&mut self, stretches: &[&'a Stretch]) -> Vec<String> {
        let notation = self.notation;
        let name = Printer::new(notation, self.ring, self.variable).name(self.parameter).to_owned();
        if let [
            Stretch { ends: [None, Some(hole @ (end, false))], .. },
            Stretch { ends: [Some(same), None], .. },
        ] = stretches
            && hole == same
        {
            return vec![comparison(notation, &name, Signs::NONZERO, &self.end(end))];
        }
        let less = |is_closed: bool| if is_closed { Signs::NONPOSITIVE } else { Signs::NEGATIVE };
        let condition = |stretch: &&'a Stretch| match &stretch.ends {
            [None, None] => String::new(),
            [None, Some((end, is_closed))] => {
                comparison(notation, &name, less(*is_closed), &self.end(end))
            }
            [Some((end, is_closed)), None] => {
                comparison(notation, &name, less(*is_closed).opposite(), &self.end(end))
            }
            [Some((low, _)), Some((high, _))] if low == high => {
                comparison(notation, &name, Signs::ZERO, &self.end(low))
            }
            [Some((low, has_low)), Some((high, has_high))] => {
                let first = comparison(notation, &self.end(low), less(*has_low), &name);
                format!("{first} {} {}", sign_between(notation, less(*has_high)), self.end(high))
            }
        };
        stretches.iter().map(condition).collect()
    }

    /// A line for each polynomial, with the values of its named roots.
    pub(super) fn definitions(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (first, end) in self.named.iter().enumerate() {
            let own = || self.named.iter().enumerate().filter(|(_, other)| other.poly == end.poly);
            if own().next().is_some_and(|(number, _)| number == first) {
                let value = |(number, end): (usize, &&End)| {
                    format!(
                        "{} (about {})",
                        self.name(number),
                        decimal(&end.approximation[0], &end.approximation[1])
                    )
                };
                let values: Vec<String> = own().map(value).collect();
                let poly = Printer::new(self.notation, self.ring, self.variable)
                    .show(std::slice::from_ref(&end.poly));
                lines.push(format!(
                    "{} {} of {poly}",
                    values.join(", "),
                    if values.len() > 1 { "are roots" } else { "is a root" }
                ));
            }
        }
        lines
    }
}
