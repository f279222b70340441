//! A cell under construction, and what can be asked about it.

use super::solved::{Solved, substitute, substitute_one};
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::cases::simplified::context::{Context, Effort, push_new, total_size};
use crate::cases::vanishing::Vanishing;
use crate::ideal::{Conditions, Ideal};
use crate::poly::IntegerPoly;
use crate::ring::Ring;

/// How much is proved about a segment.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::cases) enum Proved {
    /// It may be empty, and its conditions may hold solved variables.
    Nothing,
    /// It has a point.
    Inhabited,
    /// It has a point, and the zeros of its ideal are its closure.
    Closure,
}

/// The points where `solved` and `equations` hold and none of `nonzero` vanishes.
///
/// Only this stage changes one, so what is `proved` stays true.
#[derive(Clone)]
pub(in crate::cases) struct Segment {
    /// No solved variable occurs in another's value.
    pub(super) solved: Vec<Solved>,
    pub(super) equations: Vec<IntegerPoly>,
    pub(super) nonzero: Vec<IntegerPoly>,
    /// Further polynomials that vanish on the segment. They often have lower degrees than its equations.
    pub(super) implied: Vec<IntegerPoly>,
    /// Its members vanish on the segment, and lack the solved variables.
    pub(super) ideal: Ideal,
    pub(super) proved: Proved,
}

impl Segment {
    pub(in crate::cases) fn everywhere(context: &Context) -> Self {
        Self {
            solved: Vec::new(),
            equations: Vec::new(),
            nonzero: Vec::new(),
            implied: Vec::new(),
            ideal: context.zero_ideal(),
            proved: Proved::Closure,
        }
    }

    pub(in crate::cases) fn solved(&self) -> &[Solved] {
        &self.solved
    }

    pub(in crate::cases) fn equations(&self) -> &[IntegerPoly] {
        &self.equations
    }

    pub(in crate::cases) fn nonzero(&self) -> &[IntegerPoly] {
        &self.nonzero
    }

    pub(in crate::cases) fn implied(&self) -> &[IntegerPoly] {
        &self.implied
    }

    pub(in crate::cases) fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    pub(in crate::cases) fn proved(&self) -> Proved {
        self.proved
    }

    /// The segment with fewer inequations. The ideal of a closure holds on that too. Any other ideal, and what is
    /// implied, may rest on the dropped ones, and so is forgotten.
    pub(in crate::cases) fn grown(&self, context: &Context, nonzero: Vec<IntegerPoly>) -> Self {
        let equations = self.defining().to_vec();
        match self.proved {
            Proved::Closure => {
                let implied = [&self.equations[..], &self.implied].concat();
                Self { nonzero, equations, implied, ..self.clone() }
            }
            proved => {
                let solved = self.solved.clone();
                Self { solved, nonzero, equations, proved, ..Self::everywhere(context) }
            }
        }
    }

    /// Equations that define it with its solved ones and its inequations, a basis if it has one.
    pub(in crate::cases) fn defining(&self) -> &[IntegerPoly] {
        if self.proved == Proved::Closure { self.ideal.basis() } else { &self.equations }
    }

    /// All that is worth knowing to vanish on it, besides the solved equations.
    pub(in crate::cases) fn vanishing_polys(&self) -> Vec<IntegerPoly> {
        let mut all = self.ideal.basis().to_vec();
        if self.proved != Proved::Closure {
            self.equations.iter().chain(&self.implied).for_each(|p| push_new(&mut all, p.clone()));
        }
        all
    }

