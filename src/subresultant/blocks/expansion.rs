//! One R_δ from the minors of its blocks, stacked from the last polynomial up to F₀.

use num_bigint::{BigInt, Sign};

use super::minor_table::MinorTable;
use super::single::BlockMinors;
use super::{Block, Columns, MultiIndex, Prepared};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::dispatch::vector_kernel;
use crate::poly::{IntegerPoly, dense};
use crate::sparse::{Key, Layout, MultivariatePoly, with_key};

/// One polynomial's rows in the matrix of δ.
struct Rows<'a, K> {
    block: &'a BlockMinors,
    /// The block's monomials in the ring's variables.
    keys: Vec<K>,
}

impl<'a, K: Key> Rows<'a, K> {
    fn new(block: &Block, table: &'a BlockMinors, layout: Layout) -> Self {
        let places: Vec<_> =
            block.variables.iter().map(|&variable| layout.place(variable)).collect();
        let one = K::load(&vec![0; layout.words()]);
        let keys = table.monomials.iter().map(|monomial| {
            let mut key = one.clone();
            for (&(word, shift), &exponent) in places.iter().zip(&monomial.exponents) {
                key.as_mut()[word] += u64::from(exponent) << shift;
            }
            key
        });
        Self { block: table, keys: keys.collect() }
    }
}

/// The maximal minors of the last few blocks of rows together.
struct Stack<K> {
    /// For each weight, its monomials in decreasing order.
    classes: Vec<Vec<K>>,
    table: MinorTable,
}

/// The sign of the term of Laplace's expansion that gives `upper` to the upper rows.
fn laplace_sign(mut upper: Columns, lower: Columns) -> i32 {
    let mut swaps = 0;
    while upper != 0 {
        swaps += (lower >> upper.trailing_zeros()).count_ones();
        upper &= upper - 1;
    }
    if swaps % 2 == 0 { 1 } else { -1 }
}

vector_kernel! {
    /// Adds multiples of `lower` to `sum`, each at the offset that its number selects.
    fn add_outer_product(sum: &mut [i32], offsets: &[usize], upper: &[(usize, i32)], sign: i32, lower: &[i32]) {
        for &(number, c) in upper {
            let c = c.wrapping_mul(sign);
            for (sum, &x) in sum[offsets[number]..].iter_mut().zip(lower) {
                *sum = sum.wrapping_add(c.wrapping_mul(x));
            }
        }
    }
}

vector_kernel! {
    /// Adds multiples of vectors to `sum`, four at a time to save loads and stores.
    fn add_combination(sum: &mut [i32], terms: &[(i32, &[i32])]) {
        let (groups, rest) = terms.as_chunks::<4>();
        for &[(a, w), (b, x), (c, y), (d, z)] in groups {
            for ((((sum, &w), &x), &y), &z) in sum.iter_mut().zip(w).zip(x).zip(y).zip(z) {
                let (left, right) = (a.wrapping_mul(w).wrapping_add(b.wrapping_mul(x)), c.wrapping_mul(y).wrapping_add(d.wrapping_mul(z)));
                *sum = sum.wrapping_add(left.wrapping_add(right));
            }
        }
        for &(c, x) in rest {
            sum.iter_mut().zip(x).for_each(|(sum, &x)| *sum = sum.wrapping_add(c.wrapping_mul(x)));
        }
    }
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

impl<K: Key> Stack<K> {
    fn empty(layout: Layout) -> Self {
        Self {
            classes: vec![vec![K::load(&vec![0; layout.words()])]],
            table: MinorTable::of_no_rows(),
        }
    }

    /// The stack with one more block on top, or `None` if some coefficient could overflow.
    /// A minor with two `trailing` columns is in no coefficient of dp.
    fn under(&self, rows: &Rows<K>, trailing: Columns, options: &Options) -> Result<Option<Self>> {
        let block = rows.block;
        let mut sizes = vec![0; block.classes.len() + self.classes.len() - 1];
        for (weight, upper) in block.classes.iter().enumerate() {
            sizes[weight..]
                .iter_mut()
                .zip(&self.classes)
                .for_each(|(size, lower)| *size += upper.len() * lower.len());
        }
        let mut classes: Vec<Vec<K>> = sizes.into_iter().map(Vec::with_capacity).collect();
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
        let (mut terms, mut partners) = (Vec::new(), vec![0; self.table.minors.len()]);
        for upper in block.table.minors.iter().filter(|upper| is_useful(upper.columns)) {
            options.check_cancelled()?;
            let all = block.classes[upper.weight].iter().zip(block.table.coefficients(upper));
            terms.clear();
            terms.extend(
                all.filter(|(_, c)| **c != 0)
                    .map(|(position, &c)| (position * self.classes.len(), c)),
            );
            let fits = |columns: Columns| {
                (upper.columns & columns == 0) & is_useful(upper.columns | columns)
            };
            for &partner in compact(
                &mut partners,
                self.table.minors.iter().map(|lower| fits(lower.columns)).enumerate(),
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
                    laplace_sign(upper.columns, lower.columns),
                    self.table.coefficients(lower),
                );
            }
        }
        Ok(table.settled().map(|table| Self { classes, table }))
    }

    /// The determinant on `columns` with the rows of F₀ on top, or `None` if it could overflow.
    fn determinant(
        &self,
        rows: &Rows<K>,
        columns: Columns,
        layout: Layout,
        options: &Options,
    ) -> Result<Option<IntegerPoly>> {
        let block = rows.block;
        let inside = self.table.minors.iter().filter(|lower| lower.columns & !columns == 0);
        let mut pairs: Vec<_> = inside
            .filter_map(|lower| Some((block.table.get(columns ^ lower.columns)?, lower)))
            .collect();
        pairs.sort_unstable_by_key(|(upper, _)| upper.weight);
        // For each upper weight, the lower monomials and where its matrix starts, with a row for each upper one.
        let mut matrices: Vec<(&[K], usize)> = vec![(&[], 0); block.classes.len()];
        let groups = || pairs.chunk_by(|a, b| a.0.weight == b.0.weight);
        let mut cells = vec![
            0;
            groups()
                .map(|group| block.classes[group[0].0.weight].len()
                    * self.classes[group[0].1.weight].len())
                .sum()
        ];
        let (mut start, mut factors, mut terms) = (0, Vec::new(), Vec::new());
        for group in groups() {
            if i32::try_from(
                group.iter().fold(0u64, |sum, (upper, lower)| {
                    sum.saturating_add(upper.height * lower.height)
                }),
            )
            .is_err()
            {
                return Ok(None);
            }
            let (weight, keys) = (group[0].0.weight, &self.classes[group[0].1.weight]);
            matrices[weight] = (keys, start);
            factors.clear();
            factors.extend(group.iter().map(|(upper, lower)| {
                (
                    block.table.coefficients(upper),
                    laplace_sign(upper.columns, lower.columns),
                    self.table.coefficients(lower),
                )
            }));
            terms.resize(factors.len(), (0, &[][..]));
            for rank in 0..block.classes[weight].len() {
                options.check_cancelled()?;
                let all = factors
                    .iter()
                    .map(|&(upper, sign, lower)| ((sign * upper[rank], lower), upper[rank] != 0));
                add_combination(&mut cells[start..start + keys.len()], compact(&mut terms, all));
                start += keys.len();
            }
        }
        Ok(Some(write_terms(rows, &matrices, &cells, layout)))
    }
}

