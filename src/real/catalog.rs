//! The polynomials of one problem, each computed and factored only once.
//!
//! They are over ℤ, with a variable for each generator of the field. An irreducible factor is known by its number.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use ahash::RandomState;
use num_bigint::BigInt;

use super::isolate::isolate;
use super::point::{Coordinate, Point};
use super::signs::Sign;
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::domain::Domain;
use crate::domain::Lifting;
use crate::factor::{Irreducible, Powers};
use crate::gcd::common_factor;
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::ring::{Exact, Ring};
use crate::subresultant::{MultiIndex, System, compute, monomials_up_to, with_multipliers};

pub(super) type Id = usize;

/// The sign of a constant, and powers of factors.
pub(super) struct Factored {
    pub(super) unit: Sign,
    pub(super) factors: Vec<(Id, usize)>,
}

/// A polynomial in the parameters, which is factored when that is first needed.
pub(super) struct Quantity {
    pub(super) poly: IntegerPoly,
    factored: OnceCell<Factored>,
}

impl Quantity {
    pub(super) fn new(poly: IntegerPoly) -> Self {
        Self { poly, factored: OnceCell::new() }
    }

    pub(super) fn known_factors(&self) -> Option<&Factored> {
        self.factored.get()
    }
}

/// A polynomial in one variable over the others, up to a positive number. Zero has no coefficients.
pub(super) struct Univariate {
    number: usize,
    pub(super) coefficients: Rc<[IntegerPoly]>,
    pub(super) lead: Quantity,
}

impl Univariate {
    pub(super) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }
}

/// How a polynomial is made from one or two others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Tail,
    Derivative,
    Product,
    /// The first over its gcd with the second, where that takes this many degrees off it.
    Cofactor(usize),
    /// R_(k) for this k, without its content.
    Subresultant(usize),
}

/// R_(k) at its formal degree, and r_(k).
pub(super) struct Link {
    whole: Vec<IntegerPoly>,
    pub(super) principal: Quantity,
}

type Memo<K, V> = RefCell<HashMap<K, V, RandomState>>;

pub(super) struct Catalog<'a> {
    pub(super) lifting: &'a Lifting,
    pub(super) ring: &'a Polynomials,
    pub(super) budget: Budget<'a>,
    /// The generators, which every point starts with.
    pub(super) origin: Vec<Coordinate>,
    factors: RefCell<Vec<Rc<IntegerPoly>>>,
    by_fingerprint: Memo<u64, Vec<Id>>,
    /// Whether a factor may be left reducible when the budget does not reach, and subresultants are unbudgeted.
    pub(super) is_lenient: Cell<bool>,
    univariates: Memo<u64, Vec<Rc<Univariate>>>,
    count: Cell<usize>,
    made: Memo<(Step, usize, usize), Rc<Univariate>>,
    links: Memo<(usize, usize, usize), Rc<Link>>,
}

fn fingerprint(polys: &[IntegerPoly]) -> u64 {
    let parts: Vec<_> = polys.iter().map(|p| (&p.coefficients, p.degrees())).collect();
    RandomState::with_seeds(1, 2, 3, 4).hash_one(parts)
}

impl<'a> Catalog<'a> {
    /// Each generator of the field must be a positive radical.
    pub(super) fn new(lifting: &'a Lifting, budget: Budget<'a>) -> Budgeted<Self> {
        fn memo<K, V>() -> Memo<K, V> {
            RefCell::new(HashMap::with_hasher(RandomState::with_seed(0)))
        }
        let mut catalog = Self {
            lifting,
            ring: &lifting.whole,
            budget,
            origin: Vec::new(),
            factors: RefCell::default(),
            by_fingerprint: memo(),
            is_lenient: Cell::new(false),
            univariates: memo(),
            count: Cell::new(0),
            made: memo(),
            links: memo(),
        };
        for (relation, variable) in
            lifting.relations().iter().zip((0..lifting.whole.names.len()).rev())
        {
            let f = lifting.whole.dense_in(relation, variable);
            let is_minimal = f.iter().all(IntegerPoly::is_constant);
            // The roots on the positive side are found last.
            let positive = isolate(catalog.point(&catalog.origin), f.into(), is_minimal)?.pop();
            catalog.origin.push((
                variable,
                Rc::new(positive.expect("a positive number has a positive root")),
            ));
        }
        Ok(catalog)
    }

    pub(super) fn point<'p>(&'p self, coordinates: &'p [Coordinate]) -> Point<'p> {
        Point { catalog: self, coordinates }
    }

    /// Charges some passes over these numbers.
    pub(super) fn spend_on(&self, numbers: &[BigInt], passes: usize) -> Budgeted<()> {
        let words: usize = numbers
            .iter()
            .map(|c| 1 + c.bits() as usize / 512 + (c.bits() as usize / 4096).pow(2))
            .sum();
        self.budget.spend(if self.is_lenient.get() { 0 } else { words.saturating_mul(passes) })
    }

