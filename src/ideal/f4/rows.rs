//! Reducing one sparse row by others: modulo a word, modulo any prime, or over ℤ without fractions.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::modular::{Slices, SmallField, WideField, WordField};
use crate::ring::{GcdDomain, Integers, IntegralDomain, PrimeRing, Ring};

/// Increasing columns, and the value in each.
pub(super) type RowView<'a, V> = (&'a [u32], &'a [V]);
pub(super) type Row<V> = (Vec<u32>, Vec<V>);

/// The normal row that starts at a column, if there is one. It is asked for increasing columns.
pub(in crate::ideal) trait Pivots<'a, V: 'a>:
    FnMut(usize) -> Option<RowView<'a, V>>
{
}
impl<'a, V: 'a, F: FnMut(usize) -> Option<RowView<'a, V>>> Pivots<'a, V> for F {}

pub(in crate::ideal) trait Arithmetic {
    type Value: Clone + Default + 'static;

    fn import(&self, n: &BigInt) -> Self::Value;

    /// Whether a value that a reduction kept can start a normal row.
    fn can_lead(&self, _value: &Self::Value) -> bool {
        true
    }

    /// Scales values, the first not zero, so that it is 1, or over ℤ so that they are coprime.
    fn normalize(&self, values: &mut Vec<Self::Value>, budget: &Budget) -> Budgeted<()>;

    /// A non-zero multiple of `row`, less multiples of the pivots, that is zero in their first columns.
    fn reduce<'a>(
        &self,
        width: usize,
        row: RowView<Self::Value>,
        pivots: impl Pivots<'a, Self::Value>,
        budget: &Budget,
    ) -> Budgeted<Row<Self::Value>>;
}

/// Evaluates `$body` with `$arithmetic` the fastest for a [`PrimeRing`].
macro_rules! with_arithmetic {
    ($base:expr, $arithmetic:ident => $body:expr) => {
        match $base {
            $crate::ring::PrimeRing::Field(field) if let Some(prime) = field.word_modulus() => {
                $crate::modular::with_word_field!(prime, $arithmetic => $body)
            }
            other => {
                let $arithmetic = $crate::ideal::f4::Big(other.clone());
                $body
            }
        }
    };
}
pub(in crate::ideal) use with_arithmetic;

fn spread<V: Clone, S: Clone + Default + From<V>>(width: usize, row: RowView<V>) -> Vec<S> {
    let mut dense = vec![S::default(); width];
    row.0
        .iter()
        .zip(row.1)
        .for_each(|(&column, value)| dense[column as usize] = value.clone().into());
    dense
}

/// Reduction in a field of words. `residue` reads a sum, to which `adder(c)` adds c times a value.
#[inline]
fn reduce_words<'a, F: WordField<Element: 'a>, Add: Fn(&mut u64, F::Element)>(
    field: F,
    (width, row): (usize, RowView<F::Element>),
    mut pivots: impl Pivots<'a, F::Element>,
    adder: impl Fn(F::Element) -> Add,
    budget: &Budget,
) -> Budgeted<Row<F::Element>>
where
    u64: From<F::Element>,
{
    let (mut sums, mut kept): (Vec<u64>, _) = (spread(width, row), Row::default());
    let mut steps = width;
    for column in row.0[0] as usize..width {
        if sums[column] == 0 {
            continue;
        }
        let value = field.residue(sums[column]);
        if field.is_zero(&value) {
            continue;
        }
        let Some((columns, values)) = pivots(column) else {
            kept.0.push(column as u32);
            kept.1.push(value);
            continue;
        };
        debug_assert!(columns[0] as usize == column && field.is_one(&values[0]));
        let add = adder(field.neg(&value));
        columns.iter().zip(values).for_each(|(&column, &c)| add(&mut sums[column as usize], c));
        steps += 16 + columns.len() * size_of::<F::Element>() / 4;
    }
    budget.spend(4 + steps / 64)?;
    Ok(kept)
}

