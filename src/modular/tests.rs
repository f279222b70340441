//! Each modular routine against the plain definition, with both twins of every kernel.

use num_bigint::BigInt;

use super::dispatch::with_both_twins;
use super::*;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::poly::dense::{self, Dense};
use crate::poly::euclid;
use crate::ring::{IntegralDomain, PrimeField, Ring};

fn draw<F: WordField>(field: F, random: &mut Random, length: usize) -> Dense<F> {
    // Extreme residues stress the bounds, and zeros make remainder sequences skip degrees.
    let style = random.below(4);
    let coefficient = |_| match (style, random.below(8)) {
        (0, 1..) => field.integer(-1),
        (1, 1..) => field.zero(),
        _ => field.residue(random.word()),
    };
    (1..length).map(coefficient).chain([field.integer(-1)]).collect()
}

fn check_polynomial_arithmetic<F: WordField>(field: F) {
    let mut random = Random::new(field.modulus());
    for [m, n, k] in
        [[1, 1, 1], [3, 9, 2], [70, 130, 99], [513, 512, 513], [1500, 1100, 700], [1300, 1299, 1]]
    {
        let [f, g, common] = [m, n, k].map(|length| draw(field, &mut random, length));
        let (a, b) = (dense::mul(&field, &f, &common), dense::mul(&field, &g, &common));
        assert_eq!(multiply(field, &f, &common), a);
        assert_eq!(
            Some(Divisor::new(field, &g).div_rem(a.clone())),
            dense::div_rem(&field, &a, &g)
        );
        assert_eq!(
            monic_gcd(field, a.clone(), b.clone(), &Options::new()),
            euclid::monic_gcd(&field, a, b, Options::new().checkpoint())
        );
    }
}

#[test]
fn small_fields_multiply_divide_and_take_gcds() {
    for p in [2, 3, 12289, 998_244_353, (1 << 30) - 35] {
        with_both_twins(|| check_polynomial_arithmetic(SmallField { p }));
    }
}

#[test]
fn wide_fields_multiply_divide_and_take_gcds() {
    for p in [(1 << 30) + 3, (1 << 61) - 1, u64::MAX - 58] {
        with_both_twins(|| check_polynomial_arithmetic(WideField::new(p)));
    }
}

#[test]
fn wide_arithmetic_matches_u128() {
    let (p, mut random) = (u64::MAX - 58, Random::new(2));
    let field = WideField::new(p);
    for _ in 0..1000 {
        let (a, b) = (p - 1 - random.below(3), 1 + random.below(p - 1));
        assert_eq!(u128::from(field.mul(&a, &b)), u128::from(a) * u128::from(b) % u128::from(p));
        assert_eq!(u128::from(field.add(&a, &b)), (u128::from(a) + u128::from(b)) % u128::from(p));
        assert_eq!(field.checked_div(&field.mul(&a, &b), &b), Some(a));
    }
}

fn check_limbs<const N: usize>(modulus: BigInt) {
    let (field, mut random) = (PrimeField::new(modulus).unwrap(), Random::new(4));
    let limbs = LimbField::<N>::new(&field).unwrap();
    let mut draw = || {
        field.canonical(match random.below(2) {
            0 => random.signed(2).into(),
            _ => (0..=N).fold(BigInt::ZERO, |n, _| (n << 64) + random.word()),
        })
    };
    for _ in 0..300 {
        let (a, b) = (draw(), draw());
        let (x, y) = (limbs.big_integer(&a), limbs.big_integer(&b));
        assert_eq!(limbs.mul(&x, &y), limbs.big_integer(&field.mul(&a, &b)));
        assert_eq!(limbs.sub(&x, &y), limbs.big_integer(&field.sub(&a, &b)));
        assert_eq!(limbs.checked_div(&x, &y).map(|q| limbs.lift(&q)), field.checked_div(&a, &b));
    }
}

#[test]
fn limb_arithmetic_matches_big_integers_even_when_the_prime_fills_the_words() {
    let below = |bits: usize, offset: u32| (BigInt::from(1) << bits) - offset;
    check_limbs::<2>(below(89, 1));
    check_limbs::<2>(below(128, 159));
    check_limbs::<4>(below(130, 5));
    check_limbs::<4>(below(256, 189));
    check_limbs::<9>(below(521, 1));
    assert!(LimbField::<2>::new(&PrimeField::new(below(130, 5)).unwrap()).is_none());
}

#[test]
fn integers_survive_reduction_and_reconstruction() {
    let primes: Vec<SmallField> = working_primes().take(21).collect();
    let half: BigInt = primes.iter().map(|field| field.p).product::<BigInt>() / 2;
    let mut values: Vec<BigInt> =
        (-20..20).map(|n: i32| BigInt::from(n).pow(n.unsigned_abs())).collect();
    values.extend([BigInt::ZERO, half.clone(), -half]);
    with_both_twins(|| {
        let (reducer, mut crt) = (Reducer::new(values.iter()), Crt::default());
        primes.iter().for_each(|&field| crt.push(field, reducer.reduce(field)));
        assert_eq!(crt.integers(), values);
    });
}

#[test]
fn a_batch_computes_each_lane_and_marks_those_it_cannot() {
    let field = SmallField { p: (1 << 30) - 35 };
    with_both_twins(|| {
        let mut random = Random::new(5);
        let [a, b, mut c] =
            [(); 3].map(|()| (0..77).map(|_| field.residue(random.word())).collect::<Vec<_>>());
        c[13] = 0;
        let batch = Batch::new(field, 77);
        let [x, y, z] = [&a, &b, &c].map(|residues| batch.element(residues.clone()));
        let numerator = batch.sub(&batch.sum_of_products(&[(&x, &x)], &[(&y, &z)]), &y);
        let quotient = batch.residues(batch.checked_div(&numerator, &z).unwrap());
        assert_eq!(batch.spoiled_lanes(), [13]);
        let mut difference = vec![0; 77];
        subtract(&mut difference, &a, &b, field.p);
        for lane in (0..77).filter(|&lane| lane != 13) {
            let (a, b, c) = (&a[lane], &b[lane], &c[lane]);
            let numerator = field.sub(&field.sum_of_products(&[(a, a)], &[(b, c)]), b);
            assert_eq!(Some(quotient[lane]), field.checked_div(&numerator, c));
            assert_eq!(difference[lane], field.sub(a, b));
        }
    });
}
