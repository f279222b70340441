//! The paper's if/else chain on a user's polynomials, over any integral domain.
//!
//! By Theorem 23, the generalized Sylvester theorem, the gcd is the first R_δ whose r_δ is not zero. The theorem
//! needs only lc(F₀) ≠ 0, so the one extra split is on that, with F₀ replaced by its tail where it
//! vanishes. Nothing is decided but what exact division by the conditions so far shows.

use std::borrow::Cow;
use std::sync::Arc;

use super::found::{Found, Wanted, bezout_for, pseudo_cofactors};
use super::tracked::Coefficients;
use super::tracked::Tracked;
use super::vanishing::Vanishing;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::{Algorithm, Options};
use crate::poly::{MultivariateRing, Sparse};
use crate::region::{Cell, Condition, Relation};
use crate::ring::{IntegralDomain, Ring};
use crate::subresultant::{System, compute, with_multipliers};

fn vanishing<K: IntegralDomain>(cell: &Cell<K>, p: &Sparse<K>) -> Vanishing {
    let ring = &cell.ring;
    if ring.is_zero(p) || cell.zero().any(|zero| ring.checked_div(p, zero).is_some()) {
        return Vanishing::Everywhere;
    }
    let mut rest = Cow::Borrowed(p);
    for factor in cell.nonzero() {
        while let Some(quotient) = ring.checked_div(&rest, factor) {
            rest = Cow::Owned(quotient);
        }
    }
    if rest.is_constant() {
        Vanishing::Nowhere
    } else {
        Vanishing::Unknown { size: p.term_count() }
    }
}

/// The parts of a cell where `pivot` is not zero and where it is.
fn split<K: IntegralDomain>(cell: Cell<K>, pivot: &Sparse<K>) -> [Option<Cell<K>>; 2] {
    match vanishing(&cell, pivot) {
        Vanishing::Everywhere => [None, Some(cell)],
        Vanishing::Nowhere => [Some(cell), None],
        Vanishing::Unknown { .. } => {
            let pivot = Arc::new(pivot.clone());
            let [mut open, mut closed] = [cell.clone(), cell];
            // Inequations alone have a solution, and so has one equation alone, since it is not constant.
            open.is_proved_nonempty =
                open.conditions.iter().all(|one| one.relation == Relation::Unequal);
            closed.is_proved_nonempty = closed.conditions.is_empty();
            open.push(Condition::new(pivot.clone(), Relation::Unequal));
            closed.push(Condition::new(pivot, Relation::Equal));
            [Some(open), Some(closed)]
        }
    }
}

/// The cell without the conditions that say nothing, or `None` if it is plainly empty.
pub(super) fn restate<K: IntegralDomain>(cell: &Cell<K>) -> Option<Cell<K>> {
    cell.conditions().try_fold(Cell::everywhere(&cell.ring), |so_far, condition| {
        let [open, closed] = split(so_far, condition.polynomial);
        if condition.relation.allows_zero() { closed } else { open }
    })
}

/// The polynomials that are not zero on the cell, without leading terms that are, and F₀ first.
fn with_base_first<K: IntegralDomain>(cell: &Cell<K>, polys: Vec<Tracked<K>>) -> Vec<Tracked<K>> {
    let trimmed = |mut f: Tracked<K>| loop {
        match vanishing(cell, f.poly.last()?) {
            Vanishing::Everywhere => drop(f.poly.pop()),
            lead => break Some(((f.poly.len(), lead), f)),
        }
    };
    let (ranks, mut polys): (Vec<_>, Vec<_>) = polys.into_iter().filter_map(trimmed).unzip();
    if let Some(base) = (0..polys.len()).min_by_key(|&i| ranks[i]) {
        polys[..=base].rotate_right(1);
    }
    polys
}

