//! The subresultant chain of two polynomials, gaps included, by the method of Lazard and Ducos.

use std::ops::RangeInclusive;

use super::{MultiIndex, System};
use crate::base::error::{Limit, Result};
use crate::base::options::Options;
use crate::poly::Guarded;
use crate::poly::dense::{self, Dense};
use crate::ring::{Exact, IntegralDomain};

/// Takes a j and Sⱼ.
pub(super) type Visit<'a, R> = &'a mut dyn FnMut(usize, Dense<R>) -> Result<()>;

/// A way to [`descend`] from a pair, given the wanted degrees.
type Descent<'a, R, E> = &'a dyn Fn([&[E]; 2], RangeInclusive<usize>, Visit<R>) -> Result<()>;

/// Gives each non-zero Sⱼ(p, q) with `lowest` ≤ j < deg q to `visit`, by decreasing j.
/// Both are trimmed, and deg p ≥ deg q.
pub(super) fn descend<R: IntegralDomain>(
    ring: &R,
    [p, q]: [&[R::Element]; 2],
    lowest: usize,
    options: &Options,
    visit: Visit<R>,
) -> Result<()> {
    if q.len() <= lowest + 1 {
        return Ok(());
    }
    let gap = p.len() - q.len();
    let mut principal = dense::bounded_power(ring, &q[q.len() - 1], gap as u64, options)?;
    let mut regular = q.to_vec();
    let remainder = dense::trimmed(ring, dense::pseudo_remainder(ring, p, q, options)?);
    let mut next = dense::negated_if(ring, gap.is_multiple_of(2), remainder);
    while let Some(degree) = next.len().checked_sub(1) {
        options.report("subresultants", q.len() - regular.len(), Some(q.len() - 1))?;
        options.require(Limit::Memory, dense::footprint(ring, &next))?;
        visit(regular.len() - 2, next.clone())?;
        if degree < lowest {
            break;
        }
        let across = match regular.len() - next.len() - 1 {
            0 => None,
            skipped => Some(across_gap(ring, &next, &principal, skipped, options)?),
        };
        if let Some(across) = &across {
            visit(degree, across.clone())?;
        }
        if degree == lowest {
            break;
        }
        let following = after_gap(
            ring,
            &regular,
            &next,
            across.as_ref().unwrap_or(&next),
            &principal,
            options,
        )?;
        regular = across.unwrap_or(next);
        (next, principal) = (following, regular[degree].clone());
    }
    Ok(())
}

/// Lazard's lc(b)ⁿ·b/sⁿ, squaring with a division at each step so that nothing swells.
fn across_gap<R: IntegralDomain>(
    ring: &R,
    b: &[R::Element],
    s: &R::Element,
    n: usize,
    options: &Options,
) -> Result<Dense<R>> {
    let lead = &b[b.len() - 1];
    let mut power = lead.clone();
    for bit in (0..n.ilog2()).rev() {
        dense::admit(ring, &power, &power, options)?;
        power = ring.divide(&ring.mul(&power, &power), s)?;
        if n >> bit & 1 == 1 {
            power = ring.divide(&ring.mul(&power, lead), s)?;
        }
    }
    ring.divide_all(dense::scaled(ring, b, &power), s)
}

/// Ducos's S_(e−1), from a multiple `a` of S_d, b = S_(d−1) of degree e, c = S_e and s = s_d.
fn after_gap<R: IntegralDomain>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    c: &[R::Element],
    s: &R::Element,
    options: &Options,
) -> Result<Dense<R>> {
    let d = a.len() - 1;
    let e = b.len() - 1;
    // h is −s_e·xʲ reduced by c, for j from e to d − 1, and `sum` is s_e·(a − its leading term) reduced.
    let mut h = c[..e].to_vec();
    let mut sum = dense::cross(ring, (&c[e], &a[..e]), (&a[e], &h), options)?;
    let times_x = |h: &mut Dense<R>| {
        h.insert(0, ring.zero());
        h.pop().expect("one was inserted")
    };
    for coefficient in &a[e + 1..d] {
        let top = times_x(&mut h);
        options.check_cancelled()?;
        if !ring.is_zero(&top) {
            b.iter().try_for_each(|c| dense::admit(ring, c, &top, options))?;
            let correction = ring.divide_all(dense::scaled(ring, &b[..e], &top), &b[e])?;
            h.iter_mut()
                .zip(&correction)
                .for_each(|(h, correction)| ring.sub_assign(h, correction));
        }
        if !ring.is_zero(coefficient) {
            let opposite = ring.neg(coefficient);
            sum.iter_mut().zip(&h).for_each(|(sum, h)| ring.add_mul(sum, &opposite, h));
        }
    }
    let mut reduced = ring.divide_all(sum, &a[d])?;
    let top = times_x(&mut h);
    reduced.iter_mut().zip(&h).for_each(|(entry, h)| ring.sub_assign(entry, h));
    let numerator = dense::cross(ring, (&b[e], &reduced), (&ring.neg(&top), b), options)?;
    let result = dense::trimmed(ring, ring.divide_all(numerator, s)?);
    Ok(dense::negated_if(ring, (d - e).is_multiple_of(2), result))
}

/// From the least degree of a wanted R_δ to the greatest.
#[inline(never)]
fn degree_range(base_degree: usize, wanted: &[MultiIndex]) -> RangeInclusive<usize> {
    let totals = || wanted.iter().map(MultiIndex::total);
    base_degree - totals().max().unwrap_or(0)..=base_degree - totals().min().unwrap_or(0)
}

/// R_(k) = S_(d₀−k) for each wanted index, trimmed.
pub(super) fn table<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    options: &Options,
    descend: Descent<R, R::Element>,
) -> Result<Vec<Dense<R>>> {
    let ring = system.ring;
    let f = &*system.polys[0];
    let g = &*system.polys[1];
    let m = system.degree(0);
    let n = system.degree(1);
    let mut positions = vec![None; m + 1];
    let mut results = vec![Vec::new(); wanted.len()];
    for (position, delta) in wanted.iter().enumerate() {
        positions[system.degree_of(delta)] = Some(position);
        // From the degree of g up, the matrix is triangular.
        let value = match (delta.total(), system.degree_of(delta)) {
            (0, _) => f.to_vec(),
            (k, j) if j == n => {
                dense::scaled(ring, g, &dense::bounded_power(ring, &g[n], k as u64 - 1, options)?)
            }
            (1, j) if j > n => dense::scaled(ring, g, system.lead()),
            _ => continue,
        };
        results[position] = dense::trimmed(ring, value);
    }
    let range = degree_range(m, wanted);
    let mut held = 0.0;
    descend(if m >= n { [f, g] } else { [g, f] }, range, &mut |j, subresultant| {
        if let Some(position) = positions[j] {
            held += dense::footprint(ring, &subresultant);
            let is_odd = m < n && (m - j) & (n - j) & 1 == 1;
            results[position] = dense::negated_if(ring, is_odd, subresultant);
        }
        options.require(Limit::Memory, held)
    })?;
    Ok(results)
}

/// A multiple of the gcd, of the same degree, for two non-zero trimmed polynomials.
pub(crate) fn last_subresultant<R: IntegralDomain>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    options: &Options,
) -> Result<Dense<R>> {
    let (p, q) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    let mut last = q.to_vec();
    Guarded::run(ring, options, |ring| {
        descend(ring, [p, q], 0, options, &mut |_, subresultant| {
            // Of the two ends of a gap, the first is the smaller.
            if subresultant.len() < last.len() {
                last = subresultant;
            }
            Ok(())
        })
    })?;
    Ok(last)
}
