//! The calls that other systems print around polynomials: SymPy's `Poly`, `Eq` and `Rational`, and PARI's `Mod`.

use num_bigint::BigInt;

use super::token::{Kind, Token};
use crate::base::error::{ParseError, Result};

/// What the calls said about the ring.
#[derive(Default)]
pub(super) struct Declared {
    pub(super) modulus: Option<BigInt>,
    pub(super) variable: Option<String>,
}

/// Replaces each call by what it means, in brackets.
pub(super) fn unwrap_calls(
    text: &str,
    tokens: Vec<Token>,
    declared: &mut Declared,
) -> Result<Vec<Token>> {
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    // For each open bracket, the call that it belongs to.
    let mut open: Vec<Option<Token>> = Vec::new();
    let mut tokens = tokens.into_iter();
    while let Some(mut token) = tokens.next() {
        match token.kind {
            Kind::Open(bracket) => {
                let call = kept.pop_if(|last| {
                    bracket == '('
                        && matches!(last.spelling(), Some("Poly" | "Mod" | "Eq" | "Rational"))
                });
                token.gap = call.as_ref().map_or(token.gap, |call| call.gap);
                open.push(call);
            }
            Kind::Close(_) => {
                let closed = open.pop().flatten();
                if closed.is_some_and(|call| call.kind == Kind::Minus || call.kind == Kind::Slash) {
                    kept.extend([token.clone(), token.clone()]);
                    continue;
                }
            }
            Kind::Comma
                if let Some(Some(call)) = open.last_mut()
                    && matches!(call.spelling(), Some("Eq" | "Rational")) =>
            {
                // The call now stands for its operator, until its second argument is closed.
                call.kind = if call.spelling() == Some("Eq") { Kind::Minus } else { Kind::Slash };
                kept.extend(
                    [call.kind.clone(), Kind::Open('(')]
                        .map(|kind| Token { kind, ..token.clone() }),
                );
                continue;
            }
            Kind::Comma => {
                if let Some(call) = open
                    .pop_if(|call| call.as_ref().is_some_and(|call| call.spelling().is_some()))
                    .flatten()
                {
                    let mut depth = 1usize;
                    let inside = tokens.by_ref().take_while(|token| {
                        depth = depth + usize::from(matches!(token.kind, Kind::Open(_)))
                            - usize::from(matches!(token.kind, Kind::Close(_)));
                        depth > 0
                    });
                    declare(text, &call, &inside.collect::<Vec<_>>(), declared)?;
                    token.kind = Kind::Close(')');
                }
            }
            _ => {}
        }
        kept.push(token);
    }
    Ok(kept)
}

fn declare(text: &str, call: &Token, arguments: &[Token], declared: &mut Declared) -> Result<()> {
    let modulus = if call.spelling() == Some("Mod") {
        let only_number =
            arguments.first().and_then(Token::integer).filter(|_| arguments.len() == 1);
        Some(only_number.ok_or_else(|| {
            ParseError::at(text, call.offset, "`Mod` is read only with a prime as its modulus")
        })?)
    } else {
        declared.variable =
            declared.variable.take().or_else(|| Some(arguments.first()?.spelling()?.to_owned()));
        let in_domain = arguments.iter().find_map(|token| match &token.kind {
            Kind::Quoted(domain) => domain.strip_prefix("GF(")?.split(')').next(),
            _ => None,
        });
        in_domain.or_else(|| {
            arguments.windows(3).find_map(|three| {
                three[2].integer().filter(|_| matches!(three[0].spelling(), Some("modulus" | "GF")))
            })
        })
    };
    if let Some(modulus) = modulus.and_then(|digits| digits.parse::<BigInt>().ok())
        && *declared.modulus.get_or_insert_with(|| modulus.clone()) != modulus
    {
        return Err(ParseError::at(text, call.offset, "the input has two different moduli"));
    }
    Ok(())
}
