//! Polynomials as people type them, and results as people and other systems read them.

mod read;
mod write;

pub use read::{Expression, Input, Parser, parse, parse_parametric};
pub(crate) use read::{
    Fallback, Fractions, Item, Piecewise, Reading, Shape, Tables, comparisons, comparisons_in,
    items,
};
pub use write::{CaseValue, Notation};
pub(crate) use write::{
    Tone, case_keys, factor_keys, field_clause, integer_product, json, minimal_polynomials,
    quotient, solution_keys, solution_text, table_keys, write_svg, write_table,
};

/// The name of ℓ. Unlike a Greek name it is never looked for inside a word, where it is too common.
const ELL: &str = "ell";

/// The Greek letters that are names: as a character, and spelled as in LaTeX.
const GREEK: [(char, &str); 34] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// The gains of a PID controller, which are names as the Greek ones are.
const GAINS: [&str; 3] = ["Kp", "Ki", "Kd"];

/// The names that a word is made of when multiplication is implicit: each is a letter, a gain or a Greek
/// name, with any digits and numeric subscripts. A subscript in letters keeps the word whole.
fn units(word: &str) -> Vec<&str> {
    let has_letter_subscript =
        word.split('_').skip(1).any(|part| !part.starts_with(|c: char| c.is_ascii_digit()));
    if has_letter_subscript || !word.is_ascii() {
        return vec![word];
    }
    let mut units = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        // In `Kdelta` and `Kphi`, the Greek name is meant.
        let greek =
            |text: &str| GREEK.iter().map(|(_, name)| *name).find(|name| text.starts_with(name));
        let gain =
            || GAINS.into_iter().find(|name| rest.starts_with(name) && greek(&rest[1..]).is_none());
        let head = greek(rest).or_else(gain).map_or(1, str::len);
        let end =
            rest[head..].find(|c: char| c.is_ascii_alphabetic()).map_or(rest.len(), |at| head + at);
        units.push(&rest[..end]);
        rest = &rest[end..];
    }
    units
}
