//! Small fields of pᵏ elements, in which arithmetic is looking up Zech's logarithms.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Extension, Slices, SmallField, WordField};
use crate::base::random::Random;
use crate::ring::primality::prime_divisors;
use crate::ring::{Field, IntegralDomain, Ring};

#[derive(Debug, PartialEq)]
struct Tables {
    base: SmallField,
    /// For each element, that element plus 1.
    successors: Vec<u32>,
    /// The element for each residue of 𝔽ₚ.
    residues: Vec<u32>,
}

/// The element 0 is zero, and each other n is gⁿ⁻¹, for a generator g.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LogarithmField {
    /// pᵏ − 1.
    units: u32,
    tables: Rc<Tables>,
}

impl LogarithmField {
    /// A field of characteristic p with at least 2^bits elements, unless its tables would be too long.
    pub(crate) fn with_bits(base: SmallField, bits: u32) -> Option<Self> {
        const MOST_BITS: f64 = 21.0;
        thread_local! {
            static MADE: RefCell<Vec<(u32, LogarithmField)>> = const { RefCell::new(Vec::new()) };
        }
        let degree = Extension::degree_for(base, bits);
        (degree as f64 * f64::from(base.p).log2() <= MOST_BITS).then(|| {
            let size = base.p.pow(degree as u32);
            MADE.with_borrow_mut(|made| {
                made.retain(|(_, field)| field.tables.base == base);
                let place = made.iter().position(|&(own, _)| own == size).unwrap_or(made.len());
                if place == made.len() {
                    made.push((size, Self::new(base, bits, size - 1)));
                }
                made[place].1.clone()
            })
        })
    }

    fn new(base: SmallField, bits: u32, units: u32) -> Self {
        let mut random = Random::new(0);
        let primes = prime_divisors(units.into());
        let is_generated_by_t = |field: &Extension| {
            let t = field.reduce(vec![0, 1]);
            !t.is_empty()
                && primes.iter().all(|q| !field.is_one(&field.pow(&t, u64::from(units) / q)))
        };
        let mut fields = std::iter::repeat_with(|| Extension::with_bits(base, bits, &mut random));
        let modulus = fields.find(is_generated_by_t).expect("it goes on").modulus().to_vec();
        // Each power of t has a code: its coefficients as digits in base p.
        let mut elements = vec![0; units as usize + 1];
        let mut codes = vec![0];
        let mut power = vec![0; modulus.len() - 1];
        power[0] = 1;
        for element in 1..=units {
            let code = power.iter().rev().fold(0, |code, &digit| code * base.p + digit);
            elements[code as usize] = element;
            codes.push(code);
            power.rotate_right(1);
            let top = std::mem::take(&mut power[0]);
            base.add_scaled(&mut power, base.neg(&top), &modulus);
        }
        let plus_one = |code: u32| {
            if (code + 1).is_multiple_of(base.p) { code + 1 - base.p } else { code + 1 }
        };
        let successors = codes.into_iter().map(|code| elements[plus_one(code) as usize]).collect();
        elements.truncate(base.p as usize);
        Self { units, tables: Rc::new(Tables { base, successors, residues: elements }) }
    }

    pub(crate) fn random_element(&self, random: &mut Random) -> u32 {
        1 + random.below(self.units.into()) as u32
    }

    /// The residue of 𝔽ₚ that an element is, if it is one.
    pub(crate) fn as_residue(&self, a: u32) -> Option<usize> {
        self.tables.residues.iter().position(|&element| element == a)
    }

    /// The product of two elements that are not zero.
    #[inline]
    fn unit_product(&self, a: u32, b: u32) -> u32 {
        let sum = (a + b).wrapping_sub(2);
        sum.min(sum.wrapping_sub(self.units)).wrapping_add(1)
    }

    #[inline]
    fn unit_inverse(&self, a: u32) -> u32 {
        if a == 1 { 1 } else { self.units + 2 - a }
    }
}

impl Ring for LogarithmField {
    type Element = u32;

    fn integer(&self, n: i64) -> u32 {
        self.tables.residues[self.tables.base.integer(n) as usize]
    }

    fn big_integer(&self, n: &num_bigint::BigInt) -> u32 {
        self.tables.residues[self.tables.base.big_integer(n) as usize]
    }

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    /// a + b = a·(b/a + 1).
    #[inline]
    fn add_assign(&self, a: &mut u32, b: &u32) {
        *a = match (*a, *b) {
            (0, other) | (other, 0) => other,
            (a, b) => self.mul(
                &a,
                &self.tables.successors[self.unit_product(b, self.unit_inverse(a)) as usize],
            ),
        };
    }

    fn negate(&self, a: &mut u32) {
        *a = self.mul(a, &self.tables.residues[self.tables.base.modulus() as usize - 1]);
    }

    #[inline]
    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        std::hint::select_unpredictable(a == 0 || b == 0, 0, self.unit_product(a, b))
    }
}

impl IntegralDomain for LogarithmField {
    fn checked_div(&self, a: &u32, &b: &u32) -> Option<u32> {
        (b != 0).then(|| self.mul(a, &self.unit_inverse(b)))
    }
}

impl Field for LogarithmField {}

impl Slices for LogarithmField {}
