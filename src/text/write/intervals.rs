//! Intervals of one real parameter, with exact ends where those are short, and named ends otherwise.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Notation;
use super::conditions::{comparison, sign_between};
use super::factored::quotient;
use super::polynomial::Printer;
use crate::poly::AlgebraicRing;
use crate::region::{Bound, End, Interval, Line, Relation};
use crate::ring::{Algebraic, AlgebraicField, IntegralDomain, Radical, Ring, ratio};
use crate::roots::RealAlgebraic;
use crate::sparse::Variables;

pub(super) struct Intervals<'a> {
    notation: Notation,
    line: &'a Line,
    /// The main variable, which no name may clash with.
    variable: &'a str,
    /// The ends without a short form, from left to right.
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

impl<'a> Intervals<'a> {
    /// For writing the intervals of these groups.
    pub(super) fn new(
        notation: Notation,
        line: &'a Line,
        variable: &'a str,
        groups: &[usize],
    ) -> Self {
        let mut intervals = Self { notation, line, variable, named: Vec::new() };
        for Bound { end, .. } in
            intervals.of(groups).into_iter().flat_map(|one| [&one.low, &one.high]).flatten()
        {
            if !intervals.named.contains(&end) && intervals.exact(end).is_none() {
                intervals.named.push(end);
            }
        }
        intervals
    }

    fn of(&self, groups: &[usize]) -> Vec<&'a Interval> {
        self.line.intervals.iter().filter(|interval| groups.contains(&interval.group)).collect()
    }

    pub(super) fn has_named_ends(&self) -> bool {
        !self.named.is_empty()
    }

    fn number(&self, field: &AlgebraicField, value: Algebraic) -> String {
        let ring = AlgebraicRing::over(field, &Variables::none());
        Printer::new(self.notation, &ring, self.variable).show(&[ring.constant(value)])
    }

    /// The root of a linear or quadratic polynomial, or of a binomial.
    fn exact(&self, End { poly, rank, .. }: &End) -> Option<String> {
        /// Past these, the radical is harder to read than a decimal.
        const MOST_BITS: u64 = 40;
        const MOST_INDEX: usize = 16;
        let field = self.line.ring.base();
        let f: Vec<Algebraic> = self
            .line
            .ring
            .dense_in(poly, self.line.parameter)
            .iter()
            .filter_map(|c| self.line.ring.as_constant(c))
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
        let [shift, below] = [shift, below].map(|n| n * &root.denominator);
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

    fn end(&self, end: &End) -> String {
        let Some(position) = self.named.iter().position(|&known| known == end) else {
            return self.exact(end).expect("an end without a short form is named");
        };
        let is_free = |prefix: &&str| {
            !self.line.ring.variables().chain([self.variable]).any(|name| name.starts_with(*prefix))
        };
        format!("{}{}", ["r", "s", "z"].into_iter().find(is_free).unwrap_or("root_"), position + 1)
    }

    /// The condition for each interval of these groups, from left to right.
    pub(super) fn conditions(&self, groups: &[usize]) -> Vec<String> {
        let notation = self.notation;
        let name = Printer::new(notation, &self.line.ring, self.variable)
            .name(self.line.parameter)
            .to_owned();
        let compared = |relation: Relation, bound: &Bound| {
            comparison(notation, &name, relation, &self.end(&bound.end))
        };
        let intervals = self.of(groups);
        if let [
            Interval { low: None, high: Some(hole), .. },
            Interval { low: Some(same), high: None, .. },
        ] = intervals[..]
            && hole == same
        {
            return vec![compared(Relation::Unequal, hole)];
        }
        let less = |bound: &Bound| if bound.is_closed { Relation::AtMost } else { Relation::Less };
        let condition = |interval: &Interval| match (&interval.low, &interval.high) {
            (None, None) => String::new(),
            (None, Some(high)) => compared(less(high), high),
            (Some(low), None) => compared(less(low).opposite(), low),
            (Some(low), Some(high)) if low.end == high.end => compared(Relation::Equal, low),
            (Some(low), Some(high)) => {
                let first = comparison(notation, &self.end(&low.end), less(low), &name);
                format!("{first} {} {}", sign_between(notation, less(high)), self.end(&high.end))
            }
        };
        intervals.into_iter().map(condition).collect()
    }

    /// The line for some named roots of one polynomial. If any is crowded, it says which roots they are.
    fn definition(&self, ends: &[&End]) -> String {
        let digits: Vec<u32> = ends.iter().map(|end| digits_for(end)).collect();
        let value = |(end, &digits): (&&End, &u32)| {
            format!("{} (about {})", self.end(end), end.value.decimal(digits))
        };
        let values = ends.iter().zip(&digits).map(value).collect::<Vec<_>>().join(", ");
        let poly = Printer::new(self.notation, &self.line.ring, self.variable)
            .show(std::slice::from_ref(&ends[0].poly));
        let line = format!(
            "{values} {} of {poly}",
            if ends.len() > 1 { "are roots" } else { "is a root" }
        );
        if digits.iter().all(|&digits| digits == RealAlgebraic::DIGITS) {
            return line;
        }
        let ranks: Vec<String> = ends.iter().map(|end| ordinal(end.rank + 1)).collect();
        format!("{line}, the {} of its real roots from the left", ranks.join(" and "))
    }

    /// A line for each polynomial, with the values of its named roots.
    pub(super) fn definitions(&self) -> Vec<String> {
        let mut rest = self.named.clone();
        let mut lines = Vec::new();
        while let Some(&first) = rest.first() {
            let own: Vec<&End> = rest.extract_if(.., |end| end.poly == first.poly).collect();
            lines.push(self.definition(&own));
        }
        lines
    }
}
