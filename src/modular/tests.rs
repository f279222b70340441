//! Each modular routine against the plain definition, with both twins of every kernel.

use num_bigint::BigInt;

use super::simd::twins::with_each_twin;
use super::*;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::poly::dense::{self, Dense};
use crate::ring::{IntegralDomain, PrimeField, Ring};

fn draw<F: Ring>(field: &F, random: &mut Random, length: usize) -> Dense<F> {
    // Extreme residues stress the bounds, and zeros make remainder sequences skip degrees.
    let style = random.below(4);
    let coefficient = |_| match (style, random.below(8)) {
        (0, 1..) => field.integer(-1),
        (1, 1..) => field.zero(),
        _ => field.pow(&field.big_integer(&random.word().into()), 11),
    };
    (1..length).map(coefficient).chain([field.integer(-1)]).collect()
}

/// Lengths of two cofactors and a common factor.
const SHORT: [[usize; 3]; 5] = [[1, 1, 1], [3, 9, 2], [70, 130, 49], [129, 128, 1], [40, 250, 30]];
const LONG: [[usize; 3]; 3] = [[513, 512, 513], [1500, 400, 700], [900, 899, 1]];

fn check_polynomial_arithmetic<M: Modulus>(modulus: &M, shapes: &[[usize; 3]]) {
    let field = modulus.field();
    let mut random = Random::new(1);
    for shape in shapes {
        let [f, g, common] = shape.map(|length| draw(field, &mut random, length));
        let a = dense::mul(field, &f, &common);
        let b = dense::mul(field, &g, &common);
        let quotient = dense::div_rem(field, &a, &g).unwrap().0;
        let gcd = crate::poly::euclid::monic_gcd(
            field,
            a.clone(),
            b.clone(),
            Options::new().checkpoint(),
        );
        with_each_twin(|| {
            let product =
                modulus.product(&modulus.import(f.clone()), &modulus.import(common.clone()));
            assert_eq!(modulus.export(product), a);
            assert_eq!(modulus.quotient(a.clone(), &g), quotient);
            assert_eq!(monic_gcd(modulus, a.clone(), b.clone(), &Options::new()), gcd);
        });
    }
}

#[test]
fn finite_fields_agree_with_plain_arithmetic() {
    let text = |p: u64, tower: &[&str]| {
        let parser = tower.iter().fold(crate::Parser::new(), |parser, text| parser.adjoin(text));
        parser.read("x").unwrap().field_with(Some(&PrimeField::of_word(p)), &[]).unwrap()
    };
    for field in [
        text(2, &["t^8 + t^4 + t^3 + t + 1"]),
        text(2, &["t^3 + t + 1"]),
        text(2, &["t^41 + t^3 + 1"]),
        text(2, &["t^2 + t + 1", "w^2 + w + t"]),
        text(7, &["t^4 + t^3 + t^2 + t + 1"]),
        text((1 << 61) - 1, &["t^2 + 1"]),
    ] {
        let mut random = Random::new(2);
        let mut draw = |length: usize| -> Vec<_> {
            let lower = (1..length).map(|_| crate::gcd::random_element(&field, &mut random));
            lower.chain([field.basis_element(1)]).collect()
        };
        let long = if field.degree() < 4 { 70 } else { 14 };
        for shape in [[1, 1, 1], [3, 9, 2], [long, long - 1, 5], [2 * long, 3, long]] {
            let [f, g, common] = shape.map(&mut draw);
            let a = dense::mul(&field, &f, &common);
            let b = dense::mul(&field, &g, &common);
            let gcd = crate::poly::euclid::monic_gcd(
                &field,
                a.clone(),
                b.clone(),
                Options::new().checkpoint(),
            );
            let ran = with_extension_modulus!(&field, modulus => {
                let product = modulus.product(&modulus.import(f.clone()), &modulus.import(common.clone()));
                assert_eq!(modulus.export(product), a);
                assert_eq!(modulus.quotient(a.clone(), &common), f);
                assert_eq!(monic_gcd(&modulus, a, b, &Options::new()), gcd);
            });
            assert!(ran.is_some());
        }
    }
}