macro_rules! word_arithmetic {
    ($field:ty, $word:ty, $adder:expr) => {
        impl Arithmetic for $field {
            type Value = $word;

            fn import(&self, n: &BigInt) -> $word {
                self.big_integer(n)
            }

            fn normalize(&self, values: &mut Vec<$word>, _: &Budget) -> Budgeted<()> {
                let inverse = self.invert(values[0]);
                self.scale(values, inverse);
                Ok(())
            }

            fn reduce<'a>(
                &self,
                width: usize,
                row: RowView<$word>,
                pivots: impl Pivots<'a, $word>,
                budget: &Budget,
            ) -> Budgeted<Row<$word>> {
                reduce_words(*self, (width, row), pivots, |factor| $adder(*self, factor), budget)
            }
        }
    };
}

// Sums are only kept below p², which takes no division.
word_arithmetic!(SmallField, u32, |field: SmallField, factor: u32| {
    let square = field.modulus().pow(2);
    move |sum: &mut u64, c: u32| {
        let larger = *sum + u64::from(factor) * u64::from(c);
        *sum = larger.min(larger.wrapping_sub(square));
    }
});
word_arithmetic!(WideField, u64, |field: WideField, factor: u64| {
    move |sum: &mut u64, c: u64| field.add_mul(sum, &factor, &c)
});

/// ℤ, or 𝔽ₚ for a prime of several words.
pub(in crate::ideal) struct Big(pub(in crate::ideal) PrimeRing);

/// The work of a product, against that of one-word numbers.
fn weight(a: &BigInt, b: &BigInt) -> usize {
    let a = a.bits() as usize / 64;
    let b = b.bits() as usize / 64;
    1 + (a + b).min(1) + (a + b) / 16 + a * b / 48
}

impl Arithmetic for Big {
    type Value = BigInt;

    fn import(&self, n: &BigInt) -> BigInt {
        self.0.big_integer(n)
    }

    fn normalize(&self, values: &mut Vec<BigInt>, budget: &Budget) -> Budgeted<()> {
        budget.spend((values.len() + 8) * weight(&values[0], &values[0]))?;
        let content = self.0.gcd_all(&values.iter().gather::<Vec<_>>());
        let divisor = content * self.0.unit_part(&values[0]);
        if !divisor.is_one() {
            *values = self.0.checked_div_all(values, &divisor).expect("a content divides");
        }
        Ok(())
    }

    fn reduce<'a>(
        &self,
        width: usize,
        row: RowView<BigInt>,
        mut pivots: impl Pivots<'a, BigInt>,
        budget: &Budget,
    ) -> Budgeted<Row<BigInt>> {
        budget.spend(row.0.len() + width / 16)?;
        let (mut sums, mut kept): (Vec<BigInt>, Row<BigInt>) = (spread(width, row), Row::default());
        for column in row.0[0] as usize..width {
            if sums[column].is_zero() {
                continue;
            }
            let value = self.0.canonical(std::mem::take(&mut sums[column]));
            if value.is_zero() {
                continue;
            }
            let Some((columns, values)) = pivots(column) else {
                kept.0.push(column as u32);
                kept.1.push(value);
                continue;
            };
            let common = Integers.gcd(&value, &values[0]);
            let scale = &values[0] / &common;
            let factor = -(&value / &common);
            let last = &values[values.len() - 1];
            budget.spend((columns.len() + 4) * weight(&value, last.max(&values[0])))?;
            if !scale.is_one() {
                let others = sums[column..].iter_mut().filter(|sum| !sum.is_zero());
                let count = others.chain(&mut kept.1).map(|other| *other *= &scale).count();
                budget.spend(count * weight(&value, &scale) + (width - column) / 32)?;
            }
            for (&column, c) in columns.iter().zip(values).skip(1) {
                Integers.add_mul(&mut sums[column as usize], &factor, c);
            }
        }
        Ok(kept)
    }
}
