//! Imposing conditions on a region. Equations are factored, with a branch for each factor, and solved
//! where they are linear. What remains gets an exact basis if that is quick, and is otherwise examined
//! modulo primes. A branch is dropped only when it is proved empty.

use super::context::{Context, Effort, push_new};
use super::points::{Points, examine_points};
use super::region::{Proved, Region};
use super::solved::{Solved, substitute, substitute_one};
use crate::base::budget::{Budgeted, optional};
use crate::base::error::Result;
use crate::base::sort::Sort;
use crate::cases::flat::Vanishing;
use crate::factor::Irreducible;
use crate::ideal::Verdict;
use crate::poly::IntegerPoly;
use crate::ring::{PrimeRing, Ring};

/// Polynomials that stand for their product.
pub(super) type Product = Vec<IntegerPoly>;

/// The parts of a region where a polynomial is not zero and where it is.
pub(super) struct Split {
    pub(super) nonzero: Vec<Region>,
    pub(super) zero: Vec<Region>,
}

/// A region with conditions that are still to be worked in. No step loses one if it runs out of work.
#[derive(Clone)]
struct Draft {
    region: Region,
    /// Equations, what they imply, and inequations, that are not looked at yet.
    pending: Vec<Product>,
    pending_implied: Vec<IntegerPoly>,
    pending_nonzero: Vec<IntegerPoly>,
    /// The equations and implied polynomials that the ideal lacks.
    fresh: Vec<IntegerPoly>,
    /// How many of the region's inequations the ideal is saturated by.
    saturated: usize,
}

enum Step {
    Continue,
    /// The draft is empty, or was replaced by its branches.
    Abandon,
    Finish(Proved),
}

impl Region {
    /// Disjoint parts whose union is where `zero` vanish, as then `implied` do, and `nonzero` do not.
    pub(super) fn restrict(
        self,
        context: &Context,
        zero: Vec<Product>,
        implied: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Result<Vec<Self>> {
        let mut first = Draft::new(self);
        first.pending.extend(zero);
        first.pending_implied.extend_from_slice(implied);
        first.pending_nonzero.extend(nonzero.iter().rev().cloned());
        let (mut drafts, mut parts) = (vec![first], Vec::new());
        while let Some(mut draft) = drafts.pop() {
            match optional(draft.advance(context, &mut drafts))? {
                Some(Step::Continue) => drafts.push(draft),
                Some(Step::Abandon) => {}
                Some(Step::Finish(proved)) => parts.push(Self { proved, ..draft.region }),
                None => parts.extend(draft.into_undecided(context)),
            }
        }
        Ok(parts)
    }

    /// Splits on `pivot`, given that all of `implied` vanish wherever it does.
    pub(super) fn split(
        self,
        context: &Context,
        pivot: &[IntegerPoly],
        implied: &[IntegerPoly],
    ) -> Result<Split> {
        let mut unknown = Vec::new();
        for p in pivot {
            match self.vanishing(context, p)? {
                Vanishing::Everywhere => {
                    return Ok(Split { nonzero: Vec::new(), zero: vec![self] });
                }
                Vanishing::Nowhere => {}
                Vanishing::Unknown { .. } => unknown.push(p.clone()),
            }
        }
        let zero = match unknown.is_empty() {
            true => Vec::new(),
            false => self.clone().restrict(context, vec![unknown.clone()], implied, &[])?,
        };
        let nonzero = if zero.is_empty() {
            vec![self]
        } else {
            self.restrict(context, vec![], &[], &unknown)?
        };
        Ok(Split { nonzero, zero })
    }
}

impl Draft {
    fn new(mut region: Region) -> Self {
        let is_closure = region.proved == Proved::Closure;
        // The fewer the equations, the easier it is to prove that they have a solution.
        if is_closure && region.ideal.basis().len() < region.equations.len() {
            let basis = region.ideal.basis().to_vec();
            region.implied.extend(std::mem::replace(&mut region.equations, basis));
        }
        let must_substitute = region.proved == Proved::Nothing && !region.solved.is_empty();
        let mut draft = Self {
            pending: Vec::new(),
            pending_implied: Vec::new(),
            pending_nonzero: Vec::new(),
            fresh: if is_closure { Vec::new() } else { region.vanishing_polys() },
            saturated: if is_closure { region.nonzero.len() } else { 0 },
            region: Region { proved: Proved::Nothing, ..region },
        };
        if must_substitute {
            draft.reopen();
        }
        draft
    }

