//! What the command line has said.

use std::path::Path;
use std::time::Duration;

use clap::ArgMatches;
use clap::parser::ValueSource;
use subresultant::question::Format;

pub struct Arguments {
    pub command: String,
    given: ArgMatches,
}

/// Where the polynomials come from.
pub struct Source<'a> {
    pub polys: Vec<&'a str>,
    pub file: Option<&'a Path>,
}

impl Arguments {
    pub fn new(mut matches: ArgMatches) -> Self {
        let (command, given) = matches.remove_subcommand().expect("a command is required");
        Self { command, given }
    }

    /// The names of the options that were typed, without their dashes.
    pub fn typed(&self) -> impl Iterator<Item = &str> {
        let names = self.given.ids().map(clap::Id::as_str);
        names.filter(|name| self.given.value_source(name) == Some(ValueSource::CommandLine))
    }

    pub fn has(&self, option: &str) -> bool {
        self.typed().any(|name| name == option)
    }

    /// The values of an option, as they were typed.
    pub fn texts(&self, option: &str) -> impl Iterator<Item = &str> {
        // An option that this command does not have has no values. Only a path may fail to be text.
        self.given
            .try_get_raw(option)
            .into_iter()
            .flatten()
            .flatten()
            .filter_map(|text| text.to_str())
    }

    fn path(&self, option: &str) -> Option<&Path> {
        self.given.try_get_raw(option).ok()??.next().map(Path::new)
    }

    pub fn format(&self) -> Format {
        let name = self.texts("format").next().and_then(|name| name.parse().ok());
        name.expect("the library has each format that the command line admits")
    }

    pub fn output(&self) -> Option<&Path> {
        self.path("output")
    }

    pub fn timeout(&self) -> Option<Duration> {
        self.given.get_one("timeout").copied()
    }

    /// The shell, if the command is `completions`.
    pub fn shell(&self) -> Option<clap_complete::Shell> {
        self.given.try_get_one("shell").ok()?.copied()
    }

    /// It is `None` if the command makes its own polynomials.
    pub fn source(&self) -> Option<Source<'_>> {
        let source = Source { polys: self.texts("polys").collect(), file: self.path("file") };
        let is_empty = source.file.is_none() && source.polys.is_empty();
        let may_lack = matches!(self.command.as_str(), "generic" | "verify");
        (!(is_empty && may_lack)).then_some(source)
    }
}
