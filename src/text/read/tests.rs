//! Runs of terms against the same text read token by token.

use super::Parser;
use super::lexer::Terms;
use crate::base::random::Random;
use crate::ring::{PrimeField, Rationals};

const TERMS: [&str; 34] = [
    "x",
    "3*x^2",
    "a*x**3",
    "12x^2",
    "7",
    "(-4)*x",
    "(2/3)*a",
    "a*b/7",
    "x^2/2",
    "1/0*x",
    "0*x^4",
    "a_1*b^2",
    "a2*x",
    "x2",
    "2a",
    "ax^2",
    "mass*x",
    "mass^2",
    "x*x",
    "a^0",
    "x^2^2",
    "2*e",
    "2e",
    "123456789012345678901234567890*a^17",
    "1.5*x",
    "(a + 2*b - 3*x^2 + 1)^2",
    "t^3",
    "sin*x",
    "2^(1 + 2*x^0 - 3)",
    "x^1000001",
    "a(1)*x",
    "f(x + 1)",
    "%e*x",
    "x/2a",
];
const JOINTS: [&str; 9] = ["+", "-", " + ", " - ", "+-", "+", " +\n ", "; ", " = "];

#[test]
fn runs_change_no_reading_note_or_error() {
    let mut random = Random::new(3);
    let field = PrimeField::new(7).unwrap();
    let mut pick = |choices: &[&'static str]| choices[random.word() as usize % choices.len()];
    let parsers =
        [Parser::new(), Parser::new().variable("t"), Parser::new().parameters(["a", "b"])];
    let mut read_in_runs = 0;
    for round in 0..6000 {
        // A small vocabulary makes texts in which one term decides a rule on names.
        let few = [pick(&TERMS), pick(&TERMS), pick(&TERMS), pick(&TERMS[..8])];
        let joints = if round % 4 == 0 { &JOINTS[..] } else { &JOINTS[..2] };
        let pairs = (0..round % 5 + 1).map(|_| [pick(&few), pick(joints)].concat());
        let text = pairs.collect::<String>() + pick(&few);
        let parser = &parsers[round % 3];
        let outcomes =
            [parser.read(&text), parser.read_terms(&text, &[], Terms::OneByOne)].map(|input| {
                input.map(|input| {
                    // Of two faults in multiplying out, either may be met first.
                    let polys = (input.parametric(&Rationals).ok(), input.parametric(&field).ok());
                    (input.has_fractions(), input.variable, input.notes, polys)
                })
            });
        assert_eq!(outcomes[0], outcomes[1], "{text}");
        let tree = parser.read(&text).map(|input| format!("{:?}", input.trees));
        read_in_runs += usize::from(tree.is_ok_and(|tree| tree.contains("Run")));
    }
    assert!(read_in_runs > 1000, "{read_in_runs}");
}
