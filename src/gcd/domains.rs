//! Polynomial rings over a gcd domain are gcd domains.

use super::dispatch::dense_gcd;
use super::plain::by_subresultants;
use crate::arithmetic::UnivariateRing;
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::{Checkpoint, Options};
use crate::poly::{MultivariateRing, Sparse, UnivariatePoly, first_of_one_ring};
use crate::ring::{GcdDomain, Ring};

/// The trait has no room for an error, and its laws rule out all but a lack of memory.
fn or_panic<T>(outcome: Result<T>) -> T {
    outcome.unwrap_or_else(|error| panic!("a polynomial gcd failed: {error}"))
}

impl<R: GcdDomain> GcdDomain for UnivariateRing<R> {
    fn gcd(&self, a: &UnivariatePoly<R>, b: &UnivariatePoly<R>) -> UnivariatePoly<R> {
        self.gcd_all(&[a, b])
    }

    fn unit_part(&self, a: &UnivariatePoly<R>) -> UnivariatePoly<R> {
        a.leading_coefficient()
            .map_or_else(|| self.one(), |lead| self.polynomial([self.base().unit_part(lead)]))
    }

    fn gcd_all(&self, values: &[&UnivariatePoly<R>]) -> UnivariatePoly<R> {
        or_panic(self.gcd_within(values, Options::new().checkpoint()))
    }

    fn gcd_within(
        &self,
        values: &[&UnivariatePoly<R>],
        checkpoint: Checkpoint,
    ) -> Result<UnivariatePoly<R>> {
        first_of_one_ring([&self.zero()].into_iter().chain(values.iter().copied()))?;
        let polys: Vec<_> = values.iter().map(|f| f.coefficients()).gather();
        Ok(self.polynomial(dense_gcd(self.base(), &polys, &checkpoint.options())?))
    }
}

/// # Panics
/// A gcd panics if it would pass the default [`Limit::Memory`], as degrees in the billions do.
/// The function [`gcd`](crate::gcd) returns an error instead.
impl<R: GcdDomain> GcdDomain for MultivariateRing<R> {
    fn gcd(&self, a: &Sparse<R>, b: &Sparse<R>) -> Sparse<R> {
        self.gcd_all(&[a, b])
    }

    fn unit_part(&self, a: &Sparse<R>) -> Sparse<R> {
        a.coefficients
            .first()
            .map_or_else(|| self.one(), |lead| self.constant(self.base().unit_part(lead)))
    }

    fn gcd_all(&self, values: &[&Sparse<R>]) -> Sparse<R> {
        or_panic(self.gcd_within(values, Options::new().checkpoint()))
    }

    fn gcd_within(&self, values: &[&Sparse<R>], checkpoint: Checkpoint) -> Result<Sparse<R>> {
        multivariate_gcd(self, values, &checkpoint.options())
    }
}

fn multivariate_gcd<R: GcdDomain>(
    ring: &MultivariateRing<R>,
    values: &[&Sparse<R>],
    options: &Options,
) -> Result<Sparse<R>> {
    if const { !MultivariateRing::<R>::ORIGIN.is_foreign() } || ring.standard().is_some() {
        // As constant polynomials, they take the tuned path.
        let polys: Vec<_> =
            values.iter().filter(|p| !p.is_zero()).map(|&p| std::slice::from_ref(p)).gather();
        return Ok(dense_gcd(ring, &polys, options)?.pop().unwrap_or_else(|| ring.zero()));
    }
    let Some(variable) =
        values.iter().filter_map(|p| p.degrees().iter().position(|&degree| degree > 0)).min()
    else {
        return Ok(ring.constant(
            ring.base().gcd_all(&values.iter().flat_map(|p| &p.coefficients).gather::<Vec<_>>()),
        ));
    };
    let length: f64 = values.iter().map(|p| p.degrees()[variable] as f64).sum();
    options.require(Limit::Memory, length * size_of::<Sparse<R>>() as f64)?;
    let polys: Vec<_> = values.iter().map(|p| ring.dense_in(p, variable)).gather();
    let gcd = by_subresultants(ring, &polys.iter().map(Vec::as_slice).gather::<Vec<_>>(), options)?;
    Ok(ring.join_powers(variable, gcd))
}
