//! Polynomials over an algebraic field modulo a word prime, as one *plane* of words for each coordinate.
//!
//! A product is formed with a plane for each spot of the field's table, and then folded back. The image of a
//! number field is a product of fields, in which a leading coefficient may have no inverse.

use std::cell::OnceCell;

use num_bigint::BigInt;

use super::{DivisionStep, Modulus};
use crate::base::gather::Gather;
use crate::modular::WordField;
use crate::modular::convolution::{Products, sums_of_products};
use crate::poly::dense::{self, Dense};
use crate::ring::{Algebraic, AlgebraicField};

/// The positions and values of the entries that are not zero.
type SparseRow<E> = Vec<(usize, E)>;

pub(crate) struct Planes<F: WordField> {
    field: AlgebraicField,
    pub(crate) base: F,
    /// The spots that are not basis elements, with their coordinates.
    folds: Vec<(usize, SparseRow<F::Element>)>,
}

/// Planes of equal length, whose last entries are not all zero. Zero may have no planes.
#[derive(Clone, Default)]
pub(crate) struct Coordinates<E> {
    pub(crate) planes: Vec<Vec<E>>,
    /// Of the leading coefficient.
    inverse: OnceCell<Option<Vec<E>>>,
}

impl<F: WordField> Planes<F> {
    /// `None` if the prime divides a denominator of the field's table.
    pub(crate) fn new(field: &AlgebraicField, base: F) -> Option<Self> {
        let table = field.table();
        let over_scale = base.inverse(&base.big_integer(&table.scale))?;
        let image = |(at, c): &(usize, BigInt)| (*at, base.mul(&base.big_integer(c), &over_scale));
        let outside = (0..table.rows.len()).filter(|spot| table.spots.binary_search(spot).is_err());
        let folds = outside.map(|spot| (spot, table.rows[spot].iter().map(image).gather()));
        Some(Self { field: field.clone(), base, folds: folds.gather() })
    }

    fn spots(&self) -> &[usize] {
        &self.field.table().spots
    }

    /// The polynomial with these planes, which may differ in length.
    pub(crate) fn trimmed(&self, mut planes: Vec<Dense<F>>) -> Coordinates<F::Element> {
        let used = |plane: &Dense<F>| plane.iter().rposition(|c| !self.base.is_zero(c));
        let length = planes.iter().filter_map(used).max().map_or(0, |top| top + 1);
        planes.iter_mut().for_each(|plane| plane.resize(length, self.base.zero()));
        Coordinates { planes, inverse: OnceCell::new() }
    }

    /// A plane of this length for each spot, holding `f`.
    fn spread(&self, f: Vec<Dense<F>>, length: usize) -> Vec<Dense<F>> {
        let mut wide = vec![Vec::new(); self.field.table().rows.len()];
        self.spots().iter().zip(f).for_each(|(&spot, plane)| wide[spot] = plane);
        wide.iter_mut().for_each(|plane| plane.resize(length, self.base.zero()));
        wide
    }

    /// The inverse of [`spread`](Self::spread), for planes that all have one length.
    fn folded(&self, mut wide: Vec<Dense<F>>) -> Coordinates<F::Element> {
        let mut planes: Vec<_> =
            self.spots().iter().map(|&s| std::mem::take(&mut wide[s])).gather();
        for (spot, row) in &self.folds {
            row.iter().for_each(|&(at, c)| self.base.add_scaled(&mut planes[at], c, &wide[*spot]));
        }
        self.trimmed(planes)
    }

    /// The coordinates of one number, given its entry at each spot.
    fn folded_number(&self, entry: impl Fn(usize) -> F::Element) -> Dense<F> {
        let mut number: Dense<F> = self.spots().iter().map(|&spot| entry(spot)).collect();
        for (spot, row) in self.folds.iter().filter(|fold| !self.base.is_zero(&entry(fold.0))) {
            row.iter().for_each(|(at, c)| self.base.add_mul(&mut number[*at], c, &entry(*spot)));
        }
        number
    }

