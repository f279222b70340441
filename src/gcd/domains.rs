//! Polynomial rings over a gcd domain are gcd domains.

use super::dispatch::{by_subresultants, dense_gcd};
use super::sparse_gcd;
use crate::base::error::{Limit, Result};
use crate::base::options::Options;
use crate::poly::{MultivariateRing, Sparse, UnivariatePoly, UnivariateRing, fractions};
use crate::ring::builtin::Builtin;
use crate::ring::{GcdDomain, Integers, Ring};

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
        let polys: Vec<_> = values.iter().map(|f| f.coefficients()).collect();
        self.polynomial(or_panic(dense_gcd(self.base(), &polys, &Options::new())))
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
        or_panic(multivariate_gcd(self, values, &Options::new()))
    }
}

fn multivariate_gcd<R: GcdDomain>(
    ring: &MultivariateRing<R>,
    values: &[&Sparse<R>],
    options: &Options,
) -> Result<Sparse<R>> {
    let integers = || MultivariateRing::over(&Integers, &ring.names);
    match ring.builtin() {
        Some(Builtin::OverIntegers(_, same)) => {
            let polys: Vec<_> = values.iter().map(|p| same.view(p)).collect();
            Ok(same.restore(sparse_gcd(&integers(), &polys, options)?))
        }
        Some(Builtin::OverPrimeField(field, names, same)) => {
            let polys: Vec<_> = values.iter().map(|p| same.view(p)).collect();
            Ok(same.restore(sparse_gcd(&MultivariateRing::over(&field, &names), &polys, options)?))
        }
        Some(Builtin::OverRationals(_, same)) => {
            let cleared: Vec<_> = values
                .iter()
                .flat_map(|p| fractions::clear_polys(std::slice::from_ref(same.view(p))).1)
                .collect();
            let gcd = sparse_gcd(&integers(), &cleared.iter().collect::<Vec<_>>(), options)?;
            let lead = gcd.coefficients.first().cloned().unwrap_or_default();
            Ok(same.restore(fractions::over(gcd, &lead)))
        }
        _ => {
            let Some(variable) = values
                .iter()
                .filter_map(|p| p.degrees().iter().position(|&degree| degree > 0))
                .min()
            else {
                return Ok(ring
                    .constant(ring.base().gcd_all(
                        &values.iter().flat_map(|p| &p.coefficients).collect::<Vec<_>>(),
                    )));
            };
            let length: f64 = values.iter().map(|p| p.degrees()[variable] as f64).sum();
            options.require(Limit::Memory, length * size_of::<Sparse<R>>() as f64)?;
            let polys: Vec<_> = values.iter().map(|p| ring.dense_in(p, variable)).collect();
            let gcd = by_subresultants(
                ring,
                &polys.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                options,
            )?;
            Ok(ring.join_powers(variable, gcd))
        }
    }
}
