//! The calls that other systems print around polynomials: SymPy's `Poly`, `Eq` and `Rational`, and PARI's `Mod`.
//!
//! The grammar reads them. But the later arguments of `Poly` and `Mod` name the variable and the ring,
//! which must be known before any word is, so those are taken out here.

use num_bigint::BigInt;

use super::token::{Call, Kind, Token};
use crate::base::error::{Error, ParseError, Result};

/// What the calls said about the ring.
#[derive(Default)]
pub(super) struct Declared {
    pub(super) modulus: Option<BigInt>,
    pub(super) variable: Option<String>,
}

fn call_named(token: &Token) -> Option<Call> {
    Some(match token.spelling()? {
        "Poly" => Call::Poly,
        "Mod" => Call::Mod,
        "Eq" => Call::Eq,
        "Rational" => Call::Rational,
        _ => return None,
    })
}

/// Marks the name of each call, and moves what the calls declare into `declared`.
/// A root is a call too, unless it is spelled as one of the `known` names.
pub(super) fn mark(
    text: &str,
    tokens: Vec<Token>,
    known: &[String],
    declared: &mut Declared,
) -> Result<Vec<Token>> {
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    // For each open bracket, the call that it belongs to.
    let mut open: Vec<Option<Call>> = Vec::new();
    let mut tokens = tokens.into_iter();
    while let Some(mut token) = tokens.next() {
        match (&token.kind, open.last()) {
            (&Kind::Open(bracket), _) => {
                let call = kept.last().and_then(call_named).filter(|_| bracket == '(');
                if let (Some(call), Some(name)) = (call, kept.last_mut()) {
                    name.kind = Kind::Call(call);
                }
                if let Some(name) = kept.last_mut()
                    && let Some(word) =
                        name.spelling().filter(|word| !known.iter().any(|own| own == word))
                    && let Some(root) =
                        ["sqrt", "cbrt"].iter().position(|root| word.eq_ignore_ascii_case(root))
                {
                    name.kind = Kind::Root(2 + root as u32);
                }
                open.push(call);
            }
            (Kind::Close(_), _) => drop(open.pop()),
            (Kind::Comma, Some(&Some(call @ (Call::Poly | Call::Mod)))) => {
                let mut depth = 0usize;
                let mut argument = Vec::new();
                let mut start = token.offset + 1;
                // An argument list that never closes is left for the brackets' own check.
                for next in tokens.by_ref() {
                    if depth == 0 && matches!(next.kind, Kind::Comma | Kind::Close(_)) {
                        declared.take(text, call, &argument, start..next.offset)?;
                        (argument, start, token) = (Vec::new(), next.offset + 1, next);
                        if token.kind != Kind::Comma {
                            break;
                        }
                        continue;
                    }
                    depth += usize::from(matches!(next.kind, Kind::Open(_)));
                    depth -= usize::from(matches!(next.kind, Kind::Close(_)));
                    argument.extend((next.kind != Kind::Newline).then_some(next));
                }
                open.pop();
            }
            _ => {}
        }
        kept.push(token);
    }
    Ok(kept)
}

/// The text that gives a SymPy domain's modulus, if it has one; `Err` for a domain that is not known.
fn domain_modulus(domain: &str) -> std::result::Result<Option<&str>, ()> {
    let (name, rest) = domain.split_at(domain.find(['(', '[', '<']).unwrap_or(domain.len()));
    match name.trim() {
        "GF" | "FF" | "FiniteField" => {
            let (inside, _) =
                rest.strip_prefix('(').and_then(|rest| rest.split_once(')')).ok_or(())?;
            // A second number would be the degree of an extension.
            Ok(Some(
                inside
                    .split_once(',')
                    .filter(|(_, option)| option.contains("symmetric"))
                    .map_or(inside, |parts| parts.0),
            ))
        }
        "ZZ" | "QQ" | "RR" | "CC" | "EX" | "EXRAW" | "ZZ_I" | "QQ_I" | "Z" | "Q" | "R" | "C" => {
            Ok(None)
        }
        other if other.starts_with("RR_") || other.starts_with("CC_") => Ok(None),
        _ => Err(()),
    }
}

impl Declared {
    fn take(
        &mut self,
        text: &str,
        call: Call,
        argument: &[Token],
        place: std::ops::Range<usize>,
    ) -> Result<()> {
        let offset = argument.first().map_or(place.start, |first| first.offset);
        let fail = |cause: &str| -> Error { ParseError::at(text, offset, cause) };
        let source = &text[place];
        let (keyword, value) = match argument {
            [name, Token { kind: Kind::Equals, .. }, ..] => {
                (name.spelling(), source.split_once('=').map_or(source, |parts| parts.1))
            }
            _ => (None, source),
        };
        let value = value.trim().trim_matches(['\'', '"']);
        let modulus = match (call, keyword, argument) {
            (Call::Mod, ..) => Some(source),
            (_, Some("modulus"), _) => Some(value).filter(|&value| value != "None"),
            (_, Some("domain"), _) => domain_modulus(value)
                .map_err(|()| fail("this domain is not known, and may have a modulus"))?,
            (_, None, _) if let Ok(Some(modulus)) = domain_modulus(value) => Some(modulus),
            (_, None, _) | (_, Some("gens"), _) => {
                let names = argument.iter().skip(if keyword.is_some() { 2 } else { 0 });
                let first = names.filter_map(Token::spelling).next();
                self.variable = self.variable.take().or(first.map(str::to_owned));
                None
            }
            _ => None,
        };
        let Some(digits) = modulus.map(|text| text.replace("\\\n", "")) else { return Ok(()) };
        let is_plain = digits.trim().bytes().all(|byte| byte.is_ascii_digit());
        let Some(modulus) = digits.trim().parse::<BigInt>().ok().filter(|_| is_plain) else {
            return Err(fail(match call {
                Call::Mod => "`Mod` is read only with a prime as its modulus",
                _ => "a modulus is read only as the digits of a prime",
            }));
        };
        if *self.modulus.get_or_insert_with(|| modulus.clone()) != modulus {
            return Err(fail("the input has two different moduli"));
        }
        Ok(())
    }
}
