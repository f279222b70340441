//! The half-gcd: the first half of Euclid's steps depends only on the top half of the coefficients.

use super::Steps;
use super::{DivisionStep, Modulus, Scalar};
use crate::base::error::Result;
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::modular::convolution::{Products, Sum};
use crate::poly::dense::Dense;
use crate::poly::euclid;
use crate::ring::Ring;

type Trail<M> = Vec<DivisionStep<Scalar<M>>>;

impl<M: Modulus> Steps<M> {
    fn none(modulus: &M) -> Self {
        let one = modulus.import(vec![modulus.field().one()]);
        Self([one.clone(), M::Poly::default(), M::Poly::default(), one])
    }

    /// How far the steps lower the degree of the first polynomial.
    fn drop_in_degree(&self) -> usize {
        M::len(&self.0[3]) - 1
    }

    /// Takes further steps on the pair that these have led to, while `goes_on` says so of the divisor.
    fn advance(
        self,
        modulus: &M,
        [a, b]: [M::Poly; 2],
        trail: &mut Trail<M>,
        mut goes_on: impl FnMut(usize) -> bool,
    ) -> (Self, [M::Poly; 2]) {
        let [p, q, r, s] = self.0;
        let mut older = &mut [a, p, q];
        let mut newer = &mut [b, r, s];
        while M::len(&newer[0]) > 0
            && goes_on(M::len(&newer[0]))
            && modulus.can_divide_by(&newer[0])
        {
            trail.extend(modulus.step(older, newer));
            std::mem::swap(&mut older, &mut newer);
        }
        let [[a, p, q], [b, r, s]] = [older, newer].map_both(std::mem::take);
        (Self([p, q, r, s]), [a, b])
    }

    pub(super) fn one_by_one(
        modulus: &M,
        pair: [M::Poly; 2],
        reach: usize,
        trail: &mut Trail<M>,
    ) -> Self {
        let length = M::len(&pair[0]);
        Self::none(modulus).advance(modulus, pair, trail, |divisor| length - divisor <= reach).0
    }
}

/// Two consecutive polynomials of a remainder sequence, each up to a non-zero factor.
pub(crate) struct Remainders<'a, M: Modulus> {
    modulus: &'a M,
    options: &'a Options,
    /// The first is at least as long as the second.
    pub(crate) pair: [M::Poly; 2],
    /// The steps taken, until someone takes them out.
    pub(crate) trail: Trail<M>,
}

impl<'a, M: Modulus> Remainders<'a, M> {
    pub(crate) fn new(modulus: &'a M, pair: [M::Poly; 2], options: &'a Options) -> Self {
        debug_assert!(M::len(&pair[0]) >= M::len(&pair[1]));
        let trail = Vec::with_capacity(M::len(&pair[1]).min(M::DIRECT_LENGTH));
        Self { modulus, options, pair, trail }
    }

    /// The same for a pair in any order.
    pub(crate) fn of(modulus: &'a M, mut pair: [M::Poly; 2], options: &'a Options) -> Self {
        if M::len(&pair[0]) < M::len(&pair[1]) {
            pair.swap(0, 1);
        }
        Self::new(modulus, pair, options)
    }

    fn products<const N: usize>(
        &self,
        inputs: &[&M::Poly],
        sums: [Sum; N],
        length: usize,
    ) -> [M::Poly; N] {
        const NANOSECONDS_PER_COEFFICIENT: f64 = 1000.0;
        let threads = self.options.threads_for(length as f64 * NANOSECONDS_PER_COEFFICIENT);
        let mut all =
            self.modulus.sums_of_products(inputs, Products { sums: &sums, length, threads });
        std::array::from_fn(|index| std::mem::take(&mut all[index]))
    }

    fn apply(&self, steps: &Steps<M>, [a, b]: &[M::Poly; 2]) -> [M::Poly; 2] {
        let [p, q, r, s] = &steps.0;
        let length = M::len(a) - steps.drop_in_degree();
        self.products(&[p, q, r, s, a, b], [&[(0, 4), (1, 5)], &[(2, 4), (3, 5)]], length)
    }

