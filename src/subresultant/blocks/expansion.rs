//! One R_δ from the minors of its blocks, stacked from the last polynomial up to F₀.

use std::ops::Range;

use super::block::Block;
use super::lanes::{Lane, add_combination, add_outer_product, fits, nonzero_bits};
use super::minor_table::{Columns, Minor, MinorTable};
use super::single::{BlockMinors, Tables};
use crate::base::error::Result;
use crate::base::gather::{Gather, listed};
use crate::base::options::Options;
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::sparse::{Key, Layout, MultivariatePoly};
use crate::subresultant::{MultiIndex, System};

/// One polynomial's rows in the matrix of δ.
struct Rows<'a, K, L> {
    block: &'a BlockMinors<L>,
    /// The block's monomials in the ring's variables.
    keys: Vec<K>,
}

impl<'a, K: Key, L> Rows<'a, K, L> {
    fn new(block: &Block, table: &'a BlockMinors<L>, layout: Layout) -> Self {
        let places = block.places(layout);
        let one = K::load(&vec![0; layout.words()]);
        let keys = table.monomials.iter().map(|monomial| {
            let mut key = one.clone();
            for (&(word, shift), &exponent) in places.iter().zip(&monomial.exponents) {
                key.as_mut()[word] += u64::from(exponent) << shift;
            }
            key
        });
        Self { block: table, keys: keys.gather() }
    }
}

/// The maximal minors of the last few blocks of rows together.
struct Stack<K, L> {
    /// For each weight, its monomials in decreasing order.
    classes: Vec<Vec<K>>,
    table: MinorTable<L>,
}

/// The sign of the term of Laplace's expansion that gives `upper` to the upper rows.
fn laplace_sign<L: Lane>(mut upper: Columns, lower: Columns) -> L {
    let mut swaps = 0;
    while upper != 0 {
        swaps += (lower >> upper.trailing_zeros()).count_ones();
        upper &= upper - 1;
    }
    L::sign(swaps)
}

/// For each weight, the number of products of an upper and a lower monomial.
#[inline(never)]
fn class_sizes(upper: &[Vec<usize>], lower: &[usize]) -> Vec<usize> {
    let mut sizes = vec![0; upper.len() + lower.len() - 1];
    for (weight, class) in upper.iter().enumerate() {
        sizes[weight..]
            .iter_mut()
            .zip(lower)
            .for_each(|(size, count)| *size += class.len() * count);
    }
    sizes
}

/// Keeps the items that pass a test which no branch predictor could learn. `items` has room for all.
#[inline]
fn compact<T>(items: &mut [T], candidates: impl Iterator<Item = (T, bool)>) -> &[T] {
    let mut count = 0;
    for (item, passes) in candidates {
        items[count] = item;
        count += usize::from(passes);
    }
    &items[..count]
}

impl<K: Key, L: Lane> Stack<K, L> {
    fn empty(layout: Layout) -> Self {
        Self {
            classes: vec![vec![K::load(&vec![0; layout.words()])]],
            table: MinorTable::of_no_rows(),
        }
    }