/// One chain on a cell where lc(F₀) ≠ 0: each R_δ that is not plainly zero, with where it is the gcd.
fn chain<K: IntegralDomain>(
    ring: &MultivariateRing<K>,
    cell: Cell<K>,
    polys: &[Tracked<K>],
    options: &Options,
) -> Result<Vec<(Cell<K>, Tracked<K>)>> {
    let system = System::new(ring, polys.iter().map(|f| f.poly.as_slice()));
    let indices = system.indices(options)?;
    let mut cases = Vec::new();
    let mut remaining = Some(cell);
    for (delta, subresultant) in indices.iter().zip(compute(&system, &indices, options)?) {
        options.report("cases", cases.len(), None)?;
        let Some(principal) = subresultant.get(system.degree_of(delta)) else { continue };
        let Some(cell) = remaining.take() else { break };
        let open;
        [open, remaining] =
            if delta.total() == 0 { [Some(cell), None] } else { split(cell, principal) };
        if let Some(cell) = open {
            let factors = match polys[0].multipliers.is_empty() {
                true => Vec::new(),
                false => with_multipliers(&system, delta, options)?.1,
            };
            cases.push((cell, Tracked::combined(ring, subresultant, &factors, polys)));
        }
    }
    Ok(cases)
}

/// Divides a cell into parts, each with a multiple of the gcd whose leading coefficient is not zero there.
fn chains<K: IntegralDomain>(
    cell: Cell<K>,
    polys: Vec<Tracked<K>>,
    options: &Options,
) -> Result<Vec<(Cell<K>, Tracked<K>)>> {
    let ring = cell.ring.clone();
    let zero = polys[0].zero();
    // Each cell with polynomials that have the same gcd there as the inputs, and whether that is done.
    let mut pending = vec![(cell, polys, false)];
    let mut found = Vec::new();
    while let Some((cell, polys, is_done)) = pending.pop() {
        let mut polys = if is_done { polys } else { with_base_first(&cell, polys) };
        let Some(lead) = polys.first().and_then(|f| f.poly.last()).filter(|_| !is_done) else {
            found.push((cell, polys.pop().unwrap_or_else(|| zero.clone())));
            continue;
        };
        let [open, closed] = split(cell, lead);
        if let Some(cell) = closed {
            let mut shorter = polys.clone();
            shorter[0].poly.pop();
            pending.push((cell, shorter, false));
        }
        let Some(cell) = open else { continue };
        // The paper's baseline takes two polynomials at a time.
        let at_once = if options.algorithm == Algorithm::Recursive { 2 } else { usize::MAX };
        let (first, later) = polys.split_at(at_once.min(polys.len()));
        for (cell, gcd) in chain(&ring, cell, first, options)?.into_iter().rev() {
            let later = if gcd.poly.len() == 1 { &[] } else { later };
            pending.push((cell, [&[gcd], later].concat(), later.is_empty()));
        }
    }
    Ok(found)
}

pub(super) fn gcd_cases<K: IntegralDomain>(
    polys: Vec<Coefficients<K>>,
    assumed: &Cell<K>,
    wanted: Wanted,
    options: &Options,
) -> Result<Vec<Found<K>>> {
    let ring = &assumed.ring;
    let Some(start) = restate(assumed) else { return Ok(Vec::new()) };
    let dividends = wanted.cofactors.then(|| polys.clone());
    let case = |(cell, tracked): (Cell<K>, Tracked<K>)| {
        let gcd = match tracked.poly.as_slice() {
            [_] => vec![ring.one()],
            [.., lead] if lead.is_constant() => {
                ring.checked_div_all(&tracked.poly, lead).unwrap_or_else(|| tracked.poly.clone())
            }
            other => other.to_vec(),
        };
        let cofactors = dividends.clone().map(|polys| pseudo_cofactors(ring, polys, &gcd, options));
        let bezout = wanted.bezout.then(|| bezout_for(ring, &tracked, &gcd));
        Ok(Found { cell, cofactors: cofactors.transpose()?, gcd, bezout })
    };
    let inputs = Tracked::inputs(ring, polys, wanted.bezout);
    chains(start, inputs, options)?.into_iter().map(case).gather()
}
