//! Limits, progress and cancellation.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use subresultant::{
    Algorithm, Error, Integers, Limit, Options, Parser, Result, discriminant,
    for_each_subresultant, gcd, generic_polynomials, monic_generic_polynomials, multiplicities,
    parametric_gcd, resultant, subresultants,
};

use crate::support::*;

const TABLE_ALGORITHMS: [Algorithm; 6] = [
    Algorithm::Auto,
    Algorithm::Determinant,
    Algorithm::Habicht,
    Algorithm::Minors,
    Algorithm::Elimination,
    Algorithm::Interpolation,
];

fn limit_of<T>(outcome: Result<T>) -> Option<Limit> {
    if let Err(Error::LimitExceeded { limit, .. }) = outcome { Some(limit) } else { None }
}

#[test]
fn text_past_a_limit_is_refused() {
    let read = |text: &str| {
        limit_of(Parser::new().read(text).and_then(|input| input.parametric(&Integers)))
    };
    for text in [
        "x^(2^31)",
        "9^9^9^9",
        "1e99999999999999",
        "(x^1000)^1001",
        "x^600000*x^600000",
        "x^99999999999999999999999",
    ] {
        assert_eq!(read(text), Some(Limit::Exponent), "{text}");
    }
    for text in ["(a+b+c+x)^100000", "(x+1)^1000000", "(9^99999)^999999", "(x/3+1/7)^20000"] {
        assert_eq!(read(text), Some(Limit::Expansion), "{text}");
    }
    assert_eq!(
        read(&(0..4).map(|i| format!("(a{i}+b{i}+c{i}+x)^12")).collect::<String>()),
        Some(Limit::Expansion)
    );
    assert_eq!(read(&"(".repeat(100_000)), Some(Limit::Nesting));
    assert_eq!(read(&format!("2{}", "^1".repeat(100_000))), Some(Limit::Nesting));
    assert_eq!(read(&format!("{}x{}", "(".repeat(200), ")".repeat(200))), None);
    assert_eq!(read(&format!("{}x", "-".repeat(100_000))), None);
    assert_eq!(
        limit_of(
            Parser::new()
                .options(&Options::new().limit(Limit::Memory, 1 << 20))
                .read_from(std::io::repeat(b' '))
        ),
        Some(Limit::Memory)
    );
}

#[test]
fn many_short_tokens_count_for_more_memory_than_one_long_number() {
    let parser = Parser::new().options(&Options::new().limit(Limit::Memory, 1 << 20));
    assert_eq!(limit_of(parser.read(&"x;".repeat(5_000))), Some(Limit::Memory));
    assert!(parser.read(&"12".repeat(5_000)).is_ok());
}

#[test]
fn a_raised_limit_lets_the_text_through() {
    let options = Options::new().limit(Limit::Exponent, 1 << 40);
    let f = Parser::new()
        .options(&options)
        .read("x + a^(2^35)")
        .unwrap()
        .parametric(&Integers)
        .unwrap();
    assert_eq!(f[0].to_string(), "x + a^34359738368");
}

#[test]
fn tables_past_a_limit_are_refused_by_every_algorithm() {
    let huge = generic_polynomials(&Integers, &[30, 30, 30]).unwrap();
    let wide = generic_polynomials(&Integers, &[20; 20]).unwrap();
    let medium = polys("(x + a + b + 1)^9 + a; (x - a + 2*b)^9 - b*x");
    for algorithm in TABLE_ALGORITHMS {
        let options = Options::new().algorithm(algorithm);
        assert_eq!(limit_of(subresultants(&huge, &options)), Some(Limit::Memory));
        assert_eq!(limit_of(subresultants(&wide, &options)), Some(Limit::Indices));
        assert_eq!(
            limit_of(subresultants(&medium, &options.limit(Limit::Memory, 20_000))),
            Some(Limit::Memory),
            "{algorithm:?}"
        );
    }
    assert_eq!(limit_of(discriminant(&huge[0], &Options::new())), Some(Limit::Memory));
    assert_eq!(limit_of(parametric_gcd(&huge, &Options::new())), Some(Limit::Memory));
    assert!(generic_polynomials(&Integers, &[usize::MAX, 3]).is_err());
}

