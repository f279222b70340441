//! The characteristic polynomial over a field, in about 2n³ products.
//!
//! The vectors v, vA, vA², … span an invariant subspace, and the first relation among them is the characteristic
//! polynomial on that. The same is then done modulo the subspace, until the whole space is spanned.

use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::Slices;
use crate::poly::dense::Dense;

/// The coefficients from the constant term up, for entries that go row by row.
pub(super) fn over_field<F: Slices>(
    field: &F,
    entries: &[F::Element],
    options: &Options,
) -> Result<Dense<F>> {
    let size = entries.len().isqrt();
    // A row is a vector v·p(A), followed by the coefficients of p times the polynomial of the earlier subspaces. It has 1
    // in its pivot's column, and 0 in those of the rows before.
    let mut basis: Vec<(usize, Dense<F>)> = Vec::with_capacity(size);
    let mut is_pivot = vec![false; size];
    let mut poly = vec![field.one()];
    while let Some(start) = is_pivot.iter().position(|taken| !taken) {
        let mut row = vec![field.zero(); size];
        row[start] = field.one();
        row.append(&mut poly);
        while let Some(pivot) = row[..size].iter().position(|c| !field.is_zero(c)) {
            options.check_cancelled()?;
            let inverse = field.inverse(&row[pivot]).expect("a pivot is not zero");
            field.scale(&mut row, inverse);
            let mut next = field.combination(&row[..size], entries);
            next.reserve_exact(row.len() + 1 - size);
            next.push(field.zero());
            next.extend_from_slice(&row[size..]);
            is_pivot[pivot] = true;
            basis.push((pivot, row));
            for (column, earlier) in &basis {
                let factor = field.neg(&next[*column]);
                field.add_scaled(&mut next[*column..], factor, &earlier[*column..]);
            }
            row = next;
        }
        poly = row.split_off(size);
        // From now on these vectors count as zero.
        basis.iter_mut().for_each(|(_, row)| row.truncate(size));
    }
    let inverse =
        field.inverse(&poly[size]).expect("each step only scales the leading coefficient");
    field.scale(&mut poly, inverse);
    Ok(poly)
}
