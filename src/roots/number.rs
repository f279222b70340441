//! Real algebraic numbers for callers.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::ball::Span;
use super::decimal::Decimal;
use super::ground::Ground;
use super::isolate::isolate;
use super::order::separate;
use super::radicals::{RealField, are_rational};
use super::rational::compare;
use super::sign::Sign;
use super::value::{Defining, Root, Value};
use crate::base::budget::{Budget, Budgeted, required};
use crate::base::error::Result;
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::factor::{factor, univariate_norm};
use crate::gcd::square_free_decomposition;
use crate::poly::UnivariatePoly;
use crate::ring::PrimeRing;
use crate::ring::{Algebraic, AlgebraicField, Integers, Numbers, Ring, ratio};

/// A real root of a polynomial over ℚ or over a field of real radicals, held exactly.
///
/// It is a square-free polynomial with an interval in which that has one root. Comparisons and signs are exact:
/// they narrow a copy of the interval, and prove equality by a gcd. They take no [`Options`], and no limit applies.
/// It displays with ten significant digits.
///
/// ```
/// use std::cmp::Ordering;
/// use subresultant::{BigRational, Integers, Options, RealAlgebraic, UnivariatePoly, real_roots};
///
/// let poly = |coefficients: &[i64]| UnivariatePoly::from_integers(&Integers, coefficients.to_vec());
/// let (root, _) = real_roots(&poly(&[-2, 0, 1]), &Options::new())?.remove(1);
/// assert_eq!(root.decimal(20), "1.4142135623730950488");
/// assert!(root < RealAlgebraic::from(BigRational::new(3.into(), 2.into())));
/// assert_eq!(root.sign_of(&poly(&[-4, 0, 0, 0, 1]))?, Ordering::Equal);
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone)]
pub struct RealAlgebraic(Form);

#[derive(Clone)]
enum Form {
    Rational(BigRational),
    /// A [`Root`] without its caches. The field is ℚ whenever the coefficients lie there.
    Root {
        field: AlgebraicField,
        defining: Defining<Algebraic>,
        span: Span,
        sign_at_low: Sign,
    },
}

/// Runs a step in a real field that nothing can halt.
fn without_limits<T>(field: &AlgebraicField, step: impl FnOnce(&RealField) -> Budgeted<T>) -> T {
    let options = Options::unlimited();
    let budget = Budget::unlimited(&options);
    let outcome = RealField::new(field, &budget).and_then(|ground| required(step(&ground)));
    outcome.expect("the field is real, and there is no limit or cancellation")
}

/// A polynomial of a caller's ring over its field, which is real.
pub(super) fn over_real_field<K: Ring>(
    f: &UnivariatePoly<K>,
) -> Result<UnivariatePoly<AlgebraicField>> {
    let numbers = Numbers::required(f.ring(), "real numbers need")?;
    RealField::require(&numbers.field)?;
    Ok(f.map_coefficients(&numbers.field, |c| numbers.import(c)))
}

impl RealAlgebraic {
    /// The digits that it displays.
    pub(crate) const DIGITS: u32 = 10;

    /// An element of ℤ, ℚ, or a field of [real radicals](AlgebraicField::with_radicals).
    ///
    /// # Errors
    /// [`Error::InvalidInput`](crate::Error::InvalidInput) for a ring whose numbers are not all real; [`Error::Unsupported`](crate::Error::Unsupported) for a ring of your
    /// own without an [isomorphism](Ring::isomorphism).
    pub fn new<K: Ring>(ring: &K, number: &K::Element) -> Result<Self> {
        let linear = over_real_field(&UnivariatePoly::new(ring, [ring.neg(number), ring.one()]))?;
        let defining = Defining::square_free(linear.coefficients());
        Ok(without_limits(linear.ring(), |ground| {
            Ok(Self::of(&ground.field, &isolate(ground, &defining)?[0]))
        }))
    }

    pub(crate) fn of(field: &AlgebraicField, value: &Value<Algebraic>) -> Self {
        match value {
            Value::Rational(value) => Self(Form::Rational(value.clone())),
            Value::Root(root) => Self::of_root(field, root.defining.clone(), root),
        }
    }

