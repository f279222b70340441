//! Readings that are taken, but that the author may not expect.

use std::collections::BTreeSet;

use super::roles::CUSTOMARY;
use super::statements::Statement;
use super::token::{Gap, Kind, Token};
use crate::base::error::{Note, Remedy};
use crate::base::gather::Gather;
use crate::base::lookup::Lookup;
use crate::base::lookup::Numbered;
use crate::text::units;

pub(super) fn name_notes(
    names: &BTreeSet<&str>,
    (variable, is_guessed): (&str, bool),
    has_variable: bool,
) -> Vec<Note> {
    // After its neighbour in the alphabet, a letter is plainly one more coefficient.
    let constants =
        [("I", ""), ("pi", ""), ("Pi", ""), ("i", "h"), ("e", "d"), ("E", "D")].into_iter().filter(
            |(name, before)| names.contains(name) && !names.contains(before) && *name != variable,
        );
    let mut notes: Vec<Note> = constants
        .map(|(name, _)| {
            let note =
                Note::new(format!("`{name}` is a plain parameter, not the mathematical constant"));
            if name.eq_ignore_ascii_case("i") { note.remedied_by(Remedy::Adjoin) } else { note }
        })
        .gather();
    if !has_variable && names.iter().any(|name| *name != variable) {
        let mut text =
            format!("the main variable {variable} does not occur, so every name is a parameter");
        if let Some(likely) = CUSTOMARY.iter().find(|name| is_guessed && names.contains(**name)) {
            text += &format!(", even {likely}");
        }
        notes.push(Note::new(text).remedied_by(Remedy::NameVariable));
    }
    if is_guessed && variable.len() > 1 && variable[1..].bytes().all(|byte| byte.is_ascii_digit()) {
        notes
            .push(Note::new(format!("`{variable}` is read as one name, and is the main variable")));
    }
    if let Some(twin) = names
        .iter()
        .find(|name| **name != variable && name.eq_ignore_ascii_case(variable))
        .filter(|_| has_variable)
    {
        notes.push(Note::new(format!(
            "`{twin}` is a parameter, and not the main variable {variable}"
        )));
    }
    let mut spellings = Lookup::default();
    for name in names {
        if let Some(other) =
            spellings.insert(name.replacen('_', "", 1), name).filter(|_| notes.len() < 8)
        {
            notes.push(Note::new(format!("`{other}` and `{name}` are different names")));
        }
    }
    notes
}

/// Notes on products that their author may have meant otherwise. At most one of each kind.
pub(super) fn product_notes(statements: &[Statement], variable: &str) -> Vec<Note> {
    let windows =
        |length| statements.iter().flat_map(move |statement| statement.tokens.windows(length));
    let call = windows(2).find_map(|pair| {
        let is_call = pair[1].kind == Kind::Open('(') && pair[1].gap == Gap::None;
        pair[0]
            .spelling()
            .filter(|name| is_call && ["f", "g", "h", "F", "G", "H", "P", "Q"].contains(name))
    });
    // `1/2x` has only one reading as a polynomial, but `1/2a`, `x/2a` and `x^2/2x` have two.
    let factors = windows(4).filter(|four| {
        !matches!(four[0].kind, Kind::Number { .. })
            || four[3].spelling().is_some_and(|word| !word.contains(variable))
    });
    let powers = windows(5).filter(|five| matches!(five[0].kind, Kind::Caret | Kind::Raised));
    let divided = factors.chain(powers.map(|five| &five[1..])).find_map(|four| {
        let is_after_slash = four[1].kind == Kind::Slash && four[3].gap == Gap::None;
        four[2].integer().zip(four[3].spelling()).filter(|_| is_after_slash)
    });
    let call =
        call.map(|name| format!("`{name}(…)` is read as the parameter {name} times the bracket"));
    let divided = divided.map(|(number, name)| {
        format!("`/{number}{name}` divides by {number} and multiplies by {name}")
    });
    call.into_iter().chain(divided).map(Note::new).gather()
}

/// A note on a word such as `Kc` that was read as a product, if its small letter occurs in no other way.
pub(super) fn subscript_note(
    statements: &[Statement],
    variable: &str,
    names: &Numbered<String>,
) -> Option<Note> {
    /// Other words of two small letters are products as a rule.
    const USUAL: [&str; 4] = ["kp", "ki", "kd", "wn"];
    let words: BTreeSet<&str> =
        statements.iter().flat_map(|own| &own.tokens).flat_map(Token::words).gather();
    let split: Vec<Vec<&str>> =
        words.into_iter().filter(|word| !names.contains(*word)).map(units).gather();
    let mut pairs = split.iter().flat_map(|parts| parts.array_windows());
    let [head, letter] = pairs.find(|&&[head, letter]| {
        let is_subscript = letter.len() == 1
            && letter != variable
            && (head.starts_with(char::is_uppercase) && letter.starts_with(char::is_lowercase)
                || USUAL.contains(&[head, letter].concat().as_str()));
        let follows_head = |parts: &Vec<&str>| {
            (0..parts.len()).all(|k| parts[k] != letter || parts[..k].ends_with(&[head]))
        };
        let is_alone = || {
            statements
                .iter()
                .flat_map(|own| &own.tokens)
                .flat_map(Token::words)
                .any(|word| word == letter)
        };
        is_subscript && split.iter().all(follows_head) && !is_alone()
    })?;
    Some(Note::new(format!(
        "`{head}{letter}` is read as {head}*{letter}; for one name, write {head}_{letter}"
    )))
}

pub(super) fn bigfloat_note(number: &str) -> Note {
    Note::new(format!("the letter in `{number}` is read as a name; for a power of ten, write e"))
}
