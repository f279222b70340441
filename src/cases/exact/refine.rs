//! Imposing conditions on a region: a factorising Buchberger algorithm that solves what it can.
//!
//! Each piece that comes out is proved non-empty, and each that is dropped is proved empty.

use super::context::{Context, Solved, push_new, size, total_size, variables_of};
use super::region::Region;
use crate::base::budget::Budgeted;
use crate::factor::normal_form;
use crate::ideal::{self, FiniteQuotient, Relation};
use crate::poly::IntegerPoly;

#[derive(Clone)]
struct Draft {
    region: Region,
    /// Equations not looked at yet, and those that are irreducible but not yet in the basis.
    pending: Vec<IntegerPoly>,
    irreducible: Vec<IntegerPoly>,
    /// Inequations not yet factored.
    unfactored: Vec<IntegerPoly>,
    /// How many of the region's inequations the basis is saturated by.
    saturated: usize,
}

enum Step {
    Continue,
    /// The draft is empty, or was replaced by its branches.
    Abandon,
    Finish,
}

impl Context<'_> {
    /// Disjoint decided regions whose union is as in [`restrict`](Self::restrict).
    pub(super) fn refine(
        &self,
        region: &Region,
        zero: &[IntegerPoly],
        implied: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Budgeted<Vec<Region>> {
        let mut first = Draft {
            region: Region { is_undecided: false, ..region.clone() },
            pending: [zero, implied].concat(),
            irreducible: Vec::new(),
            unfactored: nonzero.to_vec(),
            saturated: region.nonzero.len(),
        };
        first.region.flat.extend_from_slice(zero);
        if region.is_undecided {
            first.reopen();
        }
        let (mut drafts, mut pieces) = (vec![first], Vec::new());
        while let Some(mut draft) = drafts.pop() {
            match self.advance(&mut draft, &mut drafts)? {
                Step::Continue => drafts.push(draft),
                Step::Abandon => {}
                Step::Finish => pieces.push(draft.region),
            }
        }
        Ok(pieces)
    }

    fn advance(&self, draft: &mut Draft, branches: &mut Vec<Draft>) -> Budgeted<Step> {
        self.budget.spend(4)?;
        if let Some(p) = draft.unfactored.pop() {
            let (substituted, remainder) = self.reduce(&draft.region, &p)?;
            if remainder.is_zero() {
                return Ok(Step::Abandon);
            }
            // Reducing can hide factors, so the remainder must be much shorter to be preferred.
            let p =
                if 2 * size(&remainder) <= size(&substituted) { remainder } else { substituted };
            self.factors(&p)?
                .into_iter()
                .for_each(|factor| push_new(&mut draft.region.nonzero, factor));
            return Ok(Step::Continue);
        }
        if let Some(smallest) =
            (0..draft.pending.len()).min_by_key(|&i| draft.pending[i].term_count())
        {
            let p = self.shortest(&draft.region, &draft.pending.swap_remove(smallest))?;
            return if p.is_zero() { Ok(Step::Continue) } else { self.impose(draft, &p, branches) };
        }
        if !draft.irreducible.is_empty() {
            draft.region.basis = ideal::basis(
                self.ring,
                &draft.region.basis,
                &std::mem::take(&mut draft.irreducible),
                &self.budget,
            )?;
            draft.saturated = 0;
        }
        let Region { basis, nonzero, flat, .. } = &mut draft.region;
        if ideal::is_whole_ring(basis) || nonzero.iter().any(|p| basis.contains(p)) {
            return Ok(Step::Abandon);
        }
        // One irreducible equation gives a prime ideal, where no inequation but itself removes everything.
        if basis.len() <= 1 {
            return Ok(Step::Finish);
        }
        for member in basis.iter() {
            if Solved::from_equation(self.ring, member).is_some()
                || self.factors(member)? != std::slice::from_ref(member)
            {
                let member = member.clone();
                return self.impose(draft, &member, branches);
            }
        }
        if let Some(p) = nonzero.get(draft.saturated) {
            *basis = ideal::saturate(self.ring, basis, p, &self.budget)?;
            draft.saturated += 1;
            return Ok(Step::Continue);
        }
        let longest = 2 * total_size(&*basis).min(total_size(&*flat));
        match self.try_hard(|| self.finite_equation(basis, longest))?.flatten() {
            Some(p) => self.impose(draft, &p, branches),
            None => Ok(Step::Finish),
        }
    }

    /// Adds the equation p = 0, which has no solved variable, with a branch for each factor.
    fn impose(
        &self,
        draft: &mut Draft,
        p: &IntegerPoly,
        branches: &mut Vec<Draft>,
    ) -> Budgeted<Step> {
        if let [only] = draft.region.basis.as_slice()
            && variables_of(only).len() == 1
            && variables_of(only) == variables_of(p)
        {
            // It was not reduced to zero by an irreducible polynomial in the same one variable.
            return Ok(Step::Abandon);
        }
        let mut factors = self.factors(p)?;
        factors.retain(|factor| !draft.region.nonzero.contains(factor));
        if factors.iter().any(|factor| draft.irreducible.contains(factor)) {
            return Ok(Step::Continue);
        }
        let is_branching = factors.len() > 1;
        self.drop_redundant(draft, &mut factors)?;
        if let [factor] = factors.as_slice() {
            draft.region.flat.extend(is_branching.then(|| factor.clone()));
            return self.impose_irreducible(draft, factor.clone()).map(|()| Step::Continue);
        }
        for (i, factor) in factors.iter().enumerate().rev() {
            let mut branch = draft.clone();
            branch.region.nonzero.extend_from_slice(&factors[..i]);
            branch.region.flat.push(factor.clone());
            self.impose_irreducible(&mut branch, factor.clone())?;
            branches.push(branch);
        }
        Ok(Step::Abandon)
    }

    /// Drops each factor whose zeros on the draft are all zeros of the others. Its branch would only cut
    /// a slice out of a component that another branch has whole.
    fn drop_redundant(&self, draft: &Draft, factors: &mut Vec<IntegerPoly>) -> Budgeted<()> {
        let Draft { region, pending, irreducible, .. } = draft;
        if factors.len() < 2 || region.basis.len() + pending.len() + irreducible.len() == 0 {
            return Ok(());
        }
        let known =
            self.substitute(&region.solved, &[&region.basis[..], pending, irreducible].concat())?;
        let mut position = 0;
        while factors.len() > 1 && position < factors.len() {
            let factor = factors.remove(position);
            let (zero, nonzero) = (
                [&known[..], std::slice::from_ref(&factor)].concat(),
                [&factors[..], &region.nonzero].concat(),
            );
            if self.polish(|| Ok(ideal::is_whole_ring(&self.closure(&[], &zero, &nonzero)?)))?
                != Some(true)
            {
                factors.insert(position, factor);
                position += 1;
            }
        }
        Ok(())
    }

    fn impose_irreducible(&self, draft: &mut Draft, p: IntegerPoly) -> Budgeted<()> {
        let Some(new) = Solved::from_equation(self.ring, &p) else {
            if draft.region.basis.is_empty() {
                &mut draft.region.basis
            } else {
                &mut draft.irreducible
            }
            .push(p);
            return Ok(());
        };
        for old in &mut draft.region.solved {
            let parts = [old.numerator.clone(), self.ring.constant(old.denominator.clone())];
            let mut parts = self.substitute(std::slice::from_ref(&new), &parts)?;
            (old.denominator, old.numerator) =
                (parts.remove(1).coefficients.remove(0), parts.remove(0));
        }
        draft.region.solved.push(new);
        draft.reopen();
        Ok(())
    }

    /// For finitely many points, a member of the ideal that splits them, removes a multiplicity, or
    /// gives one variable in terms of another within `longest`. With none left, a rational point stands alone.
    fn finite_equation(
        &self,
        basis: &[IntegerPoly],
        longest: usize,
    ) -> Budgeted<Option<IntegerPoly>> {
        let Some(quotient) = FiniteQuotient::new(self.ring, basis, &self.budget)? else {
            return Ok(None);
        };
        let mut shortest: Option<(usize, IntegerPoly)> = None;
        for field in 0..quotient.variable_count() {
            let Relation { minimal_polynomial, others } = quotient.relation(field, &self.budget)?;
            if self.factors(&minimal_polynomial)? != std::slice::from_ref(&minimal_polynomial) {
                return Ok(Some(minimal_polynomial));
            }
            for equation in others {
                let length = size(&equation) + size(&minimal_polynomial);
                if length <= longest && shortest.as_ref().is_none_or(|(known, _)| length < *known) {
                    shortest = Some((length, normal_form(equation)));
                }
            }
        }
        Ok(shortest.map(|(_, equation)| equation))
    }
}

impl Draft {
    /// Has every condition looked at again.
    fn reopen(&mut self) {
        self.pending.append(&mut self.region.basis);
        self.pending.append(&mut self.irreducible);
        self.unfactored.extend(self.region.nonzero.drain(..).rev());
        self.saturated = 0;
    }
}
