//! Every tuned operation against the plain one, in each working ring and across the thresholds.

use num_bigint::{BigInt, BigUint};

use super::integers::{Method, integer_product, product_by};
use crate::base::random::Random;
use crate::modular::simd::twins::with_each_twin;
use crate::poly::dense;
use crate::ring::ratio;
use crate::*;

/// Often zero, or as large as its bits allow, since those are where carries and trimming go wrong.
fn integer(bits: u64, random: &mut Random) -> BigInt {
    let digits = (0..bits.div_ceil(32)).map(|_| random.word() as u32).collect();
    let size = match random.below(5) {
        0 => BigInt::ZERO,
        1 => (BigInt::from(1) << bits) - 1,
        _ => (BigUint::new(digits) >> (bits.next_multiple_of(32) - bits)).into(),
    };
    if random.below(2) == 0 { size } else { -size }
}

#[test]
fn every_method_gives_the_schoolbook_product() {
    with_each_twin(|| {
        let mut random = Random::new(1);
        for _ in 0..60 {
            let [f, g] = [(); 2].map(|()| {
                let bits = [1, 31, 32, 60, 63, 64, 65, 130, 700][random.index(9)];
                (0..=random.below(70)).map(|_| integer(bits, &mut random)).collect::<Vec<_>>()
            });
            let plain = dense::mul(&Integers, &f, &g);
            assert_eq!(integer_product(&f, &g), plain);
            for method in [Method::Limbs, Method::Residues, Method::Segments] {
                assert_eq!(
                    dense::trimmed(&Integers, product_by(method, &f, &g)),
                    plain,
                    "{method:?}"
                );
            }
        }
    });
}

#[test]
fn the_largest_sums_of_words_do_not_wrap() {
    for (bits, length) in [(63, 1), (63, 2), (62, 4), (62, 5), (58, 1024), (58, 1100), (9, 1100)] {
        let top: BigInt = (BigInt::from(1) << bits) - 1;
        let product = integer_product(&vec![top.clone(); length], &vec![-&top; length]);
        // The k-th coefficient sums this many equal products, each as large as the bits allow.
        let expected = (1..2 * length).map(|k| -&top * &top * k.min(2 * length - k));
        assert_eq!(product, expected.collect::<Vec<_>>());
    }
}

fn agrees<R: IntegralDomain>(
    ring: &R,
    longest: u64,
    draw: impl Fn(u64, &mut Random) -> R::Element,
) {
    let mut random = Random::new(2);
    for round in 0..40 {
        let bits = [3, 20, 62, 150][round % 4];
        let mut poly = |longest: u64| {
            UnivariatePoly::new(
                ring,
                (0..random.below(longest + 1)).map(|_| draw(bits, &mut random)).collect::<Vec<_>>(),
            )
        };
        let (f, g, short) = (poly(longest), poly(longest), poly(3));
        let (a, b) = (f.coefficients(), g.coefficients());
        let product = &f * &g;
        assert_eq!(product.coefficients(), dense::mul(ring, a, b));
        assert_eq!(product.checked_div(&g), (!g.is_zero()).then(|| f.clone()));
        // With a short polynomial added, a division fails only in its last steps.
        let near = &product + &short;
        assert_eq!(
            near.checked_div(&g),
            dense::checked_div(ring, near.coefficients(), b).map(|q| f.sibling(q))
        );
        assert_eq!(
            super::dispatch::div_rem(ring, near.coefficients(), b),
            dense::div_rem(ring, near.coefficients(), b)
        );
        let point = short.coefficient(0);
        assert_eq!(f.evaluate(&point), dense::evaluate(ring, a, &point));
        // These operations multiply the lengths of the numbers, which makes the plain ones slow.
        if bits < 30 {
            let plain =
                (!g.is_zero()).then(|| dense::pseudo_divide(ring, a, b, &Options::new()).unwrap());
            assert_eq!(f.pseudo_div_rem(&g), plain.map(|(q, r)| (f.sibling(q), f.sibling(r))));
            let horner = |sum: Vec<_>, c| {
                dense::add(
                    ring,
                    dense::mul(ring, &sum, short.coefficients()),
                    std::slice::from_ref(c),
                )
            };
            assert_eq!(f.compose(&short).coefficients(), a.iter().rev().fold(Vec::new(), horner));
            assert_eq!(short.pow(3), &short * &short * &short);
        }
    }
}

fn fraction(bits: u64, random: &mut Random) -> BigRational {
    ratio(integer(bits, random), &(1 + random.below(12)).into())
}

#[test]
fn operations_on_numbers_agree_with_the_plain_ones() {
    agrees(&Integers, 50, integer);
    agrees(&Rationals, 20, fraction);
    for prime in [2u128, 3, 998_244_353, (1 << 31) - 1, (1 << 64) - 59, (1 << 89) - 1] {
        let field = PrimeField::new(prime).unwrap();
        agrees(&field, 80, |bits, random| field.big_integer(&integer(bits, random)));
    }
}

fn agrees_with_parameters<K: IntegralDomain>(
    base: &K,
    draw: impl Fn(u64, &mut Random) -> K::Element,
) {
    let ring = MultivariateRing::new(base, ["a", "b"]).unwrap();
    agrees(&ring, 7, |bits, random| {
        let term = |_| (vec![random.below(3), random.below(2)], draw(bits, random));
        ring.polynomial((0..4).map(term).collect::<Vec<_>>()).unwrap()
    });
}

#[test]
fn operations_with_parameters_or_generators_agree_with_the_plain_ones() {
    agrees_with_parameters(&Integers, integer);
    agrees_with_parameters(&Rationals, fraction);
    let seven = PrimeField::new(7).unwrap();
    agrees_with_parameters(&seven, |bits, random| seven.big_integer(&integer(bits, random)));
    for base in [AlgebraicField::rationals(), AlgebraicField::modulo(&seven)] {
        let field = base.adjoin(&parse(&base, "2*t^2 + 2").unwrap()[0], &Options::new()).unwrap();
        let root = parse(&field, "t").unwrap()[0].coefficient(0);
        let draw = |bits, random: &mut Random| {
            let [a, b] = [(); 2].map(|()| field.big_integer(&integer(bits, random)));
            field.add(&a, &field.mul(&b, &root))
        };
        agrees(&field, 12, draw);
    }
}
