//! The names that single letters and LaTeX commands stand for.

use crate::text::{ELL, GREEK};

/// The name of a Greek letter, or of a letter in the italics that word processors use for formulas.
pub(super) fn letter_name(c: char) -> Option<String> {
    let c = match c {
        'µ' => 'μ',
        'ϕ' => 'φ',
        'ϵ' => 'ε',
        'ϑ' => 'θ',
        'ℎ' => 'h',
        'ℓ' => return Some(ELL.into()),
        '𝐴'..='𝑍' => char::from_u32(c as u32 - '𝐴' as u32 + 'A' as u32)?,
        '𝑎'..='𝑧' => char::from_u32(c as u32 - '𝑎' as u32 + 'a' as u32)?,
        '𝛼'..='𝜔' => char::from_u32(c as u32 - '𝛼' as u32 + 'α' as u32)?,
        _ => c,
    };
    let greek = GREEK.iter().find(|(letter, _)| *letter == c).map(|(_, name)| (*name).to_owned());
    greek.or_else(|| c.is_ascii_alphabetic().then(|| c.to_string()))
}

/// The name that a LaTeX command stands for.
pub(super) fn command_name(command: &str) -> Option<&str> {
    let letter = command.strip_prefix("var").unwrap_or(command);
    (command == ELL || GREEK.iter().any(|(_, name)| *name == letter)).then_some(letter)
}
