//! The arithmetic of polynomials that factoring modulo a prime needs, for each size of prime.

use num_bigint::BigInt;

use crate::arithmetic::Modulo;
use crate::base::error::Result;
use crate::base::options::Options;
use crate::gcd::gcd_over_prime_field;
use crate::modular::{
    Binary, Divisor, Modulus, Residues, Slices, SmallField, WideField, WordField, monic_gcd,
    multiply,
};
use crate::poly::dense::Dense;
use crate::ring::PrimeField;

/// The product of two polynomials modulo a third, than which they are shorter.
pub(super) type Multiplier<'a, E> = Box<dyn Fn(&[E], &[E]) -> Vec<E> + 'a>;

/// 𝔽ₚ with its best arithmetic on trimmed polynomials.
pub(crate) trait FiniteField: Residues + Slices {
    fn prime(&self) -> BigInt;
    /// The work of a product modulo a polynomial of this length.
    fn product_work(&self, length: usize) -> usize;
    /// Division with remainder by `g`, which is not zero.
    fn div_rem(&self, f: Dense<Self>, g: &[Self::Element]) -> (Dense<Self>, Dense<Self>);
    fn multiplier<'a>(&'a self, modulus: &'a [Self::Element]) -> Multiplier<'a, Self::Element>;
    fn monic_gcd(&self, f: Dense<Self>, g: Dense<Self>, options: &Options) -> Result<Dense<Self>>;
}

/// Barrett's reduction on packed bits: with n the degree, the quotient is the top half times x²ⁿ/modulus.
fn binary_multiplier<'a>(modulus: &[u32]) -> Multiplier<'a, u32> {
    let bits = Binary::new();
    let degree = modulus.len() - 1;
    let power = [vec![0; 2 * degree], vec![1]].concat();
    let reciprocal = bits.import(bits.quotient(power, modulus));
    let modulus = bits.import(modulus.to_vec());
    Box::new(move |f, g| {
        let [f, g] = [f, g].map(Binary::pack);
        let product = bits.product(&f, &g);
        // The product has a degree below 2n, so this quotient is exact and needs no correction.
        let quotient = bits.top(&bits.product(&bits.top(&product, degree), &reciprocal), degree);
        // Modulo 2, to add is to subtract.
        bits.export(Binary::sum(product, &bits.product(&quotient, &modulus)))
    })
}

fn word_multiplier<F: WordField + 'static>(
    field: F,
    modulus: &[F::Element],
) -> Multiplier<'_, F::Element> {
    let divisor = Divisor::new(field, modulus);
    Box::new(move |f, g| divisor.div_rem(multiply(field, f, g)).1)
}

/// What both sizes of word have in common. `$lanes` is about how many products of words make a unit of work.
macro_rules! word_field {
    ($lanes:expr) => {
        fn prime(&self) -> BigInt {
            self.modulus().into()
        }

        fn product_work(&self, length: usize) -> usize {
            length * (2 + length.min(1024) / $lanes)
        }

        fn div_rem(&self, f: Dense<Self>, g: &[Self::Element]) -> (Dense<Self>, Dense<Self>) {
            Divisor::new(*self, g).div_rem(f)
        }
    };
}

impl FiniteField for SmallField {
    word_field!(192);

    fn multiplier<'a>(&'a self, modulus: &'a [u32]) -> Multiplier<'a, u32> {
        if self.p == 2 { binary_multiplier(modulus) } else { word_multiplier(*self, modulus) }
    }

    fn monic_gcd(&self, f: Vec<u32>, g: Vec<u32>, options: &Options) -> Result<Vec<u32>> {
        if self.p == 2 {
            monic_gcd(&Binary::new(), f, g, options)
        } else {
            monic_gcd(self, f, g, options)
        }
    }
}

impl FiniteField for WideField {
    word_field!(32);

    fn multiplier<'a>(&'a self, modulus: &'a [u64]) -> Multiplier<'a, u64> {
        word_multiplier(*self, modulus)
    }

    fn monic_gcd(&self, f: Vec<u64>, g: Vec<u64>, options: &Options) -> Result<Vec<u64>> {
        monic_gcd(self, f, g, options)
    }
}

/// Only a prime that is no word comes here.
impl FiniteField for PrimeField {
    fn prime(&self) -> BigInt {
        self.modulus().clone()
    }

    fn product_work(&self, length: usize) -> usize {
        length * length.min(64) * (4 + (self.modulus().bits() as usize / 128).pow(2))
    }

    fn div_rem(&self, f: Vec<BigInt>, g: &[BigInt]) -> (Vec<BigInt>, Vec<BigInt>) {
        Modulo::new(self.prime()).div_rem(&f, g)
    }

    fn multiplier<'a>(&'a self, modulus: &'a [BigInt]) -> Multiplier<'a, BigInt> {
        let ring = Modulo::new(self.prime());
        Box::new(move |f, g| ring.div_rem(&ring.product(f, g), modulus).1)
    }

    fn monic_gcd(&self, f: Vec<BigInt>, g: Vec<BigInt>, options: &Options) -> Result<Vec<BigInt>> {
        gcd_over_prime_field(self, &[&f, &g], options)
    }
}

/// Evaluates `$body` with `$own` the quickest form of a prime field.
macro_rules! with_finite_field {
    ($field:expr, $own:ident => $body:expr) => {
        match $field.word_modulus() {
            Some(prime) => $crate::modular::with_word_field!(prime, $own => $body),
            None => {
                let $own = $field.clone();
                $body
            }
        }
    };
}
pub(super) use with_finite_field;