    /// Has every condition looked at again.
    fn reopen(&mut self) {
        let Region { equations, implied, nonzero, ideal, .. } = &mut self.region;
        let mut basis = ideal.basis().to_vec();
        *ideal = ideal.emptied();
        // A basis that holds all the equations has fewer spurious factors than they.
        if self.fresh.is_empty() {
            std::mem::swap(equations, &mut basis);
        }
        self.pending.extend(equations.drain(..).map(|p| vec![p]));
        self.pending_implied.extend(implied.drain(..).chain(basis));
        self.pending_nonzero.extend(nonzero.drain(..).rev());
        (self.fresh, self.saturated) = (Vec::new(), 0);
    }

    /// The region with its remaining conditions as they are, unless it is plainly empty.
    fn into_undecided(self, context: &Context) -> Option<Region> {
        let (ring, mut region) = (context.ring, self.region);
        let product =
            |all: Product| all.iter().fold(ring.one(), |product, p| ring.mul(&product, p));
        let equations = self.pending.into_iter().map(product);
        for (list, more) in [
            (&mut region.equations, equations.filter(|p| !p.is_zero()).collect()),
            (&mut region.implied, self.pending_implied),
            (&mut region.nonzero, self.pending_nonzero),
        ] {
            more.into_iter().for_each(|p| push_new(list, context.domain.normal_form(p)));
        }
        region.implied.retain(|p| !p.is_zero());
        region.nonzero.retain(|p| !ring.is_one(p));
        let is_false = |p: &IntegerPoly| p.is_constant() || region.nonzero.contains(p);
        let is_empty = region.equations.iter().chain(&region.implied).any(is_false)
            || region.nonzero.iter().any(IntegerPoly::is_zero);
        (!is_empty).then_some(region)
    }

    fn advance(&mut self, context: &Context, branches: &mut Vec<Self>) -> Budgeted<Step> {
        context.budget.spend(4)?;
        if let Some(p) = self.pending_nonzero.last() {
            let (substituted, remainder) = self.region.reduce(context, p)?;
            if remainder.is_zero() {
                return Ok(Step::Abandon);
            }
            // Reducing can hide factors, so the remainder must be much shorter to be preferred.
            let is_much_shorter = 2 * remainder.printed_size() <= substituted.printed_size();
            for factor in
                context.factors(if is_much_shorter { &remainder } else { &substituted })?
            {
                push_new(&mut self.region.nonzero, factor);
            }
            self.pending_nonzero.pop();
            return Ok(Step::Continue);
        }
        if let Some(p) = self.pending_implied.last() {
            let p = substitute_one(context, &self.region.solved, p)?;
            self.pending_implied.pop();
            if p.is_constant() || self.region.nonzero.contains(&p) {
                return Ok(if p.is_zero() { Step::Continue } else { Step::Abandon });
            }
            push_new(&mut self.fresh, p.clone());
            push_new(&mut self.region.implied, p);
            return Ok(Step::Continue);
        }
        let terms = |&i: &usize| self.pending[i].iter().map(IntegerPoly::term_count).sum::<usize>();
        if let Some(smallest) = (0..self.pending.len()).min_by_key(terms) {
            let parts = self.pending[smallest].iter().map(|p| self.region.shortest(context, p));
            let parts = parts.collect::<Budgeted<Product>>()?;
            self.pending.swap_remove(smallest);
            let is_known = parts.iter().any(IntegerPoly::is_zero);
            return Ok(if is_known {
                Step::Continue
            } else {
                self.impose(context, &parts, branches)?
            });
        }
        self.decide(context, branches)
    }

