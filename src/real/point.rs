//! Points with real algebraic coordinates, and the exact sign of a polynomial there.
//!
//! Each irrational coordinate is the one root in an interval of a polynomial whose coefficients hold the
//! coordinates before it. Intervals prove that a value is not zero. That it is zero is proved by a gcd with that
//! polynomial, whose subresultants lead to the same question on fewer coordinates.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow};

use super::pool::Pool;
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::{Both, Gather};
use crate::factor::Irreducible;
use crate::poly::{IntegerPoly, dense};
use crate::ring::{Integers, Ring, ratio};
use crate::roots::{
    Ball, Defining, Ground, Precision, Root, Sign, Value, isolate, sign_of, work_on,
};

/// A real number, as a root of a fixed polynomial over the coordinates before it.
pub(super) type Number = Value<IntegerPoly>;

/// A variable with its value.
pub(super) type Coordinate = (usize, Rc<Number>);

/// The *origin*: the generators of the field with their values, which every point starts with.
pub(super) fn origin(pool: &Pool) -> Budgeted<Vec<Coordinate>> {
    let mut coordinates = Vec::new();
    let variables = (0..pool.ring().names.len()).rev();
    for (minimal, variable) in Irreducible::minimal_polynomials(&pool.domain).zip(variables) {
        let f = Defining::irreducible(pool.ring(), &minimal, variable);
        // A radical's polynomial has one positive root.
        let positive = isolate(&Point { pool, coordinates: &coordinates }, &f)?.pop();
        coordinates
            .push((variable, Rc::new(positive.expect("a positive number has a positive root"))));
    }
    Ok(coordinates)
}

/// The values of some coordinates, if they are all rationals.
pub(super) fn rational_coordinates(
    coordinates: &[Coordinate],
) -> Option<Vec<(usize, BigRational)>> {
    coordinates
        .iter()
        .map(|(variable, value)| Some((*variable, value.as_rational()?.clone())))
        .gather()
}

/// The integers that these polynomials are, if they are all constant.
fn as_integers(polys: &[IntegerPoly]) -> Option<Vec<BigInt>> {
    let integer = |p: &IntegerPoly| p.coefficients.first().cloned().unwrap_or_default();
    polys.iter().all(IntegerPoly::is_constant).then(|| polys.iter().map(integer).gather())
}

#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub(super) pool: &'a Pool<'a>,
    pub(super) coordinates: &'a [Coordinate],
}

impl Point<'_> {
    /// The point of the first coordinates.
    pub(super) fn prefix(self, length: usize) -> Self {
        Self { coordinates: &self.coordinates[..length], ..self }
    }

    /// The polynomials with the rational coordinates put in, all times one positive number. They are then *fixed*.
    pub(super) fn fixed(self, polys: &[IntegerPoly]) -> Budgeted<Vec<IntegerPoly>> {
        // For a coordinate n/d that occurs up to the degree m, the numbers nᵉ·d^(m−e).
        let mut tables: Vec<(usize, Vec<BigInt>)> = Vec::new();
        for (variable, value) in self.coordinates {
            let degree = || polys.iter().flat_map(|p| p.exponents_of(*variable)).max();
            if let Some(value) = value.as_rational()
                && let Some(degree @ 1..) = degree()
            {
                let weight =
                    |e: u64| Pow::pow(value.numer(), e) * Pow::pow(value.denom(), degree - e);
                tables.push((*variable, (0..=degree).map(weight).gather()));
            }
        }
        if tables.is_empty() {
            return Ok(polys.to_vec());
        }
        let fix = |p: &IntegerPoly| {
            self.pool.spend_on(p, tables.len())?;
            let layout = p.layout;
            let mut monomials = p.monomials.clone();
            let mut coefficients = p.coefficients.clone();
            for (monomial, c) in monomials.chunks_exact_mut(layout.words()).zip(&mut coefficients) {
                for (variable, weights) in &tables {
                    let exponent = layout.exponent(monomial, *variable);
                    let (word, shift) = layout.place(*variable);
                    monomial[word] -= exponent << shift;
                    *c *= &weights[exponent as usize];
                }
            }
            // Long coordinates show only in the products.
            self.pool.budget.spend(work_on(&coefficients, 1))?;
            Ok(self.pool.ring().sorted(layout, monomials, coefficients))
        };
        polys.iter().map(fix).gather()
    }

    /// An enclosure of a fixed polynomial, in units of the precision.
    fn enclose(self, p: &IntegerPoly, precision: Precision) -> Budgeted<Ball> {
        let bits = precision.bits();
        let degrees = p.degrees();
        let mut roots = Vec::new();
        for (position, (variable, value)) in self.coordinates.iter().enumerate() {
            if let (Value::Root(root), degree @ 1..) = (&**value, degrees[*variable]) {
                root.extend_powers(&self.prefix(position), precision, degree as usize)?;
                roots.push((*variable, root));
            }
        }
        // A pass takes eight words of a power. The products of two powers grow with the square of their length.
        let length = 1 + bits as usize / 512;
        let last_degree = roots.last().map_or(0, |(variable, _)| degrees[*variable] as usize);
        self.pool.spend_on(p, length * (2 + roots.len().saturating_sub(2) * length))?;
        self.pool.budget.spend(if roots.len() > 1 { last_degree * length * length } else { 0 })?;
        // Extending one root's powers may extend another's, so none is borrowed until all are ready.
        let tables: Vec<_> =
            roots.iter().map(|(variable, root)| (*variable, root.powers(precision))).gather();
        // The terms with one power of the last coordinate share one product by it.
        let (inner, last) =
            tables.split_at(if tables.len() > 1 { tables.len() - 1 } else { tables.len() });
        let mut sums = vec![Ball::default(); if last.is_empty() { 1 } else { last_degree + 1 }];
        for (monomial, c) in p.packed_terms() {
            let exponent = |variable: usize| p.layout.exponent(monomial, variable) as usize;
            let sum = &mut sums[last.first().map_or(0, |(variable, _)| exponent(*variable))];
            let mut powers = inner.iter().map(|(variable, all)| &all[exponent(*variable)]);
            match (powers.next(), powers.next()) {
                (None, _) => sum.middle += c << bits,
                (Some(only), None) => sum.add_multiple(c, only),
                (Some(a), Some(b)) => sum.add_multiple(
                    c,
                    &powers.fold(a.times(b, bits), |all, next| all.times(next, bits)),
                ),
            }
        }
        let mut total = sums.remove(0);
        for (sum, power) in sums.iter().zip(last.iter().flat_map(|(_, all)| &all[1..])) {
            total.add_multiple(&BigInt::one(), &sum.times(power, bits));
        }
        Ok(total)
    }

    /// The sign of a polynomial in the point's variables.
    pub(super) fn sign(self, p: &IntegerPoly) -> Budgeted<Sign> {
        self.sign_of_fixed(&self.fixed(std::slice::from_ref(p))?[0])
    }

    fn sign_of_fixed(self, p: &IntegerPoly) -> Budgeted<Sign> {
        if p.is_constant() {
            return Ok(p.coefficients.first().map_or(Sign::Equal, sign_of));
        }
        let mut precision = Precision(0);
        loop {
            if let Some(sign) = self.enclose(p, precision)?.sign() {
                return Ok(sign);
            }
            // Once the value is known not to be zero, some precision shows its sign.
            if precision == Precision::doubtful(self.height(std::slice::from_ref(p)))
                && self.vanishes(p)?
            {
                return Ok(Sign::Equal);
            }
            precision = precision.next();
        }
    }

    /// Whether a fixed polynomial that is not constant is zero here.
    fn vanishes(self, p: &IntegerPoly) -> Budgeted<bool> {
        let degrees = p.degrees();
        let last = self.coordinates.iter().rposition(|&(variable, _)| degrees[variable] > 0);
        let position = last.expect("only variables of the point occur");
        let (variable, value) = &self.coordinates[position];
        let Value::Root(root) = &**value else {
            unreachable!("a fixed polynomial has no rational coordinate")
        };
        self.prefix(position).has_root(&self.pool.ring().dense_in(p, *variable), root)
    }
}