    /// A root whose polynomial is a positive multiple of `defining`, in whatever terms.
    pub(crate) fn of_root<N>(
        field: &AlgebraicField,
        defining: Defining<Algebraic>,
        root: &Root<N>,
    ) -> Self {
        let field = if are_rational(&defining.coefficients) {
            AlgebraicField::rationals()
        } else {
            field.clone()
        };
        Self(Form::Root { field, defining, span: root.span(), sign_at_low: root.sign_at_low })
    }

    fn field(&self) -> AlgebraicField {
        match &self.0 {
            Form::Rational(_) => AlgebraicField::rationals(),
            Form::Root { field, .. } => field.clone(),
        }
    }

    fn value(&self) -> Value<Algebraic> {
        match self.0.clone() {
            Form::Rational(value) => Value::Rational(value),
            Form::Root { defining, span, sign_at_low, .. } => {
                Value::Root(Root::new(defining, span, sign_at_low))
            }
        }
    }

    /// The number as a root of a polynomial over ℚ: the square-free part of the norm of its own.
    fn over_rationals(&self, ground: &RealField) -> Budgeted<Value<Algebraic>> {
        let own = self.value();
        let Value::Root(root) = &own else { return Ok(own) };
        if are_rational(&root.defining.coefficients) {
            return Ok(own);
        }
        let budget = ground.budget();
        let norm = univariate_norm(&ground.field, &root.defining.coefficients, budget)?;
        let mut candidates = Vec::new();
        for (part, _) in square_free_decomposition(&norm, &budget.options.inner())?.factors() {
            let numbers = part.coefficients().iter().map(|c| ground.field.big_integer(c));
            candidates.extend(isolate(ground, &Defining::square_free(numbers.gather::<Vec<_>>()))?);
        }
        // It is one of them, and narrowing parts it from each of the others.
        loop {
            candidates.retain(|other| own.order_of_bounds(other).is_none());
            if candidates.len() == 1 {
                return Ok(candidates.remove(0));
            }
            for value in candidates.iter().chain([&own]) {
                if let Value::Root(root) = value {
                    root.narrow_by(ground, 8)?;
                }
            }
        }
    }

    /// A field that holds `other`, with this number as a root over it.
    fn beside(&self, other: &AlgebraicField) -> (AlgebraicField, Value<Algebraic>) {
        match self.field() {
            own if other.is_rationals() || own == *other => (own, self.value()),
            own => (other.clone(), without_limits(&own, |ground| self.over_rationals(ground))),
        }
    }

    /// The ends of an open interval that holds the number, or the number twice if it is known to be rational.
    pub fn interval(&self) -> [BigRational; 2] {
        self.value().bounds()
    }

    /// Narrows the [`interval`](Self::interval) to a width below 2^−bits. The bits double with each step.
    pub fn refine(&mut self, bits: u32) {
        if let (Value::Root(root), Form::Root { field, span, .. }) = (self.value(), &mut self.0) {
            without_limits(field, |ground| root.narrow_to(ground, bits.into()));
            *span = root.span();
        }
    }

