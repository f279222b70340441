//! Bad input and limits: the exit status, the cause, and nothing on standard output.

use crate::{run, run_with};

fn fails(status: i32, table: &[(&[&str], &str)]) {
    for (arguments, cause) in table {
        let done = run(arguments);
        assert_eq!(
            (done.status, done.out.as_str()),
            (Some(status), ""),
            "{arguments:?}: {}",
            done.err
        );
        assert!(done.err.contains(cause), "{arguments:?}: {}", done.err);
    }
}

#[test]
fn bad_input_exits_with_two() {
    fails(
        2,
        &[
            (&["gcd"], "no polynomial"),
            (&["gcd", "x", ""], "polynomial 2 is blank"),
            (&["gcd", "x", "1/x"], "line 2, column 2"),
            (&["gcd", "2*ax^2"], "--params"),
            (&["gcd", "x/2", "--over", "z"], "1/2 is not in the ring"),
            (&["gcd", "x/7", "--mod", "7"], "multiple of the modulus"),
            (&["discriminant", "x", "--mod", "6"], "not a prime"),
            (&["gcd", "x", "--mod", "-5"], "not a prime"),
            (&["gcd", "x + b", "--params", "a"], "neither the variable nor"),
            (&["gcd", "x", "--params", "a,a"], "declared twice"),
            (&["gcd", "x", "--var", "2"], "not a name"),
            (&["gcd", "x + a", "--at", "b=1"], "no parameter `b`"),
            (&["gcd", "x + a", "--at", "a=x"], "must be a number"),
            (&["gcd", "x + a", "--at", "a=1,a=2"], "already"),
            (&["gcd", "x + a", "--assume", "a < 1"], "inequality"),
            (&["gcd", "x + a", "--assume", "a != 4", "--at", "a=4"], "assumption is false"),
            (&["gcd", "x", "--summary", "--format", "latex"], "only text or json"),
            (&["gcd", "--file", "no such file"], "cannot read no such file"),
            (&["gcd", "x", "--output", "no such folder/answer"], "no such folder"),
            (&["gcd", "x", "--timeout", "-1"], "positive number"),
            (&["gcd", "x", "--threads", "0"], "--threads"),
            (&["gcd", "x", "-mod", "7"], "write --mod"),
            (&["gcd", "x", "-at", "a=1"], "write --at"),
            (&["gcd", "x", "-fin"], "write `-f in`"),
            (&["gcd", "x", "-oout.txt"], "write `-o out.txt`"),
            (&["gcd", "-f=absent"], "cannot read absent"),
            (&["gcd", "x + a", "--assume", "b = 1"], "in the assumption `b = 1`"),
            (&["gcd", "x", "mod", "7"], "--mod gives"),
            (&["gcd", "polys.txt"], "write --file"),
            (&["gcd", "x", "--frob"], "--frob"),
            (&["generic", "2", "-1"], "-1"),
            (&["generic", "2", "2", "--delta", "3"], "more than 2"),
            (&["subresultants", "0", "x"], "is zero"),
            (&["resultant", "x"], "two polynomials, not 1"),
            (&["prem", "x", "0"], "divisor is zero"),
            (
                &["multiplicities", "x^2 + a", "--at", "a=1", "--assume", "a = 2"],
                "assumption is false",
            ),
        ],
    );
}

#[test]
fn a_limit_exits_with_three_and_names_its_option() {
    fails(
        3,
        &[
            (&["gcd", "x^(2^31)"], "--max-exponent"),
            (&["gcd", "9^9^9^9"], "--max-exponent"),
            (&["gcd", "a^1000000*x", "--at", "a=1e10000"], "--max-expansion"),
            (&["gcd", "(a+b+c+x)^100000"], "--max-expansion"),
            (&["generic", "30", "30", "30", "--format", "json"], "--max-memory"),
            (&["generic", "900", "900"], "--max-memory"),
            (&["generic", "5000", "5000"], "indeterminates"),
            (&["generic", "2", "2", "2", "--max-indices", "5"], "--max-indices"),
            (
                &["generic", "7", "7", "7", "--algorithm", "habicht", "--timeout", "0.1"],
                "--timeout",
            ),
        ],
    );
    let done = run_with(&["gcd", "--file", "-"], &[b'('; 100_000]);
    assert!(done.status == Some(3) && done.err.contains("nesting"), "{}", done.err);
}

#[test]
fn a_hint_names_an_option_that_can_help() {
    let wide = run(&["subresultants", "x^130+a", "x^2+b", "--algorithm", "minors"]);
    assert_eq!(wide.status, Some(3));
    assert!(
        wide.err.contains("another --algorithm") && !wide.err.contains("memory"),
        "{}",
        wide.err
    );
    assert!(run(&["multiplicities", "X^4 - 6X^3 + aX + b"]).err.contains("--var"));
    assert_eq!(run(&["gcd", "--no-cases", "-f*x", "-o^2*f"]).out.lines().last(), Some("  f"));
    assert_eq!(run(&["gcd", "x", "-omega", "-f/2", "-fa-1", "-f2", "--no-cases"]).status, Some(0));
}
