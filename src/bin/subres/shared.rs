//! The options that every command takes.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use subresultant::{Limit, Options, question};

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Shared {
    /// Coefficients modulo a prime of any size, such as 7 or 2^61-1; a gcd of numbers takes any modulus
    #[arg(id = "mod", long = "mod", value_name = "P", global = true, conflicts_with = "over")]
    modulus: Option<String>,
    /// Integer or rational coefficients [default: z, or q when a fraction appears]
    #[arg(long, global = true, ignore_case = true)]
    pub over: Option<Over>,
    /// The form of the output
    #[arg(long, global = true, default_value = "text")]
    pub format: Format,
    /// Compute everything, and print only the sizes
    #[arg(long, global = true)]
    pub summary: bool,
    /// Write to a file, which is replaced only when the answer is complete
    #[arg(long, short, value_name = "PATH", global = true)]
    pub output: Option<PathBuf>,
    /// How subresultants are computed: determinant is the paper's PGCD, habicht its EPGCD, recursive its baseline
    #[arg(long, global = true, default_value = "auto")]
    pub algorithm: Method,
    /// The most threads to use [default: one for each core]
    #[arg(long, value_name = "N", global = true, value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// Report the time spent computing, without reading and printing
    #[arg(long, global = true)]
    pub time: bool,
    /// Give up after this long, with exit status 3
    #[arg(long, value_name = "SECONDS", global = true, value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The work allowed for simplifying cases, in operations on terms
    #[arg(long, value_name = "N", global = true, default_value_t = Options::DEFAULT_BUDGET.to_string())]
    budget: String,
    /// The limit on memory, in MiB [default: 8192, or less if the machine has less]
    #[arg(long, value_name = "MIB", global = true)]
    max_memory: Option<String>,
    /// The limit on exponents in the input
    #[arg(long, value_name = "N", global = true, default_value_t = Limit::Exponent.default_value().to_string())]
    max_exponent: String,
    /// The limit on the work of multiplying out the input, in word operations
    #[arg(long, value_name = "N", global = true, default_value_t = Limit::Expansion.default_value().to_string())]
    max_expansion: String,
    /// The limit on the number of subresultants in a table
    #[arg(long, value_name = "N", global = true, default_value_t = Limit::Indices.default_value().to_string())]
    max_indices: String,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Over {
    Z,
    Q,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Latex,
    Sympy,
    Mathematica,
    Svg,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Method {
    Auto,
    Determinant,
    Habicht,
    Recursive,
    Minors,
    Elimination,
    Interpolation,
}

impl Format {
    /// Whether it can hold more than a formula.
    pub fn is_text_or_json(self) -> bool {
        matches!(self, Self::Text | Self::Json)
    }

    pub fn in_library(self) -> question::Format {
        match self {
            Self::Text => question::Format::Text,
            Self::Json => question::Format::Json,
            Self::Latex => question::Format::Latex,
            Self::Sympy => question::Format::Sympy,
            Self::Mathematica => question::Format::Mathematica,
            Self::Svg => question::Format::Svg,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let positive = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    positive
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("expected a positive number of seconds")
}