    /// The next step when every condition has been looked at.
    fn decide(&mut self, context: &Context, branches: &mut Vec<Self>) -> Budgeted<Step> {
        let budget = &context.budget;
        match self.region.equations.as_slice() {
            [] => return Ok(Step::Finish(Proved::Closure)),
            [only] if let Some(only) = context.as_irreducible(only)? => {
                return self.finish_prime(context, &only);
            }
            _ => {}
        }
        if !self.fresh.is_empty() {
            let linear = self.fresh.iter().filter(|p| Solved::from_equation(context, p).is_some());
            if let Some(p) = linear.min_by_key(|p| p.term_count()).cloned() {
                return self.solve(context, &p);
            }
            match context.attempt(Effort::Light, || self.region.ideal.with(&self.fresh, budget))? {
                Some(ideal) => (self.region.ideal, self.fresh, self.saturated) = (ideal, vec![], 0),
                None => return self.examine(context, branches),
            }
        }
        let Region { ideal, nonzero, .. } = &self.region;
        if ideal.is_whole() || nonzero.iter().any(|p| ideal.basis().contains(p)) {
            return Ok(Step::Abandon);
        }
        for member in ideal.basis() {
            if Solved::from_equation(context, member).is_some() {
                return self.solve(context, &member.clone());
            }
            if context.factors(member)? != std::slice::from_ref(member) {
                let equation = [member.clone()];
                return Ok(self.impose(context, &equation, branches)?);
            }
        }
        if let [only] = ideal.basis()
            && let Some(only) = context.as_irreducible(only)?
        {
            return self.finish_prime(context, &only);
        }
        if let Some(p) = nonzero.get(self.saturated) {
            let Some(ideal) = context.attempt(Effort::Light, || ideal.saturated(p, budget))? else {
                return self.examine(context, branches);
            };
            (self.region.ideal, self.saturated) = (ideal, self.saturated + 1);
            return Ok(Step::Continue);
        }
        // Over an algebraic field the basis is lexicographic, and has shown its factors already.
        if context.field().is_some() {
            return Ok(Step::Finish(Proved::Closure));
        }
        match context.attempt(Effort::Moderate, || examine_points(context, &self.region))?.flatten()
        {
            Some(Points::Reducible(p)) => Ok(self.impose(context, &[p], branches)?),
            Some(Points::Conjugate { minimal, others }) => self.solve_all(context, minimal, others),
            None => Ok(Step::Finish(Proved::Closure)),
        }
    }

    /// One irreducible equation gives a prime ideal, where only its multiples remove everything.
    fn finish_prime(&mut self, context: &Context, equation: &Irreducible) -> Budgeted<Step> {
        let equation = IntegerPoly::clone(equation);
        let ideal = self.region.ideal.principal(equation.clone());
        for p in &self.region.nonzero {
            if ideal.contains(p, &context.budget)? {
                return Ok(Step::Abandon);
            }
        }
        (self.region.ideal, self.region.equations) = (ideal, vec![equation]);
        self.region.implied.clear();
        Ok(Step::Finish(Proved::Closure))
    }

    /// Decides modulo primes, when an exact basis is not quickly found.
    fn examine(&mut self, context: &Context, branches: &mut Vec<Self>) -> Budgeted<Step> {
        let (conditions, budget) = (self.region.conditions(context, &[], &[])?, &context.budget);
        let image = match context.attempt(Effort::Full, || conditions.verdict(budget))? {
            None => return Ok(Step::Finish(Proved::Nothing)),
            Some(Verdict::Empty) => return Ok(Step::Abandon),
            Some(Verdict::Solvable(image)) => image,
        };
        // If only a slice was looked at, the variables are many and a basis is seldom short.
        let effort = if image.is_some() { Effort::Moderate } else { Effort::Light };
        let short = context.attempt(effort, || {
            match conditions.short_closure(image.as_ref(), budget)? {
                Some(ideal) if context.field().is_some() => {
                    self.region.ideal.emptied().with(ideal.basis(), budget).map(Some)
                }
                other => Ok(other),
            }
        })?;
        if let Some(ideal) = short.flatten() {
            (self.region.ideal, self.fresh) = (ideal, Vec::new());
            self.saturated = self.region.nonzero.len();
            return Ok(Step::Continue);
        }
        if *context.ring.base() != PrimeRing::Integers {
            return Ok(Step::Finish(Proved::Inhabited));
        }
        let Some(image) = image.filter(|_| context.field().is_none()) else {
            return Ok(Step::Finish(Proved::Nothing));
        };
        let found = context.attempt(effort, || conditions.rational_coordinates(&image, budget))?;
        let Some(equations) = found.filter(|found| !found.is_empty()) else {
            return Ok(Step::Finish(Proved::Nothing));
        };
        for p in equations {
            branches.push(Self { pending: vec![vec![p.clone()]], ..self.clone() });
            self.region.nonzero.push(context.domain.normal_form(p));
        }
        Ok(Step::Continue)
    }

