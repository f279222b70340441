//! Polynomials modulo any odd number, which may be a long prime or the power of a short one.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::integers::integer_product;
use crate::base::gather::Gather;
use crate::modular::{Divisor, Residues, WideField, multiply};
use crate::poly::{Division, dense};
use crate::ring::integer_gcd::small_multiple;
use crate::ring::{Integers, Pair, Ring};

/// ℤ/m, whose elements are the integers from 0 to m − 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Modulo {
    pub(crate) modulus: BigInt,
    words: Option<WideField>,
}

impl Ring for Modulo {
    type Element = BigInt;

    fn integer(&self, n: i64) -> BigInt {
        self.canonical(n.into())
    }

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn big_integer(&self, n: &BigInt) -> BigInt {
        match self.words {
            Some(words) => words.big_integer(n).into(),
            None => n.mod_floor(&self.modulus),
        }
    }

    fn canonical(&self, n: BigInt) -> BigInt {
        if n.is_negative() || n >= self.modulus { self.big_integer(&n) } else { n }
    }

    fn add_assign(&self, a: &mut BigInt, b: &BigInt) {
        *a += b;
        if *a >= self.modulus {
            *a -= &self.modulus;
        }
    }

    fn negate(&self, a: &mut BigInt) {
        if a.is_positive() {
            *a = &self.modulus - std::mem::take(a);
        }
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.canonical(a * b)
    }

    fn sum_of_products(&self, added: &[Pair<BigInt>], subtracted: &[Pair<BigInt>]) -> BigInt {
        self.canonical(Integers.sum_of_products(added, subtracted))
    }
}

impl Modulo {
    pub(crate) fn new(modulus: BigInt) -> Self {
        debug_assert!(modulus.is_odd() && modulus.bits() > 1);
        Self { words: modulus.to_u64().map(WideField::new), modulus }
    }

    /// The trimmed image of a polynomial over ℤ.
    pub(crate) fn reduced(&self, f: Vec<BigInt>) -> Vec<BigInt> {
        dense::trimmed(self, f.into_iter().map(|c| self.canonical(c)).gather())
    }

    /// The integer of least size with this residue.
    pub(crate) fn least(&self, residue: BigInt) -> BigInt {
        if &residue << 1u8 > self.modulus { residue - &self.modulus } else { residue }
    }

    pub(crate) fn inverse(&self, unit: &BigInt) -> BigInt {
        let (remainder, inverse) = small_multiple(&self.modulus, &self.big_integer(unit), 1);
        debug_assert!(remainder.bits() == 1, "only units are inverted");
        self.canonical(inverse)
    }

    pub(crate) fn product(&self, f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
        match self.words {
            Some(words) => words.lift(multiply(words, &words.image(f), &words.image(g))),
            None => self.reduced(integer_product(f, g)),
        }
    }

    /// The quotient and the remainder by a polynomial whose leading coefficient is a unit.
    pub(crate) fn div_rem(&self, f: &[BigInt], g: &[BigInt]) -> (Vec<BigInt>, Vec<BigInt>) {
        if let Some(words) = self.words {
            let (quotient, remainder) =
                Divisor::new(words, &words.image(g)).div_rem(words.image(f));
            return (words.lift(quotient), words.lift(remainder));
        }
        let inverse = self.inverse(&g[g.len() - 1]);
        // The division runs over ℤ, and reduces only the digits and the remainder.
        let digit = |top: &BigInt| Some(self.canonical(top * &inverse));
        let division = Division { ring: &Integers, digit: &digit, product: &integer_product };
        let (quotient, remainder) = division.div_rem(f, g).expect("every digit exists");
        (quotient, self.reduced(remainder))
    }
}