fn check_words<F: WordField>(field: F) {
    check_polynomial_arithmetic(&field, &[&SHORT[..], &LONG].concat());
    let mut random = Random::new(field.modulus());
    let [f, g] = [900, 420].map(|length| draw(&field, &mut random, length));
    assert_eq!(Some(Divisor::new(field, &g).div_rem(f.clone())), dense::div_rem(&field, &f, &g));
}

#[test]
fn small_fields_multiply_divide_and_take_gcds() {
    [2, 3, 12289, 998_244_353, (1 << 30) - 35]
        .map(SmallField::of)
        .into_iter()
        .for_each(check_words);
}

#[test]
fn wide_fields_multiply_divide_and_take_gcds() {
    let primes = [(1 << 30) + 3, (1 << 62) - 57, u64::MAX - 58];
    primes.map(WideField::new).into_iter().for_each(check_words);
}

#[test]
fn packed_bits_multiply_divide_and_take_gcds() {
    check_polynomial_arithmetic(&Binary::new(), &[&SHORT[..], &LONG, &[[2500, 70, 300]]].concat());
}

#[test]
fn long_moduli_multiply_divide_and_take_gcds() {
    for (bits, offset, shapes) in
        [(89, 1, &SHORT[..]), (256, 189, &SHORT[..3]), (607, 1, &[[3, 9, 2], [70, 71, 5]])]
    {
        let field = PrimeField::new((BigInt::from(1) << bits) - offset).unwrap();
        check_polynomial_arithmetic(&Long::new(&field, 400).unwrap(), shapes);
    }
}

#[test]
fn a_product_with_a_long_modulus_can_outgrow_the_transforms() {
    let field = PrimeField::new((BigInt::from(1) << 89) - 1).unwrap();
    let modulus = Long::new(&field, 2200).unwrap();
    let mut random = Random::new(6);
    let [f, g] = [2100, 30].map(|length| draw(&field, &mut random, length));
    let product = modulus.product(&modulus.import(f.clone()), &modulus.import(g.clone()));
    assert_eq!(modulus.export(product), dense::mul(&field, &f, &g));
}

fn check_slices<F: Slices>(field: &F, mut element: impl FnMut() -> F::Element) {
    for length in [0, 1, 3, 8, 15, 16, 17, 50] {
        let [x, y] = [(); 2].map(|()| (0..length).map(|_| element()).collect::<Vec<_>>());
        let c = element();
        with_each_twin(|| {
            let [mut sum, mut scaled, mut difference, mut product] = [(); 4].map(|()| y.clone());
            field.add_scaled(&mut sum, c.clone(), &x);
            field.scale(&mut scaled, c.clone());
            field.subtract(&mut difference, &x);
            field.multiply_each(&mut product, &x);
            for i in 0..length {
                assert_eq!(sum[i], field.add(&y[i], &field.mul(&c, &x[i])));
                assert_eq!(
                    (&scaled[i], &difference[i]),
                    (&field.mul(&c, &y[i]), &field.sub(&y[i], &x[i]))
                );
                assert_eq!(field.mul(&product[i], &field.radix()), field.mul(&x[i], &y[i]));
                assert_eq!(
                    field.geometric(field.one(), c.clone(), length)[i],
                    field.pow(&c, i as u64)
                );
            }
            assert_eq!(
                field.dot(&x, &y),
                field.sum_of_products(&x.iter().zip(&y).collect::<Vec<_>>(), &[])
            );
            assert_eq!(field.sum(&x), field.dot(&x, &vec![field.one(); length]));
        });
    }
}

#[test]
fn operations_on_slices_are_those_on_each_element() {
    let mut random = Random::new(7);
    for field in [3, (1 << 30) - 35].map(SmallField::of) {
        check_slices(&field, || field.integer(random.signed(2) << (29 * random.below(2))));
    }
    let wide = WideField::new(u64::MAX - 58);
    check_slices(&wide, || wide.residue(random.word()));
}

