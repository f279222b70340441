//! Polynomials in the parameters as products of numbered factors, so that a sign is a product of known signs.

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::base::lookup::Numbered;
use crate::domain::Domain;
use crate::factor::{FactorCache, Irreducible, Powers};
use crate::poly::IntegerPoly;
use crate::ring::{Algebraic, AlgebraicField};
use crate::roots::{RealField, Sign};

/// The number of a polynomial in normal form, which may be reducible.
pub(super) type PolyId = usize;

/// An irreducible polynomial with its number, by which it is compared.
#[derive(Clone)]
pub(super) struct Factor {
    pub(super) id: PolyId,
    pub(super) poly: Rc<Irreducible>,
}

impl Ord for Factor {
    fn cmp(&self, other: &Self) -> Ordering {
        self.id.cmp(&other.id)
    }
}

impl PartialOrd for Factor {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Factor {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Factor {}

/// The sign of a number, and powers of factors of type `F`.
pub(super) struct Product<F> {
    pub(super) unit: Sign,
    pub(super) powers: Vec<(F, usize)>,
}

impl Product<Factor> {
    pub(super) fn factors(&self) -> impl Iterator<Item = &Factor> {
        self.powers.iter().map(|(factor, _)| factor)
    }
}

/// A polynomial in the parameters whose sign may be asked for. It is factored when that is first needed.
pub(super) struct Quantity {
    pub(super) poly: IntegerPoly,
    factored: OnceCell<Product<Factor>>,
    coarse: OnceCell<Product<PolyId>>,
}

impl Quantity {
    pub(super) fn new(poly: IntegerPoly) -> Self {
        Self { poly, factored: OnceCell::new(), coarse: OnceCell::new() }
    }

    pub(super) fn known_factors(&self) -> Option<&Product<Factor>> {
        self.factored.get()
    }
}

pub(super) struct FactorTable {
    domain: Domain,
    field: AlgebraicField,
    cache: FactorCache,
    numbered: RefCell<Numbered<Rc<IntegerPoly>>>,
}

impl FactorTable {
    pub(super) fn new(domain: &Domain) -> Self {
        Self {
            domain: domain.clone(),
            field: domain.numbers(),
            cache: FactorCache::new(domain),
            numbered: RefCell::new(Numbered::default()),
        }
    }

    /// How many numbers have been given out.
    pub(super) fn count(&self) -> usize {
        self.numbered.borrow().len()
    }

    pub(super) fn poly(&self, id: PolyId) -> Rc<IntegerPoly> {
        self.numbered.borrow()[id].clone()
    }

    /// The number of a polynomial in normal form.
    pub(super) fn id(&self, p: &IntegerPoly) -> PolyId {
        let mut numbered = self.numbered.borrow_mut();
        numbered.get_index_of(p).unwrap_or_else(|| numbered.insert_full(Rc::new(p.clone())).0)
    }

    fn sign(&self, number: &Algebraic, budget: &Budget) -> Budgeted<Sign> {
        RealField::new(&self.field, budget)?.sign(number)
    }

    /// A quantity as a number times irreducible polynomials over the field.
    pub(super) fn factored<'q>(
        &self,
        quantity: &'q Quantity,
        budget: &Budget,
    ) -> Budgeted<&'q Product<Factor>> {
        if let Some(known) = quantity.factored.get() {
            return Ok(known);
        }
        let p = &quantity.poly;
        let Powers { constant, factors } =
            Powers::new(&self.domain, p, &self.cache.factors(p, budget)?, budget.options)?;
        let numbered = |(poly, exponent): (Irreducible, usize)| {
            (Factor { id: self.id(&poly), poly: Rc::new(poly) }, exponent)
        };
        let product = Product {
            unit: self.sign(&constant, budget)?,
            powers: factors.into_iter().map(numbered).gather(),
        };
        Ok(quantity.factored.get_or_init(|| product))
    }

    /// The same if the factors are quickly found, and otherwise with the quantity as its own one factor.
    pub(super) fn coarsely_factored<'q>(
        &self,
        quantity: &'q Quantity,
        budget: &Budget,
    ) -> Budgeted<&'q Product<PolyId>> {
        /// Some tenths of a second. A pattern of signs is right without factors, only longer.
        const WORK: u64 = 1_000_000;
        if let Some(known) = quantity.coarse.get() {
            return Ok(known);
        }
        let product = match budget.attempt(WORK, || self.factored(quantity, budget))? {
            Some(Product { unit, powers }) => Product {
                unit: *unit,
                powers: powers.iter().map(|(factor, n)| (factor.id, *n)).gather(),
            },
            None => {
                // The normal form has a positive first coefficient, so that of the quantity gives the sign.
                let unit = self.sign(&self.domain.first_coefficient(&quantity.poly), budget)?;
                Product {
                    unit,
                    powers: vec![(self.id(&self.domain.normal_form(quantity.poly.clone())), 1)],
                }
            }
        };
        Ok(quantity.coarse.get_or_init(|| product))
    }
}
