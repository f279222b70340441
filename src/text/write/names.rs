//! Names, powers and long integers as each notation spells them. Names stay distinct, and plain names.

use num_bigint::BigInt;

use super::Notation;
use crate::base::gather::Gather;
use crate::base::lookup::Lookup;
use crate::text::{ELL, GREEK};

/// Python refuses a decimal of over 4300 digits, which is a little more than this many bits.
const LONGEST_PYTHON_DECIMAL: u64 = 14_000;

pub(super) fn spell<'a>(notation: Notation, names: impl Iterator<Item = &'a str>) -> Vec<String> {
    match notation {
        Notation::Text | Notation::Expanded => names.map(str::to_owned).gather(),
        Notation::Sympy => {
            names.map(|name| format!("Symbol('{}')", name.escape_default())).gather()
        }
        // `_` starts a pattern, and every built-in symbol is capitalised.
        Notation::Mathematica => names
            .map(|name| {
                if !is_word(name) {
                    // A string is an atom there too.
                    return format!("{name:?}");
                }
                name.replace('_', "$") + if name.starts_with(char::is_uppercase) { "$" } else { "" }
            })
            .gather(),
        Notation::Latex => {
            let pairs: Vec<(&str, String)> = names.map(|name| (name, latex(name))).gather();
            // Of names that would look alike, such as `a1` and `a_1`, only the longest keeps its look.
            let mut owners = Lookup::default();
            for (name, pretty) in &pairs {
                let owner = owners.entry(pretty).or_insert((0, name));
                *owner = (name.len(), name).max(*owner);
            }
            let spelled = |(name, pretty): &(&str, String)| {
                if owners[pretty].1 == name { pretty.clone() } else { verbatim(name) }
            };
            pairs.iter().map(spelled).gather()
        }
    }
}

/// Other names come only from a program, as in `cos(t)` or `A[0, 1]`.
fn is_word(name: &str) -> bool {
    name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn verbatim(name: &str) -> String {
    let escaped = |c: char| match c {
        '_' | '#' | '$' | '%' | '&' => format!(r"\{c}"),
        '^' => r"\hat{}".into(),
        _ => c.into(),
    };
    format!(r"\mathit{{{}}}", String::from_iter(name.chars().map(escaped)))
}

fn command(name: &str) -> Option<String> {
    (name == ELL || GREEK.iter().any(|(_, greek)| *greek == name)).then(|| format!(r"\{name}"))
}

fn latex(name: &str) -> String {
    if !is_word(name) {
        // SymPy's users name a symbol by its LaTeX, as in `\dot{x}`.
        return if name.contains(['\\', '{']) { format!("{{{name}}}") } else { verbatim(name) };
    }
    let (head, subscript) =
        name.split_at(name.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(name.len()));
    let head = match head.chars().count() {
        1 => head.to_owned(),
        _ => command(head).unwrap_or_else(|| verbatim(head)),
    };
    if subscript.is_empty() {
        head
    } else {
        let parts = subscript.trim_start_matches('_').split('_');
        let parts: Vec<String> = parts.map(|part| command(part).unwrap_or(part.into())).gather();
        format!("{head}_{{{}}}", parts.join(","))
    }
}

pub(super) fn python(n: &BigInt) -> String {
    if n.bits() > LONGEST_PYTHON_DECIMAL { format!("{n:#x}") } else { n.to_string() }
}

pub(super) fn power(notation: Notation, base: &str, exponent: u64) -> String {
    match (exponent, notation) {
        (1, _) => base.to_owned(),
        (_, Notation::Latex) => format!("{base}^{{{exponent}}}"),
        (_, Notation::Sympy) => format!("{base}**{exponent}"),
        _ => format!("{base}^{exponent}"),
    }
}
