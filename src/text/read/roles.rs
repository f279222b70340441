//! What each name is: the main variable, a parameter, or only the label of a polynomial.

use std::collections::BTreeSet;

use super::statements::Statement;
use super::token::{Kind, Token};
use crate::base::error::{Note, ParseError, Result};
use crate::base::gather::Gather;
use crate::text::units;

/// Stands for the main variable in conditions, which have none. No text spells it.
pub(super) const NO_VARIABLE: &str = "?";

/// Whether a statement starts as Singular lists the members of an ideal, and is in its short form.
fn is_from_singular(text: &str, statement: &Statement) -> bool {
    let is_listed = statement
        .tokens
        .iter()
        .find(|token| token.kind != Kind::Prompt)
        .is_some_and(|first| text[..first.offset].ends_with("]="));
    is_listed
        && !statement
            .tokens
            .iter()
            .any(|token| matches!(token.kind, Kind::Caret | Kind::Times | Kind::Run(_)))
}

/// How the main variable is chosen among several names, none of which is x.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Fallback {
    /// It is x all the same, with a note.
    #[default]
    Absent,
    /// It is the first of the [`CUSTOMARY`] names that occurs. There is no note if none does, since the answer treats all names alike.
    Immaterial,
    /// It is the first of those names that occurs, or else x with a note.
    Customary,
}

/// The variables of control theory, of sampled systems, of eigenvalues, and of time.
pub(super) const CUSTOMARY: [&str; 4] = ["s", "z", "lambda", "t"];

/// x, unless it is absent and just one name is not declared as a parameter, or the `fallback` chooses one.
pub(super) fn default_variable(
    text: &str,
    statements: &[&Statement],
    declared: &[String],
    fallback: Fallback,
) -> String {
    let words: BTreeSet<&str> =
        statements.iter().flat_map(|statement| &statement.tokens).flat_map(Token::words).gather();
    let has_stars = statements.iter().flat_map(|statement| &statement.tokens).any(Token::has_times);
    let is_free = |name: &&str| !declared.iter().any(|own| own == name);
    let split = |word| if has_stars && declared.is_empty() { vec![word] } else { units(word) };
    let free: BTreeSet<&str> =
        words.into_iter().filter(is_free).flat_map(split).filter(is_free).gather();
    // Singular's `t2+t` has the one name t.
    let letters: BTreeSet<&str> =
        free.iter().map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit())).gather();
    // Beside explicit products a word is one name, unless it is a coefficient run together with the variable.
    let occurs = |name: &str| {
        free.iter()
            .any(|word| *word == name || matches!(units(word)[..], [_, last] if last == name))
    };
    match (free.first(), letters.first()) {
        (_, Some(&"x"))
            if letters.len() == 1
                && !statements.iter().flat_map(|s| &s.tokens).any(|token| {
                    matches!(token.kind, Kind::Caret | Kind::Raised | Kind::Times | Kind::Run(_))
                }) =>
        {
            "x"
        }
        (_, Some(letter))
            if letters.len() == 1
                && statements.iter().any(|statement| is_from_singular(text, statement)) =>
        {
            letter
        }
        (Some(only), _)
            if free.len() == 1 && !units(only).contains(&"x") && !only.ends_with('x') =>
        {
            only
        }
        (_, Some(letter)) if letters.len() == 1 && letter.len() == 1 && free.contains(letter) => {
            letter
        }
        _ if fallback == Fallback::Absent || occurs("x") => "x",
        _ => CUSTOMARY.into_iter().find(|name| occurs(name)).unwrap_or("x"),
    }
    .to_owned()
}

/// A main variable for matrices and lists of coefficients: x, or else one with which no name starts.
pub(super) fn unused_variable(statements: &[Statement], declared: &[String]) -> String {
    let words = statements.iter().flat_map(|statement| &statement.tokens).flat_map(Token::words);
    let names: BTreeSet<&str> =
        words.chain(declared.iter().map(String::as_str)).flat_map(units).gather();
    first_unused(&|own| names.iter().any(|name| name.starts_with(own)))
}

pub(super) fn first_unused(is_used: &dyn Fn(&str) -> bool) -> String {
    let usual = ["x", "lambda", "s", "z", "t"].map(String::from).into_iter();
    usual
        .chain((1..).map(|index| format!("x_{index}")))
        .find(|name| !is_used(name))
        .expect("the names are finitely many")
}

