//! Where the complex roots lie at one point, from signs: the theorem of Routh and Hurwitz, with no singular case.
//!
//! Let q have degree n, and let A and B be as in [`on_axis`]. Its roots on the axis are the real roots of gcd(A, B). The
//! number on the left less that on the right is the Cauchy index of B/A (Gantmacher, *The Theory of Matrices*, chapter XV).
//!
//! For a real q, one of A and B is even and the other odd. So they are taken as polynomials in u = w², of half the
//! degree, whose principal subresultants are the Hurwitz determinants Δₙ₋₁, Δₙ₋₃, ….

use std::cell::RefCell;
use std::rc::Rc;

use super::contour::{Contour, on_axis};
use super::counting::{Counter, Filter};
use super::factors::Quantity;
use super::pool::{Pool, Univariate};
use crate::base::budget::Budgeted;
use crate::base::gather::{Both, Gather, listed};
use crate::base::lookup::Lookup;
use crate::poly::IntegerPoly;
use crate::region::{Condition, Relation};
use crate::ring::Ring;

/// A polynomial with complex coefficients, whose signs can be asked for.
pub(super) struct Complex {
    real: Vec<Quantity>,
    imaginary: Vec<Quantity>,
}

impl Complex {
    /// From the real parts followed by as many imaginary ones.
    pub(super) fn new(pool: &Pool, parts: Vec<IntegerPoly>) -> Self {
        let mut real: Vec<_> = pool.domain.reduced(parts).into_iter().map(Quantity::new).gather();
        Self { imaginary: real.split_off(real.len() / 2), real }
    }

    fn parts(&self, powers: std::ops::RangeInclusive<usize>) -> [Vec<IntegerPoly>; 2] {
        [&self.real, &self.imaginary]
            .map_both(|part| part[powers.clone()].iter().map(|c| c.poly.clone()).gather())
    }

    fn is_real(&self) -> bool {
        self.imaginary.iter().all(|c| c.poly.is_zero())
    }

    /// The first of these powers whose coefficient is not zero.
    pub(super) fn first_present(
        &self,
        counter: &mut Counter,
        powers: impl Iterator<Item = usize>,
    ) -> Budgeted<Option<usize>> {
        for power in powers {
            let imaginary = &self.imaginary[power];
            if !counter.is_zero(&self.real[power])?
                || !imaginary.poly.is_zero() && !counter.is_zero(imaginary)?
            {
                return Ok(Some(power));
            }
        }
        Ok(None)
    }

    /// Its part up to a degree, [straightened](Contour::straightened).
    pub(super) fn straightened(
        &self,
        pool: &Pool,
        contour: &Contour<IntegerPoly>,
        degree: usize,
    ) -> Budgeted<Self> {
        let each = |part: Vec<_>| contour.straightened(pool.ring(), &part, pool.budget.options);
        let [real, imaginary] = self.parts(0..=degree).map(each);
        Ok(Self::new(pool, [real?, imaginary?].concat()))
    }

    /// A and B for its part between two powers, divided by the lower. If it `is_halved` they are in u.
    pub(super) fn on_axis(
        &self,
        pool: &Pool,
        [low, high]: [usize; 2],
        is_halved: bool,
    ) -> [Vec<IntegerPoly>; 2] {
        let [real, imaginary] = self.parts(low..=high);
        let [a, b] = on_axis(pool.ring(), &real, &imaginary);
        let half =
            |f: Vec<IntegerPoly>, degree: usize| f.into_iter().skip(degree % 2).step_by(2).gather();
        if is_halved { [half(a, high - low), half(b, high - low + 1)] } else { [a, b] }
    }
}

/// A straightened polynomial where it is known which of its outer coefficients vanish.
pub(super) struct Trimmed {
    /// The degree of the polynomial that it came from.
    pub(super) degree: usize,
    image: Rc<Complex>,
    /// The least and greatest power that is present.
    powers: [usize; 2],
    is_real: bool,
    /// A keeps its degree.
    pub(super) a: Rc<Univariate>,
    pub(super) b: Rc<Univariate>,
    /// For a real polynomial, that u is positive.
    filters: Vec<Filter>,
}

/// A polynomial with its contour, and what has been computed from them.
pub(super) struct Hurwitz {
    polynomial: Complex,
    pub(super) contour: Contour<IntegerPoly>,
    /// By degree.
    images: RefCell<Lookup<usize, Rc<Complex>>>,
    trimmed: RefCell<Lookup<Outline, Rc<Trimmed>>>,
}

/// A degree, the powers that are present, and whether the leading coefficient is imaginary.
type Outline = (usize, [usize; 2], bool);

