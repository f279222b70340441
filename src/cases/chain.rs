//! The paper's if/else chain on a user's polynomials, for any way of describing cells.
//!
//! The theorem needs only lc(F₀) ≠ 0, so the one extra split is on that, with F₀ replaced by its tail
//! where it vanishes. Where the gcd has degree at least k, each R_δ of formal degree k is r_δ times the
//! monic gcd, or zero. So the indices of one level may be tried in any order, and all of R_δ vanishes
//! where r_δ does.

use std::cell::OnceCell;
use std::rc::Rc;

use super::Coefficients;
use crate::base::error::Result;
use crate::base::options::{Algorithm, Options};
use crate::poly::{MultivariateRing, Sparse, dense};
use crate::ring::{IntegralDomain, Ring};
use crate::subresultant::{MultiIndex, System, binomial, compute, definition};

/// The parts of a cell where a polynomial is not zero and where it is.
pub(super) struct Split<C> {
    pub(super) nonzero: Vec<C>,
    pub(super) zero: Vec<C>,
}

/// A way of describing cells and of splitting them.
pub(super) trait Space<K: Ring> {
    type Cell: Clone;

    /// Whether indices and polynomials are taken just as the paper takes them.
    const IS_FLAT: bool;

    /// A number that grows whenever [`substitute`](Self::substitute) can do more.
    fn generation(&self, cell: &Self::Cell) -> usize;

    /// Rewrites polynomials into ones that equal them on the cell, times one non-zero number.
    fn substitute(&self, cell: &Self::Cell, polys: &mut [Coefficients<K>]) -> Result<()>;

    /// `None` if `p` is known to vanish on the cell, 0 if it is known never to, or else its size.
    fn weigh(&self, cell: &Self::Cell, p: &Sparse<K>) -> Result<Option<usize>>;

    /// Splits on `pivot`, given that all of `implied` vanish wherever it does.
    fn split(
        &self,
        cell: Self::Cell,
        pivot: &Sparse<K>,
        implied: &[Sparse<K>],
    ) -> Result<Split<Self::Cell>>;

    /// Makes a gcd smaller before it is used again, keeping it a non-zero multiple on the cell.
    fn shrink(&self, cell: &Self::Cell, gcd: &mut Coefficients<K>) -> Result<()>;
}

/// A polynomial, then optionally the multipliers that combine the inputs into it on the current cell.
pub(super) type Tracked<K> = Vec<Coefficients<K>>;

/// The inputs, each with its own multipliers if those are wanted.
pub(super) fn track<K: Ring>(
    ring: &MultivariateRing<K>,
    polys: Vec<Coefficients<K>>,
    multipliers: bool,
) -> Vec<Tracked<K>> {
    let count = if multipliers { polys.len() } else { 0 };
    let unit = |i| (0..count).map(move |j| if i == j { vec![ring.one()] } else { Vec::new() });
    polys.into_iter().enumerate().map(|(i, f)| [f].into_iter().chain(unit(i)).collect()).collect()
}

/// The subresultants of the first few polynomials of a list.
struct Chain<K: Ring> {
    polys: Vec<Tracked<K>>,
    used: usize,
    indices: Vec<MultiIndex>,
    /// The indices before `early` and the others, each computed when first needed.
    early: usize,
    parts: [OnceCell<Vec<Coefficients<K>>>; 2],
    generation: usize,
}

enum Task<K: Ring, C> {
    Start(C, Vec<Tracked<K>>),
    /// Holds the positions of the indices not yet known to vanish, last first.
    Walk(C, Rc<Chain<K>>, Vec<usize>),
}

pub(super) struct Walker<'a, K: Ring, S> {
    pub(super) ring: &'a MultivariateRing<K>,
    pub(super) space: &'a S,
    pub(super) options: &'a Options,
}