/// Turns `a = …` back into an equation where `a` is plainly an unknown, and refuses the reuse of a label.
pub(super) fn settle_labels(
    text: &str,
    statements: &mut [Statement],
    (variable, is_hinted): (&str, bool),
    declared: Option<&[String]>,
    notes: &mut Vec<Note>,
) -> Result<()> {
    let words = statements.iter().flat_map(|statement| &statement.tokens).flat_map(Token::words);
    let has_stars = text.contains('*');
    let used: BTreeSet<String> = words
        .flat_map(|word| if has_stars { vec![word] } else { units(word) })
        .map(str::to_owned)
        .gather();
    let count = statements.iter().filter(|statement| statement.label.is_some()).count();
    let mut labels = BTreeSet::new();
    for statement in statements {
        let Some(label) = statement.label.take() else { continue };
        let name = label.name.spelling().unwrap_or_default().to_owned();
        let is_unknown = name == variable || declared.is_some_and(|names| names.contains(&name));
        if label.argument.is_some() && variable == NO_VARIABLE {
            let cause = format!(
                "`{name}` is used as a function, but a condition compares polynomials; write a product with *"
            );
            return Err(ParseError::at(text, label.name.offset, cause));
        }
        if label.argument.as_ref().is_some_and(|argument| argument != variable && is_hinted) {
            return Err(ParseError::at(
                text,
                label.name.offset,
                format!("this is a function of another variable than {variable}"),
            ));
        }
        let is_zero = matches!(statement.tokens.as_slice(), [only] if only.integer() == Some("0"));
        let is_product =
            units(&name).len() > 1 && (units(&name).contains(&variable) || variable == NO_VARIABLE);
        match label.equals {
            Some(equals)
                if is_unknown
                    || is_product
                    || variable == NO_VARIABLE
                    || is_zero && (count == 1 || used.contains(&name)) =>
            {
                drop(statement.tokens.splice(0..0, [label.name, equals]))
            }
            _ if is_unknown || used.contains(&name) => {
                let cause = format!(
                    "ambiguous: `{name}` names a polynomial here and is an unknown elsewhere; for an equation, write `{name} - (…)`"
                );
                return Err(ParseError::at(text, label.name.offset, cause));
            }
            // MATLAB calls every result `ans`.
            Some(_) if name != "ans" && !labels.insert(name.clone()) => {
                let cause = format!(
                    "`{name}` names two polynomials; for where two curves meet, equate their right sides"
                );
                return Err(ParseError::at(text, label.name.offset, cause));
            }
            Some(_)
                if !name.starts_with(['f', 'g', 'h', 'p', 'q', 'F', 'G', 'H', 'P', 'Q'])
                    && notes.is_empty()
                    && !is_from_singular(text, statement) =>
            {
                notes.push(Note::new(format!(
                    "`{name} =` is read as naming a polynomial, not as an equation in {name}"
                )));
            }
            // A word such as `gamma` may be meant as a known function.
            None if label.argument.is_some()
                && name.len() > 2
                && name.bytes().all(|letter| letter.is_ascii_alphabetic())
                && notes.is_empty() =>
            {
                notes.push(Note::new(format!(
                    "`{name}(…) =` is read as naming a polynomial, not as an equation in a function"
                )));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Maxima's `%e`, `%pi` and `%i` are read as the names e, pi and I, which must then mean nothing else.
pub(super) fn require_distinct_constants(text: &str, statements: &[Statement]) -> Result<()> {
    let tokens = || statements.iter().flat_map(|statement| &statement.tokens);
    let is_constant = |token: &&Token| text[token.offset..].starts_with('%');
    let mut constants = tokens().filter(is_constant).peekable();
    if constants.peek().is_none() {
        return Ok(());
    }
    let has_stars = tokens().any(Token::has_times);
    let words = tokens().filter(|token| !is_constant(token)).flat_map(Token::words);
    let names: BTreeSet<&str> =
        words.flat_map(|word| if has_stars { vec![word] } else { units(word) }).gather();
    let clash = |token: &Token| {
        let name = token.spelling().filter(|name| names.contains(name))?;
        let cause = format!(
            "ambiguous: this constant is read as the name `{name}`, which occurs too; rename one"
        );
        Some(ParseError::at(text, token.offset, cause))
    };
    constants.find_map(clash).map_or(Ok(()), Err)
}

/// Orders `a2` before `a10`.
pub(super) fn natural_key(name: &str) -> Vec<(usize, String)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        (
            if run[0].is_ascii_digit() { run.len() } else { 0 },
            String::from_utf8_lossy(run).into_owned(),
        )
    })
    .gather()
}
