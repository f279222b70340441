//! Imposing conditions on a segment. Equations are factored, with a branch for each factor, and solved
//! where they are linear. What remains gets an exact basis if that is quick, and is otherwise examined
//! modulo primes. A branch is dropped only when it is proved empty.

use super::points::{Points, examine_points};
use super::segment::{Proved, Segment};
use super::solved::{Solved, substitute, substitute_one};
use crate::base::budget::{Budgeted, optional};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::cases::simplified::context::{Context, Effort, push_new};
use crate::cases::vanishing::Vanishing;
use crate::factor::Irreducible;
use crate::ideal::Verdict;
use crate::poly::IntegerPoly;
use crate::ring::Ring;

/// Polynomials that stand for their product.
pub(in crate::cases) type Product = Vec<IntegerPoly>;

/// The parts of a segment where a polynomial is not zero and where it is.
pub(in crate::cases) struct Split {
    pub(in crate::cases) nonzero: Vec<Segment>,
    pub(in crate::cases) zero: Vec<Segment>,
}

/// A segment with conditions that are still to be worked in. No step loses one if it runs out of work.
#[derive(Clone)]
struct Draft {
    segment: Segment,
    /// Equations, what they imply, and inequations, that are not looked at yet.
    pending: Vec<Product>,
    pending_implied: Vec<IntegerPoly>,
    pending_nonzero: Vec<IntegerPoly>,
    /// The equations and implied polynomials that the ideal lacks.
    fresh: Vec<IntegerPoly>,
    /// How many of the segment's inequations the ideal is saturated by.
    saturated: usize,
}

/// What is to be done with a draft after one step.
enum Next {
    Continue,
    /// The draft is empty, or was replaced by its branches.
    Abandon,
    Finish(Proved),
}

impl Segment {
    /// Disjoint parts whose union is where `zero` vanish, as then `implied` do, and `nonzero` do not.
    pub(in crate::cases) fn restrict(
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
        let mut drafts = vec![first];
        let mut parts = Vec::new();
        while let Some(mut draft) = drafts.pop() {
            match optional(draft.advance(context, &mut drafts))? {
                Some(Next::Continue) => drafts.push(draft),
                Some(Next::Abandon) => {}
                Some(Next::Finish(proved)) => parts.push(Self { proved, ..draft.segment }),
                None => parts.extend(draft.into_undecided(context)),
            }
        }
        Ok(parts)
    }