    fn compose(&self, later: &Steps<M>, earlier: &Steps<M>) -> Steps<M> {
        let inputs: Vec<&M::Poly> = later.0.iter().chain(&earlier.0).gather();
        let sums: [Sum; 4] =
            [&[(0, 4), (1, 6)], &[(0, 5), (1, 7)], &[(2, 4), (3, 6)], &[(2, 5), (3, 7)]];
        Steps(self.products(&inputs, sums, later.drop_in_degree() + earlier.drop_in_degree() + 1))
    }

    /// All the steps that lower the degree of `a`, which passes that of `b`, by at most `reach`.
    fn half_gcd(&mut self, [a, b]: &[M::Poly; 2], reach: usize) -> Result<Steps<M>> {
        self.options.check_cancelled()?;
        if M::len(b) == 0 || M::len(a) - M::len(b) > reach || !self.modulus.can_divide_by(b) {
            return Ok(Steps::none(self.modulus));
        }
        // Those steps depend only on the top 2·reach + 1 coefficients.
        let cut = M::len(a).saturating_sub(2 * reach + 1);
        let pair = [a, b].map_both(|f| self.modulus.top(f, cut));
        if reach <= M::DIRECT_REACH {
            return Ok(self.modulus.direct(pair, reach, &mut self.trail));
        }
        // One less than a power of two makes the products just fit their transforms.
        let steps = self.half_gcd(&pair, (1 << reach.ilog2()) - 1)?;
        let length = M::len(&pair[0]);
        let pair = self.apply(&steps, &pair);
        if M::len(&pair[1]) == 0 || length - M::len(&pair[1]) > reach {
            return Ok(steps);
        }
        let mut is_first = true;
        let (steps, pair) =
            steps.advance(self.modulus, pair, &mut self.trail, |_| std::mem::take(&mut is_first));
        let later = self.half_gcd(&pair, reach - steps.drop_in_degree())?;
        Ok(if later.drop_in_degree() == 0 { steps } else { self.compose(&later, &steps) })
    }

    /// One step. The second polynomial must not be zero.
    pub(crate) fn step(&mut self) {
        let (older, newer) = self.pair.split_at_mut(1);
        self.trail.extend(self.modulus.step(older, newer));
        self.pair.swap(0, 1);
    }

    /// Takes every step whose divisor has more than `length` coefficients, or stops at one that cannot divide.
    pub(crate) fn descend(&mut self, length: usize) -> Result<()> {
        let total = M::len(&self.pair[1]).saturating_sub(length);
        while M::len(&self.pair[1]) > length && self.modulus.can_divide_by(&self.pair[1]) {
            self.step();
            let [a, b] = [M::len(&self.pair[0]), M::len(&self.pair[1])];
            if b > length + M::DIRECT_REACH / 4 && b > M::DIRECT_LENGTH {
                self.options.report("degrees", total + length - b, Some(total))?;
                let reach = ((a / 3).next_power_of_two() - 1).min(a - length - 1);
                let pair = std::mem::take(&mut self.pair);
                let steps = self.half_gcd(&pair, reach)?;
                self.pair =
                    if steps.drop_in_degree() == 0 { pair } else { self.apply(&steps, &pair) };
            } else if b > M::DIRECT_LENGTH / 8 {
                self.options.check_cancelled()?;
            }
        }
        Ok(())
    }
}

/// The monic gcd of two trimmed polynomials, in O(n log² n) operations.
pub(crate) fn monic_gcd<M: Modulus>(
    modulus: &M,
    a: Dense<M::Field>,
    b: Dense<M::Field>,
    options: &Options,
) -> Result<Dense<M::Field>> {
    let mut remainders = Remainders::of(modulus, [a, b].map_both(|f| modulus.import(f)), options);
    remainders.descend(0)?;
    let [gcd, _] = remainders.pair;
    Ok(match M::len(&gcd) {
        // That saves an inverse.
        1 => vec![modulus.field().one()],
        _ => euclid::monic(modulus.field(), modulus.export(gcd)),
    })
}
