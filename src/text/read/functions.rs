//! The names of functions, which must not be taken for unknowns or labels.

pub(super) const FUNCTIONS: [&str; 22] = [
    "sqrt", "cbrt", "root", "exp", "log", "ln", "abs", "sin", "cos", "tan", "cot", "sec", "csc",
    "sinh", "cosh", "tanh", "asin", "acos", "atan", "arcsin", "arccos", "arctan",
];

/// These may also name a parameter, and are functions only before an argument.
const WITH_AN_ARGUMENT: [&str; 22] = [
    "floor",
    "ceil",
    "ceiling",
    "round",
    "frac",
    "sign",
    "sgn",
    "min",
    "max",
    "lg",
    "log2",
    "log10",
    "tg",
    "coth",
    "asinh",
    "acosh",
    "atanh",
    "sinc",
    "erf",
    "erfc",
    "factorial",
    "lambertw",
];

pub(super) fn is_function(word: &str) -> bool {
    FUNCTIONS.iter().any(|function| word.eq_ignore_ascii_case(function))
}

/// Whether `word(x) = …` is an equation, and does not name a polynomial.
pub(super) fn is_applied_function(word: &str) -> bool {
    is_function(word) || WITH_AN_ARGUMENT.iter().any(|function| word.eq_ignore_ascii_case(function))
}
