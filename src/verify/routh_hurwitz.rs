//! The count of roots on each side of a line or a circle, against roots that were planted there.

use super::failure::{Failure, Tally};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::{MultivariateRing, UnivariatePoly, dense};
use crate::real::StabilityQuery;
use crate::ring::Ring;

/// Factors from the constant term up, with their roots inside, on and outside the half-plane, and then the disc.
const PLANTED: [(&[i64], [[usize; 3]; 2]); 7] = [
    (&[0, 1], [[0, 1, 0], [1, 0, 0]]),
    (&[1, 1], [[1, 0, 0], [0, 1, 0]]),
    (&[-2, 1], [[0, 0, 1], [0, 0, 1]]),
    (&[1, 0, 1], [[0, 2, 0], [0, 2, 0]]),
    (&[1, 1, 2], [[2, 0, 0], [2, 0, 0]]),
    // The first is (x² + 1)², and the second has the roots ±1 ± i, which are mirror images in the axis.
    (&[1, 0, 2, 0, 1], [[0, 4, 0], [0, 4, 0]]),
    (&[4, 0, 0, 0, 1], [[2, 0, 2], [0, 0, 4]]),
];

fn counts<K: Ring>(
    f: &UnivariatePoly<K>,
    is_disc: bool,
    options: &Options,
) -> Result<Option<[usize; 3]>> {
    let ring = MultivariateRing::new(f.ring(), [""; 0])?;
    let query = StabilityQuery::new(&f.map_coefficients(&ring, |c| ring.constant(c.clone())));
    let table = query.disc(is_disc).counts(options)?;
    Ok(table
        .iter()
        .find_map(|case| *case.value())
        .map(|own| [own.inside, own.boundary, own.outside]))
}

/// Tests the theorem of Routh and Hurwitz around a polynomial over real numbers, and returns the number of claims.
///
/// Multiplying `f` by a factor must add that factor's known roots to the counts that the Hurwitz determinants give, and
/// mirroring it must swap the two sides. This is tried for the half-plane and for the disc.
///
/// ```
/// use subresultant::{Integers, Options, parse, verify};
///
/// let f = &parse(&Integers, "x^4 + x^3 + 3x^2 + 3x + 3")?[0];
/// assert_eq!(verify::check_routh_hurwitz(f, &Options::new())?, 15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first claim that is false; those of [`StabilityQuery::counts`]. Zero has no claim.
pub fn check_routh_hurwitz<K: Ring>(
    f: &UnivariatePoly<K>,
    options: &Options,
) -> std::result::Result<usize, Failure> {
    let ring = f.ring();
    let witness = || format!("f = {f:?} over {ring:?}");
    let mut tally = Tally::new(&witness);
    let poly =
        |coefficients: &[i64]| f.sibling(coefficients.iter().map(|&c| ring.integer(c)).gather());
    for is_disc in [false, true] {
        let Some(own) = counts(f, is_disc, options)? else { break };
        for (factor, planted) in PLANTED {
            let sum = std::array::from_fn(|side| own[side] + planted[usize::from(is_disc)][side]);
            let product =
                f.sibling(dense::mul(ring, f.coefficients(), poly(factor).coefficients()));
            tally.holds(counts(&product, is_disc, options)? == Some(sum), || {
                format!("the factor {:?} adds its roots, with is_disc = {is_disc}", poly(factor))
            })?;
        }
        if !is_disc {
            let signed = f
                .coefficients()
                .iter()
                .zip(0..)
                .map(|(c, k)| if k % 2 == 1 { ring.neg(c) } else { c.clone() });
            let mirrored = counts(&f.sibling(signed.gather()), false, options)?;
            tally.holds(mirrored == Some([own[2], own[1], own[0]]), || {
                "f(-x) has the sides swapped".into()
            })?;
        }
    }
    Ok(tally.count)
}
