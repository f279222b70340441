//! The polynomials in fewer variables over whose cells the real roots of the given ones are continuous, keep their
//! number, and never cross.
//!
//! This is Lazard's projection, which has no failing cases (McCallum, Parusiński and Paunescu, *Validity proof of
//! Lazard's method for CAD construction*, 2019). It takes the leading and trailing coefficients, the discriminants
//! and the resultants of a set of distinct irreducible polynomials. The trailing coefficient is left out where a
//! polynomial nowhere vanishes identically (Brown and McCallum, *Enhancements to Lazard's method*, 2020).

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::poly::IntegerPoly;
use crate::real::factors::{Factor, PolyId, Quantity};
use crate::real::pool::{Pool, Univariate};

/// A variable, and the factors in which it is the last, each also as a polynomial in it.
pub(in crate::real) struct ProjectionLevel {
    pub(in crate::real) variable: usize,
    pub(super) members: Vec<(Factor, Rc<Univariate>)>,
}

pub(in crate::real) struct Projection {
    /// The first has polynomials in one variable.
    pub(in crate::real) levels: Vec<ProjectionLevel>,
    /// Factors of the first of two levels that only say where curves meet or turn. Over their roots, a walk visits only
    /// the points where that happens. Any other cell there has the signs of one beside it, but for these factors' own.
    pub(super) auxiliary: BTreeSet<PolyId>,
}

/// Brown's order: the variable of least degree, then in the lowest and fewest terms, is eliminated first.
pub(super) fn variable_order(factors: &BTreeSet<Factor>, mut variables: Vec<usize>) -> Vec<usize> {
    let terms: Vec<Vec<u64>> = factors
        .iter()
        .flat_map(|factor| factor.poly.terms().map(|(exponents, _)| exponents))
        .gather();
    variables.order_by_key(|&v| {
        let own = || terms.iter().filter(move |exponents| exponents[v] > 0);
        let total = own().map(|exponents| exponents.iter().sum::<u64>()).max();
        std::cmp::Reverse((own().map(|exponents| exponents[v]).max(), total, own().count()))
    });
    variables
}

/// Whether the coefficients `f` of a factor may all vanish at one point.
///
/// They cannot if one is a number. Nor can they if all are in one parameter: they would share a factor then, and
/// the whole would not be irreducible.
fn may_vanish_identically(pool: &Pool, (_, f): &(Factor, Rc<Univariate>)) -> bool {
    let is_number = |c: &IntegerPoly| !c.is_zero() && pool.domain.parameters_in([c]).is_empty();
    pool.domain.parameters_in(&*f.coefficients).len() > 1 && !f.coefficients.iter().any(is_number)
}

impl ProjectionLevel {
    /// Adds the factors that the earlier levels need for this one.
    fn project(&self, pool: &Pool, pending: &mut BTreeSet<Factor>) -> Budgeted<()> {
        let mut add = |quantity: &Quantity| {
            pool.factored(quantity).map(|all| pending.extend(all.factors().cloned()))
        };
        for (position, member @ (_, f)) in self.members.iter().enumerate() {
            pool.budget.options.report("projections", position, Some(self.members.len()))?;
            add(&f.lead)?;
            if may_vanish_identically(pool, member)
                && let Some(trailing) = f.coefficients.iter().find(|c| !c.is_zero())
            {
                add(&Quantity::new(trailing.clone()))?;
            }
            // None of these resultants is zero, since the members are irreducible and distinct.
            if f.degree() > 1 {
                add(&pool.subresultant(f, &pool.derivative(f), f.degree())?.principal)?;
            }
            for (_, g) in &self.members[..position] {
                let resultant = &pool.subresultant(g, f, g.degree())?.principal;
                debug_assert!(!resultant.poly.is_zero());
                add(resultant)?;
            }
        }
        Ok(())
    }
}

impl Projection {
    /// The last variable of `order` is eliminated first.
    pub(in crate::real) fn new(
        pool: &Pool,
        factors: &BTreeSet<Factor>,
        order: &[usize],
    ) -> Budgeted<Self> {
        let mut pending = factors.clone();
        let mut levels = Vec::new();
        for (depth, &variable) in order.iter().enumerate().rev() {
            let own =
                pending.extract_if(.., |factor| factor.poly.exponents_of(variable).any(|e| e > 0));
            let members = own
                .map(|factor| (factor.clone(), pool.in_variable(&factor.poly, variable)))
                .gather();
            let level = ProjectionLevel { variable, members };
            if depth > 0 {
                level.project(pool, &mut pending)?;
            }
            levels.push(level);
        }
        debug_assert!(pending.is_empty(), "`order` has every variable");
        levels.reverse();
        Ok(Self { levels, auxiliary: BTreeSet::new() })
    }

    /// Makes the long factors of a plane's first level auxiliary, unless they are `needed`.
    pub(in crate::real) fn thin_out(&mut self, needed: &BTreeSet<Factor>) {
        /// A shorter one may serve in a condition.
        const LEAST_DEGREE: usize = 9;
        if let [first, _] = &self.levels[..] {
            let long = first.members.iter().filter(|(_, f)| f.degree() >= LEAST_DEGREE);
            let unneeded = long.filter(|(factor, _)| !needed.contains(factor));
            self.auxiliary = unneeded.map(|(factor, _)| factor.id).gather();
        }
    }

    /// The factors of which a walk meets every pattern of signs.
    pub(in crate::real) fn factors(&self) -> impl Iterator<Item = &Factor> {
        let all = self.levels.iter().flat_map(|level| &level.members).map(|(factor, _)| factor);
        all.filter(|factor| !self.auxiliary.contains(&factor.id))
    }
}
