//! Computes both tables of Hong and Yang's paper: `cargo run --release --example paper_tables`.
//!
//! The recursive algorithm's polynomials grow too large to write out, so its degrees are also found
//! on a random line through parameter space, which keeps the total degree of each with high probability.
//! An argument sets the seconds allowed for each run on the indeterminates themselves; the default is 5.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use subresultant::{
    Algorithm, BigInt, Error, Integers, IntegralDomain, Limit, MultiIndex, MultivariateRing,
    Options, ParametricPoly, PrimeField, Result, Ring, UnivariatePoly, flat_gcd,
    monic_generic_polynomials,
};

const DEGREES: [&[usize]; 12] = [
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

/// (d₀, m, n), where m is the largest degree.
const SHAPES: [(usize, usize, usize); 10] = [
    (3, 4, 2),
    (3, 5, 2),
    (3, 6, 2),
    (3, 4, 3),
    (3, 5, 3),
    (3, 6, 3),
    (3, 4, 4),
    (3, 5, 4),
    (3, 6, 4),
    (3, 6, 5),
];

/// The largest total degree in the parameters of any gcd or condition.
fn largest_degree<K: IntegralDomain>(
    polys: &[ParametricPoly<K>],
    options: &Options,
) -> Result<u128> {
    let answer = flat_gcd(polys, options)?;
    let parts = answer
        .cases()
        .iter()
        .flat_map(|case| case.gcd().coefficients().iter().chain(case.cell().nonzero()));
    Ok(parts.filter_map(|p| p.total_degree()).max().unwrap_or(0))
}

fn degree_on_a_line(degrees: &[usize], algorithm: Algorithm) -> Result<u128> {
    let field = PrimeField::new((1u64 << 61) - 1)?;
    let ring = MultivariateRing::new(&field, ["t"])?;
    let mut state = field.integer(2024);
    let mut draw = || {
        state = field.add(&field.pow(&state, 17), &field.one());
        state.clone()
    };
    let mut polys = Vec::new();
    for (i, &degree) in degrees.iter().enumerate() {
        let coefficients = (0..=degree).map(|j| {
            if (i, j) == (0, degree) {
                Ok(ring.one())
            } else {
                ring.polynomial([(vec![1], draw()), (vec![0], draw())])
            }
        });
        polys.push(UnivariatePoly::new(&ring, coefficients.collect::<Result<Vec<_>>>()?));
    }
    largest_degree(&polys, &Options::new().algorithm(algorithm))
}

/// The degree for indeterminate coefficients and the seconds taken, or `None` past the time allowed.
fn timed_degree(
    degrees: &[usize],
    algorithm: Algorithm,
    patience: Duration,
) -> Result<Option<(u128, f64)>> {
    let polys = monic_generic_polynomials(&Integers, degrees)?;
    let flag = Arc::new(AtomicBool::new(false));
    let options =
        Options::new().algorithm(algorithm).cancel_flag(flag.clone()).limit(Limit::Memory, 2 << 30);
    std::thread::spawn(move || {
        std::thread::sleep(patience);
        flag.store(true, Ordering::Relaxed);
    });
    let start = Instant::now();
    match largest_degree(&polys, &options) {
        Err(Error::Cancelled | Error::LimitExceeded { .. }) => Ok(None),
        degree => Ok(Some((degree?, start.elapsed().as_secs_f64()))),
    }
}

fn choose(n: usize, k: usize) -> BigInt {
    (0..k).fold(BigInt::from(1), |value, i| value * (n - i) / (i + 1))
}

/// The determinants that partition parameter space in the methods of Vardulakis and Stoyle, of Barnett,
/// of Kakié and Ho, and of the paper.
fn determinant_counts((d0, m, n): (usize, usize, usize)) -> [BigInt; 4] {
    [
        (2 * m - d0..=2 * m).map(|k| choose(m * (n + 1), k) * choose(2 * m, k)).sum(),
        (m - d0..=m).map(|k| choose(m * (n + 1), k)).sum(),
        (0..=d0).map(|k| choose(d0 - k + n, n) * choose(m + d0, k)).sum(),
        MultiIndex::all(d0, n).count().into(),
    ]
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let patience = Duration::try_from_secs_f64(
        std::env::args().nth(1).map_or(Ok(5.0), |seconds| seconds.parse())?,
    )?;
    println!(
        "Largest degree in the parameters, and seconds\n{:20}{:>18}{:>18}{:>20}{:>22}",
        "degrees", "default", "EPGCD", "recursive", "recursive, on a line"
    );
    for degrees in DEGREES {
        print!("{:20}", format!("{degrees:?}"));
        for (algorithm, width) in
            [(Algorithm::Auto, 18), (Algorithm::Habicht, 18), (Algorithm::Recursive, 20)]
        {
            let cell = timed_degree(degrees, algorithm, patience)?
                .map_or("out of reach".into(), |(degree, seconds)| {
                    format!("{degree} {seconds:9.4} s")
                });
            print!("{cell:>width$}");
        }
        println!("{:>22}", degree_on_a_line(degrees, Algorithm::Recursive)?);
    }
    println!(
        "\nDeterminants needed\n{:12}{:>20}{:>12}{:>12}{:>12}",
        "(d0, m, n)", "Vardulakis-Stoyle", "Barnett", "Kakie-Ho", "Hong-Yang"
    );
    for shape in SHAPES {
        let [sylvester, barnett, kakie, paper] = determinant_counts(shape);
        println!("{:12}{sylvester:>20}{barnett:>12}{kakie:>12}{paper:>12}", format!("{shape:?}"));
    }
    Ok(())
}

#[test]
fn the_published_degrees() -> Result<()> {
    let patience = Duration::from_secs(600);
    for (degrees, published) in DEGREES.into_iter().zip([7, 8, 8, 9, 10, 6, 7, 9, 6, 7, 7, 9]) {
        assert_eq!(
            timed_degree(degrees, Algorithm::Auto, patience)?.map(|(degree, _)| degree),
            Some(published)
        );
        assert_eq!(degree_on_a_line(degrees, Algorithm::Habicht)?, published);
    }
    for (row, published) in [(0, 21), (1, 26), (2, 25), (3, 31), (5, 16), (6, 21), (8, 16)] {
        assert_eq!(degree_on_a_line(DEGREES[row], Algorithm::Recursive)?, published);
    }
    assert_eq!(
        timed_degree(DEGREES[0], Algorithm::Recursive, patience)?.map(|(degree, _)| degree),
        Some(21)
    );
    Ok(())
}

#[test]
fn the_published_counts() {
    let published: [[u64; 4]; 10] = [
        [77_055, 793, 150, 10],
        [1_114_828, 4_928, 198, 10],
        [13_984_880, 31_008, 256, 10],
        [573_222, 2_516, 209, 20],
        [16_835_406, 21_679, 268, 20],
        [449_751_660, 189_750, 338, 20],
        [2_699_634, 6_195, 280, 35],
        [130_053_385, 68_380, 351, 35],
        [5_872_564_815, 767_746, 434, 35],
        [45_949_195_348, 2_390_829, 545, 56],
    ];
    assert_eq!(SHAPES.map(determinant_counts), published.map(|row| row.map(BigInt::from)));
}
