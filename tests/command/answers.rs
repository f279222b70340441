//! The JSON of each command, whose keys are a promise to scripts.

use serde_json::json;

use crate::{json, run, run_with};

#[test]
fn gcd_with_parameters() {
    let cases = json!([
        { "zero": ["a + 2"], "nonzero": [], "nonempty": true, "gcd": "x - 1", "degree": 1 },
        { "zero": [], "nonzero": ["a + 2"], "nonempty": true, "gcd": "1", "degree": 0 },
    ]);
    let expected = json!({ "schema": 1, "variable": "x", "parameters": ["a"], "cases": cases });
    for algorithm in
        ["auto", "determinant", "habicht", "recursive", "minors", "elimination", "interpolation"]
    {
        assert_eq!(
            json(&["gcd", "x^3 + a*x + 1", "x^4 + a*x^2 + 1", "--algorithm", algorithm]),
            expected
        );
    }
    assert_eq!(
        json(&["gcd", "a*x"])["cases"][0],
        json!({ "zero": ["a"], "nonzero": [], "nonempty": true, "gcd": "0", "degree": null })
    );
    assert_eq!(json(&["gcd", "x^2 + a", "x^2 + b", "--flat"])["cases"][1]["nonempty"], json!(true));
    assert_eq!(
        json(&["gcd", "x^3 + a*x + 1", "x^4 + a*x^2 + 1", "--budget", "0"])["cases"][0]["nonempty"],
        json!(null)
    );
}

#[test]
fn gcd_options() {
    let first = |arguments: &[&str]| json(&[&["gcd"], arguments].concat())["cases"][0].clone();
    assert_eq!(first(&["-6x^2 + 6", "-4x - 4"])["gcd"], "2*x + 2");
    assert_eq!(first(&["6x^2 - 6", "4x + 4", "--over", "q"])["gcd"], "x + 1");
    assert_eq!(first(&["x/2 + 1", "--flat"])["gcd"], "x + 2");
    assert_eq!(first(&["x^2 + 1", "x + 3", "--mod", "5"])["gcd"], "x + 3");
    assert_eq!(first(&["Mod(2, 5)*x + Mod(1, 5)"])["gcd"], "x + 3");
    assert_eq!(
        first(&["a*x^2 - a", "a*b*x + a*b", "--no-cases"]),
        json!({ "zero": [], "nonzero": [], "nonempty": true, "gcd": "a*x + a", "degree": 1 })
    );
    assert_eq!(first(&["x^2 - a", "3x - b", "--at", "a=4/9,b=2"])["gcd"], "x - 2/3");
    assert_eq!(first(&["x^2 - a", "x - b", "--at", "b=2"])["zero"], json!(["a - 4", "b - 2"]));
    assert_eq!(first(&["x^2 - a", "x - b", "--at", "a=4,b=3", "--mod", "5"])["gcd"], "x + 2");
    assert_eq!(
        first(&["x^2 - a_{1,2}", "x - 2", "--at", "a_{1,2}=4", "--no-cases", "--params", "a[1,2]"])
            ["zero"],
        json!(["a_1_2 - 4"])
    );
    assert_eq!(first(&["x - 1", "x + 6", "--mod", "2^3 - 1"])["gcd"], "x + 6");
    assert_eq!(first(&["a*x", "x^2", "--assume", "-a != 0"])["gcd"], "x");
    assert_eq!(first(&["a*x", "x^2", "--degree", "1"])["nonzero"], json!(["a"]));
    let case = first(&["x^2 - 1", "x^2 + 2x + 1", "--cofactors", "--bezout"]);
    assert_eq!(
        [&case["cofactors"], &case["denominator"], &case["multipliers"], &case["constant"]],
        [&json!(["x - 1", "x + 1"]), &json!("1"), &json!(["-1", "1"]), &json!("2")]
    );
}

#[test]
fn a_format_that_cannot_show_the_modulus_gets_a_note() {
    assert!(run(&["gcd", "x + a", "--mod", "7", "--format", "sympy"]).err.contains("modulo 7"));
    assert_eq!(run(&["gcd", "x + a", "--mod", "7"]).err, "");
}