    fn number_product(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
        let mut wide = vec![self.base.zero(); self.field.table().rows.len()];
        let mut spread = vec![self.base.zero(); wide.len().div_ceil(2)];
        self.spots().iter().zip(b).for_each(|(&spot, &c)| spread[spot] = c);
        for (&spot, &c) in self.spots().iter().zip(a) {
            self.base.add_scaled(&mut wide[spot..], c, &spread);
        }
        self.folded_number(|spot| wide[spot])
    }

    /// wide ← wide + number·xˢʰⁱᶠᵗ·f.
    fn add_multiple(
        &self,
        wide: &mut [Dense<F>],
        number: &[F::Element],
        shift: usize,
        f: &[Dense<F>],
    ) {
        for (&own, &c) in self.spots().iter().zip(number) {
            for (&spot, plane) in self.spots().iter().zip(f) {
                self.base.add_scaled(&mut wide[own + spot][shift..], c, plane);
            }
        }
    }

    /// 1/a, by Gauss and Jordan's elimination on the matrix of the product by `a`.
    fn number_inverse(&self, a: &[F::Element]) -> Option<Dense<F>> {
        let base = self.base;
        let n = a.len();
        let unit = |at: usize| (0..n).map(|j| base.integer((j == at).into())).collect::<Dense<F>>();
        let columns: Vec<_> = (0..n).map(|j| self.number_product(&unit(j), a)).gather();
        let row =
            |i: usize| columns.iter().map(|c| c[i]).chain([base.integer((i == 0).into())]).gather();
        let mut rows: Vec<Dense<F>> = (0..n).map(row).gather();
        for j in 0..n {
            let found = (j..n).find(|&i| !base.is_zero(&rows[i][j]))?;
            rows.swap(j, found);
            let mut pivot = std::mem::take(&mut rows[j]);
            let inverse = base.invert(pivot[j]);
            base.scale(&mut pivot[j..], inverse);
            for row in rows.iter_mut().filter(|row| !row.is_empty()) {
                let opposite = base.neg(&row[j]);
                base.add_scaled(&mut row[j..], opposite, &pivot[j..]);
            }
            rows[j] = pivot;
        }
        Some(rows.iter().map(|row| row[n]).gather())
    }

    fn lead_inverse<'a>(&self, f: &'a Coordinates<F::Element>) -> Option<&'a Dense<F>> {
        let lead = || f.planes.iter().map(|plane| plane.last().copied()).gather::<Option<Vec<_>>>();
        f.inverse.get_or_init(|| self.number_inverse(&lead()?)).as_ref()
    }

    /// The monic multiple, if the leading coefficient has an inverse.
    pub(crate) fn monic(&self, f: &Coordinates<F::Element>) -> Option<Coordinates<F::Element>> {
        let mut wide = self.spread(Vec::new(), Self::len(f));
        self.add_multiple(&mut wide, self.lead_inverse(f)?, 0, &f.planes);
        Some(self.folded(wide))
    }

    /// Replaces `f` by its remainder, and returns the opposite of each digit of the quotient.
    pub(crate) fn divide(
        &self,
        f: &mut Coordinates<F::Element>,
        g: &Coordinates<F::Element>,
    ) -> Vec<Dense<F>> {
        let length = Self::len(f);
        let degree = Self::len(g) - 1;
        let opposite =
            dense::negated(&self.base, self.lead_inverse(g).expect("only units divide").clone());
        let mut wide = self.spread(std::mem::take(&mut f.planes), length);
        let mut digits = vec![Vec::new(); length.saturating_sub(degree)];
        for (shift, digit) in digits.iter_mut().enumerate().rev() {
            *digit =
                self.number_product(&self.folded_number(|s| wide[s][shift + degree]), &opposite);
            self.add_multiple(&mut wide, digit, shift, &g.planes);
        }
        wide.iter_mut().for_each(|plane| plane.truncate(degree));
        *f = self.folded(wide);
        digits
    }

    fn number(&self, coordinates: impl Iterator<Item = F::Element>) -> Algebraic {
        self.field.element(coordinates.map(|c| c.into().into()).collect(), 1.into())
    }
}

impl<F: WordField> Modulus for Planes<F> {
    type Field = AlgebraicField;
    type Poly = Coordinates<F::Element>;

