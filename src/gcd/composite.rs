//! Euclid's algorithm modulo any N, which either gives the gcd or factors N.

use num_bigint::BigInt;
use num_traits::One;

use crate::base::error::{Error, Result};
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::modular::{Long, Modulus, Remainders};
use crate::poly::{UnivariatePoly, dense, euclid, first_of_one_ring};
use crate::ring::{ResidueRing, integer_gcd};

impl ResidueRing {
    /// The monic gcd by Euclid's algorithm, one polynomial after another. At degree d it takes
    /// O(d log² d) operations on residues, and reports its progress.
    ///
    /// ```
    /// use subresultant::{Error, Options, ResidueRing, UnivariatePoly};
    ///
    /// let ring = ResidueRing::new(101 * 103)?;
    /// let poly = |c: [i64; 3]| UnivariatePoly::from_integers(&ring, c);
    /// assert_eq!(ring.gcd(&[poly([2, 3, 1]), poly([3, 4, 1])], &Options::new())?.to_string(), "x + 1");
    /// let failure = ring.gcd(&[poly([1, 0, 1]), poly([0, 101, 1])], &Options::new());
    /// assert!(matches!(failure, Err(Error::FactorFound { factor, .. }) if factor == 101.into()));
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FactorFound`] when a leading coefficient has no inverse; [`Error::InvalidInput`] for an empty
    /// list; [`Error::RingMismatch`]; cancellation.
    pub fn gcd(
        &self,
        polys: &[UnivariatePoly<Self>],
        options: &Options,
    ) -> Result<UnivariatePoly<Self>> {
        let first = first_of_one_ring(polys)?;
        if first.ring() != self {
            return Err(Error::RingMismatch);
        }
        let all: Vec<_> = polys.iter().map(UnivariatePoly::coefficients).gather();
        Ok(first.sibling(self.gcd_with_quotients(&all, false, options)?.0))
    }

    fn require_unit_lead(&self, f: &[BigInt]) -> Result<()> {
        match f.last().map(|lead| integer_gcd::gcd(lead, self.modulus())) {
            Some(factor) if !factor.is_one() => Err(Error::FactorFound { factor }),
            _ => Ok(()),
        }
    }

    /// The monic gcd of trimmed polynomials, and if they are wanted the quotients by it.
    pub(crate) fn gcd_with_quotients(
        &self,
        polys: &[&[BigInt]],
        wants_quotients: bool,
        options: &Options,
    ) -> Result<(Vec<BigInt>, Vec<Vec<BigInt>>)> {
        let long = Long::composite(self, polys.iter().map(|f| f.len()).max().unwrap_or(0));
        let mut gcd = Vec::new();
        for f in polys {
            let mut pair = [gcd, f.to_vec()];
            pair.order_by_key(|f| std::cmp::Reverse(f.len()));
            if let Some(long) = long.as_ref().filter(|_| !pair[1].is_empty()) {
                let mut remainders =
                    Remainders::new(long, pair.map_both(|f| long.import(f)), options);
                remainders.descend(0)?;
                pair = remainders.pair.map_both(|f| long.export(f));
            }
            // A loop of its own, since it must stop at each leading coefficient that has no inverse and name its factor.
            while !pair[1].is_empty() {
                options.check_cancelled()?;
                self.require_unit_lead(&pair[1])?;
                let divisor = euclid::monic(&self.0, std::mem::take(&mut pair[1]));
                let remainder = dense::div_rem(&self.0, &pair[0], &divisor).unwrap_or_default().1;
                pair = [divisor, remainder];
            }
            [gcd, _] = pair;
        }
        self.require_unit_lead(&gcd)?;
        let gcd = euclid::monic(&self.0, gcd);
        let quotient = |f: &&[BigInt]| match &long {
            Some(long) if !f.is_empty() => long.quotient(f.to_vec(), &gcd),
            _ => dense::div_rem(&self.0, f, &gcd).unwrap_or_default().0,
        };
        let quotients = polys.iter().filter(|_| wants_quotients).map(quotient).gather();
        Ok((gcd, quotients))
    }
}