    /// The stack with one more block on top, or `None` if some coefficient could overflow.
    /// A minor with two `trailing` columns is in no coefficient of dp.
    fn under(
        &self,
        rows: &Rows<K, L>,
        trailing: Columns,
        options: &Options,
    ) -> Result<Option<Self>> {
        let block = rows.block;
        let sizes = class_sizes(&block.classes, &listed(self.classes.iter().map(Vec::len)));
        let mut classes: Vec<Vec<K>> = sizes.into_iter().map(Vec::with_capacity).gather();
        // Where the multiples of each upper monomial start, for each weight of the lower ones.
        let mut offsets = Vec::with_capacity(block.monomials.len() * self.classes.len());
        for (monomial, key) in block.monomials.iter().zip(&rows.keys) {
            for (class, lower) in classes[monomial.weight..].iter_mut().zip(&self.classes) {
                offsets.push(class.len());
                class.extend(lower.iter().map(|lower| key.times(lower)));
            }
        }
        let is_useful =
            |columns: Columns| (columns & trailing) & (columns & trailing).wrapping_sub(1) == 0;
        let mut table =
            MinorTable::with_capacity(2 * block.table.minors.len().max(self.table.minors.len()));
        let mut terms = Vec::new();
        let mut partners = vec![0; self.table.minors.len()];
        for upper in block.table.minors.iter().filter(|upper| is_useful(upper.columns)) {
            options.check_cancelled()?;
            let all = block.classes[upper.weight].iter().zip(block.table.coefficients(upper));
            terms.clear();
            terms.extend(
                all.filter(|(_, c)| !c.is_zero())
                    .map(|(position, &c)| (position * self.classes.len(), c)),
            );
            let is_partner = |columns: Columns| {
                (upper.columns & columns == 0) & is_useful(upper.columns | columns)
            };
            for &partner in compact(
                &mut partners,
                self.table.minors.iter().map(|lower| is_partner(lower.columns)).enumerate(),
            ) {
                let lower = &self.table.minors[partner];
                let weight = upper.weight + lower.weight;
                let sum = table.summand(
                    upper.columns | lower.columns,
                    weight,
                    classes[weight].len(),
                    upper.height * lower.height,
                );
                add_outer_product(
                    sum,
                    &offsets[lower.weight..],
                    &terms,
                    laplace_sign::<L>(upper.columns, lower.columns),
                    self.table.coefficients(lower),
                );
            }
        }
        Ok(table.settled().map(|table| Self { classes, table }))
    }

    /// The determinant on `columns` with the rows of F₀ on top, or `None` if it could overflow.
    fn determinant(
        &self,
        rows: &Rows<K, L>,
        columns: Columns,
        layout: Layout,
        options: &Options,
    ) -> Result<Option<IntegerPoly>> {
        let block = rows.block;
        let pairs = complementary(&block.table, &self.table, columns);
        // For each upper weight, the lower monomials and where its matrix starts, with a row for each upper one.
        let mut matrices: Vec<(&[K], usize)> = vec![(&[], 0); block.classes.len()];
        let groups = || pairs.chunk_by(|a, b| a.0.weight == b.0.weight);
        let size = |(upper, lower): (&Minor, &Minor)| {
            block.classes[upper.weight].len() * self.classes[lower.weight].len()
        };
        let count: usize = groups().map(|group| size(group[0])).sum();
        let mut cells = vec![L::zero(); count.next_multiple_of(64) + 64];
        let mut start = 0;
        let mut factors = Vec::new();
        let mut terms = Vec::new();
        for group in groups() {
            if !fits::<L>(group.iter().map(|(upper, lower)| upper.height * lower.height).sum()) {
                return Ok(None);
            }
            let weight = group[0].0.weight;
            let keys = &self.classes[group[0].1.weight];
            matrices[weight] = (keys, start);
            factors.clear();
            factors.extend(group.iter().map(|(upper, lower)| {
                (
                    block.table.coefficients(upper),
                    laplace_sign::<L>(upper.columns, lower.columns),
                    self.table.coefficients(lower),
                )
            }));
            terms.resize(factors.len(), (L::zero(), &[][..]));
            for rank in 0..block.classes[weight].len() {
                options.check_cancelled()?;
                let all = factors.iter().map(|&(upper, sign, lower)| {
                    ((sign * upper[rank], lower), !upper[rank].is_zero())
                });
                add_combination(&mut cells[start..start + keys.len()], compact(&mut terms, all));
                start += keys.len();
            }
        }
        Ok(Some(write_terms(rows, &matrices, &cells, layout)))
    }
}

