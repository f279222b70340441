//! Points with real algebraic coordinates, and the exact sign of a polynomial there.
//!
//! Each irrational coordinate is the one root in an interval of a polynomial whose coefficients hold the
//! coordinates before it. Intervals prove that a value is not zero. That it is zero is proved by a gcd with that
//! polynomial, whose subresultants lead to the same question on fewer coordinates.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, Zero};

use super::ball::{Ball, Span, compare, dyadic};
use super::catalog::Catalog;
use super::signs::{Sign, sign_of};
use crate::base::budget::Budgeted;
use crate::poly::{IntegerPoly, dense};
use crate::ring::{Integers, Ring};

/// A step in a series of precisions that double.
#[derive(Clone, Copy)]
pub(super) struct Precision(pub(super) usize);

impl Precision {
    fn bits(self) -> u64 {
        64 << self.0
    }

    /// By this precision most values of these polynomials that are not zero show their sign.
    fn doubtful(polys: &[IntegerPoly]) -> usize {
        let longest =
            polys.iter().flat_map(|p| &p.coefficients).map(BigInt::bits).max().unwrap_or(0);
        (2 + longest / 32).next_power_of_two().ilog2() as usize
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        (0..).map(Self)
    }
}

/// The one root in a span, of a polynomial that is not zero at its ends.
pub(super) struct Root {
    /// No rational coordinate occurs in it. At the point it keeps its degree and is square-free.
    pub(super) defining: Rc<[IntegerPoly]>,
    /// Whether that is irreducible over ℚ.
    pub(super) is_minimal: bool,
    span: RefCell<Span>,
    sign_at_low: Sign,
    /// The bits that the next guess tries to gain, or 0 once the middle of the span is the root.
    ambition: Cell<u64>,
    /// For each precision, the powers of the root, and the coefficients of `defining`.
    powers: RefCell<Vec<Vec<Ball>>>,
    coefficients: RefCell<Vec<Rc<[Ball]>>>,
}

impl Root {
    pub(super) fn span(&self) -> Span {
        self.span.borrow().clone()
    }

    pub(super) fn new(
        defining: Rc<[IntegerPoly]>,
        is_minimal: bool,
        span: Span,
        sign_at_low: Sign,
    ) -> Self {
        let (span, ambition) = (RefCell::new(span), Cell::new(1));
        Self {
            defining,
            is_minimal,
            span,
            sign_at_low,
            ambition,
            powers: RefCell::default(),
            coefficients: RefCell::default(),
        }
    }
}

pub(super) enum Value {
    Rational(BigRational),
    Root(Root),
}

impl Value {
    /// The ends of its open interval, or twice the number itself.
    pub(super) fn bounds(&self) -> [BigRational; 2] {
        match self {
            Self::Rational(value) => [value.clone(), value.clone()],
            Self::Root(root) => root.span.borrow().ends(),
        }
    }

    pub(super) fn as_rational(&self) -> Option<&BigRational> {
        match self {
            Self::Rational(value) => Some(value),
            Self::Root(_) => None,
        }
    }
}

/// A variable with its value.
pub(super) type Coordinate = (usize, Rc<Value>);

#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub(super) catalog: &'a Catalog<'a>,
    pub(super) coordinates: &'a [Coordinate],
}

