//! Euclid's algorithm on trimmed coefficient vectors over any field.

use super::dense::{self, Dense};
use crate::base::error::Result;
use crate::base::options::Checkpoint;
use crate::ring::Field;

pub(crate) fn monic<F: Field>(field: &F, f: Dense<F>) -> Dense<F> {
    f.last().and_then(|lead| field.checked_div_all(&f, lead)).unwrap_or(f)
}

pub(crate) fn monic_gcd<F: Field>(
    field: &F,
    mut a: Dense<F>,
    mut b: Dense<F>,
    checkpoint: Checkpoint,
) -> Result<Dense<F>> {
    while let Some((_, remainder)) = dense::div_rem(field, &a, &b) {
        checkpoint.pass(0)?;
        (a, b) = (b, remainder);
    }
    Ok(monic(field, a))
}

/// The s of degree below that of `modulus` with s·a ≡ 1, if there is one.
pub(crate) fn inverse_mod<F: Field>(
    field: &F,
    a: &[F::Element],
    modulus: &[F::Element],
) -> Option<Dense<F>> {
    let mut r = a.to_vec();
    let mut next_r = modulus.to_vec();
    let mut s = vec![field.one()];
    let mut next_s = Vec::new();
    while let Some((quotient, remainder)) = dense::div_rem(field, &r, &next_r) {
        let following = dense::sub(field, s, &dense::mul(field, &quotient, &next_s));
        (r, next_r, s, next_s) = (next_r, remainder, next_s, following);
    }
    match r.as_slice() {
        [constant] => field.checked_div_all(&s, constant),
        _ => None,
    }
}