/// The non-zero cells as terms, in decreasing order. `cells` ends in at least 64 spare zeros.
fn write_terms<K: Key, L: Lane>(
    rows: &Rows<K, L>,
    matrices: &[(&[K], usize)],
    cells: &[L],
    layout: Layout,
) -> IntegerPoly {
    let masks = nonzero_bits(cells);
    let count: usize = masks.iter().map(|mask| mask.count_ones() as usize).sum();
    // One spare term leaves room for the last key's padding.
    let mut monomials = Vec::with_capacity((count + 1) * layout.words());
    let mut values = Vec::with_capacity(count);
    for (monomial, upper) in rows.block.monomials.iter().zip(&rows.keys) {
        let (all, matrix) = matrices[monomial.weight];
        let mut next = matrix + monomial.rank * all.len();
        for keys in all.chunks(64) {
            let start = next;
            next += 64;
            let both = u128::from(masks[start / 64 + 1]) << 64 | u128::from(masks[start / 64]);
            let mut present = (both >> (start % 64)) as u64 & u64::MAX >> (64 - keys.len());
            while present != 0 {
                let position = present.trailing_zeros() as usize;
                present &= present - 1;
                // Copying the whole key and then cutting its padding is faster than a copy of unknown length.
                let end = monomials.len() + layout.words();
                monomials.extend_from_slice(upper.times(&keys[position]).as_ref());
                monomials.truncate(end);
                values.push(cells[start + position]);
            }
        }
    }
    MultivariatePoly { layout, monomials, coefficients: values.into_iter().map(L::big).collect() }
}

/// R_δ, trimmed, or `None` if some coefficient could overflow.
#[inline(never)]
pub(super) fn expand<K: Key, L: Lane>(
    system: &System<Polynomials>,
    blocks: &[Block],
    in_order: bool,
    tables: &Tables<L>,
    delta: &MultiIndex,
    layout: Layout,
    options: &Options,
) -> Result<Option<Vec<IntegerPoly>>> {
    let counts = &system.row_counts(delta);
    let degree = system.degree_of(delta);
    let rows =
        |i: usize| Rows::<K, L>::new(&blocks[i], &tables[&blocks[i].powers][counts[i]], layout);

    let trailing = columns_in(0..degree + 1);
    let leading = columns_in(degree + 1..system.degree(0) + counts[0]);
    let mut stack = Stack::empty(layout);
    for i in (1..counts.len()).rev().filter(|&i| counts[i] > 0) {
        let Some(taller) = stack.under(&rows(i), trailing, options)? else { return Ok(None) };
        stack = taller;
    }
    let base = rows(0);
    let mut coefficients = Vec::new();
    for j in 0..=degree {
        let Some(c) = stack.determinant(&base, leading | 1 << j, layout, options)? else {
            return Ok(None);
        };
        coefficients.push(if in_order {
            c
        } else {
            system.ring.sorted(layout, c.monomials, c.coefficients)
        });
    }
    Ok(Some(dense::trimmed(system.ring, coefficients)))
}

#[inline(never)]
fn columns_in(range: Range<usize>) -> Columns {
    range.map(|column| 1 << column).sum()
}

/// The pairs of an upper and a lower minor that share out `columns`, by the weight of the upper.
#[inline(never)]
fn complementary<'a, L: Lane>(
    upper: &'a MinorTable<L>,
    lower: &'a MinorTable<L>,
    columns: Columns,
) -> Vec<(&'a Minor, &'a Minor)> {
    let inside = lower.minors.iter().filter(|lower| lower.columns & !columns == 0);
    let mut pairs: Vec<_> =
        inside.filter_map(|lower| Some((upper.get(columns ^ lower.columns)?, lower))).collect();
    by_upper_weight(&mut pairs);
    pairs
}

/// It stands apart so that the sort is compiled once, and not for each width of lanes.
#[inline(never)]
fn by_upper_weight(pairs: &mut [(&Minor, &Minor)]) {
    pairs.sort_unstable_by_key(|(upper, _)| upper.weight);
}
