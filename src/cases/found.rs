//! A case as bare coefficients, with its cofactors and multipliers.

use super::tracked::Coefficients;
use super::tracked::Tracked;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::{Guarded, MultivariateRing, dense};
use crate::region::Cell;
use crate::ring::{IntegralDomain, Ring};
use crate::sparse::MultivariatePoly;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wanted {
    pub(super) cofactors: bool,
    pub(super) bezout: bool,
}

/// Polynomials in the main variable, and last a constant that goes with them, as one of degree 0.
pub(super) type WithConstant<K> = Vec<Coefficients<K>>;

pub(super) struct Found<K: Ring> {
    pub(super) cell: Cell<K>,
    pub(super) gcd: Coefficients<K>,
    pub(super) cofactors: Option<WithConstant<K>>,
    pub(super) bezout: Option<WithConstant<K>>,
}

/// Q₀, …, Qₙ and a power d of lc(G), with d·Fᵢ = Qᵢ·G wherever G divides.
pub(super) fn pseudo_cofactors<K: Ring>(
    ring: &MultivariateRing<K>,
    mut polys: Vec<Coefficients<K>>,
    gcd: &Coefficients<K>,
    options: &Options,
) -> Result<WithConstant<K>> {
    let Some(lead) = gcd.last() else {
        return Ok([vec![Vec::new(); polys.len()], vec![vec![ring.one()]]].concat());
    };
    // Each step of the division costs a factor lc(G), so the steps that cancel nothing are left out.
    polys.push(gcd.clone());
    let (stride, mut polys) = deflated(polys);
    let longest = polys.iter().map(Vec::len).max().unwrap_or(0);
    let gcd = polys.pop().unwrap_or_default();
    Guarded::run(ring, options, |guarded| {
        let quotient = |f: Coefficients<K>| {
            let f = dense::padded(ring, f, longest);
            Ok(inflated(ring, dense::pseudo_divide(guarded, &f, &gcd, options)?.0, stride))
        };
        let power = guarded.pow(lead, (longest + 1 - gcd.len()) as u64);
        polys.into_iter().map(quotient).chain([Ok(vec![power])]).gather()
    })
}

/// From Σ HᵢFᵢ = R, where R is a multiple of G: Σ lc(G)·HᵢFᵢ = lc(R)·G, or that over lc(G).
pub(super) fn bezout_for<K: IntegralDomain>(
    ring: &MultivariateRing<K>,
    combination: &Tracked<K>,
    gcd: &Coefficients<K>,
) -> WithConstant<K> {
    let one = ring.one();
    let (own, lead) = combination.poly.last().zip(gcd.last()).unwrap_or((&one, &one));
    let (constant, factor) = ring.checked_div(own, lead).map_or((own.clone(), lead), |c| (c, &one));
    let multipliers = combination.multipliers.iter().map(|h| dense::scaled(ring, h, factor));
    multipliers.chain([vec![constant]]).gather()
}

/// The greatest k for which the polynomials are in xᵏ, and those polynomials with x for xᵏ. Their
/// subresultants are far smaller, and their gcd has the same cases.
pub(super) fn deflated<E>(
    polys: Vec<Vec<MultivariatePoly<E>>>,
) -> (usize, Vec<Vec<MultivariatePoly<E>>>) {
    let stride = dense::stride(&polys, MultivariatePoly::is_zero);
    (stride, polys.into_iter().map(|f| f.into_iter().step_by(stride).gather()).gather())
}

/// `f` with x^stride for x.
fn inflated<K: Ring>(
    ring: &MultivariateRing<K>,
    f: Coefficients<K>,
    stride: usize,
) -> Coefficients<K> {
    ring.spread((0..).step_by(stride).zip(f))
}

impl<K: Ring> Found<K> {
    /// The case with x^stride for x.
    pub(super) fn inflated(mut self, stride: usize) -> Self {
        let others = self.cofactors.iter_mut().chain(&mut self.bezout).flatten();
        for f in others.chain([&mut self.gcd]) {
            *f = inflated(&self.cell.ring, std::mem::take(f), stride);
        }
        self
    }
}