impl<K: IntegralDomain, S: Space<K>> Walker<'_, K, S> {
    /// Divides a cell into parts, each with a multiple of the gcd whose leading coefficient is not zero there.
    pub(super) fn run(
        &self,
        cell: S::Cell,
        polys: Vec<Tracked<K>>,
    ) -> Result<Vec<(S::Cell, Tracked<K>)>> {
        let zero = vec![Vec::new(); polys.first().map_or(1, Vec::len)];
        let (mut tasks, mut found) = (vec![Task::Start(cell, polys)], Vec::new());
        while let Some(task) = tasks.pop() {
            self.options.report("cases", found.len(), None)?;
            match task {
                Task::Start(cell, polys) => found
                    .extend(self.start(cell, polys, &mut tasks)?.map(|cell| (cell, zero.clone()))),
                Task::Walk(cell, chain, remaining) => {
                    self.walk(cell, &chain, remaining, &mut tasks, &mut found)?
                }
            }
        }
        Ok(found)
    }

    /// Chooses F₀ and splits on its leading coefficient. Returns the cell if all inputs vanish on it.
    fn start(
        &self,
        cell: S::Cell,
        given: Vec<Tracked<K>>,
        tasks: &mut Vec<Task<K, S::Cell>>,
    ) -> Result<Option<S::Cell>> {
        let mut ranked = Vec::new();
        for mut tracked in given {
            self.space.substitute(&cell, &mut tracked)?;
            while let Some(lead) = tracked[0].last() {
                if let Some(weight) = self.space.weigh(&cell, lead)? {
                    ranked.push((tracked[0].len(), weight, tracked));
                    break;
                }
                tracked[0].pop();
            }
        }
        let Some(least) = ranked.iter().map(|entry| entry.0).min() else { return Ok(Some(cell)) };
        // A somewhat longer base is worth taking if it saves the split.
        let longest = if S::IS_FLAT || least == 1 { least } else { 2 * least };
        let base = (0..ranked.len())
            .min_by_key(|&i| (ranked[i].0 > longest || ranked[i].1 > 0, ranked[i].0, ranked[i].1));
        ranked[..=base.unwrap_or(0)].rotate_right(1);
        if !S::IS_FLAT {
            ranked[1..].sort_by_key(|entry| entry.0);
        }
        let polys: Vec<Tracked<K>> = ranked.into_iter().map(|entry| entry.2).collect();
        let generation = self.space.generation(&cell);
        let Split { nonzero, zero } =
            self.space.split(cell, &polys[0][0][polys[0][0].len() - 1], &[])?;
        for cell in zero.into_iter().rev() {
            let mut shorter = polys.clone();
            shorter[0][0].pop();
            tasks.push(Task::Start(cell, shorter));
        }
        if !nonzero.is_empty() {
            let chain = Rc::new(self.chain(polys, generation)?);
            let all: Vec<usize> = (0..chain.indices.len()).rev().collect();
            tasks.extend(
                nonzero.into_iter().rev().map(|cell| Task::Walk(cell, chain.clone(), all.clone())),
            );
        }
        Ok(None)
    }

    fn system<'a>(&'a self, polys: &'a [Tracked<K>]) -> System<'a, MultivariateRing<K>> {
        System::new(self.ring, polys.iter().map(|tracked| tracked[0].as_slice()))
    }

    fn chain(&self, polys: Vec<Tracked<K>>, generation: usize) -> Result<Chain<K>> {
        /// A larger table costs more than taking the remaining polynomials in a second round.
        const MOST_INDICES: f64 = 130.0;
        const SMALL_DEGREE: usize = 6;
        let degree = polys[0][0].len() - 1;
        let fits = |count: usize| match self.options.algorithm {
            Algorithm::Recursive => count <= 2,
            _ => {
                S::IS_FLAT
                    || count <= 2
                    || binomial(degree as f64, count as f64 - 1.0) <= MOST_INDICES
            }
        };
        let used = (1..=polys.len()).take_while(|&count| fits(count)).count();
        let indices = self.system(&polys[..used]).indices(self.options)?;
        // With few parameters the walk seldom passes the first levels.
        let is_lazy = !S::IS_FLAT && degree > SMALL_DEGREE;
        let early = indices.partition_point(|delta| !is_lazy || delta.total() + 2 > degree);
        Ok(Chain { polys, used, indices, early, parts: Default::default(), generation })
    }

    /// R_δ, trimmed.
    fn subresultant<'a>(
        &self,
        chain: &'a Chain<K>,
        position: usize,
    ) -> Result<&'a Coefficients<K>> {
        let (part, range) = if position < chain.early {
            (0, 0..chain.early)
        } else {
            (1, chain.early..chain.indices.len())
        };
        if chain.parts[part].get().is_none() {
            let (system, wanted) =
                (self.system(&chain.polys[..chain.used]), &chain.indices[range.clone()]);
            let table = compute(&system, wanted, self.options)?;
            chain.parts[part].get_or_init(|| table);
        }
        Ok(&chain.parts[part].get_or_init(Vec::new)[position - range.start])
    }

    /// Removes and returns the index to split on: the simplest of the first level that has not vanished.
    fn next_index(
        &self,
        cell: &S::Cell,
        chain: &Chain<K>,
        remaining: &mut Vec<usize>,
    ) -> Result<Option<usize>> {
        let mut live: Vec<(usize, usize)> = Vec::new();
        while let Some(&position) = remaining.last() {
            if live.first().is_some_and(|&(_, first)| {
                S::IS_FLAT || chain.indices[first].total() != chain.indices[position].total()
            }) {
                break;
            }
            remaining.pop();
            let degree = chain.polys[0][0].len() - 1 - chain.indices[position].total();
            if let Some(principal) = self.subresultant(chain, position)?.get(degree) {
                live.extend(self.space.weigh(cell, principal)?.map(|weight| (weight, position)));
            }
        }
        let chosen = live.iter().min().map(|&(_, position)| position);
        remaining.extend(
            live.iter()
                .rev()
                .map(|&(_, position)| position)
                .filter(|&position| Some(position) != chosen),
        );
        Ok(chosen)
    }

    fn walk(
        &self,
        cell: S::Cell,
        chain: &Rc<Chain<K>>,
        mut remaining: Vec<usize>,
        tasks: &mut Vec<Task<K, S::Cell>>,
        found: &mut Vec<(S::Cell, Tracked<K>)>,
    ) -> Result<()> {
        if self.space.generation(&cell) > chain.generation {
            // With fewer parameters left, a new chain is cheaper than substituting into this one.
            tasks.push(Task::Start(cell, chain.polys.clone()));
            return Ok(());
        }
        // The last r_δ is lc(F₀), so a cell where all vanish is empty.
        let Some(position) = self.next_index(&cell, chain, &mut remaining)? else { return Ok(()) };
        let subresultant = self.subresultant(chain, position)?;
        let (lower, pivot) = subresultant.split_at(subresultant.len() - 1);
        let Split { nonzero, zero } = match chain.indices[position].total() {
            0 => Split { nonzero: vec![cell], zero: Vec::new() },
            _ => self.space.split(cell, &pivot[0], lower)?,
        };
        tasks.extend(
            zero.into_iter().rev().map(|cell| Task::Walk(cell, chain.clone(), remaining.clone())),
        );
        for cell in nonzero {
            let mut gcd = vec![subresultant.clone()];
            gcd.extend(self.multipliers(chain, position)?);
            if lower.is_empty() || chain.used == chain.polys.len() {
                found.push((cell, gcd));
                continue;
            }
            if let [alone] = gcd.as_mut_slice() {
                self.space.shrink(&cell, alone)?;
            }
            tasks.push(Task::Start(cell, [&[gcd], &chain.polys[chain.used..]].concat()));
        }
        Ok(())
    }

    /// The multipliers of R_δ in terms of the original inputs, if those are tracked.
    fn multipliers(&self, chain: &Chain<K>, position: usize) -> Result<Vec<Coefficients<K>>> {
        let polys = &chain.polys[..chain.used];
        if polys[0].len() == 1 {
            return Ok(Vec::new());
        }
        let own =
            definition::multipliers(&self.system(polys), &chain.indices[position], self.options)?;
        let total = |input: usize| {
            own.iter().zip(polys).fold(Vec::new(), |sum, (h, tracked)| {
                dense::add(self.ring, sum, &dense::mul(self.ring, h, &tracked[input]))
            })
        };
        Ok((1..polys[0].len()).map(total).collect())
    }
}
