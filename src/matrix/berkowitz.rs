//! The characteristic polynomial without division, in n⁴/4 products.
//!
//! Berkowitz, *On computing the determinant in small parallel time using a small number of processors* (1984). If a
//! row R, a column C and a corner c border A, the new polynomial is the polynomial part of χ(A)·(x − c − Σ RAᵏC/xᵏ⁺¹).

use num_bigint::BigInt;

use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::Guarded;
use crate::poly::dense::Dense;
use crate::ring::Ring;

/// The coefficients from the constant term up. `dot` goes as far as both its slices reach.
fn berkowitz<R: Ring>(
    ring: &R,
    entries: &[R::Element],
    dot: impl Fn(&[R::Element], &[R::Element]) -> R::Element,
    options: &Options,
) -> Result<Dense<R>> {
    let size = entries.len().isqrt();
    let rows = || entries.chunks_exact(size);
    let mut poly = vec![ring.one()];
    let (mut column, mut next, mut series) = (Vec::new(), Vec::new(), Vec::new());
    for (k, row) in rows().enumerate() {
        options.report("rows", k, Some(size))?;
        // The series is c, RC, RAC, …, and `column` goes through C, AC, ….
        series.clear();
        series.push(row[k].clone());
        column.clear();
        column.extend(rows().take(k).map(|own| own[k].clone()));
        for power in 1..=k {
            options.check_cancelled()?;
            series.push(dot(row, &column));
            next.clear();
            next.extend(rows().take(if power < k { k } else { 0 }).map(|own| dot(own, &column)));
            std::mem::swap(&mut column, &mut next);
        }
        poly.insert(0, ring.zero());
        for power in 0..=k {
            let product = dot(&series, &poly[power + 1..]);
            ring.sub_assign(&mut poly[power], &product);
        }
    }
    Ok(poly)
}

/// The plain way, for any commutative ring. The entries go row by row.
pub(super) fn over_any_ring<R: Ring>(
    ring: &R,
    entries: &[R::Element],
    options: &Options,
) -> Result<Dense<R>> {
    Guarded::run(ring, options, |ring| {
        let dot = |a: &[R::Element], b: &[R::Element]| {
            let pairs = a.iter().zip(b).filter(|(a, b)| !ring.is_zero(a) && !ring.is_zero(b));
            ring.sum_of_products(&pairs.gather::<Vec<_>>(), &[])
        };
        berkowitz(ring, entries, dot, options)
    })
}

/// ℤ/2¹²⁸.
#[derive(Clone, Debug, PartialEq)]
struct Wrapping;

impl Ring for Wrapping {
    type Element = i128;

    fn integer(&self, n: i64) -> i128 {
        n.into()
    }

    fn add_assign(&self, a: &mut i128, b: &i128) {
        *a = a.wrapping_add(*b);
    }

    fn negate(&self, a: &mut i128) {
        *a = a.wrapping_neg();
    }

    fn mul(&self, a: &i128, b: &i128) -> i128 {
        a.wrapping_mul(*b)
    }
}

/// For integers whose polynomial is proved to fit an `i128`. What overflows on the way does no harm, since nothing is
/// divided.
pub(super) fn in_words(entries: &[i128], options: &Options) -> Result<Vec<BigInt>> {
    let dot = |a: &[i128], b: &[i128]| {
        a.iter().zip(b).fold(0i128, |sum, (a, b)| sum.wrapping_add(a.wrapping_mul(*b)))
    };
    Ok(berkowitz(&Wrapping, entries, dot, options)?.into_iter().map(BigInt::from).gather())
}
