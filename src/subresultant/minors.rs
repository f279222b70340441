//! The shared Laplace expansion of the Bézout rows: small times large, and no division.

use std::collections::BTreeMap;

use super::bezout::{self, RowStack};
use super::{MultiIndex, System};
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::parallel;
use crate::poly::dense::{self, Dense};
use crate::ring::{IntegralDomain, Pair, Ring};
use crate::sparse::MultivariatePoly;

/// A set of columns: bit j is the column of xʲ.
type Columns = u128;

/// The products that make one minor.
pub(super) struct Expansion<'a, E> {
    added: Vec<Pair<'a, E>>,
    subtracted: Vec<Pair<'a, E>>,
}

/// Evaluates expansions. It is a parameter because only the built-in rings can use threads.
pub(super) type Evaluate<'a, R> =
    &'a dyn Fn(&R, &[Expansion<<R as Ring>::Element>], &Options) -> Result<Dense<R>>;

/// About the nanoseconds that expansions of sparse polynomials take.
pub(super) fn time<E>(expansions: &[Expansion<MultivariatePoly<E>>]) -> f64 {
    const NANOSECONDS_PER_PRODUCT: f64 = 8.0;
    let pairs = expansions.iter().flat_map(|e| e.added.iter().chain(&e.subtracted));
    let products: f64 =
        pairs.map(|(a, b)| 16.0 + a.term_count() as f64 * b.term_count() as f64).sum();
    products * NANOSECONDS_PER_PRODUCT
}

pub(super) fn in_sequence<R: Ring>(
    ring: &R,
    expansions: &[Expansion<R::Element>],
    options: &Options,
) -> Result<Dense<R>> {
    let minor = |e: &Expansion<_>| {
        options.check_cancelled().map(|()| ring.sum_of_products(&e.added, &e.subtracted))
    };
    expansions.iter().map(minor).gather()
}

pub(super) fn on_threads<R, E>(
    ring: &R,
    expansions: &[Expansion<R::Element>],
    options: &Options,
) -> Result<Dense<R>>
where
    R: Ring<Element = MultivariatePoly<E>> + Sync,
    E: Send + Sync,
{
    let threads = options.threads_for(time(expansions));
    if threads == 1 {
        return in_sequence(ring, expansions, options);
    }
    if let [only] = expansions {
        let halves = [&only.added, &only.subtracted];
        let mut sums =
            parallel::map(threads, 2, |half| Ok(ring.sum_of_products(halves[half], &[])))?;
        let subtracted = sums.remove(1);
        ring.sub_assign(&mut sums[0], &subtracted);
        return Ok(sums);
    }
    parallel::map(threads, expansions.len(), |number| {
        Ok(in_sequence(ring, &expansions[number..=number], options)?.remove(0))
    })
}

/// Numbers the sets of columns as they are met.
#[inline(never)]
fn place_of(columns: Columns, places: &mut BTreeMap<Columns, usize>) -> usize {
    let count = places.len();
    *places.entry(columns).or_insert(count)
}

struct RowMinors<E> {
    /// The non-zero minors of the rows so far, by increasing columns.
    minors: Vec<(Columns, E)>,
    /// The bytes in this level and those below it.
    held: f64,
}

struct Minors<'a, R: Ring> {
    ring: &'a R,
    options: &'a Options,
    evaluate: Evaluate<'a, R>,
    width: usize,
    /// The columns of which no wanted dp uses more than one.
    trailing: Columns,
    levels: Vec<RowMinors<R::Element>>,
}

impl<R: Ring> Minors<'_, R> {
    fn top(&self) -> &RowMinors<R::Element> {
        &self.levels[self.levels.len() - 1]
    }
}

impl<R: Ring> RowStack<R::Element> for Minors<'_, R> {
    fn push(&mut self, row: &[R::Element]) -> Result<bool> {
        let ring = self.ring;
        let top = self.top();
        let entries: Vec<_> =
            row.iter().enumerate().filter(|(_, entry)| !ring.is_zero(entry)).gather();
        // The next level is seldom less than twice this one, and planning it takes room too.
        let planning = top.minors.len() * entries.len() * 2 * size_of::<Pair<R::Element>>();
        self.options.require(Limit::Memory, 2.0 * top.held + planning as f64)?;
        let mut expansions: Vec<Expansion<R::Element>> = Vec::new();
        let mut places = BTreeMap::new();
        for &(columns, ref minor) in &top.minors {
            for &(column, entry) in &entries {
                let wider: Columns = columns | 1 << column;
                if wider != columns && (wider & self.trailing).count_ones() <= 1 {
                    let place = place_of(wider, &mut places);
                    if place == expansions.len() {
                        expansions.push(Expansion { added: Vec::new(), subtracted: Vec::new() });
                    }
                    let Expansion { added, subtracted } = &mut expansions[place];
                    let to_the_right = (columns & ((1 << column) - 1)).count_ones();
                    if to_the_right % 2 == 0 { added } else { subtracted }.push((entry, minor));
                }
            }
        }
        let mut values = (self.evaluate)(ring, &expansions, self.options)?;
        let held = top.held + dense::footprint(ring, &values);
        let mut minors = Vec::with_capacity(values.len());
        for (&columns, &place) in &places {
            if !ring.is_zero(&values[place]) {
                minors.push((columns, std::mem::replace(&mut values[place], ring.zero())));
            }
        }
        if minors.is_empty() {
            return Ok(false);
        }
        self.levels.push(RowMinors { minors, held });
        Ok(true)
    }

    fn pop(&mut self) {
        self.levels.pop();
    }

    fn determinant_polynomial(&self) -> Result<Dense<R>> {
        let height = self.levels.len() - 1;
        let free = if height == 0 { 0 } else { self.width + 1 - height };
        let leading: Columns = (free..self.width).map(|column| 1 << column).sum();
        let minor = |j: usize| {
            let all = &self.top().minors;
            let place = all.binary_search_by_key(&(leading | 1 << j), |&(columns, _)| columns);
            place.map_or_else(|_| self.ring.zero(), |place| all[place].1.clone())
        };
        Ok(dense::trimmed(self.ring, (0..free).map(minor).gather()))
    }
}

pub(super) fn is_possible(base_degree: usize) -> bool {
    base_degree < Columns::BITS as usize
}

pub(super) fn require_columns(base_degree: usize) -> Result<()> {
    if is_possible(base_degree) { Ok(()) } else { Err(Options::new().exceeded(Limit::Columns)) }
}

/// R_δ for each wanted index, trimmed.
pub(super) fn table<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    evaluate: Evaluate<R>,
    options: &Options,
) -> Result<Vec<Dense<R>>> {
    let width = system.degree(0);
    require_columns(width)?;
    let lowest_degree = wanted.iter().map(|delta| system.degree_of(delta)).min().unwrap_or(0);
    let start = RowMinors { minors: vec![(0, system.ring.one())], held: 0.0 };
    let trailing = Columns::MAX >> (Columns::BITS as usize - 1 - lowest_degree);
    let mut minors =
        Minors { ring: system.ring, options, evaluate, width, trailing, levels: vec![start] };
    bezout::walk(system, wanted, &mut minors, options)
}