    /// Splits on `pivot`, given that all of `implied` vanish wherever it does.
    pub(in crate::cases) fn split(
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
    fn new(mut segment: Segment) -> Self {
        let is_closure = segment.proved == Proved::Closure;
        // The fewer the equations, the easier it is to prove that they have a solution.
        if is_closure && segment.ideal.basis().len() < segment.equations.len() {
            let basis = segment.ideal.basis().to_vec();
            segment.implied.extend(std::mem::replace(&mut segment.equations, basis));
        }
        // The conditions of an undecided segment may still hold variables that were solved for.
        let must_substitute = segment.proved == Proved::Nothing && !segment.solved.is_empty();
        let mut draft = Self {
            pending: Vec::new(),
            pending_implied: Vec::new(),
            pending_nonzero: Vec::new(),
            fresh: if is_closure { Vec::new() } else { segment.vanishing_polys() },
            saturated: if is_closure { segment.nonzero.len() } else { 0 },
            segment: Segment { proved: Proved::Nothing, ..segment },
        };
        if must_substitute {
            draft.reopen();
        }
        draft
    }

    /// Has every condition looked at again.
    fn reopen(&mut self) {
        let Segment { equations, implied, nonzero, ideal, .. } = &mut self.segment;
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

    /// The segment with its remaining conditions as they are, unless it is plainly empty.
    fn into_undecided(self, context: &Context) -> Option<Segment> {
        let ring = context.ring;
        let mut segment = self.segment;
        let product =
            |all: Product| all.iter().fold(ring.one(), |product, p| ring.mul(&product, p));
        let equations = self.pending.into_iter().map(product);
        for (list, more) in [
            (&mut segment.equations, equations.filter(|p| !p.is_zero()).gather()),
            (&mut segment.implied, self.pending_implied),
            (&mut segment.nonzero, self.pending_nonzero),
        ] {
            more.into_iter().for_each(|p| push_new(list, context.domain.normal_form(p)));
        }
        segment.implied.retain(|p| !p.is_zero());
        segment.nonzero.retain(|p| !ring.is_one(p));
        let is_false = |p: &IntegerPoly| p.is_constant() || segment.nonzero.contains(p);
        let is_empty = segment.equations.iter().chain(&segment.implied).any(is_false)
            || segment.nonzero.iter().any(IntegerPoly::is_zero);
        (!is_empty).then_some(segment)
    }

    fn advance(&mut self, context: &Context, branches: &mut Vec<Self>) -> Budgeted<Next> {
        context.budget.spend(4)?;
        if let Some(p) = self.pending_nonzero.last() {
            let (substituted, remainder) = self.segment.reduce(context, p)?;
            // Reducing can hide factors, so the remainder must be much shorter to be preferred.
            let is_much_shorter =
                |own: &IntegerPoly| 2 * own.printed_size() <= substituted.printed_size();
            let p = remainder.filter(is_much_shorter).unwrap_or(substituted);
            if p.is_zero() {
                return Ok(Next::Abandon);
            }
            for factor in context.factors(&p)? {
                push_new(&mut self.segment.nonzero, factor);
            }
            self.pending_nonzero.pop();
            return Ok(Next::Continue);
        }
        if let Some(p) = self.pending_implied.last() {
            let p = substitute_one(context, &self.segment.solved, p)?;
            self.pending_implied.pop();
            if p.is_constant() || self.segment.nonzero.contains(&p) {
                return Ok(if p.is_zero() { Next::Continue } else { Next::Abandon });
            }
            push_new(&mut self.fresh, p.clone());
            push_new(&mut self.segment.implied, p);
            return Ok(Next::Continue);
        }
        let terms = |&i: &usize| self.pending[i].iter().map(IntegerPoly::term_count).sum::<usize>();
        if let Some(smallest) = (0..self.pending.len()).min_by_key(terms) {
            let parts = self.pending[smallest].iter().map(|p| self.segment.shortest(context, p));
            let parts = parts.gather::<Budgeted<Product>>()?;
            self.pending.swap_remove(smallest);
            let is_known = parts.iter().any(IntegerPoly::is_zero);
            return Ok(if is_known {
                Next::Continue
            } else {
                self.impose(context, &parts, branches)?
            });
        }
        self.decide(context, branches)
    }

    /// The next step when every condition has been looked at.
    fn decide(&mut self, context: &Context, branches: &mut Vec<Self>) -> Budgeted<Next> {
        let budget = &context.budget;
        match self.segment.equations.as_slice() {
            [] => return Ok(Next::Finish(Proved::Closure)),
            [only] if let Some(only) = context.as_irreducible(only)? => {
                return self.finish_prime(context, &only);
            }
            _ => {}
        }
        // First the ideal takes in the new equations.
        if !self.fresh.is_empty() {
            let linear = self.fresh.iter().filter(|p| Solved::from_equation(context, p).is_some());
            if let Some(p) = linear.min_by_key(|p| p.term_count()).cloned() {
                return self.solve(context, &p);
            }
            match context.attempt(Effort::Light, || self.segment.ideal.with(&self.fresh, budget))? {
                Some(ideal) => {
                    (self.segment.ideal, self.fresh, self.saturated) = (ideal, vec![], 0)
                }
                None => return self.examine(context, branches),
            }
        }
        let Segment { ideal, nonzero, .. } = &self.segment;
        if ideal.is_whole() || nonzero.iter().any(|p| ideal.basis().contains(p)) {
            return Ok(Next::Abandon);
        }
        // Its basis may show a linear equation or a product, which the given equations hid.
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
        // Saturated by every inequation and still not whole, it has a zero outside them: the Nullstellensatz.
        if let Some(p) = nonzero.get(self.saturated) {
            let Some(ideal) = context.attempt(Effort::Light, || ideal.saturated(p, budget))? else {
                return self.examine(context, branches);
            };
            (self.segment.ideal, self.saturated) = (ideal, self.saturated + 1);
            return Ok(Next::Continue);
        }
        // Over an algebraic field the basis is lexicographic, and has shown its factors already.
        if context.field().is_some() {
            return Ok(Next::Finish(Proved::Closure));
        }
        match context
            .attempt(Effort::Moderate, || examine_points(context, &self.segment))?
            .flatten()
        {
            Some(Points::Reducible(p)) => Ok(self.impose(context, &[p], branches)?),
            Some(Points::Conjugate { minimal, others }) => self.solve_all(context, minimal, others),
            None => Ok(Next::Finish(Proved::Closure)),
        }
    }

    /// One irreducible equation gives a prime ideal, where only its multiples remove everything.
    fn finish_prime(&mut self, context: &Context, equation: &Irreducible) -> Budgeted<Next> {
        let equation = IntegerPoly::clone(equation);
        let ideal = self.segment.ideal.principal(equation.clone());
        for p in &self.segment.nonzero {
            if ideal.contains(p, &context.budget)? {
                return Ok(Next::Abandon);
            }
        }
        (self.segment.ideal, self.segment.equations) = (ideal, vec![equation]);
        self.segment.implied.clear();
        Ok(Next::Finish(Proved::Closure))
    }

    /// Decides modulo primes, when an exact basis is not quickly found.
    fn examine(&mut self, context: &Context, branches: &mut Vec<Self>) -> Budgeted<Next> {
        let conditions = self.segment.conditions(context, &[], &[])?;
        let budget = &context.budget;
        let (image, proved) = match context.attempt(Effort::Full, || conditions.verdict(budget))? {
            None => return Ok(Next::Finish(Proved::Nothing)),
            Some(Verdict::Empty) => return Ok(Next::Abandon),
            Some(Verdict::Solvable(image)) => (image, Proved::Inhabited),
            Some(Verdict::SolvableModuloPrime(image)) => (image, Proved::Nothing),
        };
        // `image` is the basis modulo a prime. It is `None` if only a slice was solved, and then the variables
        // are many and a basis is seldom short.
        let effort = if image.is_some() { Effort::Moderate } else { Effort::Light };
        let short = context.attempt(effort, || {
            match conditions.short_closure(image.as_ref(), budget)? {
                Some(ideal) if context.field().is_some() => {
                    self.segment.ideal.emptied().with(ideal.basis(), budget).map(Some)
                }
                other => Ok(other),
            }
        })?;
        if let Some(ideal) = short.flatten() {
            (self.segment.ideal, self.fresh) = (ideal, Vec::new());
            self.saturated = self.segment.nonzero.len();
            return Ok(Next::Continue);
        }
        // Over ℚ, a few rational points among many can still be split off, and are then proved by solving.
        let Some(image) = image.filter(|_| proved == Proved::Nothing && context.field().is_none())
        else {
            return Ok(Next::Finish(proved));
        };
        let found = context.attempt(effort, || conditions.rational_coordinates(&image, budget))?;
        let Some(equations) = found.filter(|found| !found.is_empty()) else {
            return Ok(Next::Finish(Proved::Nothing));
        };
        for p in equations {
            branches.push(Self { pending: vec![vec![p.clone()]], ..self.clone() });
            self.segment.nonzero.push(context.domain.normal_form(p));
        }
        Ok(Next::Continue)
    }

    /// Adds the equation that a product without solved variables is zero, with a branch for each factor.
    fn impose(
        &mut self,
        context: &Context,
        product: &[IntegerPoly],
        branches: &mut Vec<Self>,
    ) -> Result<Next> {
        // An irreducible polynomial in one variable shares no root with one of lower degree.
        if let [only] = self.segment.ideal.basis()
            && let [_] = IntegerPoly::variables_in(product.iter().chain([only]))[..]
            && product.iter().all(|p| p.total_degree() < only.total_degree())
            && context.as_irreducible(only)?.is_some()
        {
            return Ok(Next::Abandon);
        }
        let mut factors = Vec::new();
        for p in product {
            context.factors(p)?.into_iter().for_each(|factor| push_new(&mut factors, factor));
        }
        factors.retain(|factor| !self.segment.nonzero.contains(factor));
        factors.order_by_key(IntegerPoly::printed_size);
        if factors.iter().any(|factor| self.segment.equations.contains(factor)) {
            return Ok(Next::Continue);
        }
        self.drop_redundant(context, &mut factors)?;
        // Each branch excludes the factors before its own, so the branches are disjoint.
        for (i, factor) in factors.iter().enumerate().rev() {
            let mut branch = self.clone();
            branch.segment.nonzero.extend_from_slice(&factors[..i]);
            let is_solved = Solved::from_equation(context, factor).is_some()
                && optional(branch.solve(context, factor))?.is_some();
            if !is_solved {
                branch.segment.equations.push(factor.clone());
                push_new(&mut branch.fresh, factor.clone());
            }
            branches.push(branch);
        }
        Ok(Next::Abandon)
    }

    /// Drops each factor whose zeros on the draft are all zeros of the others. Its branch would only cut
    /// a slice out of a component that another branch has whole.
    fn drop_redundant(&self, context: &Context, factors: &mut Vec<IntegerPoly>) -> Result<()> {
        let single = self.pending.iter().filter(|product| product.len() == 1).flatten();
        let known: Vec<_> = self.segment.vanishing_polys().iter().chain(single).cloned().gather();
        let mut position = 0;
        while !known.is_empty() && factors.len() > 1 && position < factors.len() {
            let factor = factors.remove(position);
            let is_redundant = || {
                let zero = substitute(context, &self.segment.solved, &known)?;
                let nonzero = factors.iter().chain(&self.segment.nonzero);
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
    fn solve(&mut self, context: &Context, p: &IntegerPoly) -> Budgeted<Next> {
        let new = Solved::from_equation(context, p).expect("it was found to be linear");
        self.segment.solved = new.added_to(context, &self.segment.solved)?;
        self.reopen();
        Ok(Next::Continue)
    }

    /// Replaces all the equations by one, and the other variables by their values in its root.
    fn solve_all(
        &mut self,
        context: &Context,
        minimal: IntegerPoly,
        others: Vec<Solved>,
    ) -> Budgeted<Next> {
        let solved = self.segment.solved.clone();
        let solved = others.into_iter().try_fold(solved, |all, new| new.added_to(context, &all))?;
        self.pending_nonzero = std::mem::take(&mut self.segment.nonzero);
        let ideal = self.segment.ideal.principal(minimal.clone());
        let equations = vec![minimal];
        self.segment = Segment {
            solved,
            equations,
            ideal,
            proved: Proved::Nothing,
            ..Segment::everywhere(context)
        };
        self.saturated = 0;
        Ok(Next::Continue)
    }
}