#[test]
fn tables_of_logarithms_make_a_field_of_the_right_characteristic() {
    let mut random = Random::new(8);
    for (p, bits) in [(2, 1), (2, 8), (3, 5), (101, 9)] {
        let field = LogarithmField::with_bits(SmallField::of(p), bits).unwrap();
        for n in 0..200 {
            let [a, b, c] = [(); 3].map(|()| field.random_element(&mut random));
            assert_eq!(
                field.mul(&a, &field.add(&b, &c)),
                field.add(&field.mul(&a, &b), &field.mul(&a, &c))
            );
            assert_eq!(field.add(&field.add(&a, &b), &c), field.add(&a, &field.add(&b, &c)));
            assert_eq!(
                (field.sub(&a, &a), field.checked_div(&field.mul(&a, &b), &b)),
                (0, Some(a))
            );
            let next = field.add(&field.integer(n), &field.one());
            assert_eq!(field.as_residue(next), Some((n as usize + 1) % p as usize));
        }
    }
}

#[test]
fn wide_arithmetic_matches_u128() {
    let p = u64::MAX - 58;
    let mut random = Random::new(2);
    let field = WideField::new(p);
    for _ in 0..1000 {
        let a = p - 1 - random.below(3);
        let b = 1 + random.below(p - 1);
        assert_eq!(u128::from(field.mul(&a, &b)), u128::from(a) * u128::from(b) % u128::from(p));
        assert_eq!(u128::from(field.add(&a, &b)), (u128::from(a) + u128::from(b)) % u128::from(p));
        assert_eq!(field.checked_div(&field.mul(&a, &b), &b), Some(a));
    }
}

#[test]
fn integers_survive_reduction_and_reconstruction() {
    for count in [1, 8, 21, 300] {
        let primes: Vec<SmallField> = working_primes().take(count).collect();
        let half: BigInt = primes.iter().map(|field| field.p).product::<BigInt>() / 2;
        let powers = (-20..20).map(|n: i32| BigInt::from(n).pow(n.unsigned_abs()) % &half);
        let values: Vec<BigInt> = powers.chain([BigInt::ZERO, half.clone(), -&half]).collect();
        with_each_twin(|| {
            let reducer = Reducer::new(values.iter());
            let mut crt = Crt::default();
            for &field in &primes {
                assert_eq!(
                    reducer.reduce(field),
                    values.iter().map(|n| field.big_integer(n)).collect::<Vec<_>>()
                );
                crt.push(field, reducer.reduce(field));
            }
            assert_eq!(crt.integers(), values);
        });
    }
}

#[test]
fn a_batch_computes_each_lane_and_marks_those_it_cannot() {
    let field = SmallField::of((1 << 30) - 35);
    with_each_twin(|| {
        let mut random = Random::new(5);
        let [a, b, mut c] =
            [(); 3].map(|()| (0..77).map(|_| field.residue(random.word())).collect::<Vec<_>>());
        c[13] = 0;
        let batch = Batch::new(field, 77);
        let [x, y, z] = [&a, &b, &c].map(|residues| batch.element(residues.clone()));
        let numerator = batch.sub(&batch.sum_of_products(&[(&x, &x)], &[(&y, &z)]), &y);
        let quotient = batch.residues(batch.checked_div(&numerator, &z).unwrap());
        assert_eq!(batch.spoiled_lanes(), [13]);
        for lane in (0..77).filter(|&lane| lane != 13) {
            let a = &a[lane];
            let b = &b[lane];
            let c = &c[lane];
            let numerator = field.sub(&field.sum_of_products(&[(a, a)], &[(b, c)]), b);
            assert_eq!(Some(quotient[lane]), field.checked_div(&numerator, c));
        }
    });
}

#[test]
fn the_wide_primes_are_all_those_below_the_bound() {
    let expected = (1..1u64 << 62).rev().filter(|&n| crate::ring::primality::is_prime_word(n));
    assert!(super::wide_primes().map(|field| field.p).take(40).eq(expected.take(40)));
}