    /// How the value of a polynomial at this number compares with zero.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn sign_of<K: Ring>(&self, f: &UnivariatePoly<K>) -> Result<Ordering> {
        let f = over_real_field(f)?;
        let (field, value) = self.beside(f.ring());
        Ok(without_limits(&field, |ground| value.sign_of(ground, f.coefficients())))
    }

    /// The number as a fraction, if it is one.
    pub fn to_rational(&self) -> Option<BigRational> {
        let root = match self.value() {
            Value::Rational(value) => return Some(value),
            Value::Root(root) => root,
        };
        // A rational root is a root in each coordinate, so its denominator divides each of the leading coefficient's.
        let f = &root.defining.coefficients;
        let lead = f.last()?.times_multiple(&Algebraic::common_denominator(&f[..])).pop()?.abs();
        without_limits(&self.field(), |ground| {
            // Then only one multiple of 1/lead can be in the span.
            root.narrow_to(ground, lead.bits())?;
            let Span { low, high, bits } = root.span();
            let numerator = (high * &lead) >> bits;
            let is_inside = &numerator << bits > low * &lead;
            let candidate = ratio(numerator, &lead);
            Ok((is_inside && ground.sign_at(f, &candidate)? == Sign::Equal).then_some(candidate))
        })
    }

    /// The number within one unit in the last place. Past the range of `f64` it is infinite or zero.
    pub fn to_f64(&self) -> f64 {
        let near = without_limits(&self.field(), |ground| self.value().approximate(ground, 64));
        near.to_f64().unwrap_or(f64::NAN)
    }

    /// The number correctly rounded to some significant digits, at least one, as C's `%g` lays them out. A tie goes
    /// away from zero.
    pub fn decimal(&self, digits: u32) -> String {
        let digits = digits.max(1);
        let value = self.value();
        // A digit has less than 10/3 bits, so the bounds come far closer than two neighbouring decimals.
        let bits = u64::from(digits) * 10 / 3 + 16;
        let near = without_limits(&self.field(), |ground| value.approximate(ground, bits));
        if near.is_zero() {
            return "0".to_owned();
        }
        let [below, above] = value.bounds().map_both(|end| Decimal::nearest(&end, digits));
        if below == above {
            return below.to_string();
        }
        let halfway = Self::from((below.value() + above.value()) / BigInt::from(2));
        let side =
            Self::of(&self.field(), &value).cmp(&halfway).then(near.numer().cmp(&BigInt::ZERO));
        (if side == Sign::Less { below } else { above }).to_string()
    }

    /// The irreducible polynomial in ℤ\[x\] with this root and a positive leading coefficient.
    ///
    /// # Errors
    /// A limit or cancellation.
    pub fn minimal_polynomial(&self, options: &Options) -> Result<UnivariatePoly<Integers>> {
        let budget = Budget::unlimited(options);
        let ground = RealField::new(&self.field(), &budget)?;
        let root = match required(self.over_rationals(&ground))? {
            Value::Root(root) => root,
            Value::Rational(value) => {
                return Ok(UnivariatePoly::new(&Integers, [-value.numer(), value.denom().clone()]));
            }
        };
        let f = &root.defining.coefficients;
        let multiple = Algebraic::common_denominator(&f[..]);
        let whole = f.iter().map(|c| c.times_multiple(&multiple).pop().unwrap_or_default());
        // The root is simple and alone in its span, so just one factor changes sign there.
        let [low, high] = root.span().ends();
        for (candidate, _) in
            factor(&UnivariatePoly::new(&PrimeRing::Integers, whole), options)?.factors
        {
            let own: Vec<_> =
                candidate.coefficients().iter().map(|c| ground.field.big_integer(c)).gather();
            if required(ground.sign_at(&own, &low))? != required(ground.sign_at(&own, &high))? {
                return Ok(candidate.over_integers());
            }
        }
        unreachable!("a product changes sign only where a factor does")
    }
}

impl From<BigRational> for RealAlgebraic {
    /// # Panics
    /// If the denominator is zero, which only `BigRational::new_raw` allows.
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        assert!(!denominator.is_zero(), "the denominator is zero");
        Self(Form::Rational(ratio(numerator, &denominator)))
    }
}

impl Ord for RealAlgebraic {
    fn cmp(&self, other: &Self) -> Ordering {
        let second = other.value();
        if let Some(order) = self.value().order_of_bounds(&second) {
            return order;
        }
        let (field, first) = self.beside(&other.field());
        without_limits(&field, |ground| {
            // Narrowing would never part equal numbers, so those are found first.
            let are_equal = match (&first, &second) {
                (Value::Rational(a), Value::Rational(b)) => return Ok(compare(a, b)),
                (value, Value::Root(root)) | (Value::Root(root), value) => {
                    is_same(ground, value, root)?
                }
            };
            if are_equal { Ok(Sign::Equal) } else { separate(ground, &first, &second) }
        })
    }
}

/// Whether a value is a root of this root's polynomial, and inside its span.
fn is_same(ground: &RealField, value: &Value<Algebraic>, root: &Root<Algebraic>) -> Budgeted<bool> {
    if value.sign_of(ground, &root.defining.coefficients)? != Sign::Equal {
        return Ok(false);
    }
    // The ends are no roots of it, so the value differs from both.
    let [low, high] = root.span().ends().map(Value::Rational);
    Ok(separate(ground, &low, value)?.is_lt() && separate(ground, value, &high)?.is_lt())
}

impl PartialOrd for RealAlgebraic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RealAlgebraic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for RealAlgebraic {}

impl fmt::Display for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.decimal(Self::DIGITS))
    }
}

impl fmt::Debug for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Rational(value) => write!(f, "{value}"),
            Form::Root { field, defining, .. } => {
                let poly = UnivariatePoly::new(field, defining.coefficients.to_vec());
                write!(f, "the root of {poly} near {self}")
            }
        }
    }
}
