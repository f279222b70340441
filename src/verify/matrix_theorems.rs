//! The results about the matrices themselves.

use super::Instance;
use super::euclid::{are_similar, index_and_gcd, prem};
use super::failure::{Checked, Tally};
use crate::base::gather::{Gather, listed};
use crate::matrix::{determinant_polynomial, independent_rows};
use crate::poly::dense;
use crate::ring::IntegralDomain;
use crate::subresultant::{System, definition, subresultant_multipliers};

pub(super) fn bezout_form<R: IntegralDomain>(instance: &Instance<R>, tally: &mut Tally) -> Checked {
    let system = instance.system();
    let ring = instance.ring();
    let options = &instance.options;
    let base = &system.polys[0];
    let degree = system.degree(0);
    for (delta, r) in instance.table.iter().filter(|(delta, _)| delta.total() > 0) {
        // A pseudo-remainder is the remainder times a power of a, which `cleared` counts.
        let mut rows = Vec::new();
        let mut cleared = 0;
        for (i, j) in
            delta.support().flat_map(|i| (0..delta.entries()[i]).rev().map(move |j| (i, j)))
        {
            let product = dense::mul(ring, &base[degree - j..], &system.polys[i + 1]);
            cleared += product.len().saturating_sub(degree);
            rows.push(dense::padded(ring, prem(ring, &product, base, options)?, degree));
        }
        let determinant = r.sibling(determinant_polynomial(ring, rows, options)?);
        let (left, right) = instance.balanced(
            r.clone(),
            system.base_rows(delta) as i64 - (delta.total() + cleared) as i64,
            determinant,
        );
        tally.equal(left, right, || {
            format!("R{delta} is a power of a times dp of its Bézout rows")
        })?;
    }
    Ok(())
}

pub(super) fn multipliers<R: IntegralDomain>(instance: &Instance<R>, tally: &mut Tally) -> Checked {
    let system = instance.system();
    let ring = instance.ring();
    let options = &instance.options;
    for (delta, r) in &instance.table {
        let multipliers = subresultant_multipliers(&instance.polys, delta, options)?;
        let counts = system.row_counts(delta);
        let sum = multipliers
            .iter()
            .zip(&instance.polys)
            .fold(r.sibling(Vec::new()), |sum, (h, f)| sum + h * f);
        tally.equal(&sum, r, || format!("R{delta} = Σ HᵢFᵢ for H = {multipliers:?}"))?;
        tally.holds(
            multipliers.iter().zip(&counts).all(|(h, &count)| h.degree() < Some(count)),
            || format!("deg Hᵢ < δᵢ for δ = {delta} and H = {multipliers:?}"),
        )?;
        for i in delta.support().map(|position| position + 1).filter(|_| !r.is_zero()) {
            let mut fewer = counts.clone();
            let width = system.degree(0) + counts[0];
            fewer[i] -= 1;
            let height: usize = fewer.iter().sum();
            let minor = determinant_polynomial(
                ring,
                definition::rows(&system, &fewer, width).gather(),
                options,
            )?;
            let principal =
                if height == 0 { ring.one() } else { r.sibling(minor).coefficient(width - height) };
            let signed = if counts[i..].iter().sum::<usize>() % 2 == 0 {
                ring.neg(&principal)
            } else {
                principal
            };
            tally.equal(multipliers[i].coefficient(counts[i] - 1), signed, || {
                format!(
                    "for δ = {delta}, the top coefficient of H{i} is ± the minor without its row"
                )
            })?;
        }
    }
    Ok(())
}

pub(super) fn ranks<R: IntegralDomain>(instance: &Instance<R>, tally: &mut Tally) -> Checked {
    let ring = instance.ring();
    let options = &instance.options;
    let gcd = index_and_gcd(&instance.polys, options)?.1;
    let system =
        System::new(ring, instance.polys.iter().filter(|f| !f.is_zero()).map(|f| f.coefficients()));
    let degrees: Vec<usize> = (0..system.polys.len()).map(|i| system.degree(i)).gather();
    let span = degrees.iter().max().unwrap_or(&0) + degrees.iter().min().unwrap_or(&0);
    let common = gcd.degree().unwrap_or(0);
    // The matrix N_k has m + ℓ − k columns, here for k from deg gcd down to −1.
    for width in span - common..=span + 1 {
        let k = span as i64 - width as i64;
        let counts = listed(degrees.iter().map(|degree| width - degree));
        let mut rows = listed(definition::rows(&system, &counts, width));
        // Each block is to start with its polynomial, and go on to the multiples by x.
        let mut start = 0;
        for count in &counts {
            rows[start..start + count].reverse();
            start += count;
        }
        let all = independent_rows(ring, rows.clone(), options)?;
        let mut rest = all.as_slice();
        for (i, &count) in counts.iter().enumerate() {
            let independent;
            (independent, rest) = rest.split_at(count);
            // The claim needs the earlier blocks to span every multiple of their gcd, which one
            // polynomial does, and so do several that include one of least degree.
            if k == 0 && (i < 2 || degrees[..i].iter().min() == degrees.iter().min()) {
                tally.holds(independent.is_sorted_by(|a, b| a >= b), || {
                    format!("in block {i} of N_0, every row above a dependent one is dependent")
                })?;
            }
        }
        let mut flags = all.iter();
        rows.retain(|_| flags.next() == Some(&true));
        tally.equal(rows.len(), width - common, || {
            format!("N_{k} has rank m + ℓ − deg gcd − {k}")
        })?;
        if k == 0 && !rows.is_empty() {
            let determinant = gcd.sibling(determinant_polynomial(ring, rows, options)?);
            tally.holds(are_similar(&determinant, &gcd), || {
                format!("dp of independent rows of N_0, {determinant}, is similar to the gcd {gcd}")
            })?;
        }
    }
    Ok(())
}