/// f(numerator/2^bits)·2^(bits·deg f).
pub(super) fn ball_at(f: &[Ball], numerator: &BigInt, bits: u64) -> Ball {
    let (mut value, size) = (Ball::default(), numerator.abs());
    for (shift, c) in (0..).map(|k: u64| k * bits).zip(f.iter().rev()) {
        value.middle = value.middle * numerator + (&c.middle << shift);
        value.radius = value.radius * &size + (&c.radius << shift);
    }
    value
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

    /// The sign of a root's polynomial at numerator/2^bits, and its value in some unit that depends on `precision`.
    fn value_near(
        self,
        root: &Root,
        numerator: &BigInt,
        bits: u64,
        precision: &mut Precision,
    ) -> Budgeted<(Sign, BigInt)> {
        let start = precision.0;
        loop {
            while root.coefficients.borrow().len() <= precision.0 {
                let next = Precision(root.coefficients.borrow().len());
                let balls = self.enclose_all(&root.defining, next)?;
                root.coefficients.borrow_mut().push(balls);
            }
            let value = ball_at(&root.coefficients.borrow()[precision.0], numerator, bits);
            self.catalog.spend_on(
                std::slice::from_ref(&value.middle),
                root.defining.len() * (2 + bits as usize / 64),
            )?;
            if let Some(sign) = value.sign() {
                return Ok((sign, value.middle));
            }
            if precision.0 == start + 1
                && self.sign_at(&root.defining, &dyadic(numerator, bits))? == Sign::Equal
            {
                *precision = Precision(start);
                return Ok((Sign::Equal, BigInt::ZERO));
            }
            precision.0 += 1;
        }
    }

    /// Narrows the span of a root over this point, by Abbott's method: it guesses by the secant which of many
    /// parts has the root, and asks for twice the bits after each success.
    pub(super) fn narrow(self, root: &Root) -> Budgeted<()> {
        let (gain, Span { low, high, bits }) = (root.ambition.get(), root.span());
        if gain == 0 {
            let (middle, more) = ((low + high) << (bits + 1), bits + 2);
            root.span.replace(Span { low: &middle - 1, high: middle + 1, bits: bits + more });
            return Ok(());
        }
        let (width, bits) = (&high - &low, bits + gain);
        let (mut low, mut high, parts) = (low << gain, high << gain, BigInt::one() << gain);
        let mut precision =
            Precision((bits + gain).div_ceil(64).next_power_of_two().ilog2() as usize);
        let mut guess = BigInt::one();
        if gain > 1 {
            let mut values = [BigInt::ZERO, BigInt::ZERO];
            for (k, end) in [(0, &low), (1, &high)] {
                values[k] = self.value_near(root, end, bits, &mut precision)?.1.abs();
            }
            let total: BigInt = &values[0] + &values[1];
            guess = ((2u8 * &parts * &values[0] + &total) / (2u8 * total + 1u8))
                .clamp(BigInt::one(), &parts - 1);
        }
        let mut probe = &low + guess * &width;
        for _ in 0..2 {
            if probe <= low || probe >= high {
                break;
            }
            match self.value_near(root, &probe, bits, &mut precision)?.0 {
                Sign::Equal => {
                    root.ambition.set(0);
                    root.span.replace(Span {
                        low: 2 * &probe - 1,
                        high: 2 * probe + 1,
                        bits: bits + 1,
                    });
                    return Ok(());
                }
                sign if sign == root.sign_at_low => (low, probe) = (probe.clone(), probe + &width),
                _ => (high, probe) = (probe.clone(), probe - &width),
            }
        }
        root.ambition.set(if &high - &low == width { 2 * gain } else { (gain / 2).max(1) });
        root.span.replace(Span { low, high, bits });
        Ok(())
    }

    /// Narrows it to a width of at most 2^−bits.
    pub(super) fn narrow_to(self, root: &Root, bits: u64) -> Budgeted<()> {
        loop {
            let missing = {
                let span = root.span.borrow();
                ((&span.high - &span.low).bits() + bits).saturating_sub(span.bits)
            };
            if missing == 0 {
                return Ok(());
            }
            root.ambition.set(root.ambition.get().min(missing));
            self.narrow(root)?;
        }
    }

    /// Narrows two different values over this point until their bounds are apart, and orders them.
    pub(super) fn separate(self, a: &Value, b: &Value) -> Budgeted<Sign> {
        loop {
            if let Some(order) = order_of_bounds(a, b) {
                return Ok(order);
            }
            let width = |value: &Value| match value {
                Value::Root(root) => {
                    let span = root.span.borrow();
                    (&span.high - &span.low).bits() as i64 - span.bits as i64
                }
                Value::Rational(_) => i64::MIN,
            };
            match if width(a) >= width(b) { a } else { b } {
                Value::Root(root) => self.narrow(root)?,
                Value::Rational(_) => return Ok(Sign::Equal),
            }
        }
    }

    /// A rational within a share of 2^−bits of the size of a value over this point, or 0 if the value is.
    pub(super) fn approximate(self, value: &Value, bits: u64) -> Budgeted<BigRational> {
        if let Value::Root(root) = value {
            let [low, high] = value.bounds();
            if low.is_negative()
                && high.is_positive()
                && self.sign_of_fixed(&root.defining[0])? == Sign::Equal
            {
                return Ok(BigRational::zero());
            }
            while let Span { low, high, .. } = &root.span()
                && (high - low).bits() + bits >= low.bits().min(high.bits())
            {
                self.narrow(root)?;
            }
        }
        let [low, _] = value.bounds();
        Ok(low)
    }
}

/// The order of two values, if there is a gap between their bounds.
pub(super) fn order_of_bounds(a: &Value, b: &Value) -> Option<Sign> {
    if let (Value::Root(a), Value::Root(b)) = (a, b) {
        let (a, b) = (a.span.borrow(), b.span.borrow());
        let is_below = |a: &Span, b: &Span| &a.high << b.bits < &b.low << a.bits;
        return is_below(&a, &b)
            .then_some(Sign::Less)
            .or_else(|| is_below(&b, &a).then_some(Sign::Greater));
    }
    let ([a_low, a_high], [b_low, b_high]) = (a.bounds(), b.bounds());
    match (compare(&a_high, &b_low), compare(&b_high, &a_low)) {
        (Sign::Less, _) => Some(Sign::Less),
        (_, Sign::Less) => Some(Sign::Greater),
        _ => None,
    }
}
