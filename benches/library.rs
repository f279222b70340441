//! The library's own timings. Run them with `cargo bench --bench library`, and a filter to choose.

// The macros below generate undocumented public functions.
#![allow(missing_docs)]

#[allow(dead_code, reason = "only its ring is used here")]
#[path = "../examples/dashu.rs"]
mod dashu;
mod support;

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use subresultant::question::{Question, Task};
use subresultant::{
    Algorithm, BigInt, Error, GcdDomain, Integers, Options, Parser, PrimeField, Rationals,
    UnivariatePoly, for_each_subresultant, gcd, gcd_subresultant, monic_generic_polynomials,
    parametric_gcd, parse_parametric, resultant, square_free_decomposition, subresultants,
};

const PAPER_TABLE: [&[usize]; 12] = [
    &[3, 4, 4],
    &[3, 4, 5],
    &[4, 4, 4],
    &[4, 4, 5],
    &[5, 5, 5],
    &[3, 3, 3, 3],
    &[3, 3, 3, 4],
    &[4, 4, 5, 5],
    &[3, 3, 3, 3, 3],
    &[3, 3, 4, 4, 4],
    &[3, 3, 3, 4, 4, 4],
    &[4, 4, 4, 5, 5, 5],
];

fn paper_table(c: &mut Criterion) {
    for algorithm in [Algorithm::Auto, Algorithm::Minors, Algorithm::Habicht] {
        let options = Options::new().algorithm(algorithm);
        for degrees in PAPER_TABLE {
            let polys = monic_generic_polynomials(&Integers, degrees).unwrap();
            c.bench_function(&format!("paper/{algorithm:?}/{degrees:?}"), |b| {
                b.iter(|| subresultants(&polys, &options).unwrap())
            });
        }
    }
}

/// A whole table beside the floor for any algorithm: storing as many terms of the same type.
fn against_writing(c: &mut Criterion) {
    let options = Options::new().threads(1);
    for degrees in [[6, 6, 6], [7, 7, 7]] {
        let polys = monic_generic_polynomials(&Integers, &degrees).unwrap();
        let table = subresultants(&polys, &options).unwrap();
        let sizes: Vec<usize> = table
            .iter()
            .flat_map(|r| r.polynomial().coefficients())
            .map(|c| c.term_count())
            .collect();
        drop(table);
        c.bench_function(&format!("floor/compute/{degrees:?}"), |b| {
            b.iter(|| subresultants(&polys, &options).unwrap())
        });
        let terms = |&count: &usize| -> (Vec<[u64; 2]>, Vec<BigInt>) {
            (0..count as u64).map(|n| ([n, n], BigInt::from(n | 1))).unzip()
        };
        c.bench_function(&format!("floor/write/{degrees:?}"), |b| {
            b.iter(|| black_box(&sizes).iter().map(terms).collect::<Vec<_>>())
        });
        let discard = |r| {
            black_box(r);
            Ok::<_, Error>(())
        };
        c.bench_function(&format!("floor/stream/{degrees:?}"), |b| {
            b.iter(|| for_each_subresultant(&polys, &options, discard).unwrap())
        });
    }
}

/// `count` polynomials of one degree that share a factor of half of it.
fn planted<R: GcdDomain>(ring: &R, count: usize, degree: usize) -> Vec<UnivariatePoly<R>> {
    let mut random = support::seeded();
    let mut draw = |degree: usize| {
        UnivariatePoly::from_integers(
            ring,
            (0..=degree).map(|_| i64::from(random.next_u32() as i16 | 1)),
        )
    };
    let common = draw(degree / 2);
    (0..count).map(|_| &common * draw(degree - degree / 2)).collect()
}

fn concrete_over<R: GcdDomain>(c: &mut Criterion, name: &str, ring: &R) {
    for degree in [5, 10, 20, 50, 1000] {
        let polys = planted(ring, 3, degree);
        c.bench_function(&format!("gcd/{name}/{degree}"), |b| {
            b.iter(|| gcd(&polys, &Options::new()).unwrap())
        });
    }
}

fn concrete(c: &mut Criterion) {
    concrete_over(c, "Z", &Integers);
    concrete_over(c, "Q", &Rationals);
    concrete_over(c, "F(2^61-1)", &PrimeField::new((1u64 << 61) - 1).unwrap());
    let polys = planted(&Integers, 50, 30);
    c.bench_function("gcd/by R_theta/50 of degree 30", |b| {
        b.iter(|| gcd_subresultant(&polys, &Options::new()).unwrap())
    });
}

fn resultants(c: &mut Criterion) {
    for (parameters, degree, inner) in [(1, 24, 10), (2, 10, 4), (3, 7, 2), (4, 5, 2)] {
        let f = support::parametric(&[degree, degree], parameters, inner, 1.0);
        let options = Options::new().threads(1);
        c.bench_function(&format!("resultant/{parameters} parameters"), |b| {
            b.iter(|| resultant(&f[0], &f[1], &options).unwrap())
        });
    }
}

fn cases(c: &mut Criterion) {
    for text in ["x^3 + a*x + 1; x^4 + a*x^2 + 1", "a*x^2 + b*x + c; b*x^2 + c*x + a"] {
        let polys = parse_parametric(&Integers, text).unwrap();
        c.bench_function(&format!("cases/{text}"), |b| {
            b.iter(|| parametric_gcd(&polys, &Options::new()).unwrap())
        });
    }
}