impl Hurwitz {
    pub(super) fn new(polynomial: Complex, contour: Contour<IntegerPoly>) -> Self {
        Self { polynomial, contour, images: RefCell::default(), trimmed: RefCell::default() }
    }

    /// The degree, unless the polynomial is zero.
    pub(super) fn degree(&self, counter: &mut Counter) -> Budgeted<Option<usize>> {
        self.polynomial.first_present(counter, (0..self.polynomial.real.len()).rev())
    }

    fn image(&self, pool: &Pool, degree: usize) -> Budgeted<Rc<Complex>> {
        if let Some(known) = self.images.borrow().get(&degree) {
            return Ok(known.clone());
        }
        let image = Rc::new(self.polynomial.straightened(pool, &self.contour, degree)?);
        self.images.borrow_mut().insert(degree, image.clone());
        Ok(image)
    }

    /// `None` if no point has the counter's signs.
    pub(super) fn trimmed(
        &self,
        counter: &mut Counter,
        degree: usize,
    ) -> Budgeted<Option<Rc<Trimmed>>> {
        let pool = counter.pool;
        let image = self.image(pool, degree)?;
        let Some(high) = image.first_present(counter, (0..=degree).rev())? else { return Ok(None) };
        let low = image.first_present(counter, 0..high)?.unwrap_or(high);
        let is_real = image.is_real();
        let is_turned = !is_real && counter.is_zero(&image.real[high])?;
        let new = || {
            let ring = pool.ring();
            let [a, b] = image.on_axis(pool, [low, high], is_real);
            // The polynomial times i has the same roots.
            let [a, b] =
                if is_turned { [b, a.iter().map(|c| ring.neg(c)).gather()] } else { [a, b] };
            let u =
                Condition::new(pool.univariate(vec![ring.zero(), ring.one()]), Relation::Greater);
            let filters = listed(is_real.then_some(u));
            let [a, b] = [a, b].map_both(|f| pool.univariate(f));
            Rc::new(Trimmed { degree, image, powers: [low, high], is_real, a, b, filters })
        };
        Ok(Some(
            self.trimmed
                .borrow_mut()
                .entry((degree, [low, high], is_turned))
                .or_insert_with(new)
                .clone(),
        ))
    }

    /// Whether no root is outside the contour, given that the roots of gcd(A, B) are real.
    ///
    /// For a real polynomial this is the test of Liénard and Chipart. Positive residues make the roots of A real, and then by
    /// Descartes's rule its coefficients say whether they are positive.
    pub(super) fn leans_inside(&self, counter: &mut Counter, own: &Trimmed) -> Budgeted<bool> {
        let [low, high] = own.powers;
        if own.is_real {
            // The coefficients of the image have the sign of the leading one before it, if they have one sign.
            let lead = counter.sign(&self.polynomial.real[own.degree])?;
            for power in (low..=high).rev().step_by(2).chain([low]) {
                if counter.sign(&own.image.real[power])? != lead {
                    return Ok(false);
                }
            }
        }
        counter.has_positive_residues(&own.a, &own.b)
    }
}

impl Trimmed {
    /// The multiplicities of the roots that went to zero and to infinity.
    pub(super) fn at_ends(&self) -> [usize; 2] {
        [self.powers[0], self.degree - self.powers[1]]
    }

    /// How many more roots are inside the contour than outside.
    pub(super) fn excess_inside(&self, counter: &mut Counter) -> Budgeted<Option<i64>> {
        let own = counter.cauchy_index(&self.a, &self.b)?;
        let Some(u) = self.filters.first().map(|filter| &filter.polynomial) else { return Ok(own) };
        // The Hankel form in w has zeros like a chessboard, and so is the sum of two forms in u.
        let other = match (self.powers[1] - self.powers[0]) % 2 {
            0 => counter.cauchy_index(&self.a, &counter.pool.product(u, &self.b))?,
            _ => counter.cauchy_index(&counter.pool.product(u, &self.a), &self.b)?,
        };
        Ok(own.zip(other).map(|(own, other)| own + other))
    }

    /// How many roots are on the contour, with multiplicity.
    pub(super) fn on_contour(&self, counter: &mut Counter) -> Budgeted<Option<usize>> {
        let ends: usize = self.at_ends().iter().sum();
        let Some(common) = counter.gcd(&self.a, &self.b)? else { return Ok(Some(ends)) };
        // A positive u stands for two values of w, and a root of multiplicity m is in m layers.
        let copies = 1 + usize::from(self.is_real);
        let layers = counter.layers(common, &self.filters)?;
        Ok(layers.map(|all| ends + copies * all.iter().map(|layer| layer.real).sum::<usize>()))
    }
}