    /// Adds conditions that hold on it already, without looking into them.
    pub(super) fn add_conditions(
        &mut self,
        context: &Context,
        zero: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Budgeted<()> {
        for p in zero {
            let p = substitute_one(context, &self.solved, p)?;
            if !p.is_zero() {
                push_new(&mut self.equations, p);
            }
        }
        for p in nonzero {
            for factor in context.factors(&substitute_one(context, &self.solved, p)?)? {
                push_new(&mut self.nonzero, factor);
            }
        }
        Ok(())
    }

    /// Its conditions and some more, on the variables that are not solved for.
    pub(in crate::cases) fn conditions(
        &self,
        context: &Context,
        zero: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Budgeted<Conditions> {
        let zero = substitute(context, &self.solved, &[zero, &self.vanishing_polys()].concat())?;
        let nonzero = substitute(context, &self.solved, &[nonzero, &self.nonzero].concat())?;
        Ok(context.conditions(&zero, &nonzero))
    }

    /// `p` without the solved variables, and its remainder if that differs and is quickly found, in normal form.
    pub(super) fn reduce(
        &self,
        context: &Context,
        p: &IntegerPoly,
    ) -> Budgeted<(IntegerPoly, Option<IntegerPoly>)> {
        let substituted = substitute_one(context, &self.solved, p)?;
        let budget = &context.budget;
        let remainder = match self.ideal.basis() {
            _ if substituted.is_constant() => None,
            [] if context.field().is_none() => None,
            [_] if self.ideal.contains(&substituted, budget)? => Some(context.ring.zero()),
            _ => context.attempt(Effort::Light, || self.ideal.remainder(&substituted, budget))?,
        };
        let remainder = remainder.filter(|remainder| *remainder != substituted);
        Ok((substituted, remainder.map(|p| context.domain.normal_form(p))))
    }

    /// The shorter of the two forms of [`reduce`](Self::reduce). It is zero if either is.
    pub(in crate::cases) fn shortest(
        &self,
        context: &Context,
        p: &IntegerPoly,
    ) -> Budgeted<IntegerPoly> {
        let (substituted, remainder) = self.reduce(context, p)?;
        Ok(remainder
            .filter(|own| own.printed_size() <= substituted.printed_size())
            .unwrap_or(substituted))
    }

    /// What reducing shows about where `p` vanishes.
    pub(in crate::cases) fn vanishing(
        &self,
        context: &Context,
        p: &IntegerPoly,
    ) -> Result<Vanishing> {
        if p.is_constant() {
            return Ok(if p.is_zero() { Vanishing::Everywhere } else { Vanishing::Nowhere });
        }
        let reduced = context.attempt(Effort::Moderate, || self.shortest(context, p))?;
        let p = reduced.unwrap_or_else(|| context.domain.normal_form(p.clone()));
        Ok(if p.is_zero() || self.equations.contains(&p) || self.implied.contains(&p) {
            Vanishing::Everywhere
        } else if p.is_constant() || self.nonzero.contains(&p) {
            Vanishing::Nowhere
        } else {
            Vanishing::Unknown { size: p.printed_size() }
        })
    }

    /// Values that equal these on the segment, all times one non-zero number, and are shorter if possible.
    pub(in crate::cases) fn rewritten(
        &self,
        context: &Context,
        values: Vec<IntegerPoly>,
    ) -> Result<Vec<IntegerPoly>> {
        if self.solved.is_empty() && self.ideal.basis().is_empty() {
            return Ok(values);
        }
        let plain = context
            .attempt(Effort::Moderate, || substitute(context, &self.solved, &values))?
            .unwrap_or(values);
        if self.ideal.basis().is_empty() && context.field().is_none() {
            return Ok(plain);
        }
        let reduced =
            context.attempt(Effort::Light, || self.ideal.remainders(&plain, &context.budget))?;
        Ok(reduced.filter(|reduced| total_size(reduced) <= total_size(&plain)).unwrap_or(plain))
    }

    /// Whether it is proved to have no point where all of `zero` vanish and none of `nonzero` does.
    pub(in crate::cases) fn avoids(
        &self,
        context: &Context,
        zero: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Budgeted<bool> {
        let (mut equations, mut inequations) = (Vec::new(), Vec::new());
        for p in nonzero {
            let p = self.shortest(context, p)?;
            if p.is_zero() || self.equations.contains(&p) {
                return Ok(true);
            }
            inequations.extend((!p.is_constant() && !self.nonzero.contains(&p)).then_some(p));
        }
        for p in zero {
            let p = self.shortest(context, p)?;
            if !p.is_zero() && (p.is_constant() || self.nonzero.contains(&p)) {
                return Ok(true);
            }
            equations.extend((!p.is_zero()).then_some(p));
        }
        // One equation is irreducible as a rule, and then only its multiples vanish all over it.
        let is_plain = self.defining().len() <= 1 || inequations.is_empty();
        if equations.is_empty() && is_plain {
            return Ok(false);
        }
        self.conditions(context, &equations, &inequations)?.is_empty(&context.budget)
    }
}
