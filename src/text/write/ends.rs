//! Real algebraic numbers in a table: exact where that is short, and otherwise by a name.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Notation;
use super::factored::quotient;
use super::polynomial::Printer;
use crate::base::gather::{Both, Gather};
use crate::poly::AlgebraicRing;
use crate::region::End;
use crate::ring::{Algebraic, AlgebraicField, IntegralDomain, Radical, Ring, ratio};
use crate::roots::RealAlgebraic;
use crate::sparse::Variables;

/// Writes numbers, and remembers what their definitions must say.
pub(super) struct Ends<'a> {
    notation: Notation,
    ring: &'a AlgebraicRing,
    /// The main variable, which no name may clash with.
    variable: &'a str,
    /// Those without a short form, in the order of their names.
    named: Vec<&'a End>,
}

/// The usual digits, or as many more as tell an end from its neighbours.
fn digits_for(End { value, neighbours, .. }: &End) -> u32 {
    let mut digits = RealAlgebraic::DIGITS;
    while neighbours.iter().any(|other| other.decimal(digits) == value.decimal(digits)) {
        digits += digits / 4;
    }
    digits
}

fn ordinal(number: usize) -> String {
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{suffix}")
}

impl<'a> Ends<'a> {
    pub(super) fn new(notation: Notation, ring: &'a AlgebraicRing, variable: &'a str) -> Self {
        Self { notation, ring, variable, named: Vec::new() }
    }

    /// Those of its polynomial, whichever ring that has.
    fn coefficients(&self, End { poly, variable, .. }: &End) -> Vec<Algebraic> {
        let mut all = vec![self.ring.base().zero(); poly.degrees()[*variable] as usize + 1];
        poly.terms().for_each(|(exponents, c)| all[exponents[*variable] as usize] = c.clone());
        all
    }

    fn number(&self, field: &AlgebraicField, value: Algebraic) -> String {
        let ring = AlgebraicRing::over(field, &Variables::none());
        Printer::new(self.notation, &ring, self.variable).show(&[ring.constant(value)])
    }

    /// The root of a linear or quadratic polynomial, or of a binomial.
    pub(super) fn exact(&self, end: &End) -> Option<String> {
        /// Past these, the radical is harder to read than a decimal.
        const MOST_BITS: u64 = 40;
        const MOST_INDEX: usize = 16;
        let field = self.ring.base();
        let f = self.coefficients(end);
        let rank = &end.rank;
        if let [low, lead] = &f[..] {
            return Some(self.number(field, field.checked_div(&field.neg(low), lead)?));
        }
        let integer = |c: &Algebraic| {
            (c.numerators.len() <= 1).then(|| c.numerators.first().cloned().unwrap_or_default())
        };
        let f = f.iter().map(integer).gather::<Option<Vec<BigInt>>>()?;
        // The root is (shift ± radical)/below.
        let (shift, radicand, below, is_minus) = match &f[..] {
            [c, b, a] => (-b, (b * b - 4u8 * a * c).into(), 2 * a, *rank == 0),
            [c, middle @ .., a]
                if middle.iter().all(Zero::is_zero) && middle.len() < MOST_INDEX =>
            {
                // An even degree has two opposite roots, and an odd one has only that with the sign of −c.
                let is_minus = if middle.len() % 2 == 1 { *rank == 0 } else { c.is_positive() };
                (BigInt::ZERO, ratio(c.abs(), a), BigInt::one(), is_minus)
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
        let [shift, below] = [shift, below].map_both(|n| n * &root.denominator);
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

    fn name(&self, end: &End) -> String {
        let position = self.named.iter().take_while(|known| **known != end).count();
        let is_free = |prefix: &&str| {
            !self.ring.variables().chain([self.variable]).any(|name| name.starts_with(*prefix))
        };
        format!("{}{}", ["r", "s", "z"].into_iter().find(is_free).unwrap_or("root_"), position + 1)
    }

    /// Its short form, with its decimal in text unless it is a simple fraction.
    fn short(&self, end: &End) -> Option<String> {
        let exact = self.exact(end)?;
        let is_simple = end.value.to_rational().is_some_and(|value| *value.denom() < 100.into());
        Some(match self.notation.is_text() && !is_simple {
            true => format!("{exact} (about {})", end.value.decimal(digits_for(end))),
            false => exact,
        })
    }

    /// The value of a parameter, in short or by a name.
    pub(super) fn value(&mut self, end: &'a End) -> String {
        self.short(end).unwrap_or_else(|| {
            self.named.extend((!self.named.contains(&end)).then_some(end));
            self.name(end)
        })
    }

    /// A root of the main variable, in short or by its decimal.
    pub(super) fn root(&self, end: &End) -> String {
        self.short(end).unwrap_or_else(|| format!("about {}", end.value))
    }

    pub(super) fn has_names(&self) -> bool {
        !self.named.is_empty()
    }

    /// The line for some named roots of one polynomial. If any is crowded, it says which roots they are.
    fn definition(&self, ends: &[&End]) -> String {
        let digits: Vec<u32> = ends.iter().map(|end| digits_for(end)).gather();
        let value = |(end, &digits): (&&End, &u32)| {
            format!("{} (about {})", self.name(end), end.value.decimal(digits))
        };
        let values = ends.iter().zip(&digits).map(value).gather::<Vec<_>>().join(", ");
        let poly = Printer::new(self.notation, self.ring, self.variable)
            .show(std::slice::from_ref(&ends[0].poly));
        let line = format!(
            "{values} {} of {poly}",
            if ends.len() > 1 { "are roots" } else { "is a root" }
        );
        if digits.iter().all(|&digits| digits == RealAlgebraic::DIGITS) {
            return line;
        }
        let ranks: Vec<String> = ends.iter().map(|end| ordinal(end.rank + 1)).gather();
        format!("{line}, the {} of its real roots from the left", ranks.join(" and "))
    }

    /// A line for each polynomial, with the values of its named roots.
    pub(super) fn definitions(&self) -> Vec<String> {
        let mut rest = self.named.clone();
        let mut lines = Vec::new();
        while let Some(&first) = rest.first() {
            let own: Vec<&End> = rest.extract_if(.., |end| end.poly == first.poly).gather();
            lines.push(self.definition(&own));
        }
        lines
    }
}
