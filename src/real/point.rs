//! Points with real algebraic coordinates, and the exact sign of a polynomial there.
//!
//! Each irrational coordinate is the one root in an interval of a polynomial whose coefficients hold the
//! coordinates before it. Intervals prove that a value is not zero. That it is zero is proved by a gcd with that
//! polynomial, whose subresultants lead to the same question on fewer coordinates.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow};

use super::ball::Ball;
use super::catalog::Catalog;
use super::signs::{Sign, sign_of};
use super::value::{Precision, Root, Value};
use crate::base::budget::Budgeted;
use crate::poly::{IntegerPoly, dense};
use crate::ring::{Integers, Ring};

/// A variable with its value.
pub(super) type Coordinate = (usize, Rc<Value>);

#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub(super) catalog: &'a Catalog<'a>,
    pub(super) coordinates: &'a [Coordinate],
}

impl Point<'_> {
    /// The point of the first coordinates.
    pub(super) fn prefix(self, length: usize) -> Self {
        Self { coordinates: &self.coordinates[..length], ..self }
    }

    /// The polynomials with the rational coordinates put in, all times one positive number.
    pub(super) fn fixed(self, polys: &[IntegerPoly]) -> Budgeted<Vec<IntegerPoly>> {
        let mut tables: Vec<(usize, Vec<BigInt>)> = Vec::new();
        for (variable, value) in self.coordinates {
            let degree = || polys.iter().flat_map(|p| p.exponents_of(*variable)).max();
            if let Some(value) = value.as_rational()
                && let Some(degree @ 1..) = degree()
            {
                let weight =
                    |e: u64| Pow::pow(value.numer(), e) * Pow::pow(value.denom(), degree - e);
                tables.push((*variable, (0..=degree).map(weight).collect()));
            }
        }
        if tables.is_empty() {
            return Ok(polys.to_vec());
        }
        let fix = |p: &IntegerPoly| {
            let (layout, mut monomials) = (p.layout, p.monomials.clone());
            let mut coefficients = p.coefficients.clone();
            for (monomial, c) in monomials.chunks_exact_mut(layout.words()).zip(&mut coefficients) {
                for (variable, weights) in &tables {
                    let (exponent, (word, shift)) =
                        (layout.exponent(monomial, *variable), layout.place(*variable));
                    monomial[word] -= exponent << shift;
                    *c *= &weights[exponent as usize];
                }
            }
            self.catalog.spend_on(&coefficients, 1 + tables.len())?;
            Ok(self.catalog.ring.sorted(layout, &monomials, coefficients))
        };
        polys.iter().map(fix).collect()
    }

    /// The root that is the coordinate of a variable, and the point before it.
    fn root_at(&self, position: usize) -> Option<(Self, &Root)> {
        match &*self.coordinates[position].1 {
            Value::Root(root) => Some((self.prefix(position), root)),
            Value::Rational(_) => None,
        }
    }

    /// An enclosure of a fixed polynomial, in units of the precision.
    fn enclose(self, p: &IntegerPoly, precision: Precision) -> Budgeted<Ball> {
        let (bits, degrees, mut roots) = (precision.bits(), p.degrees(), Vec::new());
        for (position, &(variable, _)) in self.coordinates.iter().enumerate() {
            if let Some((before, root)) = self.root_at(position).filter(|_| degrees[variable] > 0) {
                before.extend_powers(root, precision, degrees[variable] as usize)?;
                roots.push((variable, root));
            }
        }
        self.catalog.spend_on(&p.coefficients, (2 + roots.len()) << precision.0)?;
        let tables: Vec<_> =
            roots.iter().map(|(variable, root)| (*variable, root.powers.borrow())).collect();
        let mut sum = Ball::default();
        for (monomial, c) in p.packed_terms() {
            let mut powers = tables
                .iter()
                .map(|(v, all)| &all[precision.0][p.layout.exponent(monomial, *v) as usize]);
            match (powers.next(), powers.next()) {
                (None, _) => sum.middle += c << bits,
                (Some(only), None) => sum.add_multiple(c, only),
                (Some(a), Some(b)) => sum.add_multiple(
                    c,
                    &powers.fold(a.times(b, bits), |all, next| all.times(next, bits)),
                ),
            }
        }
        Ok(sum)
    }

    /// Makes the powers of a root over this point known up to some degree.
    fn extend_powers(self, root: &Root, precision: Precision, degree: usize) -> Budgeted<()> {
        let bits = precision.bits();
        if root.powers.borrow().get(precision.0).is_none_or(Vec::is_empty) {
            self.narrow_to(root, bits)?;
            let (span, mut all) = (root.span.borrow(), root.powers.borrow_mut());
            let length = all.len().max(precision.0 + 1);
            all.resize(length, Vec::new());
            let own = Ball { middle: &span.low >> (span.bits - bits), radius: 2.into() };
            all[precision.0] = vec![Ball::exactly(BigInt::one() << bits), own];
        }
        let powers = &mut root.powers.borrow_mut()[precision.0];
        while powers.len() <= degree {
            powers.push(powers[powers.len() - 1].times(&powers[1], bits));
        }
        Ok(())
    }

    /// Enclosures of fixed polynomials, in one unit.
    pub(super) fn enclose_all(
        self,
        polys: &[IntegerPoly],
        precision: Precision,
    ) -> Budgeted<Rc<[Ball]>> {
        if polys.iter().all(IntegerPoly::is_constant) {
            return Ok(polys
                .iter()
                .map(|c| Ball::exactly(c.coefficients.first().cloned().unwrap_or_default()))
                .collect());
        }
        polys.iter().map(|c| self.enclose(c, precision)).collect()
    }

    /// The sign of a polynomial in the point's variables.
    pub(super) fn sign(self, p: &IntegerPoly) -> Budgeted<Sign> {
        self.sign_of_fixed(&self.fixed(std::slice::from_ref(p))?[0])
    }

    fn sign_of_fixed(self, p: &IntegerPoly) -> Budgeted<Sign> {
        if p.is_constant() {
            return Ok(p.coefficients.first().map_or(Sign::Equal, sign_of));
        }
        for precision in Precision::all() {
            if let Some(sign) = self.enclose(p, precision)?.sign() {
                return Ok(sign);
            }
            if precision.0 == Precision::doubtful(std::slice::from_ref(p)) && self.vanishes(p)? {
                break;
            }
        }
        Ok(Sign::Equal)
    }

    /// The sign of a fixed polynomial in a further variable, at a rational value of that.
    pub(super) fn sign_at(self, f: &[IntegerPoly], value: &BigRational) -> Budgeted<Sign> {
        let (ring, mut below) = (self.catalog.ring, BigInt::one());
        let mut sum = ring.zero();
        for c in f.iter().rev() {
            sum = ring.add(&ring.scale(&sum, value.numer()), &ring.scale(c, &below));
            below *= value.denom();
            self.catalog.spend_on(&sum.coefficients, 4)?;
        }
        self.sign_of_fixed(&sum)
    }

    /// Whether a fixed polynomial that is not constant is zero here.
    fn vanishes(self, p: &IntegerPoly) -> Budgeted<bool> {
        let degrees = p.degrees();
        let last = self.coordinates.iter().rposition(|&(variable, _)| degrees[variable] > 0);
        let position = last.expect("only variables of the point occur");
        let (variable, value) = &self.coordinates[position];
        self.prefix(position).has_root(&self.catalog.ring.dense_in(p, *variable), value)
    }

    /// Whether a fixed polynomial in a further variable vanishes at a value over this point.
    fn has_root(self, f: &[IntegerPoly], value: &Value) -> Budgeted<bool> {
        let root = match value {
            Value::Root(root) => root,
            Value::Rational(number) => return Ok(self.sign_at(f, number)? == Sign::Equal),
        };
        if root.is_minimal && f.iter().all(IntegerPoly::is_constant) {
            let numbers = |f: &[IntegerPoly]| {
                Vec::from_iter(
                    f.iter().map(|c| c.coefficients.first().cloned().unwrap_or_default()),
                )
            };
            f.iter()
                .try_for_each(|c| self.catalog.spend_on(&c.coefficients, root.defining.len()))?;
            return Ok(
                dense::checked_div(&Integers, &numbers(f), &numbers(&root.defining)).is_some()
            );
        }
        let degree = root.defining.len() - 1;
        for rows in (1..=degree).rev() {
            let subresultant = self.catalog.subresultant_of(&root.defining, f, rows)?;
            if self.sign_of_fixed(&subresultant[degree - rows])? != Sign::Equal {
                // The gcd is square-free, and has no other root in the span.
                let [low, high] = value.bounds();
                return Ok(rows < degree
                    && self.sign_at(&subresultant, &low)?
                        != self.sign_at(&subresultant, &high)?);
            }
        }
        Ok(true)
    }

    /// The sign of a fixed polynomial in a further variable, at a value of that over this point.
    pub(super) fn sign_at_value(self, f: &[IntegerPoly], value: &Value) -> Budgeted<Sign> {
        let Value::Root(root) = value else { return self.sign_at(f, &value.bounds()[0]) };
        for precision in Precision::all() {
            self.extend_powers(root, precision, f.len())?;
            let (balls, mut sum) = (self.enclose_all(f, precision)?, Ball::default());
            for (c, power) in balls.iter().zip(&root.powers.borrow()[precision.0]) {
                sum.add_multiple(&BigInt::one(), &c.times(power, 0));
            }
            if let Some(sign) = sum.sign() {
                return Ok(sign);
            }
            if precision.0 == Precision::doubtful(f) && self.has_root(f, value)? {
                break;
            }
        }
        Ok(Sign::Equal)
    }
}
