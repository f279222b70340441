//! Whether the eigenvalues on a contour are simple roots of the minimal polynomial.
//!
//! The minimal polynomial is the characteristic one over the gcd of the entries of adj(x·I − A). So an eigenvalue of
//! multiplicity m is such a root exactly if every entry vanishes there to the order m − 1.

use std::cell::OnceCell;
use std::rc::Rc;

use super::contour::Contour;
use super::counting::Counter;
use super::hurwitz::Complex;
use super::pool::{Pool, Univariate};
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::base::gather::{Both, Gather, listed};
use crate::poly::{Guarded, IntegerPoly, dense};
use crate::ring::{Exact, Ring};

/// An entry of the adjugate, straightened, with its A and B in u.
struct Entry(Complex, [Rc<Univariate>; 2]);

/// A real matrix B/d.
pub(super) struct Adjugate {
    /// Those of B, row by row.
    entries: Vec<IntegerPoly>,
    denominator: IntegerPoly,
    /// Most questions never need them.
    straightened: OnceCell<Vec<Entry>>,
}

impl Adjugate {
    pub(super) fn new(entries: Vec<IntegerPoly>, denominator: IntegerPoly) -> Self {
        Self { entries, denominator, straightened: OnceCell::new() }
    }

    /// The entries of adj(x·d·I − B), from the constant term up, by the recurrence of Faddeev and LeVerrier.
    fn polynomials(&self, pool: &Pool) -> Result<Vec<Vec<IntegerPoly>>> {
        let size = self.entries.len().isqrt();
        Guarded::run(pool.ring(), pool.budget.options, |ring| {
            let diagonal = || (0..size * size).step_by(size + 1);
            let mut all = vec![Vec::new(); size * size];
            let mut matrix = vec![ring.zero(); size * size];
            let mut coefficient = ring.one();
            for step in 1..=size {
                pool.budget.options.check_cancelled()?;
                diagonal().for_each(|place| ring.add_assign(&mut matrix[place], &coefficient));
                let scale = ring.pow(&self.denominator, (size - step) as u64);
                all.iter_mut().zip(&matrix).for_each(|(f, c)| f.insert(0, ring.mul(c, &scale)));
                let product = |place: usize| {
                    let column = matrix[place % size..].iter().step_by(size);
                    let pairs = self.entries[place - place % size..].iter().zip(column);
                    ring.sum_of_products(&listed(pairs.filter(|(a, _)| !a.is_zero())), &[])
                };
                matrix = (0..size * size).map(product).gather();
                let trace =
                    diagonal().fold(ring.zero(), |sum, place| ring.add(&sum, &matrix[place]));
                coefficient = ring.divide(&trace, &ring.integer(-(step as i64)))?;
            }
            Ok(all)
        })
    }

    fn straightened(&self, pool: &Pool, contour: &Contour<IntegerPoly>) -> Budgeted<&[Entry]> {
        if let Some(known) = self.straightened.get() {
            return Ok(known);
        }
        let mut found = Vec::new();
        for f in self.polynomials(pool)?.into_iter().filter(|f| !dense::is_zero(pool.ring(), f)) {
            let length = f.len();
            let own = Complex::new(pool, dense::padded(pool.ring(), f, 2 * length));
            let image = own.straightened(pool, contour, length - 1)?;
            let parts =
                image.on_axis(pool, [0, length - 1], true).map_both(|part| pool.univariate(part));
            found.push(Entry(image, parts));
        }
        Ok(self.straightened.get_or_init(|| found))
    }

    /// `at_ends` has the multiplicities at zero and at infinity. `repeated` has each other root u on the contour once less
    /// than its multiplicity.
    pub(super) fn is_semisimple(
        &self,
        counter: &mut Counter,
        contour: &Contour<IntegerPoly>,
        at_ends: [usize; 2],
        repeated: Option<&Univariate>,
    ) -> Budgeted<bool> {
        let size = self.entries.len().isqrt();
        let [low, high] = at_ends.map_both(|multiplicity| multiplicity.saturating_sub(1));
        for Entry(image, parts) in self.straightened(counter.pool, contour)? {
            if image.first_present(counter, (0..low).chain(size - high..size))?.is_some() {
                return Ok(false);
            }
            for (divisor, part) in repeated.into_iter().cycle().zip(parts) {
                if counter.rank(divisor, part)? > 0 {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
