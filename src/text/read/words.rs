//! Decides which names a word stands for, and refuses those that could be meant two ways.

use std::collections::BTreeSet;

use super::functions::{FUNCTIONS, is_function};
use super::roles::NO_VARIABLE;
use super::statements::Statement;
use super::token::{Gap, Index, Kind, Token, index_at};
use crate::base::error::{Note, ParseError, Remedy, Result};
use crate::base::gather::Gather;
use crate::text::units;

const NOT_NUMBERS: [&str; 9] =
    ["inf", "infinity", "oo", "zoo", "nan", "null", "none", "minf", "undefined"];

const PROSE: [&str; 10] =
    ["and", "or", "mod", "modulo", "for", "if", "let", "over", "where", "with"];

/// Why a word is not read, and what would help.
struct Refusal(String, Option<Remedy>);

impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        Self(cause, None)
    }
}

/// What the whole input says about how it writes products.
pub(super) struct Style<'a> {
    text: &'a str,
    variable: &'a str,
    declared: Option<&'a [String]>,
    has_stars: bool,
    /// Singular's short form, where `a2x3` is a²x³.
    is_short: bool,
    /// The words that are plainly one name.
    lone: BTreeSet<String>,
}

/// The letter and the digits of a unit such as `x2`.
fn letter_and_digits(unit: &str) -> Option<(&str, &str)> {
    unit.split_at_checked(1).filter(|(_, digits)| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Whether a term starts as `(a2)` does. Only Singular puts such a coefficient in brackets.
fn has_bracketed_monomial(statement: &Statement) -> bool {
    let mut terms = statement.tokens.split(|token| matches!(token.kind, Kind::Plus | Kind::Prompt));
    terms.any(|term| {
        let [Token { kind: Kind::Open('('), .. }, inside @ ..] = term else { return false };
        let kinds = inside.iter().map(|token| &token.kind);
        let mut rest = kinds.skip_while(|kind| matches!(kind, Kind::Minus | Kind::Number { .. }));
        matches!((rest.next(), rest.next()), (Some(Kind::Word(_)), Some(Kind::Close(_))))
    })
}

impl<'a> Style<'a> {
    pub(super) fn new(
        text: &'a str,
        statements: &[Statement],
        variable: &'a str,
        declared: Option<&'a [String]>,
        notes: &mut Vec<Note>,
    ) -> Self {
        let tokens = || statements.iter().flat_map(|statement| &statement.tokens);
        let words: BTreeSet<&str> = tokens().flat_map(Token::words).gather();
        let all_units = || words.iter().flat_map(|word| units(word));
        // Singular prints no spaces and no `^`, a `*` only beside a bracket, and never the exponent 0 or 1.
        let is_packed =
            statements.iter().flat_map(|statement| statement.tokens.windows(2)).all(|pair| {
                let is_after_bracket = matches!(pair[0].kind, Kind::Close(_));
                let is_bare_product = is_after_bracket && matches!(pair[1].kind, Kind::Open(_));
                !is_bare_product
                    && pair[1].gap == Gap::None
                    && !matches!(pair[1].kind, Kind::Caret | Kind::Raised | Kind::Run(_))
                    && (pair[1].kind != Kind::Times || is_after_bracket)
            });
        let is_power = |digits: &str| digits != "1" && !digits.starts_with('0');
        let is_declared =
            |unit: &str| declared.is_some_and(|names| names.iter().any(|name| name == unit));
        let numbered = || {
            let parts = all_units().filter(|unit| !is_declared(unit)).filter_map(letter_and_digits);
            parts.filter(|(_, digits)| !digits.is_empty())
        };
        let may_be_short = is_packed
            && all_units().all(|unit| {
                letter_and_digits(unit).is_some_and(|(_, digits)| {
                    digits.is_empty() || is_power(digits) && !is_declared(unit)
                })
            });
        let example = numbered()
            .find(|&(letter, _)| letter == variable)
            .or_else(|| numbered().next().filter(|_| may_be_short));
        let is_short = may_be_short
            && example.is_some_and(|(letter, _)| {
                letter == variable || statements.iter().any(has_bracketed_monomial)
            });
        if let Some((letter, digits)) = example.filter(|(_, digits)| is_power(digits)) {
            let unit = format!("{letter}{digits}");
            let power = format!("{letter}^{digits}");
            notes.push(Note::new(match is_short {
                true => format!("`{unit}` is read as {power}, and likewise every letter with digits, as Singular prints them"),
                false => format!("`{unit}` is read as a parameter; write {power} for a power"),
            }));
        }
        let has_stars = !is_short
            && tokens().any(|token| {
                token.has_times() && text[token.offset..].starts_with(['*', '+', '-'])
            });
        let lone = words
            .iter()
            .filter(|word| units(word).len() == 1)
            .map(|&word| word.to_owned())
            .gather();
        Self { text, variable, declared, has_stars, is_short, lone }
    }

    fn is_known(&self, name: &str) -> bool {
        name == self.variable
            || self.declared.is_some_and(|names| names.iter().any(|known| known == name))
    }

    /// Refuses a power of ten, at one of these places, whose `e` could be a name.
    pub(super) fn require_plain_exponents(
        &self,
        places: &[usize],
        names: &BTreeSet<&str>,
    ) -> Result<()> {
        for &offset in places {
            let letter = &self.text[offset..=offset];
            let digits = self.text[offset + 1..].bytes().take_while(u8::is_ascii_digit).count();
            let is_expected = self.is_short
                || !self.has_stars && names.contains(if letter == "e" { "d" } else { "D" });
            if let Some(name) = [letter, &self.text[offset..=offset + digits]]
                .into_iter()
                .find(|name| is_expected || names.contains(name))
            {
                let cause = format!(
                    "ambiguous: this may be a power of ten or the name `{name}`; write `*{name}` or `*10^`"
                );
                return Err(ParseError::at(self.text, offset, cause));
            }
        }
        Ok(())
    }

    /// Replaces each word by names.
    pub(super) fn resolve(&self, tokens: &[Token]) -> Result<Vec<Token>> {
        let mut resolved = Vec::with_capacity(tokens.len());
        let mut rest = tokens;
        while let Some((token, mut after)) = rest.split_first() {
            let Some(word) = token.spelling() else {
                self.require_whole_words(token)?;
                resolved.push(token.clone());
                // The grammar refuses a stray character, which says more than the words after it would.
                rest = if matches!(token.kind, Kind::Other(_)) { &[] } else { after };
                continue;
            };
            let fail = |cause: String| ParseError::at(self.text, token.offset, cause);
            // Mathematica's `Log[2]` is spelled like an indexed name.
            let stem = word.split('_').next().unwrap_or(word);
            let is_capitalised = || stem.starts_with(char::is_uppercase) && units(stem).len() > 2;
            if self.text[token.offset..]
                .strip_prefix(stem)
                .is_some_and(|rest| rest.starts_with('['))
                && (is_function(stem) || is_capitalised())
                && !self.is_known(word)
            {
                return Err(fail(format!("`{stem}` is a function, so this is not a polynomial")));
            }
            let word = self.indexed(word, &mut after)?;
            let names = self
                .names(&word, matches!(token.kind, Kind::Name(_)), after)
                .map_err(|Refusal(cause, remedy)| fail(cause).remedied_by(remedy))?;
            for (number, name) in names.into_iter().enumerate() {
                let (name, power) =
                    letter_and_digits(name).filter(|_| self.is_short).unwrap_or((name, ""));
                let mut push = |kind, gap| resolved.push(Token { kind, offset: token.offset, gap });
                push(Kind::Name(name.to_owned()), if number == 0 { token.gap } else { Gap::None });
                if !power.is_empty() {
                    push(Kind::Caret, Gap::None);
                    push(Kind::Number { digits: power.to_owned(), exponent: 0 }, Gap::None);
                }
            }
            rest = after;
        }
        Ok(resolved)
    }

    /// A run takes each of its words as one name, with an exponent or without. If that is not so, this
    /// fails, and the caller reads the terms one by one.
    fn require_whole_words(&self, run: &Token) -> Result<()> {
        let caret = [Token { kind: Kind::Caret, offset: run.offset, gap: Gap::None }];
        let is_whole = |word| {
            [&caret[..], &[]]
                .iter()
                .all(|after| self.names(word, false, after).is_ok_and(|names| names == [word]))
        };
        match run.words().all(is_whole) {
            true => Ok(()),
            false => Err(ParseError::at(self.text, run.offset, "a word here is not one name")),
        }
    }

    /// The word with the indices that Singular writes after it: `a(1)(2)` is `a_1_2`.
    fn indexed(&self, word: &str, after: &mut &[Token]) -> Result<String> {
        let mut name = word.to_owned();
        while let Some((index, beyond)) = index_at(after).filter(|_| !is_function(word)) {
            let fail = |as_name: &str, as_factor: &str| {
                let cause = format!(
                    "ambiguous: write {name}_{as_name} for a name or {name}*{as_factor} for a product"
                );
                Err(ParseError::at(self.text, after[0].offset, cause))
            };
            match index {
                Index::Negative(_) if word == self.variable => break,
                // No name has a minus sign in it.
                Index::Negative(size) => return fail(&format!("m{size}"), &format!("(-{size})")),
                Index::Natural(size) if !self.has_stars || word == self.variable => {
                    return fail(size, size);
                }
                Index::Natural(size) => (name, *after) = (format!("{name}_{size}"), beyond),
            }
        }
        Ok(name)
    }

    /// The names in a word that `after` follows, or the cause for refusing it.
    fn names<'w>(
        &self,
        word: &'w str,
        is_one_name: bool,
        after: &[Token],
    ) -> std::result::Result<Vec<&'w str>, Refusal> {
        if self.is_known(word) {
            return self.require_no_call(word, after).map(|()| vec![word]);
        }
        if is_function(word)
            && (!self.has_stars
                || after.first().is_some_and(|next| {
                    matches!(next.kind, Kind::Open(_)) || next.spelling().is_some()
                }))
        {
            return Err(refuse_function(word));
        }
        if NOT_NUMBERS.contains(&word.to_ascii_lowercase().as_str()) {
            return Err(format!("`{word}` is not a number").into());
        }
        if PROSE.contains(&word) {
            let remedy = word.starts_with("mod").then_some(Remedy::GiveModulus);
            return Err(Refusal(format!("`{word}` is not part of a polynomial"), remedy));
        }
        if word == "O" && after.first().is_some_and(|next| next.kind == Kind::Open('(')) {
            return Err("`O(…)` ends a power series, which is not a polynomial".to_owned().into());
        }
        if self.declared.is_some() && !self.is_short {
            let undeclared = || match self.variable {
                NO_VARIABLE => format!("`{word}` is not a parameter").into(),
                _ => Refusal(
                    format!("`{word}` is neither the variable nor a declared parameter"),
                    Some(Remedy::DeclareNames),
                ),
            };
            return self.split_into_known(word).filter(|_| !is_one_name).ok_or_else(undeclared);
        }
        let parts = if is_one_name { vec![word] } else { units(word) };
        self.require_no_call(word, after)?;
        let unsettled = |cause: &str| {
            let product = match word.strip_suffix(self.variable).filter(|_| parts.len() == 1) {
                Some(start) => format!("{start}*{}", self.variable),
                None => parts.join("*"),
            };
            let cause =
                format!("{cause}; write `{product}` for a product, or declare the parameters");
            Err(Refusal(cause, Some(Remedy::DeclareNames)))
        };
        let ambiguous = || unsettled(&format!("ambiguous: `{word}` may be one name or a product"));
        let is_raised =
            after.first().is_some_and(|next| matches!(next.kind, Kind::Caret | Kind::Raised));
        let is_opening = after
            .first()
            .is_some_and(|next| matches!(next.kind, Kind::Open(_)) && next.gap == Gap::None);
        if parts.len() == 1 {
            // As in `a_nx^2`.
            let hides_variable = word
                .strip_suffix(self.variable)
                .is_some_and(|start| start.contains('_') && !start.ends_with('_'));
            return if hides_variable && !self.has_stars { ambiguous() } else { Ok(parts) };
        }
        let ends_in_variable = parts[parts.len() - 1] == self.variable;
        if is_opening && !ends_in_variable && (self.has_stars || parts.len() > 2) {
            return unsettled(&format!(
                "`{word}(…)` looks like a function, which is not a polynomial"
            ));
        }
        if self.has_stars {
            let is_product =
                parts.iter().all(|part| *part == self.variable || self.lone.contains(*part))
                    || parts.len() == 2 && parts.contains(&self.variable)
                    || ends_in_variable
                        && (parts.len() == 3
                            || is_raised
                            || is_opening
                            || !self.lone.contains(self.variable));
            let is_prose = after.first().is_some_and(|next| next.spelling().is_some());
            return if is_product || is_prose { ambiguous() } else { Ok(vec![word]) };
        }
        if let Some(function) = FUNCTIONS.iter().find(|function| {
            word.contains(**function) && (function.len() > 2 || word.starts_with(**function))
        }) {
            return Err(refuse_function(function));
        }
        // Nobody writes a·a as `aa`, or many factors out of order, so such a word is a name or prose.
        let letters = parts.iter().filter(|part| part.len() == 1 && **part != self.variable);
        let is_jumbled = letters.clone().count() > 3 && !letters.is_sorted();
        let is_word = parts.iter().copied().gather::<BTreeSet<&str>>().len() < parts.len()
            || is_jumbled && !self.is_short;
        if is_word { ambiguous() } else { Ok(parts) }
    }

    /// `g(x)` is far more often a function than a product.
    fn require_no_call(&self, word: &str, after: &[Token]) -> std::result::Result<(), Refusal> {
        match after {
            [
                Token { kind: Kind::Open('('), gap: Gap::None, .. },
                argument,
                Token { kind: Kind::Close(_), .. },
                ..,
            ] if argument.spelling() == Some(self.variable) && word != self.variable => {
                Err(format!(
                    "`{word}({})` looks like a function, which is not a polynomial; write `*` for a product",
                    self.variable
                ).into())
            }
            _ => Ok(()),
        }
    }

    /// The word as a run of known names, preferring long ones.
    fn split_into_known<'w>(&self, word: &'w str) -> Option<Vec<&'w str>> {
        let known =
            || self.declared.unwrap_or_default().iter().map(String::as_str).chain([self.variable]);
        // The length of the name to take at each position, if the rest can then be split too.
        let mut take = vec![None; word.len() + 1];
        take[word.len()] = Some(0);
        for start in (0..word.len()).rev() {
            take[start] = known()
                .filter(|name| {
                    word[start..].starts_with(name) && take[start + name.len()].is_some()
                })
                .map(str::len)
                .max();
        }
        let mut names = Vec::new();
        let mut start = 0;
        while start < word.len() {
            names.push(&word[start..start + take[start]?]);
            start += take[start]?;
        }
        Some(names)
    }
}

fn refuse_function(name: &str) -> Refusal {
    match name {
        "sqrt" | "cbrt" => format!("`{name}` is a function; write it apart, as in `a*{name}(2)`"),
        _ => format!("`{name}` is a function, so this is not a polynomial"),
    }
    .into()
}
