//! The verdict on stability, and the numbers of roots on each side of the contour, at one point.

use std::cmp::Reverse;

use crate::base::budget::Budgeted;
use crate::base::gather::Both;
use crate::real::counting::Counter;
use crate::real::hurwitz::{Hurwitz, Trimmed};
use crate::real::problem::Query;
use crate::real::semisimple::Adjugate;
use crate::region::RootLocation;

/// Where the roots of a polynomial lie, relative to the half-plane or the disc that is asked about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Stability {
    /// The polynomial is zero.
    Undefined,
    /// Every root is inside. So a constant is stable.
    Stable,
    /// None is outside, some are on the boundary, and those are simple. For a matrix, they are simple roots of its minimal
    /// polynomial.
    Marginal,
    /// Any other.
    Unstable,
}

pub(super) struct Verdicts {
    pub(super) hurwitz: Hurwitz,
    pub(super) matrix: Option<Adjugate>,
    pub(super) only: Option<Stability>,
}

impl Verdicts {
    /// It may be any verdict but the wanted one, if that does not hold.
    fn of(&self, counter: &mut Counter, own: &Trimmed) -> Budgeted<Stability> {
        let at_ends = own.at_ends();
        let wants_stable = self.only == Some(Stability::Stable);
        let is_multiple = at_ends.iter().any(|&multiplicity| multiplicity > 1);
        if wants_stable && at_ends != [0, 0] || is_multiple && self.matrix.is_none() {
            return Ok(Stability::Unstable);
        }
        // With this rank fixed, no root crosses the contour. So the signs that follow are needed at one point only.
        let is_coprime = counter.rank(&own.a, &own.b)? == own.a.degree();
        if wants_stable && !is_coprime || !self.hurwitz.leans_inside(counter, own)? {
            return Ok(Stability::Unstable);
        }
        let mut repeated = None;
        if let Some(common) = counter.gcd(&own.a, &own.b)? {
            repeated = counter.repeated_part(&common)?;
            // A root that is not real stands for two roots on opposite sides.
            if repeated.is_some() && self.matrix.is_none()
                || !counter.has_positive_residues(&common, &counter.pool.derivative(&common))?
            {
                return Ok(Stability::Unstable);
            }
        }
        Ok(match self.matrix.as_ref().filter(|_| is_multiple || repeated.is_some()) {
            Some(matrix)
                if !matrix.is_semisimple(
                    counter,
                    &self.hurwitz.contour,
                    at_ends,
                    repeated.as_deref(),
                )? =>
            {
                Stability::Unstable
            }
            _ if is_coprime && at_ends == [0, 0] => Stability::Stable,
            _ => Stability::Marginal,
        })
    }
}

impl Query for Verdicts {
    type Answer = Stability;

    fn answer(&self, counter: &mut Counter) -> Budgeted<Option<Stability>> {
        let Some(degree) = self.hurwitz.degree(counter)? else {
            return Ok(Some(Stability::Undefined));
        };
        self.hurwitz.trimmed(counter, degree)?.map(|own| self.of(counter, &own)).transpose()
    }

    fn is_wanted(&self, verdict: &Stability) -> bool {
        self.only.is_none_or(|only| only == *verdict)
    }

    fn is_one_conjunction(&self) -> bool {
        self.only == Some(Stability::Stable)
    }
}

pub(super) struct Counts(pub(super) Hurwitz);

/// The numbers inside, on the boundary and outside, or `None` for the zero polynomial.
type Sides = Option<Reverse<[usize; 3]>>;

pub(super) fn location(sides: &Sides) -> Option<RootLocation> {
    sides.map(|Reverse([inside, boundary, outside])| RootLocation { inside, boundary, outside })
}

impl Query for Counts {
    type Answer = Sides;

    fn answer(&self, counter: &mut Counter) -> Budgeted<Option<Sides>> {
        let Some(degree) = self.0.degree(counter)? else { return Ok(Some(None)) };
        let Some(own) = self.0.trimmed(counter, degree)? else { return Ok(None) };
        let Some(excess) = own.excess_inside(counter)? else { return Ok(None) };
        let Some(boundary) = own.on_contour(counter)? else { return Ok(None) };
        // The roots off the contour are the excess, and as many on one side as on the other.
        let off = degree as i64 - boundary as i64;
        let is_possible = excess.abs() <= off && (off + excess) % 2 == 0;
        let [inside, outside] = [off + excess, off - excess].map_both(|twice| (twice / 2) as usize);
        Ok(is_possible.then_some(Some(Reverse([inside, boundary, outside]))))
    }
}
