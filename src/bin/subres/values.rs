//! Reading the values of options.

use std::time::Duration;

use subresultant::BigInt;

/// The items of a list, whose names may have commas in their subscripts.
pub fn items(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0i64;
    let is_separator = move |c: char| {
        depth += i64::from(matches!(c, '[' | '{')) - i64::from(matches!(c, ']' | '}'));
        c == ',' && depth == 0
    };
    list.split(is_separator).map(str::trim).filter(|item| !item.is_empty())
}

pub fn integer(text: &str) -> Result<BigInt, &'static str> {
    match subresultant::parse(&subresultant::Integers, text).as_deref() {
        Ok([only]) if only.degree().unwrap_or(0) == 0 => Ok(only.coefficient(0)),
        _ => Err("expected a whole number"),
    }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let positive = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    positive
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("expected a positive number of seconds")
}

/// A whole number, which may be written as `1e9`.
pub fn amount(text: &str) -> Result<u64, &'static str> {
    let (digits, zeros) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let value = || digits.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(zeros.parse().ok()?)?);
    value().ok_or("expected a whole number below 2^64, such as 5000 or 5e3")
}
