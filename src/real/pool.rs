//! The polynomials in one variable that a problem meets, each computed only once.
//!
//! Every cell asks for the same few subresultants, so they are computed with the parameters left in, and kept.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use super::factors::{Factor, FactorTable, Product, Quantity};
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::lookup::Lookup;
use crate::base::options::{Algorithm, Options};
use crate::domain::Domain;
use crate::factor::{Irreducible, Powers};
use crate::gcd::common_factor;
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

type Table = Vec<Vec<IntegerPoly>>;

type Memo<K, V> = RefCell<Lookup<K, V>>;

pub(super) struct Pool<'a> {
    pub(super) domain: Domain,
    /// It is unlimited, except while a step is attempted.
    pub(super) budget: Budget<'a>,
    pub(super) factors: FactorTable,
    univariates: Memo<Arc<[IntegerPoly]>, Rc<Univariate>>,
    made: Memo<Recipe, Rc<Univariate>>,
    /// By the numbers of f and g, and k.
    chains: Memo<[usize; 3], Rc<ChainEntry>>,
    /// The budget that was not enough for an entry of a chain.
    too_dear: Memo<[usize; 3], u64>,
}

impl<'a> Pool<'a> {
    /// Each generator of the domain must be a positive radical.
    pub(super) fn new(domain: &Domain, options: &'a Options) -> Self {
        Self {
            domain: domain.clone(),
            budget: Budget::unlimited(options),
            factors: FactorTable::new(domain),
            univariates: Memo::default(),
            made: Memo::default(),
            chains: Memo::default(),
            too_dear: Memo::default(),
        }
    }

    pub(super) fn ring(&self) -> &Polynomials {
        &self.domain.ring
    }

    /// Charges some passes over the coefficients of a polynomial.
    #[inline(never)]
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
        Ok(Powers::new(&whole, &p, &factors, self.budget.options)?
            .factors
            .into_iter()
            .map(own)
            .gather())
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
        // The subresultant after the gcd is H·f + K·f′ = 0 there, so K is the quotient. Its coefficients are
        // minors, and so no longer than a subresultant's.
        let system = System::new(self.ring(), [&*f.coefficients, &*slope.coefficients]);
        let index = MultiIndex::new([degree + 1]);
        let mut multipliers =
            self.afforded(&|own| Ok(with_multipliers(&system, &index, own)?.1))?;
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
            // Many paths lead to one chain, and each would waste the same work on it.
            let left = self.budget.left();
            if self.too_dear.borrow().get(&key(k)).is_some_and(|&failed| left <= failed) {
                return Err(Halt::Spent);
            }
            let wanted: Vec<_> =
                (least..=k).rev().filter(is_missing).map(|k| MultiIndex::new([k])).gather();
            let system = System::new(self.ring(), [&*f.coefficients, &*g.coefficients]);
            let found = self.afforded(&|own| compute(&system, &wanted, own));
            if matches!(found, Err(Halt::Spent)) {
                self.too_dear.borrow_mut().insert(key(k), left);
            }
            for (delta, whole) in wanted.iter().zip(found?) {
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

    /// The result of a job of the subresultant algorithms, if the budget pays for it.
    fn afforded(&self, job: &dyn Fn(&Options) -> Result<Table>) -> Budgeted<Table> {
        /// A hundredth of a second.
        const TRIAL: u64 = 300_000;
        let options = self.budget.options;
        if self.budget.left() > u64::MAX / 2 {
            return Ok(job(options)?);
        }
        let within = |work: u64, options: &Options| -> Budgeted<(Option<Table>, bool)> {
            // A trial would take a limit for the end of its time.
            let (found, nanoseconds) =
                options.metered(work as f64 * NANOSECONDS_PER_UNIT, |own| match job(own) {
                    Err(Error::Cancelled) => Err(Error::Cancelled),
                    outcome => Ok(outcome),
                })?;
            self.budget.spend_wide(work.min((nanoseconds / NANOSECONDS_PER_UNIT) as u64))?;
            Ok((found.transpose()?, nanoseconds > 0.0))
        };
        match within(self.budget.left(), options)? {
            (Some(found), _) => Ok(found),
            (None, true) => Err(Halt::Spent),
            // An estimate has refused it. Sparse polynomials may need far less, which only trying shows.
            (None, false) => {
                let eliminating = options.clone().algorithm(Algorithm::Elimination);
                within(TRIAL.min(self.budget.left()), &eliminating)?.0.ok_or(Halt::Spent)
            }
        }
    }
}
