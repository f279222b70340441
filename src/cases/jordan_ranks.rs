//! The Jordan form of a matrix of numbers, from the ranks of q(A), q(A)², … for each irreducible factor q.

use super::jordan_form::{Eigenvalues, JordanForm};
use crate::base::error::Result;
use crate::base::gather::{Gather, listed};
use crate::base::options::Options;
use crate::factor::factor;
use crate::gcd::square_free_decomposition;
use crate::matrix::independent_rows;
use crate::poly::dense::Dense;
use crate::poly::{ParametricPoly, UnivariatePoly};
use crate::ring::{Exact, GcdDomain, Ring};

/// v·q(A) by Horner's rule, for the entries of A row by row.
fn image<K: Ring>(q: &UnivariatePoly<K>, entries: &[K::Element], v: &[K::Element]) -> Dense<K> {
    let ring = q.ring();
    q.coefficients().iter().rev().fold(Vec::new(), |so_far: Dense<K>, c| {
        let mut next: Dense<K> = v.iter().map(|own| ring.mul(own, c)).gather();
        for (weight, row) in so_far.iter().zip(entries.chunks_exact(v.len())) {
            let terms =
                next.iter_mut().zip(row).filter(|(_, a)| !ring.is_zero(weight) && !ring.is_zero(a));
            terms.for_each(|(sum, a)| ring.add_mul(sum, weight, a));
        }
        next
    })
}

/// The sizes of the blocks at each root of an irreducible factor, which has this multiplicity.
fn sizes<K: GcdDomain>(
    q: &UnivariatePoly<K>,
    multiplicity: usize,
    entries: &[K::Element],
    options: &Options,
) -> Result<Vec<usize>> {
    let ring = q.ring();
    let size = entries.len().isqrt();
    let unit = |own| (0..size).map(|k| ring.integer((k == own).into())).gather();
    let mut basis: Vec<Dense<K>> = (0..size).map(unit).gather();
    let mut sizes: Vec<usize> = Vec::new();
    while let left @ 1.. = multiplicity - sizes.iter().sum::<usize>() {
        let before = basis.len();
        let images: Vec<Dense<K>> = basis.drain(..).map(|v| image(q, entries, &v)).gather();
        let independent = independent_rows(ring, images.clone(), options)?;
        for (next, _) in images.into_iter().zip(independent).filter(|pair| pair.1) {
            let content = ring.gcd_all(&listed(&next));
            basis.push(ring.divide_all(next, &content)?);
        }
        // Each block that is not used up lowers the rank by 1 for each root. A last one takes all that is left.
        let count = (before - basis.len()) / (q.coefficients().len() - 1);
        sizes.resize(sizes.len().max(count), 0);
        sizes[..count].iter_mut().for_each(|own| *own += if count == 1 { left } else { 1 });
    }
    Ok(sizes)
}

/// `characteristic` is that of the matrix, and has no parameter.
pub(super) fn by_ranks<K: GcdDomain>(
    entries: &[K::Element],
    characteristic: &ParametricPoly<K>,
    options: &Options,
) -> Result<JordanForm<K>> {
    let ring = characteristic.ring();
    let concrete = |f: &ParametricPoly<K>| f.as_concrete().expect("no parameter occurs");
    let mut all: Vec<Eigenvalues<K>> = Vec::new();
    for (part, multiplicity) in
        square_free_decomposition(&concrete(characteristic), options)?.factors()
    {
        let part = characteristic.sibling(ring.constants(part.coefficients().to_vec()));
        // A simple eigenvalue has one block, so those need no factoring.
        let factors =
            if *multiplicity == 1 { vec![(part, 1)] } else { factor(&part, options)?.factors };
        for (q, _) in factors {
            let sizes = match multiplicity {
                1 => vec![1],
                _ => sizes(&concrete(&q), *multiplicity, entries, options)?,
            };
            let alike = all.extract_if(.., |known| known.sizes == sizes);
            let polynomial = alike.fold(q, |product, known| &product * &known.polynomial);
            all.push(Eigenvalues { count: polynomial.coefficients().len() - 1, polynomial, sizes });
        }
    }
    let one = characteristic.sibling(vec![ring.one()]);
    let invariant_factor = |place: usize| {
        let powers =
            all.iter().filter_map(|own| Some(own.polynomial.pow(*own.sizes.get(place)? as _)));
        powers.fold(one.clone(), |product, power| &product * &power)
    };
    let count = all.iter().map(|own| own.sizes.len()).max().unwrap_or(0);
    Ok(JordanForm::new((0..count).rev().map(invariant_factor).gather(), all))
}
