//! The polynomials in one variable that a problem meets, each computed only once.
//!
//! Every cell asks for the same few subresultants, so they are computed with the parameters left in, and kept.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use ahash::RandomState;
use num_bigint::BigInt;

use super::factors::{Factor, FactorTable, Product, Quantity};
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::{Algorithm, Options};
use crate::domain::Domain;
use crate::factor::{Irreducible, Powers};
use crate::gcd::common_factor;
use crate::modular::grid::monomials_up_to;
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::ring::{Exact, Ring};
use crate::roots::work_on;
use crate::subresultant::{MultiIndex, System, compute, with_multipliers};

/// About how long a unit of the budget lasts.
pub(super) const NANOSECONDS_PER_UNIT: f64 = 30.0;

/// A polynomial in one variable over the others, up to a positive number. Zero has no coefficients.
pub(super) struct Univariate {
    /// Equal polynomials have one number.
    number: usize,
    pub(super) coefficients: Arc<[IntegerPoly]>,
    pub(super) lead: Quantity,
}

impl Univariate {
    pub(super) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }
}

/// How a polynomial is made from those with these numbers.
#[derive(PartialEq, Eq, Hash)]
enum Recipe {
    Tail(usize),
    Derivative(usize),
    Product(usize, usize),
    SquareFreePart { f: usize, degree: usize },
    Gcd { f: usize, g: usize, rank: usize },
}

/// R_(k) of two polynomials f and g, which has the formal degree deg f − k, and its coefficient r_(k) there.
pub(super) struct ChainEntry {
    pub(super) whole: Vec<IntegerPoly>,
    pub(super) principal: Quantity,
}

type Memo<K, V> = RefCell<HashMap<K, V, RandomState>>;

fn memo<K, V>() -> Memo<K, V> {
    RefCell::new(HashMap::with_hasher(RandomState::with_seed(0)))
}

pub(super) struct Pool<'a> {
    pub(super) domain: Domain,
    /// It is unlimited, except while a step is attempted.
    pub(super) budget: Budget<'a>,
    pub(super) factors: FactorTable,
    univariates: Memo<Arc<[IntegerPoly]>, Rc<Univariate>>,
    made: Memo<Recipe, Rc<Univariate>>,
    /// By the numbers of f and g, and k.
    chains: Memo<[usize; 3], Rc<ChainEntry>>,
}

impl<'a> Pool<'a> {
    /// Each generator of the domain must be a positive radical.
    pub(super) fn new(domain: &Domain, options: &'a Options) -> Self {
        Self {
            domain: domain.clone(),
            budget: Budget::unlimited(options),
            factors: FactorTable::new(domain),
            univariates: memo(),
            made: memo(),
            chains: memo(),
        }
    }

    pub(super) fn ring(&self) -> &Polynomials {
        &self.domain.ring
    }

    /// Charges some passes over the coefficients of a polynomial.
    pub(super) fn spend_on(&self, p: &IntegerPoly, passes: usize) -> Budgeted<()> {
        self.budget.spend(work_on(&p.coefficients, passes))
    }

