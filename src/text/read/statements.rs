//! Divides tokens into one statement for each polynomial, and takes off what wraps them.

use super::functions::is_applied_function;
use super::token::{Call, Gap, Kind, Token};
use crate::base::error::{ParseError, Result};
use crate::base::gather::Gather;
use crate::base::lookup::Lookup;

/// A name given to a polynomial, as in `f := …`, `f(x) = …` or perhaps `f = …`.
pub(super) struct Label {
    pub(super) name: Token,
    pub(super) argument: Option<String>,
    /// The `=` of `f = …`, which may also be an equation.
    pub(super) equals: Option<Token>,
}

pub(super) struct Statement {
    pub(super) label: Option<Label>,
    pub(super) tokens: Vec<Token>,
    /// Where it ends in the text.
    pub(super) end: usize,
}

impl Statement {
    pub(super) fn is_equation(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token.kind, Kind::Equals | Kind::Call(Call::Eq)))
    }

    /// Takes off a label of two functions, as in `G(s)H(s) = …` and `Y(s)/R(s) = …`.
    pub(super) fn take_loop_label(&mut self) {
        let Some(equals) = self.tokens.iter().take(10).position(|own| own.kind == Kind::Equals)
        else {
            return;
        };
        let argument = |call: &[Token]| match call {
            [
                name,
                Token { kind: Kind::Open('('), .. },
                inside,
                Token { kind: Kind::Close(')'), .. },
            ] if name.spelling().is_some_and(|name| {
                name.starts_with(char::is_uppercase) && !is_applied_function(name)
            }) =>
            {
                inside.spelling().map(str::to_owned)
            }
            _ => None,
        };
        let is_pair =
            equals == 8 || equals == 9 && matches!(self.tokens[4].kind, Kind::Slash | Kind::Times);
        if self.label.is_none()
            && is_pair
            && let Some(first) = argument(&self.tokens[..4])
            && argument(&self.tokens[equals - 4..equals]).is_some_and(|second| second == first)
        {
            self.label =
                Some(Label { name: self.tokens[0].clone(), argument: Some(first), equals: None });
            self.tokens.drain(..=equals);
        }
    }
}

/// The positions of the outermost brackets that hold a list rather than group a sum.
fn list_brackets(text: &str, tokens: &[Token]) -> Result<Lookup<usize, bool>> {
    let mut lists = Lookup::default();
    let mut open = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        match (&token.kind, open.last_mut()) {
            (&Kind::Open(bracket), _) => open.push((position, bracket, false)),
            (Kind::Comma, Some((_, _, is_list)))
            | (Kind::Semicolon, Some((_, '[' | '{', is_list))) => *is_list = true,
            (Kind::Semicolon, Some(_)) => break,
            (&Kind::Close(bracket), _) => {
                let Some((start, opening, is_list)) = open.pop() else {
                    return Err(ParseError::at(
                        text,
                        token.offset,
                        format!("`{bracket}` closes no bracket"),
                    ));
                };
                if !matches!((opening, bracket), ('(', ')') | ('[', ']') | ('{', '}')) {
                    return Err(ParseError::at(
                        text,
                        token.offset,
                        format!("`{bracket}` does not match `{opening}`"),
                    ));
                }
                let is_call = start > 0
                    && matches!(
                        tokens[start - 1].kind,
                        Kind::Word(_) | Kind::Name(_) | Kind::Call(_) | Kind::Root(_)
                    );
                if is_list && open.is_empty() && !is_call {
                    lists.extend([(start, true), (position, false)]);
                }
            }
            _ => {}
        }
    }
    match open.pop() {
        Some((start, bracket, _)) => {
            Err(ParseError::at(text, tokens[start].offset, format!("`{bracket}` is never closed")))
        }
        None => Ok(lists),
    }
}

fn indentation(text: &str, offset: usize) -> usize {
    text[..offset].bytes().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}

/// Whether a line that starts with `next` goes on with the polynomial so far.
fn continues(text: &str, so_far: &[Token], next: &Token) -> Result<bool> {
    let (Some(first), Some(last)) = (so_far.first(), so_far.last()) else { return Ok(false) };
    let is_indented = indentation(text, next.offset) > indentation(text, first.offset);
    let is_ambiguous = match next.kind {
        _ if last.awaits_operand() => return Ok(true),
        Kind::Times | Kind::Slash => return Ok(true),
        Kind::Plus | Kind::Minus if is_indented && first.kind == Kind::Prompt => return Ok(true),
        Kind::Plus if is_indented => return Ok(true),
        Kind::Plus => first.kind != Kind::Plus,
        Kind::Minus => is_indented,
        _ => false,
    };
    let cause = "ambiguous: this line may continue the last polynomial or start a new one; end the line before with `\\` or `;`";
    if is_ambiguous { Err(ParseError::at(text, next.offset, cause)) } else { Ok(false) }
}