#[test]
fn a_huge_power_or_remainder_is_refused() {
    let list = polys("x^100000 + 1; a + b + c + d; (a + b + c)*x + d + 1");
    assert_eq!(limit_of(resultant(&list[0], &list[1], &Options::new())), Some(Limit::Memory));
    assert_eq!(limit_of(resultant(&list[0], &list[2], &Options::new())), Some(Limit::Memory));
    assert_eq!(
        limit_of(subresultant::pseudo_remainder(&list[0], &list[2], &Options::new())),
        Some(Limit::Memory)
    );
}

#[test]
fn one_product_past_the_memory_limit_is_stopped_half_way() {
    // The resultant is p·q − 1, whose 400 million terms are too close to the limit to refuse on an estimate.
    let sum =
        |name: &str| (1..=20_000).map(|k| format!("{name}^{k}")).collect::<Vec<_>>().join(" + ");
    let list = polys(&format!("({})*x + 1; x + {}", sum("p"), sum("q")));
    let options = Options::new().limit(Limit::Memory, 16 << 20);
    for algorithm in TABLE_ALGORITHMS {
        let outcome = resultant(&list[0], &list[1], &options.clone().algorithm(algorithm));
        assert_eq!(limit_of(outcome), Some(Limit::Memory), "{algorithm:?}");
    }
    assert_eq!(limit_of(subresultant::gcd_subresultant(&list, &options)), Some(Limit::Memory));
    assert_eq!(limit_of(subresultant::bezout_identity(&list, &options)), Some(Limit::Memory));
    assert_eq!(
        limit_of(subresultant::subresultant_multipliers(&list, &[1].into(), &options)),
        Some(Limit::Memory)
    );
    assert_eq!(limit_of(parametric_gcd(&list, &options)), Some(Limit::Memory));
    let matrix = subresultant::Matrix::coefficient_matrix(&list).unwrap();
    assert_eq!(limit_of(matrix.rank(&options)), Some(Limit::Memory));
    assert_eq!(limit_of(matrix.determinant_polynomial(&options)), Some(Limit::Memory));
}

#[test]
fn progress_counts_up_to_the_total() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let recorder = seen.clone();
    let options = Options::new()
        .progress(move |progress| recorder.lock().unwrap().push((progress.done, progress.total)));
    subresultants(&monic_generic_polynomials(&Integers, &[4, 4, 4]).unwrap(), &options).unwrap();
    assert_eq!(*seen.lock().unwrap(), (1..=15).map(|done| (done, Some(15))).collect::<Vec<_>>());
}

#[test]
fn a_flag_set_during_the_work_cancels_it() {
    let cancelling = || {
        let flag = Arc::new(AtomicBool::new(false));
        Options::new()
            .cancel_flag(flag.clone())
            .progress(move |_| flag.store(true, Ordering::Relaxed))
    };
    let list = polys("x^4 + a*x + 1; x^4 + b*x^2 + a; x^5 + b");
    for algorithm in TABLE_ALGORITHMS {
        assert_eq!(subresultants(&list, &cancelling().algorithm(algorithm)), Err(Error::Cancelled));
    }
    assert_eq!(parametric_gcd(&list, &cancelling()), Err(Error::Cancelled));
    assert_eq!(multiplicities(&list[0], &cancelling()), Err(Error::Cancelled));
    let pair = numbers(&field(7), "x^5 + x + 1; x^4 + 2");
    assert_eq!(resultant(&pair[0], &pair[1], &cancelling()), Err(Error::Cancelled));
    assert_eq!(gcd(&numbers(&Integers, "x^2 - 1; x^3 - 1"), &cancelling()), Err(Error::Cancelled));
}

#[test]
fn the_visitors_own_error_stops_a_stream() {
    let list = monic_generic_polynomials(&Integers, &[5, 5, 5]).unwrap();
    let mut visits = 0;
    let outcome = for_each_subresultant(
        &list,
        &Options::new().threads(3),
        |_| -> std::result::Result<(), Box<dyn std::error::Error>> {
            visits += 1;
            if visits == 2 { Err("enough".into()) } else { Ok(()) }
        },
    );
    assert_eq!((outcome.unwrap_err().to_string(), visits), ("enough".into(), 2));
}