    pub(super) fn factored<'q>(&self, quantity: &'q Quantity) -> Budgeted<&'q Product<Factor>> {
        self.factors.factored(quantity, &self.budget)
    }

    pub(super) fn univariate(&self, coefficients: Vec<IntegerPoly>) -> Rc<Univariate> {
        let coefficients: Arc<[_]> =
            dense::trimmed(self.ring(), self.domain.reduced(coefficients)).into();
        let mut all = self.univariates.borrow_mut();
        let number = all.len();
        let entry = all.entry(coefficients.clone()).or_insert_with(|| {
            let lead =
                Quantity::new(coefficients.last().cloned().unwrap_or_else(|| self.ring().zero()));
            Rc::new(Univariate { number, coefficients, lead })
        });
        entry.clone()
    }

    /// A polynomial in the parameters as one in this parameter.
    pub(super) fn in_variable(&self, p: &IntegerPoly, variable: usize) -> Rc<Univariate> {
        self.univariate(self.ring().dense_in(p, variable))
    }

    /// The factors of a polynomial in the main variable and the parameters, with their exponents. If they are not
    /// quickly found, it stays whole.
    pub(super) fn split(&self, f: &Rc<Univariate>) -> Result<Vec<(Rc<Univariate>, usize)>> {
        /// Some hundredths of a second, since most inputs are irreducible and gain nothing.
        const WORK: u64 = 300_000;
        let whole = Domain::without_generators(self.ring().with_main_variable());
        let p = whole.ring.flatten(&f.coefficients);
        let found =
            self.budget.attempt(WORK, || Irreducible::factors_of(&whole, &p, &self.budget))?;
        let Some(factors) = found.filter(|_| !p.is_zero()) else { return Ok(vec![(f.clone(), 1)]) };
        let own = |(factor, exponent): (Irreducible, _)| {
            (self.univariate(self.ring().unflatten(&factor)), exponent)
        };
        Ok(Powers::new(&whole, &p, &factors).factors.into_iter().map(own).gather())
    }

    fn known(&self, recipe: &Recipe) -> Option<Rc<Univariate>> {
        self.made.borrow().get(recipe).cloned()
    }

    fn keep(&self, recipe: Recipe, coefficients: Vec<IntegerPoly>) -> Rc<Univariate> {
        let result = self.univariate(coefficients);
        self.made.borrow_mut().insert(recipe, result.clone());
        result
    }

    /// `f` without its leading term.
    pub(super) fn tail(&self, f: &Univariate) -> Rc<Univariate> {
        let recipe = Recipe::Tail(f.number);
        self.known(&recipe)
            .unwrap_or_else(|| self.keep(recipe, f.coefficients[..f.degree()].to_vec()))
    }

    pub(super) fn derivative(&self, f: &Univariate) -> Rc<Univariate> {
        let recipe = Recipe::Derivative(f.number);
        self.known(&recipe)
            .unwrap_or_else(|| self.keep(recipe, dense::derivative(self.ring(), &f.coefficients)))
    }

    pub(super) fn product(&self, f: &Univariate, g: &Univariate) -> Rc<Univariate> {
        let recipe = Recipe::Product(f.number, g.number);
        let product = || dense::mul(self.ring(), &f.coefficients, &g.coefficients);
        self.known(&recipe).unwrap_or_else(|| self.keep(recipe, product()))
    }

    /// f/gcd(f, f′), at the points where that has this degree.
    pub(super) fn square_free_part(
        &self,
        f: &Univariate,
        degree: usize,
    ) -> Budgeted<Rc<Univariate>> {
        let recipe = Recipe::SquareFreePart { f: f.number, degree };
        if let Some(known) = self.known(&recipe) {
            return Ok(known);
        }
        let slope = self.derivative(f);
        self.budget.spend(estimate(&f.coefficients, &slope.coefficients))?;
        // The subresultant after the gcd is H·f + K·f′ = 0 there, so K is the quotient. Its coefficients are
        // minors, and so no longer than a subresultant's.
        let system = System::new(self.ring(), [&*f.coefficients, &*slope.coefficients]);
        let (_, mut multipliers) =
            with_multipliers(&system, &MultiIndex::new([degree + 1]), self.budget.options)?;
        Ok(self.keep(recipe, multipliers.remove(1)))
    }

    /// gcd(f, g), at the points where `rank` is the greatest k with r_(k) ≠ 0. It is R_(k) without its content.
    pub(super) fn gcd(
        &self,
        f: &Univariate,
        g: &Univariate,
        rank: usize,
    ) -> Budgeted<Rc<Univariate>> {
        let recipe = Recipe::Gcd { f: f.number, g: g.number, rank };
        if let Some(known) = self.known(&recipe) {
            return Ok(known);
        }
        let whole = self.subresultant(f, g, rank)?.whole.clone();
        let content = common_factor(self.ring(), &whole, self.budget.options)?;
        Ok(self.keep(recipe, self.ring().divide_all(whole, &content)?))
    }

    /// R_(k) of `f` and `g`, where 1 ≤ k ≤ deg f. For k = deg f it is the resultant.
    pub(super) fn subresultant(
        &self,
        f: &Univariate,
        g: &Univariate,
        k: usize,
    ) -> Budgeted<Rc<ChainEntry>> {
        // A search for the gcd goes down from the resultant, and most gcds have a low degree. So each miss
        // computes as many entries again as have been passed.
        self.chain_down_to(f, g, k, k - (k - 1).min(f.degree() - k))
    }

    /// R_(k), where a miss computes those down to R_(least) in the same pass.
    pub(super) fn chain_down_to(
        &self,
        f: &Univariate,
        g: &Univariate,
        k: usize,
        least: usize,
    ) -> Budgeted<Rc<ChainEntry>> {
        let key = |k| [f.number, g.number, k];
        let is_missing = |k: &usize| !self.chains.borrow().contains_key(&key(*k));
        if is_missing(&k) {
            let wanted: Vec<_> =
                (least..=k).rev().filter(is_missing).map(|k| MultiIndex::new([k])).gather();
            let system = System::new(self.ring(), [&*f.coefficients, &*g.coefficients]);
            for (delta, whole) in wanted.iter().zip(self.afforded(&system, &wanted)?) {
                whole.iter().try_for_each(|c| self.spend_on(c, 8))?;
                let whole = self.domain.reduced(system.formal(delta, whole));
                let principal = Quantity::new(whole[whole.len() - 1].clone());
                self.chains
                    .borrow_mut()
                    .insert(key(delta.total()), Rc::new(ChainEntry { whole, principal }));
            }
        }
        Ok(self.chains.borrow()[&key(k)].clone())
    }

    /// Some subresultants of two polynomials. An estimate is charged beforehand.
    fn afforded(
        &self,
        system: &System<Polynomials>,
        wanted: &[MultiIndex],
    ) -> Budgeted<Vec<Vec<IntegerPoly>>> {
        /// A hundredth of a second.
        const TRIAL: usize = 300_000;
        let options = self.budget.options;
        let work = estimate(&system.polys[0], &system.polys[1]);
        // Sparse polynomials may need far less, which only trying shows.
        let is_free_to_choose = options.algorithm == Algorithm::Auto;
        if is_free_to_choose && work > 8 * TRIAL {
            self.budget.spend(TRIAL)?;
            let eliminated = |own: &Options| {
                compute(system, wanted, &own.clone().algorithm(Algorithm::Elimination))
            };
            if let Some(found) = options.trial(TRIAL as f64 * NANOSECONDS_PER_UNIT, eliminated)? {
                return Ok(found);
            }
        }
        self.budget.spend(work)?;
        if !is_free_to_choose || self.budget.left() > u64::MAX / 2 {
            return Ok(compute(system, wanted, options)?);
        }
        // The estimate is that of an interpolation. Any other method counts its own arithmetic.
        let allowed = self.budget.left() as f64 * NANOSECONDS_PER_UNIT;
        let (found, nanoseconds) = options.metered(allowed, |own| compute(system, wanted, own))?;
        self.budget.spend((nanoseconds / NANOSECONDS_PER_UNIT) as usize)?;
        found.ok_or(Halt::Spent)
    }
}