    const DIRECT_REACH: usize = if cfg!(test) { 3 } else { F::HALF_GCD_THRESHOLDS.0 };
    const DIRECT_LENGTH: usize = if cfg!(test) { 8 } else { F::HALF_GCD_THRESHOLDS.1 };

    fn field(&self) -> &AlgebraicField {
        &self.field
    }

    fn import(&self, f: Vec<Algebraic>) -> Self::Poly {
        debug_assert!(f.iter().all(|c| c.denominator == 1.into()));
        let mut planes = vec![vec![self.base.zero(); f.len()]; self.field.degree()];
        for (power, c) in f.iter().enumerate() {
            c.parts().for_each(|(at, c)| planes[at][power] = self.base.big_integer(c));
        }
        self.trimmed(planes)
    }

    fn export(&self, f: Self::Poly) -> Vec<Algebraic> {
        (0..Self::len(&f)).map(|j| self.number(f.planes.iter().map(|plane| plane[j]))).gather()
    }

    fn len(f: &Self::Poly) -> usize {
        f.planes.first().map_or(0, Vec::len)
    }

    fn can_divide_by(&self, f: &Self::Poly) -> bool {
        self.lead_inverse(f).is_some()
    }

    fn top(&self, f: &Self::Poly, cut: usize) -> Self::Poly {
        let planes = f.planes.iter().map(|plane| plane[cut.min(plane.len())..].to_vec()).gather();
        Coordinates {
            planes,
            inverse: if cut < Self::len(f) { f.inverse.clone() } else { OnceCell::new() },
        }
    }

    fn sums_of_products(&self, inputs: &[&Self::Poly], products: Products) -> Vec<Self::Poly> {
        let n = self.field.degree();
        let width = self.field.table().rows.len();
        let plane = |k: usize| inputs[k / n].planes.get(k % n).map_or(&[][..], Vec::as_slice);
        let planes: Vec<&[F::Element]> = (0..inputs.len() * n).map(plane).gather();
        let mut sums = vec![Vec::new(); products.sums.len() * width];
        for (sum, own) in products.sums.iter().zip(sums.chunks_exact_mut(width)) {
            for (&(f, g), k) in sum.iter().flat_map(|pair| (0..n * n).map(move |k| (pair, k))) {
                let i = k / n;
                let j = k % n;
                own[self.spots()[i] + self.spots()[j]].push((f * n + i, g * n + j));
            }
        }
        let sums: Vec<&[(usize, usize)]> = sums.iter().map(Vec::as_slice).gather();
        // A plane's own high terms may cancel only in the folding, which commutes with wrapping around.
        let mut wide =
            sums_of_products(self.base, &planes, Products { sums: &sums, ..products }).into_iter();
        let mut next = || {
            let planes = wide.by_ref().take(width);
            planes.map(|plane| dense::padded(&self.base, plane, products.length)).gather()
        };
        products.sums.iter().map(|_| self.folded(next())).gather()
    }

    fn quotient(&self, f: Vec<Algebraic>, g: &[Algebraic]) -> Vec<Algebraic> {
        let digits = self.divide(&mut self.import(f), &self.import(g.to_vec()));
        digits.iter().map(|digit| self.number(digit.iter().map(|c| self.base.neg(c)))).gather()
    }

    fn step(
        &self,
        older: &mut [Self::Poly],
        newer: &[Self::Poly],
    ) -> Option<DivisionStep<Algebraic>> {
        let digits = self.divide(&mut older[0], &newer[0]);
        let gap = digits.len() - 1;
        for (old, new) in older.iter_mut().zip(newer).skip(1) {
            let length = Self::len(old).max(Self::len(new) + gap);
            let mut wide = self.spread(std::mem::take(&mut old.planes), length);
            for (shift, digit) in digits.iter().enumerate() {
                self.add_multiple(&mut wide, digit, shift, &new.planes);
            }
            *old = self.folded(wide);
        }
        // Nobody asks for the subresultants of a number field's image.
        self.field.prime().field()?;
        let lead = self.number(newer[0].planes.iter().map(|plane| plane[plane.len() - 1]));
        Some(DivisionStep { gap, lead, scale: self.field.basis_element(0) })
    }
}
