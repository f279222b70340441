//! Shorter equations for a segment, from the coefficients of a subresultant.

use super::segment::{Proved, Segment};
use crate::base::error::Result;
use crate::cases::simplified::context::{Context, Effort, total_size};
use crate::poly::IntegerPoly;

impl Segment {
    /// On `start`, where `pivot` is not zero, the R_δ before it vanishes exactly when all `earlier` r_δ
    /// do. Puts its `coefficients` in the place of those, if that is shorter.
    pub(in crate::cases) fn restate(
        &mut self,
        context: &Context,
        start: &Self,
        earlier: &[IntegerPoly],
        coefficients: &[IntegerPoly],
        pivot: &[IntegerPoly],
    ) -> Result<()> {
        if self.proved == Proved::Closure
            || self.solved.len() > start.solved.len()
            || coefficients.len() < 2
        {
            return Ok(());
        }
        let restated = context.attempt(Effort::Moderate, || {
            let mut other = self.clone();
            for p in earlier {
                let mut factors = context.factors(&start.shortest(context, p)?)?;
                factors.retain(|factor| !self.nonzero.contains(factor));
                other.equations.retain(|equation| std::slice::from_ref(equation) != factors);
            }
            other.add_conditions(context, coefficients, pivot).map(|()| other)
        })?;
        let length = |segment: &Self| total_size(segment.equations.iter().chain(&segment.nonzero));
        let holds = |all: &[IntegerPoly], on: &Self| all.iter().all(|p| on.equations.contains(p));
        // The exchange is valid only on `start`, so the equations of that must have survived it.
        if let Some(mut other) = restated
            && (holds(&start.equations, &other) || holds(start.defining(), &other))
            && other.equations.len() <= self.equations.len()
            && length(&other) < length(self)
        {
            other.implied.append(&mut self.equations);
            *self = other;
        }
        Ok(())
    }
}