/// A point gives values to the coefficients of fixed polynomials in one further variable.
impl Ground<IntegerPoly> for Point<'_> {
    fn budget(&self) -> &Budget<'_> {
        &self.pool.budget
    }

    fn enclose_all(&self, f: &[IntegerPoly], precision: Precision) -> Budgeted<Rc<[Ball]>> {
        match as_integers(f) {
            Some(integers) => Ok(integers.into_iter().map(Ball::exactly).gather::<Vec<_>>().into()),
            None => Ok(f
                .iter()
                .map(|c| self.enclose(c, precision))
                .gather::<Budgeted<Vec<_>>>()?
                .into()),
        }
    }

    fn sign_at(&self, f: &[IntegerPoly], value: &BigRational) -> Budgeted<Sign> {
        let ring = self.pool.ring();
        let mut below = BigInt::one();
        let mut sum = ring.zero();
        for c in f.iter().rev() {
            sum = ring.add(&ring.scale(&sum, value.numer()), &ring.scale(c, &below));
            below *= value.denom();
            self.pool.spend_on(&sum, 4)?;
        }
        self.sign_of_fixed(&sum)
    }

    fn has_root(&self, f: &[IntegerPoly], root: &Root<IntegerPoly>) -> Budgeted<bool> {
        let defining = &root.defining.coefficients;
        if root.defining.is_minimal()
            && let Some((dividend, minimal)) = as_integers(f).zip(as_integers(defining))
        {
            f.iter().try_for_each(|c| self.pool.spend_on(c, minimal.len()))?;
            // A minimal polynomial is primitive, so it divides over ℤ if it does over ℚ.
            return Ok(dense::checked_div(&Integers, &dividend, &minimal).is_some());
        }
        let degree = defining.len() - 1;
        let [defining, f] = [defining, f].map_both(|f| self.pool.univariate(f.to_vec()));
        for k in (1..=degree).rev() {
            let gcd = &self.pool.subresultant(&defining, &f, k)?.whole;
            if self.sign_of_fixed(&gcd[degree - k])? != Sign::Equal {
                // The gcd is square-free, and has no other root in the span.
                let [low, high] = root.span().ends();
                return Ok(k < degree && self.sign_at(gcd, &low)? != self.sign_at(gcd, &high)?);
            }
        }
        Ok(true)
    }

    fn height(&self, f: &[IntegerPoly]) -> u64 {
        f.iter().flat_map(|c| &c.coefficients).map(BigInt::bits).max().unwrap_or(0)
    }

    fn linear_root(&self, f: &[IntegerPoly]) -> Option<BigRational> {
        let [low, lead]: [BigInt; 2] = (f.len() == 2).then(|| as_integers(f))??.try_into().ok()?;
        Some(ratio(-low, &lead))
    }
}
