//! Tells options from polynomials that start with a minus sign.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use crate::arguments::Arguments;
use crate::commands::grammar;

impl Arguments {
    /// Parses the process's arguments, where `-x + 1` is a polynomial or a value, and not an option.
    #[inline(never)]
    pub fn from_process() -> Self {
        let command = grammar();
        let all_options =
            || command.get_subcommands().chain([&command]).flat_map(clap::Command::get_arguments);
        let takes_value = |text: &str| {
            let is_named = |option: &clap::Arg| {
                option.get_long().is_some_and(|long| text.strip_prefix("--") == Some(long))
                    || option.get_short().is_some_and(|short| text == format!("-{short}"))
            };
            all_options().any(|option| is_named(option) && option.get_action().takes_values())
        };
        // `-mod` would pass for a product of three parameters, and `-at` before `a=1` for one of two.
        let lacks_dash = |text: &str, next: Option<&OsString>| {
            let name = text.strip_prefix('-').and_then(|rest| rest.split('=').next());
            let assigns = next.is_some_and(|next| next.to_string_lossy().contains('='));
            name.is_some_and(|name| {
                (name.len() > 2 || assigns)
                    && all_options().any(|option| option.get_long() == Some(name))
            })
        };
        // `-o=out` is no polynomial that anyone means, but `-fin` and `-f*x` could be.
        let is_joined_option = |text: &str| {
            let parts = text.split_at_checked(2).filter(|(option, _)| takes_value(option));
            let Some((option, value)) = parts.filter(|_| text.len() > 2) else { return false };
            let is_file = text.starts_with("-f") && Path::new(value).exists();
            // A sign, a division by a number or a Greek name shows that a polynomial is meant.
            let is_name = !text.starts_with("-omega")
                && value.trim_start_matches(['.', '/']).starts_with(char::is_alphabetic)
                && !value.split('/').any(|part| part.starts_with(|c: char| c.is_ascii_digit()))
                && value.chars().all(|c| c.is_alphanumeric() || "._/\\".contains(c));
            if !value.starts_with('=') && (is_file || is_name) {
                let cause = format!(
                    "`{text}` may be an option or a polynomial; write `{option} {value}`, or put `--` before it\n"
                );
                clap::Error::raw(clap::error::ErrorKind::UnknownArgument, cause).exit();
            }
            value.starts_with('=')
        };
        // Options keep their places, and polynomials move behind a `--` in their order.
        let (mut options, mut positional) = (Vec::new(), Vec::new());
        let mut given = std::env::args_os().peekable();
        options.extend(given.next());
        let mut has_command = false;
        while let Some(mut argument) = given.next() {
            let text = argument.to_string_lossy().into_owned();
            if text == "--" {
                positional.extend(given.by_ref());
            } else if lacks_dash(&text, given.peek()) {
                let cause = format!(
                    "for the option, write -{text}; for a polynomial, put `--` before it\n"
                );
                clap::Error::raw(clap::error::ErrorKind::UnknownArgument, cause).exit();
            } else if is_joined_option(&text) {
                options.push(argument);
            } else if takes_value(&text) {
                given.next().inspect(|value| argument.extend([OsStr::new("="), value]));
                options.push(argument);
            } else if text.starts_with("--")
                || text == "-h"
                || text == "-V"
                || !std::mem::replace(&mut has_command, text != "help")
            {
                options.push(argument);
            } else {
                positional.push(argument);
            }
        }
        options.extend((!positional.is_empty()).then(|| "--".into()));
        Self::new(command.get_matches_from(options.into_iter().chain(positional)))
    }
}
