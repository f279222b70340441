//! How close `Algorithm::Auto` comes to the best named algorithm, on one thread, over a grid of
//! parameter counts, degrees and sparsity, and over structured input in each ring.
//! Run it with `cargo bench --bench algorithms`.

mod support;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use subresultant::{
    Algorithm, GcdDomain, Integers, Limit, Options, ParametricPoly, PrimeField, Rationals,
    parse_parametric, resultant, subresultants,
};

const NAMED: [Algorithm; 5] = [
    Algorithm::Determinant,
    Algorithm::Habicht,
    Algorithm::Minors,
    Algorithm::Elimination,
    Algorithm::Interpolation,
];

/// The parameters, their degree in each coefficient, the share of terms present, and values of d₀
/// for two, three and six polynomials.
const GRID: [(usize, usize, f64, [&[usize]; 3]); 12] = [
    (0, 0, 1.0, [&[4, 20, 150], &[4, 25], &[3, 8]]),
    (0, 0, 0.03, [&[60, 400], &[30], &[8]]),
    (1, 1, 1.0, [&[2, 4, 10, 30], &[3, 8, 14], &[2, 6]]),
    (1, 8, 1.0, [&[2, 5, 14], &[3, 8], &[4]]),
    (1, 2, 0.04, [&[15, 60], &[14], &[7]]),
    (2, 1, 1.0, [&[3, 6, 14], &[4, 9], &[5]]),
    (2, 4, 1.0, [&[2, 4, 8], &[3, 5], &[3]]),
    (2, 3, 0.03, [&[8, 25], &[10], &[5]]),
    (4, 1, 1.0, [&[3, 6], &[3, 6], &[4]]),
    (4, 2, 0.1, [&[4, 7], &[5], &[4]]),
    (8, 1, 0.3, [&[3, 6], &[5], &[3]]),
    (16, 1, 0.05, [&[3, 5], &[4], &[3]]),
];

/// The best of a few runs in seconds, or infinity when the first takes longer than `patience`.
fn time<K: GcdDomain>(
    polys: &[ParametricPoly<K>],
    only_resultant: bool,
    algorithm: Algorithm,
    patience: f64,
) -> f64 {
    let flag = Arc::new(AtomicBool::new(false));
    let options = Options::new()
        .algorithm(algorithm)
        .threads(1)
        .limit(Limit::Memory, 1 << 30)
        .cancel_flag(flag.clone());
    let once = || {
        let start = Instant::now();
        let is_done = if only_resultant {
            resultant(&polys[0], &polys[1], &options).is_ok()
        } else {
            subresultants(polys, &options).is_ok()
        };
        if is_done { start.elapsed().as_secs_f64() } else { f64::INFINITY }
    };
    let (finished, waiting) = mpsc::channel::<()>();
    let timer = std::thread::spawn(move || {
        let is_late = waiting.recv_timeout(Duration::from_secs_f64(patience))
            == Err(mpsc::RecvTimeoutError::Timeout);
        flag.store(is_late, Ordering::Relaxed);
    });
    let first = once();
    drop(finished);
    timer.join().unwrap();
    let repeats = (0.05 / first).min(30.0) as usize;
    (0..repeats).map(|_| once()).fold(first, f64::min)
}

/// Prints one row, and returns the time of `Auto` over the best.
fn compare<K: GcdDomain>(name: &str, polys: &[ParametricPoly<K>], only_resultant: bool) -> f64 {
    let run = |algorithm, patience| time(polys, only_resultant, algorithm, patience);
    let mut auto = run(Algorithm::Auto, 60.0);
    let patience = (2.0 * auto).clamp(0.02, 60.0);
    let mut named = NAMED.map(|algorithm| run(algorithm, patience));
    // Taking turns evens out a drifting clock speed.
    for _ in 0..2 {
        for (best, algorithm) in named.iter_mut().zip(NAMED).filter(|(best, _)| best.is_finite()) {
            *best = best.min(run(algorithm, patience));
        }
        auto = auto.min(run(Algorithm::Auto, 60.0));
    }
    let ratio = auto / named.into_iter().fold(f64::INFINITY, f64::min);
    let what =
        if only_resultant { "resultant".into() } else { format!("table of {}", polys.len()) };
    let cells = named.map(|time| format!("{:14.3}", 1e3 * time));
    println!("{:52}{:12.3}{}{ratio:11.2}", format!("{name}, {what}"), 1e3 * auto, cells.concat());
    ratio
}

/// Inputs whose answers are far smaller than their degrees and numbers of terms suggest.
fn structured() -> Vec<(&'static str, String)> {
    let sum = |degree: usize, term: &dyn Fn(usize) -> String| {
        (0..=degree).map(|j| format!("({})*x^{j}", term(j))).collect::<Vec<_>>().join(" + ")
    };
    let with_derivative = |degree: usize, term: &dyn Fn(usize) -> String| {
        let derivative = sum(degree - 1, &|j| format!("{}*({})", j + 1, term(j + 1)));
        format!("{}; {derivative}", sum(degree, term))
    };
    let form = |shift: usize| sum(8, &|j| format!("(a + {}*b + {j}*c)^{}", j * j + shift, 8 - j));
    vec![
        ("generic derivative", with_derivative(8, &|j| format!("a{j}"))),
        ("repeated parameters", with_derivative(14, &|j| format!("a{}", j * j % 5))),
        ("palindrome", with_derivative(10, &|j| format!("a{}", j.min(10 - j)))),
        ("homogeneous", format!("{}; {}", form(1), form(2))),
        ("trinomials", "x^40 + a*x^7 + b; x^31 + c*x^3 + d".into()),
        ("powers", "(x + a)^9 + b; (x - a)^8 + c".into()),
        ("shared factor", "(x^3 + a*x + b)^3*(x + c); (x^3 + a*x + b)^2*(x^4 + d)".into()),
    ]
}

fn structured_ratios<K: GcdDomain>(base: &K, ring: &str, ratios: &mut Vec<f64>) {
    for (name, text) in structured() {
        let polys = parse_parametric(base, &text).unwrap();
        ratios.extend([true, false].map(|only| compare(&format!("{name} {ring}"), &polys, only)));
    }
}

fn main() {
    let names = NAMED.map(|named| format!("{:>14}", format!("{named:?}")));
    println!("{:52}{:>12}{}  auto/best", "milliseconds", "Auto", names.concat());
    let mut ratios = Vec::new();
    structured_ratios(&Integers, "over Z", &mut ratios);
    structured_ratios(&Rationals, "over Q", &mut ratios);
    for prime in [3, 32003, (1u64 << 61) - 1] {
        let field = PrimeField::new(prime).unwrap();
        structured_ratios(&field, &format!("modulo {prime:.1e}"), &mut ratios);
    }
    for (parameters, inner, density, degrees) in GRID {
        for (count, only_resultant, degrees) in [
            (2, true, degrees[0]),
            (2, false, degrees[0]),
            (3, false, degrees[1]),
            (6, false, degrees[2]),
        ] {
            for &least in degrees {
                let shape: Vec<usize> = (0..count).map(|i| least + i % 2).collect();
                let polys = support::parametric(&shape, parameters, inner, density);
                let name = format!("{parameters} of degree {inner} at {density}, d0 {least}");
                ratios.push(compare(&name, &polys, only_resultant));
            }
        }
    }
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    let within = ratios.iter().filter(|&&ratio| ratio <= 2.0).count();
    println!("{within} of {} within 2x of the best; the worst is {worst:.2}x", ratios.len());
}