/// Sparse matrices whose entries are parameters or small numbers.
fn jordan(c: &mut Criterion) {
    for (size, names) in [(12, ["a", "a"]), (16, ["a", "a"]), (6, ["a", "b"])] {
        let mut random = support::seeded();
        let mut entry =
            |_| [names[0], names[1], "0", "0", "1", "-1", "2"][random.next_u32() as usize % 7];
        let rows: Vec<String> =
            (0..size).map(|_| Vec::from_iter((0..size).map(&mut entry)).join(",")).collect();
        let question =
            Question::new(Task::Jordan, Parser::new().matrices().read(&rows.join(";")).unwrap());
        c.bench_function(&format!("jordan/{size} rows in {names:?}"), |b| {
            b.iter(|| question.answer(&Options::new()).unwrap())
        });
    }
}

/// A loop of high order with one gain.
fn stability(c: &mut Criterion) {
    for (degree, is_disc) in [(20, false), (20, true), (40, false)] {
        let factor =
            |k| if is_disc { format!("({degree}x + {k} - 10)") } else { format!("(x + {k})") };
        let text = format!("{} + K*(x + 3)^3", Vec::from_iter((0..degree).map(factor)).join("*"));
        let question =
            Question::new(Task::Stability, Parser::new().read(&text).unwrap()).disc(is_disc);
        c.bench_function(&format!("stability/degree {degree}, disc: {is_disc}"), |b| {
            b.iter(|| question.answer(&Options::new()).unwrap())
        });
    }
}

fn real_roots(c: &mut Criterion) {
    for text in [
        "x^3 + p*x + q",
        "x^4 + a*x^3 + b*x^2 + c*x + d",
        "x^5 + p*x^3 + q*x^2 + r*x + s",
        "x^20 - 3a*x^11 + (a^2 - 5)*x^4 + 7x - a",
    ] {
        let question = Question::new(Task::Roots, Parser::new().read(text).unwrap());
        c.bench_function(&format!("roots/{text}"), |b| {
            b.iter(|| question.answer(&Options::new()).unwrap())
        });
    }
}

fn everyday_over<R: GcdDomain>(c: &mut Criterion, name: &str, ring: &R) {
    let options = Options::new();
    for degree in [4, 12, 44, 150, 1000] {
        let polys = planted(ring, 2, degree);
        let coprime = &polys[1] + UnivariatePoly::from_integers(ring, [1]);
        let product = &polys[0] * &polys[1];
        let mut group = c.benchmark_group(format!("everyday/{name}/{degree}"));
        group.bench_function("product", |b| b.iter(|| &polys[0] * &polys[1]));
        group.bench_function("quotient", |b| b.iter(|| product.checked_div(&polys[0])));
        group.bench_function("gcd", |b| b.iter(|| gcd(&polys, &options)));
        group.bench_function("resultant", |b| b.iter(|| resultant(&polys[0], &coprime, &options)));
        group.bench_function("square-free", |b| {
            b.iter(|| square_free_decomposition(&product, &options))
        });
    }
}

/// The small calls that an algebra system mostly makes.
fn everyday(c: &mut Criterion) {
    everyday_over(c, "Z", &Integers);
    everyday_over(c, "Q", &Rationals);
    everyday_over(c, "F_p", &PrimeField::new((1u32 << 31) - 1).unwrap());
}

fn parsing(c: &mut Criterion) {
    for terms in [10_000, 100_000, 1_000_000] {
        let text = (0..terms)
            .map(|n| format!("{}*a^{}*x^{}", n + 1, n % 1000, n / 1000))
            .collect::<Vec<_>>()
            .join(" + ");
        c.bench_function(&format!("parse/{terms}"), |b| {
            b.iter(|| parse_parametric(&Integers, &text).unwrap())
        });
    }
}

/// The same work over our integers and over another crate's, which are converted at each call.
fn foreign_ring(c: &mut Criterion) {
    fn over<K: GcdDomain>(c: &mut Criterion, name: &str, base: &K) {
        let options = Options::new();
        for (degree, bits) in [(100, 64), (1000, 64), (1000, 1024)] {
            let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
            let mut number =
                || (0..bits / 64).fold(BigInt::ZERO, |n, _| (n << 64) + random.next_u64() as i64);
            let [common, f, g] = [(); 3].map(|()| {
                UnivariatePoly::new(base, (0..=degree / 2).map(|_| base.big_integer(&number())))
            });
            let polys = [&f * &common, &g * &common];
            c.bench_function(&format!("foreign/gcd/{degree}x{bits}/{name}"), |b| {
                b.iter(|| gcd(&polys, &options).unwrap())
            });
        }
        for degree in [4, 8] {
            let text = format!("(x + a + 2b + 3)^{degree} + a*x; (a*x - b + 5)^{degree} - x^2");
            let polys = parse_parametric(base, &text).unwrap();
            c.bench_function(&format!("foreign/resultant/{degree}/{name}"), |b| {
                b.iter(|| resultant(&polys[0], &polys[1], &options).unwrap())
            });
        }
    }
    over(c, "Integers", &Integers);
    over(c, "Dashu", &dashu::Dashu);
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    targets = paper_table, against_writing, concrete, everyday, resultants, cases, jordan, stability, real_roots, parsing, foreign_ring
}
criterion_main!(benches);