fn write_terms<K: Key>(
    rows: &Rows<K>,
    matrices: &[(&[K], usize)],
    cells: &[i32],
    layout: Layout,
) -> IntegerPoly {
    // One spare term leaves room for the last key's padding.
    let mut result =
        MultivariatePoly::with_capacity(layout, 1 + cells.iter().filter(|&&c| c != 0).count());
    let mut present = vec![0; matrices.iter().map(|(keys, _)| keys.len()).max().unwrap_or(0)];
    for (monomial, upper) in rows.block.monomials.iter().zip(&rows.keys) {
        let (keys, start) = matrices[monomial.weight];
        let row = &cells[start + monomial.rank * keys.len()..][..keys.len()];
        let present = compact(&mut present, row.iter().map(|&c| c != 0).enumerate());
        for &position in present {
            // Copying the whole key and then cutting its padding is faster than a copy of unknown length.
            let end = result.monomials.len() + layout.words();
            result.monomials.extend_from_slice(upper.times(&keys[position]).as_ref());
            result.monomials.truncate(end);
        }
        result.coefficients.extend(present.iter().map(|&position| {
            let sign = std::hint::select_unpredictable(row[position] < 0, Sign::Minus, Sign::Plus);
            BigInt::from_biguint(sign, u64::from(row[position].unsigned_abs()).into())
        }));
    }
    result
}

impl Prepared<'_> {
    /// R_δ, trimmed, or `None` if some coefficient could overflow.
    pub(in crate::subresultant) fn subresultant(
        &self,
        delta: &MultiIndex,
        options: &Options,
    ) -> Result<Option<Vec<IntegerPoly>>> {
        let counts = self.input.system.row_counts(delta);
        let layout = self
            .input
            .system
            .ring
            .layout()
            .holding(counts.iter().copied().max().unwrap_or(0) as u64);
        with_key!(layout.words(), K => self.expand::<K>(delta, &counts, layout, options))
    }

    fn expand<K: Key>(
        &self,
        delta: &MultiIndex,
        counts: &[usize],
        layout: Layout,
        options: &Options,
    ) -> Result<Option<Vec<IntegerPoly>>> {
        let (system, blocks) = (self.input.system, &self.input.blocks);
        let rows = |i: usize| {
            Rows::<K>::new(&blocks[i], &self.tables[blocks[i].powers.as_slice()][counts[i]], layout)
        };
        let degree = system.degree_of(delta);
        let trailing: Columns = (0..=degree).map(|column| 1 << column).sum();
        let leading: Columns =
            (degree + 1..system.degree(0) + counts[0]).map(|column| 1 << column).sum();
        let mut stack = Stack::empty(layout);
        for i in (1..counts.len()).rev().filter(|&i| counts[i] > 0) {
            let Some(taller) = stack.under(&rows(i), trailing, options)? else { return Ok(None) };
            stack = taller;
        }
        let (base, mut coefficients) = (rows(0), Vec::new());
        for j in 0..=degree {
            let Some(c) = stack.determinant(&base, leading | 1 << j, layout, options)? else {
                return Ok(None);
            };
            coefficients.push(if self.input.in_order {
                c
            } else {
                system.ring.sorted(layout, &c.monomials, c.coefficients)
            });
        }
        Ok(Some(dense::trimmed(system.ring, coefficients)))
    }
}