#[test]
fn tables() {
    let entry = json!({ "delta": [1], "degree": 0, "principal": "-a0_0*a1_1 + a1_0", "polynomial": "-a0_0*a1_1 + a1_0" });
    let last = json!({ "delta": [0], "degree": 1, "principal": "1", "polynomial": "x + a0_0" });
    assert_eq!(json(&["generic", "1", "1", "--monic"])["subresultants"], json!([entry, last]));
    let whole = json(&["generic", "3", "3", "4"]);
    assert_eq!(
        json(&["generic", "3", "3", "4", "--delta", "1,1"])["subresultants"],
        json!([whole["subresultants"][5]])
    );
    let summary = json(&["generic", "5", "5", "5", "--monic", "--summary", "--time"]);
    assert_eq!([&summary["count"], &summary["terms"], &summary["max_degree"]], [21, 16_142, 10]);
    assert!(summary["seconds"].is_f64());
    assert_eq!(
        json(&["generic", "2", "2", "2", "--monic", "--algorithm", "recursive"])["cases"]
            .as_array()
            .unwrap()
            .len(),
        6
    );
    assert_eq!(
        json(&["subresultants", "x^2", "x^2"])["subresultants"][0],
        json!({ "delta": [2], "degree": 0, "principal": "0", "polynomial": "0" })
    );
}

#[test]
fn classical_values() {
    assert_eq!(json(&["resultant", "x", "x^3 - 2x + 5"])["result"], "5");
    assert_eq!(json(&["discriminant", "t^2 + b*t + c/2", "--var", "t"])["result"], "b^2 - 2*c");
    assert_eq!(json(&["prem", "x^2 + a", "b*x + 1", "--params", "b,a"])["result"], "b^2*a + 1");
    let double = json!({ "zero": ["a"], "nonzero": [], "nonempty": true, "multiplicities": [2], "factors": [{ "polynomial": "x", "multiplicity": 2 }] });
    assert_eq!(json(&["multiplicities", "x^2 - a"])["cases"][0], double);
    assert_eq!(json(&["multiplicities", "x^2 - a", "--at", "a=0"])["cases"], json!([double]));
    assert_eq!(
        json(&["multiplicities", "x^2 - a", "--assume", "a^2 = 0"])["cases"],
        json!([double])
    );
    assert_eq!(
        json(&["multiplicities", "x^2 + a", "--mod", "2"])["cases"][0]["factors"],
        json!([{ "polynomial": "x^2 + a", "multiplicity": 1, "root_multiplicity": 2 }])
    );
    let sizes = |arguments: &[&str]| {
        let summary = json(&[arguments, &["--summary"]].concat());
        ["count", "terms", "max_degree"].map(|key| summary[key].clone())
    };
    assert_eq!(sizes(&["discriminant", "x^3 + p*x + q"]), [1, 2, 3]);
    assert_eq!(sizes(&["multiplicities", "x^2 - a"]), [2, 5, 1]);
    assert_eq!(json(&["multiplicities", "0"])["cases"][0]["multiplicities"], json!(null));
    assert_eq!(
        json(&["multiplicities", "x^5 - x^2", "--mod", "3"])["cases"][0]["multiplicities"],
        json!([3, 2])
    );
}

#[test]
fn verify_reports_what_it_tried() {
    for arguments in [
        &["verify", "--count", "8", "--seed", "3"][..],
        &["verify", "a*x^2 + 1", "x^2 + b*x", "x^3 - a", "--count", "5"],
    ] {
        let report = json(arguments);
        assert!(report["counterexample"].is_null());
        assert!(
            report["checks"]
                .as_array()
                .unwrap()
                .iter()
                .any(|check| check["check"] == "generalized Sylvester"
                    && check["claims"].as_u64() > Some(0))
        );
    }
}

#[test]
fn input_comes_from_files_and_standard_input() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, b"f := x\xb2 - 1;\r\ng := x + 1;\r\n").unwrap();
    assert_eq!(run(&["gcd", "--file", file.path().to_str().unwrap()]).out, "gcd in x:\n  x + 1\n");
    let done = run_with(&["gcd", "--file", "-", "--time"], b"x^2 + I\n");
    assert!(
        done.err.contains("note: `I` is a plain parameter") && done.err.contains("computed in"),
        "{}",
        done.err
    );
}

#[test]
fn every_command_has_an_example_that_works() {
    for command in [
        "gcd",
        "generic",
        "subresultants",
        "resultant",
        "discriminant",
        "prem",
        "multiplicities",
        "verify",
        "completions",
    ] {
        let help = run(&[command, "--help"]).out;
        let example = help.lines().find_map(|line| line.strip_prefix("  subres ")).unwrap();
        let words = example.split('\'').enumerate().flat_map(|(n, part)| {
            if n % 2 == 0 { part.split_whitespace().collect() } else { vec![part] }
        });
        let done = run(&words.collect::<Vec<_>>());
        assert!(done.status == Some(0) && !done.out.is_empty(), "{example}: {}", done.err);
    }
}
