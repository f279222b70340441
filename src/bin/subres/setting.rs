//! One argument of the command line, as a row of a table.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgAction, value_parser};

/// What an option takes. The checks here are those that need no mathematics.
#[derive(Clone, Copy)]
pub enum Value {
    /// Nothing: it is a switch.
    Absent,
    Text,
    /// Text that may be given several times.
    Texts,
    Path,
    Count,
    /// Counts with commas between them.
    Counts,
    /// A number from the first to the second.
    Between(u64, u64),
    Seconds,
    /// One of these words.
    Word(&'static [&'static str]),
}

/// The default that the help shows.
#[derive(Clone, Copy)]
pub enum Usual {
    Word(&'static str),
    Number(fn() -> u64),
}

#[derive(Clone, Copy)]
pub struct Setting {
    name: &'static str,
    value: Value,
    placeholder: &'static str,
    help: &'static str,
    excluded: &'static [&'static str],
    usual: Option<Usual>,
    is_signed: bool,
    is_positional: bool,
    /// Anything else that only this one needs.
    finish: fn(Arg) -> Arg,
}

impl Setting {
    pub const fn new(
        name: &'static str,
        value: Value,
        placeholder: &'static str,
        help: &'static str,
    ) -> Self {
        Self {
            name,
            value,
            placeholder,
            help,
            excluded: &[],
            usual: None,
            is_signed: false,
            is_positional: false,
            finish: |arg| arg,
        }
    }

    pub const fn switch(name: &'static str, help: &'static str) -> Self {
        Self::new(name, Value::Absent, "", help)
    }

    pub const fn excluding(self, excluded: &'static [&'static str]) -> Self {
        Self { excluded, ..self }
    }

    pub const fn usually(self, usual: Usual) -> Self {
        Self { usual: Some(usual), ..self }
    }

    pub const fn with(self, finish: fn(Arg) -> Arg) -> Self {
        Self { finish, ..self }
    }

    /// Its value may start with a minus sign.
    pub const fn signed(self) -> Self {
        Self { is_signed: true, ..self }
    }

    /// It is given by its place, and not by its name.
    pub const fn positional(self) -> Self {
        Self { is_positional: true, ..self }
    }

    #[inline(never)]
    pub fn to_clap(self) -> Arg {
        let arg = Arg::new(self.name)
            .help(self.help)
            .conflicts_with_all(self.excluded)
            .allow_hyphen_values(self.is_signed);
        let arg = if self.is_positional { arg.num_args(1..) } else { arg.long(self.name) };
        let arg = match self.usual {
            None => arg,
            Some(Usual::Word(word)) => arg.default_value(word),
            Some(Usual::Number(number)) => arg.default_value(&*number().to_string().leak()),
        };
        let named = match self.value {
            Value::Absent => arg,
            _ => arg.value_name(self.placeholder),
        };
        (self.finish)(match self.value {
            Value::Absent => named.action(ArgAction::SetTrue),
            Value::Text => named,
            Value::Texts => named.action(ArgAction::Append),
            Value::Path => named.value_parser(value_parser!(PathBuf)),
            Value::Count => named.value_parser(value_parser!(usize)),
            Value::Counts => named.value_parser(value_parser!(usize)).value_delimiter(','),
            Value::Between(least, most) => {
                named.value_parser(value_parser!(u64).range(least..=most))
            }
            Value::Seconds => named.value_parser(seconds),
            Value::Word(words) => named.value_parser(words.to_vec()),
        })
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let positive = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    positive
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("expected a positive number of seconds")
}