    pub(super) fn factor(&self, id: Id) -> Rc<IntegerPoly> {
        self.factors.borrow()[id].clone()
    }

    pub(super) fn factor_count(&self) -> usize {
        self.factors.borrow().len()
    }

    /// The number of a polynomial in normal form.
    pub(super) fn id(&self, p: IntegerPoly) -> Id {
        let (mut factors, mut index) =
            (self.factors.borrow_mut(), self.by_fingerprint.borrow_mut());
        let alike = index.entry(fingerprint(std::slice::from_ref(&p))).or_default();
        alike.iter().copied().find(|&id| *factors[id] == p).unwrap_or_else(|| {
            factors.push(Rc::new(p));
            alike.push(factors.len() - 1);
            factors.len() - 1
        })
    }

    /// The polynomials with the generators' powers reduced, all times one positive number.
    pub(super) fn reduced(&self, polys: Vec<IntegerPoly>) -> Vec<IntegerPoly> {
        match self.origin.is_empty() {
            true => polys,
            false => self.lifting.lift_all(&self.lifting.lower_all(&polys, &1.into())).1,
        }
    }

    /// A quantity as a constant times irreducible polynomials over the field.
    pub(super) fn factored<'q>(&self, quantity: &'q Quantity) -> Budgeted<&'q Factored> {
        const LENIENT_WORK: u64 = 1_000_000;
        if let Some(known) = quantity.factored.get() {
            return Ok(known);
        }
        let (p, lifting) = (&quantity.poly, self.lifting);
        let (constant, factors) = match self.is_lenient.get() {
            false => self.split(p, &self.budget)?,
            true => match self.split(p, &Budget::new(LENIENT_WORK, self.budget.options)) {
                Err(Halt::Spent | Halt::OutOfReach(_)) => {
                    let own = lifting.lower(p);
                    let lead = lifting.own.constant(own.coefficients[0].clone());
                    (lifting.lift(&lead), vec![(lifting.normal_form(p), 1)])
                }
                other => other?,
            },
        };
        let unit = self.point(&self.origin).sign(&constant)?;
        let factors =
            factors.into_iter().map(|(factor, exponent)| (self.id(factor), exponent)).collect();
        Ok(quantity.factored.get_or_init(|| Factored { unit, factors }))
    }

    fn split(
        &self,
        p: &IntegerPoly,
        budget: &Budget,
    ) -> Budgeted<(IntegerPoly, Vec<(IntegerPoly, usize)>)> {
        let domain = Domain::new(self.lifting);
        let Powers { constant, factors } =
            Powers::new(&domain, p, &Irreducible::factors_of(&domain, p, budget)?);
        let constant = self.lifting.lift(&self.lifting.own.constant(constant));
        Ok((constant, factors.iter().map(|(factor, n)| (IntegerPoly::clone(factor), *n)).collect()))
    }

    /// The irreducible factors of a polynomial in the main variable and the parameters, with their
    /// exponents. If they are not quickly found, it stays whole.
    pub(super) fn factors_of(&self, f: &Rc<Univariate>) -> Vec<(Rc<Univariate>, usize)> {
        const WORK: u64 = 300_000;
        let whole = Domain::without_generators(self.ring.with_main_variable());
        let p = whole.ring.flatten(&f.coefficients);
        match Irreducible::factors_of(&whole, &p, &Budget::new(WORK, self.budget.options)) {
            Ok(factors) if !p.is_zero() => {
                let own = |(factor, exponent): (Irreducible, _)| {
                    (self.univariate(self.ring.unflatten(&factor)), exponent)
                };
                Powers::new(&whole, &p, &factors).factors.into_iter().map(own).collect()
            }
            _ => vec![(f.clone(), 1)],
        }
    }

    pub(super) fn univariate(&self, coefficients: Vec<IntegerPoly>) -> Rc<Univariate> {
        let coefficients = dense::trimmed(self.ring, self.reduced(coefficients));
        let mut index = self.univariates.borrow_mut();
        let alike = index.entry(fingerprint(&coefficients)).or_default();
        alike.iter().find(|f| *f.coefficients == *coefficients).cloned().unwrap_or_else(|| {
            let lead =
                Quantity::new(coefficients.last().cloned().unwrap_or_else(|| self.ring.zero()));
            let number = self.count.replace(self.count.get() + 1);
            alike.push(Rc::new(Univariate { number, coefficients: coefficients.into(), lead }));
            alike[alike.len() - 1].clone()
        })
    }

    /// The result of a step on `f`, and on `g` if it takes two.
    pub(super) fn make(
        &self,
        step: Step,
        f: &Univariate,
        g: &Univariate,
    ) -> Budgeted<Rc<Univariate>> {
        let (ring, key, options) = (self.ring, (step, f.number, g.number), self.budget.options);
        if let Some(known) = self.made.borrow().get(&key) {
            return Ok(known.clone());
        }
        let primitive = |f: Vec<IntegerPoly>| -> Budgeted<_> {
            let content = common_factor(ring, &f, options)?;
            Ok(ring.divide_all(f, &content)?)
        };
        let result = self.univariate(match step {
            Step::Tail => f.coefficients[..f.degree()].to_vec(),
            Step::Derivative => dense::derivative(ring, &f.coefficients),
            Step::Product => dense::mul(ring, &f.coefficients, &g.coefficients),
            Step::Cofactor(rows) => {
                self.afford(&f.coefficients, &g.coefficients)?;
                // The next subresultant is H·f + K·g = 0, and K is no longer than a subresultant.
                let system = System::new(ring, [&*f.coefficients, &*g.coefficients]);
                with_multipliers(&system, &MultiIndex::new([rows + 1]), options)?.1.remove(1)
            }
            Step::Subresultant(rows) => primitive(self.link(f, g, rows, false)?.whole.clone())?,
        });
        self.made.borrow_mut().insert(key, result.clone());
        Ok(result)
    }

    /// Stops before a resultant that is surely past the budget.
    fn afford(&self, f: &[IntegerPoly], g: &[IntegerPoly]) -> Budgeted<()> {
        let largest = |f: &[IntegerPoly], measure: &dyn Fn(&IntegerPoly) -> u64| {
            f.iter().map(measure).max().unwrap_or(0) as f64
        };
        let bound = |measure: &dyn Fn(&IntegerPoly) -> u64| {
            largest(f, measure) * (g.len().max(1) - 1) as f64
                + largest(g, measure) * (f.len() - 1) as f64
        };
        let variables = IntegerPoly::variables_in(f.iter().chain(g));
        let points: f64 = variables
            .iter()
            .map(|&v| 1.0 + bound(&|c| c.exponents_of(v).max().unwrap_or(0)))
            .product();
        let total = bound(&|c| c.total_degree().unwrap_or(0) as u64);
        let points = points.min(monomials_up_to(variables.len() as f64, total));
        let terms = |f: &[IntegerPoly]| f.iter().map(IntegerPoly::term_count).sum::<usize>() as f64;
        let products = terms(f).powi(g.len() as i32 - 1) * terms(g).powi(f.len() as i32 - 1);
        let words =
            1.0 + bound(&|c| 4 + c.coefficients.iter().map(BigInt::bits).max().unwrap_or(0)) / 64.0;
        // Each value takes an elimination, and its share of interpolating and of Chinese remaindering.
        let work =
            points.min(products) * words * ((f.len() * g.len()) as f64 + total + 8.0 * words)
                / 64.0;
        self.budget.spend(if self.is_lenient.get() { 0 } else { work as usize })
    }

    /// R_(rows) of `f` and `g`, where 1 ≤ rows ≤ deg f. `wants_all` says that the others will be needed too.
    pub(super) fn link(
        &self,
        f: &Univariate,
        g: &Univariate,
        rows: usize,
        wants_all: bool,
    ) -> Budgeted<Rc<Link>> {
        let key = |rows| (f.number, g.number, rows);
        if !self.links.borrow().contains_key(&key(rows)) {
            self.afford(&f.coefficients, &g.coefficients)?;
            // Most gcds have a low degree, so the later links come a few at a time.
            let least = if wants_all { 1 } else { rows - (rows - 1).min(f.degree() - rows) };
            let wanted =
                (least..=rows).rev().filter(|&k| !self.links.borrow().contains_key(&key(k)));
            let wanted: Vec<_> = wanted.map(|k| MultiIndex::new([k])).collect();
            let system = System::new(self.ring, [&*f.coefficients, &*g.coefficients]);
            for (delta, whole) in wanted.iter().zip(compute(&system, &wanted, self.budget.options)?)
            {
                whole.iter().try_for_each(|c| self.spend_on(&c.coefficients, 8))?;
                let whole = self.reduced(system.formal(delta, whole));
                let principal = Quantity::new(whole[whole.len() - 1].clone());
                self.links
                    .borrow_mut()
                    .insert(key(delta.total()), Rc::new(Link { whole, principal }));
            }
        }
        Ok(self.links.borrow()[&key(rows)].clone())
    }

    /// R_(rows) at its formal degree, as an identity in the generators, which may be the variable here.
    pub(super) fn subresultant_of(
        &self,
        f: &[IntegerPoly],
        g: &[IntegerPoly],
        rows: usize,
    ) -> Budgeted<Vec<IntegerPoly>> {
        let [f, g] = [f, g].map(|f| self.univariate(f.to_vec()));
        Ok(self.link(&f, &g, rows, false)?.whole.clone())
    }
}