    /// Adds the equation that a product without solved variables is zero, with a branch for each factor.
    fn impose(
        &mut self,
        context: &Context,
        product: &[IntegerPoly],
        branches: &mut Vec<Self>,
    ) -> Result<Step> {
        if let [only] = self.region.ideal.basis()
            && let [_] = IntegerPoly::variables_in(product.iter().chain([only]))[..]
            && product.iter().all(|p| p.total_degree() < only.total_degree())
            && context.as_irreducible(only)?.is_some()
        {
            return Ok(Step::Abandon);
        }
        let mut factors = Vec::new();
        for p in product {
            context.factors(p)?.into_iter().for_each(|factor| push_new(&mut factors, factor));
        }
        factors.retain(|factor| !self.region.nonzero.contains(factor));
        factors.order_by_key(IntegerPoly::printed_size);
        if factors.iter().any(|factor| self.region.equations.contains(factor)) {
            return Ok(Step::Continue);
        }
        self.drop_redundant(context, &mut factors)?;
        for (i, factor) in factors.iter().enumerate().rev() {
            let mut branch = self.clone();
            branch.region.nonzero.extend_from_slice(&factors[..i]);
            let is_solved = Solved::from_equation(context, factor).is_some()
                && optional(branch.solve(context, factor))?.is_some();
            if !is_solved {
                branch.region.equations.push(factor.clone());
                push_new(&mut branch.fresh, factor.clone());
            }
            branches.push(branch);
        }
        Ok(Step::Abandon)
    }

    /// Drops each factor whose zeros on the draft are all zeros of the others. Its branch would only cut
    /// a slice out of a component that another branch has whole.
    fn drop_redundant(&self, context: &Context, factors: &mut Vec<IntegerPoly>) -> Result<()> {
        let single = self.pending.iter().filter(|product| product.len() == 1).flatten();
        let known: Vec<_> = self.region.vanishing_polys().iter().chain(single).cloned().collect();
        let mut position = 0;
        while !known.is_empty() && factors.len() > 1 && position < factors.len() {
            let factor = factors.remove(position);
            let is_redundant = || {
                let zero = substitute(context, &self.region.solved, &known)?;
                let nonzero = factors.iter().chain(&self.region.nonzero);
                context.conditions(zero.iter().chain([&factor]), nonzero).is_empty(&context.budget)
            };
            if !context.proves(Effort::Light, is_redundant)? {
                factors.insert(position, factor);
                position += 1;
            }
        }
        Ok(())
    }

    /// Eliminates a variable by a linear polynomial that vanishes on the draft.
    fn solve(&mut self, context: &Context, p: &IntegerPoly) -> Budgeted<Step> {
        let new = Solved::from_equation(context, p).expect("it was found to be linear");
        self.region.solved = new.added_to(context, &self.region.solved)?;
        self.reopen();
        Ok(Step::Continue)
    }

    /// Replaces all the equations by one, and the other variables by their values in its root.
    fn solve_all(
        &mut self,
        context: &Context,
        minimal: IntegerPoly,
        others: Vec<Solved>,
    ) -> Budgeted<Step> {
        let solved = self.region.solved.clone();
        let solved = others.into_iter().try_fold(solved, |all, new| new.added_to(context, &all))?;
        self.pending_nonzero = std::mem::take(&mut self.region.nonzero);
        let (ideal, equations) = (self.region.ideal.principal(minimal.clone()), vec![minimal]);
        self.region = Region {
            solved,
            equations,
            ideal,
            proved: Proved::Nothing,
            ..Region::everywhere(context)
        };
        self.saturated = 0;
        Ok(Step::Continue)
    }
}
