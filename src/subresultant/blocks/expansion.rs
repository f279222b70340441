//! One R_δ from the minors of its blocks, stacked from the last polynomial up to F₀.

use std::collections::HashMap;

use ahash::RandomState;
use num_bigint::BigInt;

use super::single::{BlockMinors, Minor};
use super::{Block, Columns, MultiIndex, Prepared};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::dispatch::vector_kernel;
use crate::poly::{IntegerPoly, dense};
use crate::sparse::{Key, Layout, MultivariatePoly, with_key};

/// One polynomial's rows in the matrix of δ.
struct Rows<'a, K> {
    table: &'a BlockMinors,
    /// The table's monomials in the ring's variables.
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
        Self { table, keys: keys.collect() }
    }
}

/// The maximal minors of the last few blocks of rows together.
struct Stack<K> {
    /// For each weight, its monomials in decreasing order.
    classes: Vec<Vec<K>>,
    minors: HashMap<Columns, Minor, RandomState>,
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
    /// Adds each multiple of `lower` to `sum` at its offset.
    fn add_outer_product(sum: &mut [i32], upper: &[(usize, i32)], sign: i32, lower: &[i32]) {
        for &(offset, c) in upper {
            let c = c.wrapping_mul(sign);
            for (sum, &x) in sum[offset..].iter_mut().zip(lower) {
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

impl<K: Key> Stack<K> {
    fn empty(layout: Layout) -> Self {
        let one = Minor { columns: 0, weight: 0, coefficients: vec![1], height: 1 };
        Self {
            classes: vec![vec![K::load(&vec![0; layout.words()])]],
            minors: [(0, one)].into_iter().collect(),
        }
    }

    /// The stack with one more block on top, or `None` if some coefficient could overflow.
    /// A minor with two `trailing` columns is in no coefficient of dp.
    fn under(&self, rows: &Rows<K>, trailing: Columns, options: &Options) -> Result<Option<Self>> {
        let table = rows.table;
        let mut classes = vec![Vec::new(); table.classes.len() + self.classes.len() - 1];
        // Where the multiples of each upper monomial start, for each weight of the lower ones.
        let mut offsets = Vec::with_capacity(table.monomials.len() * self.classes.len());
        for (monomial, key) in table.monomials.iter().zip(&rows.keys) {
            for (class, lower) in classes[monomial.weight..].iter_mut().zip(&self.classes) {
                offsets.push(class.len());
                class.extend(lower.iter().map(|lower| key.times(lower)));
            }
        }
        let is_useful =
            |columns: Columns| (columns & trailing) & (columns & trailing).wrapping_sub(1) == 0;
        let lower_minors: Vec<(Columns, &Minor)> =
            self.minors.iter().map(|(&columns, minor)| (columns, minor)).collect();
        let mut minors = HashMap::default();
        let mut multiples = Vec::new();
        for upper in table.minors.iter().filter(|upper| is_useful(upper.columns)) {
            options.check_cancelled()?;
            let terms =
                table.classes[upper.weight].iter().copied().zip(upper.coefficients.iter().copied());
            let terms: Vec<(usize, i32)> = terms.filter(|&(_, c)| c != 0).collect();
            for &(lower_columns, lower) in &lower_minors {
                let (columns, weight) =
                    (upper.columns | lower_columns, upper.weight + lower.weight);
                if upper.columns & lower_columns != 0 || !is_useful(columns) {
                    continue;
                }
                let sum = minors
                    .entry(columns)
                    .or_insert_with(|| Minor::zero(columns, weight, classes[weight].len()));
                sum.height = sum.height.saturating_add(upper.height * lower.height);
                multiples.clear();
                multiples.extend(terms.iter().map(|&(position, c)| {
                    (offsets[position * self.classes.len() + lower.weight], c)
                }));
                add_outer_product(
                    &mut sum.coefficients,
                    &multiples,
                    laplace_sign(upper.columns, lower_columns),
                    &lower.coefficients,
                );
            }
        }
        Ok(minors.values_mut().try_for_each(Minor::settle).map(|()| Self { classes, minors }))
    }

    /// The determinant on `columns` with the rows of F₀ on top, or `None` if it could overflow.
    fn determinant(
        &self,
        rows: &Rows<K>,
        columns: Columns,
        layout: Layout,
        options: &Options,
    ) -> Result<Option<IntegerPoly>> {
        let table = rows.table;
        let mut pairs = vec![Vec::new(); table.classes.len()];
        for upper in table.minors.iter().filter(|upper| upper.columns & !columns == 0) {
            if let Some(lower) = self.minors.get(&(columns ^ upper.columns)) {
                pairs[upper.weight].push((
                    upper,
                    laplace_sign(upper.columns, lower.columns),
                    lower,
                ));
            }
        }
        // For each upper weight, the lower monomials and a matrix with a row for each upper one.
        let mut products: Vec<(&[K], Vec<i32>)> = vec![(&[], Vec::new()); pairs.len()];
        let mut terms = Vec::new();
        for ((pairs, class), product) in pairs.iter().zip(&table.classes).zip(&mut products) {
            let Some((_, _, first)) = pairs.first() else { continue };
            let height = pairs.iter().fold(0u64, |sum, (upper, _, lower)| {
                sum.saturating_add(upper.height * lower.height)
            });
            if i32::try_from(height).is_err() {
                return Ok(None);
            }
            let keys = &self.classes[first.weight];
            *product = (keys, vec![0; class.len() * keys.len()]);
            for (rank, sum) in product.1.chunks_exact_mut(keys.len()).enumerate() {
                options.check_cancelled()?;
                terms.clear();
                let all = pairs.iter().map(|(upper, sign, lower)| {
                    (sign * upper.coefficients[rank], lower.coefficients.as_slice())
                });
                terms.extend(all.filter(|&(c, _)| c != 0));
                add_combination(sum, &terms);
            }
        }
        Ok(Some(write_terms(rows, &products, layout)))
    }
}

fn write_terms<K: Key>(
    rows: &Rows<K>,
    products: &[(&[K], Vec<i32>)],
    layout: Layout,
) -> IntegerPoly {
    let count = products.iter().map(|(_, matrix)| matrix.iter().filter(|&&c| c != 0).count()).sum();
    let mut result = MultivariatePoly::with_capacity(layout, count);
    result.monomials.resize(count * layout.words(), 0);
    let mut slots = result.monomials.chunks_exact_mut(layout.words());
    let mut present = vec![0; products.iter().map(|(keys, _)| keys.len()).max().unwrap_or(0)];
    for (monomial, upper) in rows.table.monomials.iter().zip(&rows.keys) {
        let (keys, matrix) = &products[monomial.weight];
        let row = &matrix[monomial.rank * keys.len()..][..keys.len()];
        // About half are zero, in no pattern, so they are skipped without a branch.
        let mut found = 0;
        for (position, &c) in row.iter().enumerate() {
            present[found] = position;
            found += usize::from(c != 0);
        }
        for (&position, slot) in present[..found].iter().zip(&mut slots) {
            slot.iter_mut()
                .zip(upper.times(&keys[position]).as_ref())
                .for_each(|(slot, &word)| *slot = word);
        }
        result
            .coefficients
            .extend(present[..found].iter().map(|&position| BigInt::from(row[position])));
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
