//! Reads the middle of a long sum in one pass, which is nearly all of any large input.
//!
//! In `x^9 + 3*a*x^2 - 5*x + 1`, the text `+ 3*a*x^2 - 5*x` is a run: plain terms after an operand, with
//! a sign after them. It becomes one token, which lists its words for the rules on names to see.

use std::ops::Range;

use crate::base::gather::Gather;
use crate::base::lookup::NumberedLookup;

/// A word's position in [`Run::words`], and its exponent.
pub(super) type Power = (u32, u32);

/// A factor of a coefficient that is not a short integer.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Extra {
    pub(super) term: usize,
    pub(super) digits: Range<usize>,
    pub(super) is_divisor: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Run {
    pub(super) words: Vec<String>,
    /// Each term's short coefficient, and where its powers end. No word occurs twice in a term.
    pub(super) terms: Vec<(i64, usize)>,
    pub(super) powers: Vec<Power>,
    pub(super) extras: Vec<Extra>,
    pub(super) has_star: bool,
    /// Whether it has a `^`, or a `*` not after a bracket, which Singular's short form never does.
    is_spelled_out: bool,
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    run: Run,
    /// Each word, with one more than the last term that it was in.
    seen: NumberedLookup<&'a str, usize>,
}

/// The run that starts at this sign, and where it ends. Without one, where the search stopped.
pub(super) fn scan(text: &str, start: usize) -> (Option<Run>, usize) {
    let seen = NumberedLookup::default();
    let mut scanner = Scanner { text, at: start, run: Run::default(), seen };
    loop {
        let Scanner { at: end, run, seen, .. } = &scanner;
        let end = *end;
        let words = seen.len();
        let powers = run.powers.len();
        let extras = run.extras.len();
        let signs = (run.has_star, run.is_spelled_out);
        if scanner.term().is_none() {
            let Scanner { mut run, seen, .. } = scanner;
            (run.has_star, run.is_spelled_out) = signs;
            run.powers.truncate(powers);
            run.extras.truncate(extras);
            run.words = seen.keys().take(words).map(|&word| word.to_owned()).gather();
            return (run.is_spelled_out.then_some(run), end);
        }
    }
}

impl Scanner<'_> {
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    fn eat(&mut self, wanted: u8) -> bool {
        let found = self.peek() == wanted;
        self.at += usize::from(found);
        found
    }

    fn skip_spaces(&mut self) {
        while self.eat(b' ') {}
    }

    /// The digits' place, and their value if they are few enough for it to be right.
    fn digits(&mut self) -> Option<(Range<usize>, u64)> {
        let start = self.at;
        let mut value = 0u64;
        while self.peek().is_ascii_digit() {
            value = value.wrapping_mul(10).wrapping_add(u64::from(self.peek() - b'0'));
            self.at += 1;
        }
        (self.at > start).then_some((start..self.at, value))
    }

    /// An integer or a fraction, as a short factor. Any other goes to the extras.
    fn number(&mut self) -> Option<i64> {
        const SHORT_DIGITS: usize = 18;
        let (digits, value) = self.digits()?;
        let term = self.run.terms.len();
        let is_short = digits.len() <= SHORT_DIGITS;
        self.run.extras.extend((!is_short).then_some(Extra { term, digits, is_divisor: false }));
        self.divisor()?;
        Some(if is_short { value as i64 } else { 1 })
    }

    fn divisor(&mut self) -> Option<()> {
        if self.eat(b'/') {
            let term = self.run.terms.len();
            let digits = self.digits()?.0;
            self.run.extras.push(Extra { term, digits, is_divisor: true });
            (!self.peek().is_ascii_alphabetic()).then_some(())?;
        }
        Some(())
    }

    fn power(&mut self) -> Option<()> {
        const EXPONENT_DIGITS: usize = 9;
        let start = self.at;
        self.peek().is_ascii_alphabetic().then_some(())?;
        while self.peek().is_ascii_alphanumeric() || self.eat(b'_') {
            self.peek().is_ascii_alphanumeric().then_some(())?;
            self.at += 1;
        }
        let word = &self.text[start..self.at];
        let term = self.run.terms.len() + 1;
        // Terms tend to repeat their words, so the one after the last is tried before hashing.
        let likely = self.run.powers.last().map_or(0, |power| power.0 as usize + 1);
        let likely = if likely < self.seen.len() { likely } else { 0 };
        let position = match self.seen.get_index(likely) {
            Some((known, _)) if known.bytes().eq(word.bytes()) => likely,
            _ => {
                let entry = self.seen.entry(word);
                let position = entry.index();
                entry.or_insert(0);
                position
            }
        };
        (std::mem::replace(&mut self.seen[position], term) != term).then_some(())?;
        let is_doubled = self.text.as_bytes()[self.at..].starts_with(b"**");
        self.at += 2 * usize::from(is_doubled);
        let mut exponent = 1;
        if is_doubled || self.eat(b'^') {
            let short = self.digits().filter(|(digits, _)| digits.len() <= EXPONENT_DIGITS);
            (exponent, self.run.is_spelled_out) = (short?.1 as u32, true);
        }
        self.run.powers.push((position.try_into().ok()?, exponent));
        self.divisor()
    }

    fn star(&mut self, is_after_bracket: bool) -> bool {
        let found = self.eat(b'*');
        self.run.has_star |= found;
        self.run.is_spelled_out |= found && !is_after_bracket;
        found
    }

    fn term(&mut self) -> Option<()> {
        let mut coefficient = 1;
        while matches!(self.peek(), b'+' | b'-') {
            coefficient = if self.peek() == b'-' { -coefficient } else { coefficient };
            self.at += 1;
            self.skip_spaces();
        }
        let mut has_more = true;
        if self.eat(b'(') {
            coefficient *= if self.eat(b'-') { -self.number()? } else { self.number()? };
            self.eat(b')').then_some(())?;
            has_more = self.star(true);
        } else if self.peek().is_ascii_digit() {
            coefficient *= self.number()?;
            // The lexer may take these letters for a part of the number.
            let is_marker = |next: u8| b"eEbBdD".contains(&next) || coefficient == 0;
            has_more =
                self.star(false) || self.peek().is_ascii_alphabetic() && !is_marker(self.peek());
        }
        while has_more {
            self.power()?;
            has_more = self.star(false);
        }
        self.skip_spaces();
        matches!(self.peek(), b'+' | b'-')
            .then(|| self.run.terms.push((coefficient, self.run.powers.len())))
    }
}
