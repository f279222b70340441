//! The last word on a segment that was only seen to have points modulo a prime.

use super::redundancy::without_redundant_equations;
use super::segment::{Proved, Segment};
use super::solved::substitute;
use crate::base::error::Result;
use crate::cases::simplified::context::{Context, Effort};
use crate::ideal::Verdict;
use crate::ring::PrimeRing;

impl Segment {
    /// Whether its equations, as few as they are, prove that it has a point.
    fn has_isolated_point(&self, context: &Context, effort: Effort) -> Result<bool> {
        context.proves(effort, || {
            let zero = substitute(context, &self.solved, &self.equations)?;
            let nonzero = substitute(context, &self.solved, &self.nonzero)?;
            context.conditions(&zero, &nonzero).has_isolated_solution(&context.budget)
        })
    }

    /// Tries to prove that it has a point, by `witness` among other ways. `false` if it is proved empty.
    pub(in crate::cases) fn settle(
        &mut self,
        context: &Context,
        witness: impl FnOnce() -> Result<bool>,
    ) -> Result<bool> {
        if self.proved != Proved::Nothing {
            return Ok(true);
        }
        let is_rational = *context.ring.base() == PrimeRing::Integers;
        let budget = &context.budget;
        // Inequations alone always leave a point.
        let mut has_point = self.equations.is_empty() && self.solved.is_empty()
            || is_rational && (witness()? || self.has_isolated_point(context, Effort::Full)?);
        if !has_point {
            // The first prime may have misled, so another is asked.
            let verdict =
                || self.conditions(context, &[], &[])?.with_other_primes().verdict(budget);
            match context.attempt(Effort::Full, verdict)? {
                Some(Verdict::Empty) => return Ok(false),
                Some(Verdict::Solvable(_)) => has_point = true,
                Some(Verdict::SolvableModuloPrime(_)) => has_point = self.find_point(context)?,
                None => {}
            }
        }
        self.proved = if has_point { Proved::Inhabited } else { Proved::Nothing };
        Ok(true)
    }

    /// The costlier proofs, for more equations than the dimensions that they take.
    fn find_point(&mut self, context: &Context) -> Result<bool> {
        let has_exact_point = |segment: &Self, effort| {
            let conditions = || segment.conditions(context, &[], &[]);
            context.proves(effort, || {
                conditions()?.with_other_primes().has_exact_solution(&context.budget)
            })
        };
        if has_exact_point(self, Effort::Moderate)? {
            return Ok(true);
        }
        let fewer =
            without_redundant_equations(context, Effort::Moderate, &self.equations, &self.nonzero)?;
        if fewer.len() < self.equations.len() {
            self.implied.extend(std::mem::replace(&mut self.equations, fewer));
            if self.has_isolated_point(context, Effort::Moderate)? {
                return Ok(true);
            }
        }
        has_exact_point(self, Effort::Full)
    }
}
