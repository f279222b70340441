//! A ring whose long products and quotients stop at the cancel flag, the memory limit or the end of a trial.

use std::sync::{Arc, OnceLock};

use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::{Checkpoint, Options};
use crate::ring::{IntegralDomain, Pair, Ring};

/// Elements smaller than this many bytes multiply too quickly to be worth watching.
const SMALL: usize = 1 << 10;

/// The ring `R`, until an operation is stopped. From then on every product is 0, so that an
/// algorithm runs out quickly, and [`run`](Self::run) replaces its result by the cause.
#[derive(Clone, Debug)]
pub(crate) struct Guarded<R> {
    ring: R,
    options: Options,
    failure: Arc<OnceLock<Error>>,
}

impl<R: Ring> Guarded<R> {
    /// The only way to make one, so that no result is used without a look at the failure.
    pub(crate) fn run<T>(
        ring: &R,
        options: &Options,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        let guarded = Self::new(ring, options);
        let outcome = work(&guarded);
        guarded.into_failure().map_or(outcome, Err)
    }

    #[inline(never)]
    fn new(ring: &R, options: &Options) -> Self {
        Self { ring: ring.clone(), options: options.clone(), failure: Arc::default() }
    }

    fn into_failure(self) -> Option<Error> {
        self.failure.get().cloned()
    }

    fn is_small(&self, (a, b): &Pair<R::Element>) -> bool {
        self.ring.footprint(a) + self.ring.footprint(b) < SMALL
    }

    /// Runs an operation on these operands, unless this or an earlier one is stopped.
    fn attempt<'a, T>(
        &self,
        operands: impl IntoIterator<Item = Pair<'a, R::Element>>,
        operation: impl FnOnce(Checkpoint) -> Result<T>,
    ) -> Option<T>
    where
        R::Element: 'a,
    {
        if self.failure.get().is_some() {
            return None;
        }
        let sizes = operands.into_iter().map(|(a, b)| (self.footprint(a), self.footprint(b)));
        let outcome =
            self.options.charge(sizes).and_then(|()| operation(self.options.checkpoint()));
        outcome.map_err(|error| self.failure.set(error)).ok()
    }
}

impl<R: PartialEq> PartialEq for Guarded<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring
    }
}

// `pow` keeps its default, since the ring's own could not be stopped half way.
impl<R: Ring> Ring for Guarded<R> {
    type Element = R::Element;

    fn integer(&self, n: i64) -> R::Element {
        self.ring.integer(n)
    }

    fn add_assign(&self, a: &mut R::Element, b: &R::Element) {
        self.ring.add_assign(a, b);
    }

    fn negate(&self, a: &mut R::Element) {
        self.ring.negate(a);
    }

    fn mul(&self, a: &R::Element, b: &R::Element) -> R::Element {
        if self.is_small(&(a, b)) {
            self.attempt([(a, b)], |_| Ok(self.ring.mul(a, b))).unwrap_or_else(|| self.zero())
        } else {
            self.sum_of_products(&[(a, b)], &[])
        }
    }

    fn zero(&self) -> R::Element {
        self.ring.zero()
    }

    fn is_zero(&self, a: &R::Element) -> bool {
        self.ring.is_zero(a)
    }

    fn is_one(&self, a: &R::Element) -> bool {
        self.ring.is_one(a)
    }

    fn sub_assign(&self, a: &mut R::Element, b: &R::Element) {
        self.ring.sub_assign(a, b);
    }

    fn add_mul(&self, sum: &mut R::Element, a: &R::Element, b: &R::Element) {
        if self.is_small(&(a, b)) {
            self.attempt([(a, b)], |_| {
                self.ring.add_mul(sum, a, b);
                Ok(())
            });
        } else {
            self.add_assign(sum, &self.mul(a, b));
        }
    }

    fn sum_of_products(
        &self,
        added: &[Pair<R::Element>],
        subtracted: &[Pair<R::Element>],
    ) -> R::Element {
        self.attempt(added.iter().chain(subtracted).copied(), |checkpoint| {
            self.ring.sum_of_products_within(added, subtracted, checkpoint)
        })
        .unwrap_or_else(|| self.zero())
    }

    fn footprint(&self, a: &R::Element) -> usize {
        self.ring.footprint(a)
    }
}

impl<R: IntegralDomain> IntegralDomain for Guarded<R> {
    fn checked_div(&self, a: &R::Element, b: &R::Element) -> Option<R::Element> {
        self.attempt([(a, b)], |checkpoint| self.ring.checked_div_within(a, b, checkpoint))?
    }

    fn checked_div_all(
        &self,
        values: &[R::Element],
        divisor: &R::Element,
    ) -> Option<Vec<R::Element>> {
        if values.iter().all(|value| self.is_small(&(value, divisor))) {
            let operands = values.iter().map(|value| (value, divisor));
            return self.attempt(operands, |_| Ok(self.ring.checked_div_all(values, divisor)))?;
        }
        values.iter().map(|value| self.checked_div(value, divisor)).gather()
    }
}