/// The work of a resultant, if it is as dense as its degrees allow.
fn estimate(f: &[IntegerPoly], g: &[IntegerPoly]) -> usize {
    /// Past any budget that could be waited for, yet so small that an unlimited one never ends.
    const MOST_WORK: f64 = 1e15;
    let largest = |f: &[IntegerPoly], measure: &dyn Fn(&IntegerPoly) -> u64| {
        f.iter().map(measure).max().unwrap_or(0) as f64
    };
    // A degree or a height of Sylvester's determinant is at most the sum of those of its rows.
    let bound = |measure: &dyn Fn(&IntegerPoly) -> u64| {
        largest(f, measure) * (g.len().max(1) - 1) as f64
            + largest(g, measure) * (f.len() - 1) as f64
    };
    let variables = IntegerPoly::variables_in(f.iter().chain(g));
    let points: f64 =
        variables.iter().map(|&v| 1.0 + bound(&|c| c.exponents_of(v).max().unwrap_or(0))).product();
    let total = bound(&|c| c.total_degree().unwrap_or(0) as u64);
    let points = points.min(monomials_up_to(variables.len() as f64, total));
    let terms = |f: &[IntegerPoly]| f.iter().map(IntegerPoly::term_count).sum::<usize>() as f64;
    let products = terms(f).powi(g.len() as i32 - 1) * terms(g).powi(f.len() as i32 - 1);
    let words =
        1.0 + bound(&|c| 4 + c.coefficients.iter().map(BigInt::bits).max().unwrap_or(0)) / 64.0;
    // Each value takes an elimination, and its share of interpolating and of Chinese remaindering.
    let work =
        points.min(products) * words * ((f.len() * g.len()) as f64 + total + 8.0 * words) / 64.0;
    work.min(MOST_WORK) as usize
}