pub(super) fn split(text: &str, tokens: Vec<Token>) -> Result<Vec<Statement>> {
    let lists = list_brackets(text, &tokens)?;
    let mut statements = Vec::new();
    let mut current = Vec::<Token>::new();
    let mut depth = 0usize;
    let mut in_list = false;
    let mut line_end = None;
    let mut finish = |current: &mut Vec<Token>, end: usize| {
        if !current.is_empty() {
            statements.push(unwrap(std::mem::take(current), end));
        }
    };
    // The last separator, while no polynomial has followed it.
    let mut after = None;
    for (position, mut token) in tokens.into_iter().enumerate() {
        let fail = |cause: &str| Err(ParseError::at(text, token.offset, cause));
        if token.kind == Kind::Newline {
            line_end = line_end.or(Some(token.offset));
            after = after.filter(|kind| *kind == Kind::Comma);
            continue;
        }
        if let Some(end) = line_end.take() {
            if depth > 0 || in_list || continues(text, &current, &token)? {
                token.gap = Gap::Wide;
            } else {
                finish(&mut current, end);
            }
        }
        let is_separator = depth == 0 && matches!(token.kind, Kind::Comma | Kind::Semicolon);
        if matches!(after, Some(Kind::Close(_))) && !is_separator {
            return fail("a list cannot be part of a polynomial");
        }
        if let Some(&opens) = lists.get(&position) {
            if opens && !unwrap(std::mem::take(&mut current), 0).tokens.is_empty() {
                return fail(
                    "a list cannot be part of a polynomial; a decimal comma must be written as a point",
                );
            }
            in_list = opens;
        } else if is_separator {
            let is_digit = |c: Option<char>| c.is_some_and(|c| c.is_ascii_digit());
            let is_between_digits = is_digit(text[..token.offset].chars().next_back())
                && is_digit(text[token.offset + 1..].chars().next());
            if token.kind == Kind::Comma && is_between_digits && !in_list {
                return fail(
                    "ambiguous: a comma between digits may be a decimal comma; write a point, or `;` between polynomials",
                );
            }
            if token.kind == Kind::Comma
                && current.is_empty()
                && !matches!(after, Some(Kind::Close(_)))
            {
                return fail("a polynomial is missing before this comma");
            }
        } else {
            depth = depth + usize::from(matches!(token.kind, Kind::Open(_)))
                - usize::from(matches!(token.kind, Kind::Close(_)));
            current.push(token);
            after = None;
            continue;
        }
        finish(&mut current, token.offset);
        after = Some(token.kind);
    }
    finish(&mut current, line_end.unwrap_or(text.len()));
    Ok(statements)
}

/// Takes off a prompt, a type such as Singular's `poly`, and a label.
fn unwrap(mut tokens: Vec<Token>, end: usize) -> Statement {
    let kinds: Vec<&Kind> = tokens.iter().take(8).map(|token| &token.kind).gather();
    let is_name = |kind: &Kind| matches!(kind, Kind::Word(_) | Kind::Name(_));
    let start = match kinds.as_slice() {
        [Kind::Prompt, ..] => 1,
        [Kind::Word(keyword), name, Kind::Equals, ..]
            if is_name(name) && (keyword == "poly" || keyword == "ideal") =>
        {
            1
        }
        _ => 0,
    };
    let (length, argument, equals) = match &kinds[start..] {
        [name, Kind::Assign, ..] if is_name(name) => (2, None, None),
        [name, Kind::Equals, ..] if is_name(name) => {
            (2, None, (start == 0).then(|| tokens[1].clone()))
        }
        [_, Kind::Open('('), _, Kind::Close(')'), Kind::Equals, ..]
            if tokens[start].spelling().is_some_and(is_applied_function) =>
        {
            (0, None, None)
        }
        [name, Kind::Open('('), inside, Kind::Close(')'), Kind::Equals | Kind::Assign, ..]
            if is_name(name) && is_name(inside) && name != inside =>
        {
            (5, tokens[start + 2].spelling().map(str::to_owned), None)
        }
        _ => (0, None, None),
    };
    let label = (length > 0).then(|| Label { name: tokens[start].clone(), argument, equals });
    tokens.drain(..start + length);
    Statement { label, tokens, end }
}
