//! The gcd by subresultants, which needs nothing but a gcd domain.

use super::content::{normalized, primitive_part_within};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::{Algorithm, Options};
use crate::base::sort::Sort;
use crate::poly::dense::{self, Dense};
use crate::ring::GcdDomain;
use crate::subresultant::{System, compute_one, gcd_index_and_subresultant, last_subresultant};

/// The normal gcd of trimmed polynomials. A named algorithm computes the paper's R_θ (Lemma 34).
pub(super) fn by_subresultants<R: GcdDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    options: &Options,
) -> Result<Dense<R>> {
    let mut polys: Vec<_> = polys.iter().copied().filter(|f| !f.is_empty()).gather();
    polys.order_by_key(|f| f.len());
    let Some((first, rest)) = polys.split_first() else { return Ok(Vec::new()) };
    let multiple = if let Algorithm::Auto | Algorithm::Recursive = options.algorithm {
        let step = |gcd: Dense<R>, f: &&[R::Element]| {
            last_subresultant(ring, &primitive_part_within(ring, gcd, options)?, f, options)
        };
        rest.iter().try_fold(first.to_vec(), step)?
    } else {
        let system = System::new(ring, polys.iter().copied());
        compute_one(&system, &gcd_index_and_subresultant(&system, options)?.0, options)?
    };
    let content =
        ring.gcd_within(&polys.iter().copied().flatten().gather::<Vec<_>>(), options.checkpoint())?;
    Ok(normalized(
        ring,
        dense::scaled(ring, &primitive_part_within(ring, multiple, options)?, &content),
    ))
}
