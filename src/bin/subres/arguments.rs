//! The command line.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use subresultant::{Algorithm, BigInt, Limit, Notation, Options};

use crate::values::{amount, integer, seconds};

/// The gcd of several polynomials in one variable, for every value of their parameters.
#[derive(Parser)]
#[command(
    name = "subres",
    version,
    after_help = "\
Example:
  subres gcd 'x^3 + a*x + 1' 'x^4 + a*x^2 + 1'

Exit status: 0 done, 1 verify found a counterexample, 2 bad input or usage, 3 a limit was reached."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub shared: Shared,
}

#[derive(Subcommand)]
pub enum Command {
    /// The gcd; with parameters, one case for each cell of parameter space
    #[command(
        after_help = "Examples:\n  subres gcd 'x^3 + a*x + 1' 'x^4 + a*x^2 + 1'\n  subres gcd 'x^2 - 1' 'x^3 + 1' --cofactors"
    )]
    Gcd(Gcd),
    /// Every (r, R) for indeterminate coefficients of the given degrees, as an if/else chain
    #[command(
        after_help = "Examples:\n  subres generic 2 2 2 --monic\n  subres generic 7 7 7 --monic --summary"
    )]
    Generic {
        /// The degrees; the least first gives the fewest cases
        #[arg(required = true, value_name = "DEGREE")]
        degrees: Vec<usize>,
        /// Give the first polynomial the leading coefficient 1
        #[arg(long)]
        monic: bool,
        #[command(flatten)]
        selection: Selection,
    },
    /// Every generalized subresultant of the polynomials, in the order given
    #[command(after_help = "Example:\n  subres subresultants 'x^2 + a' 'x^2 + b*x' 'x^2 + c'")]
    Subresultants {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        selection: Selection,
    },
    /// The determinant of the Sylvester matrix of two polynomials
    #[command(after_help = "Example:\n  subres resultant 'x^2 + a' 'x^3 + a'")]
    Resultant(Source),
    /// The discriminant of one polynomial
    #[command(after_help = "Example:\n  subres discriminant 'x^3 + p*x + q'")]
    Discriminant(Source),
    /// The pseudo-remainder of the first polynomial by the second
    #[command(after_help = "Example:\n  subres prem 'x^2 + 1' '2x - 4'")]
    Prem(Source),
    /// The root multiplicities and square-free factors of one polynomial, on each cell
    #[command(after_help = "Example:\n  subres multiplicities 'x^4 + p*x^2 + q*x + r'")]
    Multiplicities {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        region: Region,
    },
    /// The theorems, tried on random inputs or on the given polynomials
    #[command(
        after_help = "Examples:\n  subres verify --seed 7 --count 20\n  subres verify 'a*x^2 + 1' 'x^2 + b*x' 'x^3 - a'"
    )]
    Verify {
        #[command(flatten)]
        source: Source,
        /// The seed of the random inputs and points
        #[arg(long, default_value_t = 0)]
        seed: u64,
        /// Random inputs for each ring, or random points for given polynomials
        #[arg(long, default_value_t = 60, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
        count: u32,
    },
    /// A completion script for a shell
    #[command(after_help = "Example:\n  subres completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Source {
    /// The polynomials; quote each for the shell
    #[arg(value_name = "POLY")]
    pub polys: Vec<String>,
    /// Read the polynomials from a file; - is standard input
    #[arg(long, short, value_name = "PATH", conflicts_with = "polys")]
    pub file: Option<PathBuf>,
    /// The main variable [default: x, or the only name present]
    #[arg(long, value_name = "NAME")]
    pub var: Option<String>,
    /// The names and order of the parameters
    #[arg(long, value_name = "A,B")]
    pub params: Option<String>,
}

#[derive(Args)]
pub struct Selection {
    /// One subresultant alone, without computing the whole table
    #[arg(long, value_name = "1,1", value_delimiter = ',', action = clap::ArgAction::Set)]
    pub delta: Option<Vec<usize>>,
}

#[derive(Args)]
pub struct Region {
    /// Only where these hold, such as 'a != 0, b = 1'; may be repeated
    #[arg(long, value_name = "CONDITIONS")]
    pub assume: Vec<String>,
    /// Only at these values of some or all parameters
    #[arg(long, value_name = "a=1,b=2/3")]
    pub at: Vec<String>,
}

#[derive(Args)]
pub struct Gcd {
    #[command(flatten)]
    pub source: Source,
    /// The paper's conditions as they come, not simplified
    #[arg(long)]
    pub flat: bool,
    /// The one gcd in all the names together, as other systems give it
    #[arg(long, conflicts_with_all = ["flat", "assume", "degree"])]
    pub no_cases: bool,
    #[command(flatten)]
    pub region: Region,
    /// Only the cases where the gcd has this degree
    #[arg(long, value_name = "K")]
    pub degree: Option<usize>,
    /// Also the quotients of the inputs by the gcd
    #[arg(long)]
    pub cofactors: bool,
    /// Also multipliers H and a constant c with sum(H*F) = c*gcd
    #[arg(long)]
    pub bezout: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Shared {
    /// Coefficients modulo a prime of any size, such as 7 or 2^61-1
    #[arg(long = "mod", value_name = "P", global = true, conflicts_with = "over", value_parser = integer)]
    pub modulus: Option<BigInt>,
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
    #[arg(long, value_name = "N", global = true, value_parser = amount, default_value_t = Options::DEFAULT_BUDGET)]
    budget: u64,
    /// The limit on memory, in MiB [default: 8192, or half of a lower `ulimit -v`]
    #[arg(long, value_name = "MIB", global = true, value_parser = amount)]
    max_memory: Option<u64>,
    /// The limit on exponents in the input
    #[arg(long, value_name = "N", global = true, value_parser = amount, default_value_t = Limit::Exponent.default_value())]
    max_exponent: u64,
    /// The limit on the work of multiplying out the input, in word operations
    #[arg(long, value_name = "N", global = true, value_parser = amount, default_value_t = Limit::Expansion.default_value())]
    max_expansion: u64,
    /// The limit on the number of subresultants in a table
    #[arg(long, value_name = "N", global = true, value_parser = amount, default_value_t = Limit::Indices.default_value())]
    max_indices: u64,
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

    pub fn list(self, items: impl Iterator<Item = String>) -> String {
        let items = items.collect::<Vec<_>>().join(", ");
        if self == Self::Mathematica { format!("{{{items}}}") } else { format!("[{items}]") }
    }

    pub fn notation(self) -> Notation {
        match self {
            Self::Text => Notation::Text,
            Self::Json => Notation::Expanded,
            Self::Latex => Notation::Latex,
            Self::Sympy => Notation::Sympy,
            Self::Mathematica => Notation::Mathematica,
        }
    }
}

impl Shared {
    pub fn memory_limit(&self) -> u64 {
        let default = || {
            address_space()
                .map_or(u64::MAX, |bytes| bytes >> 21)
                .min(Limit::Memory.default_value() >> 20)
        };
        self.max_memory.unwrap_or_else(default).saturating_mul(1 << 20)
    }

    pub fn options(&self, memory: u64) -> Options {
        let algorithm = match self.algorithm {
            Method::Auto => Algorithm::Auto,
            Method::Determinant => Algorithm::Determinant,
            Method::Habicht => Algorithm::Habicht,
            Method::Recursive => Algorithm::Recursive,
            Method::Minors => Algorithm::Minors,
            Method::Elimination => Algorithm::Elimination,
            Method::Interpolation => Algorithm::Interpolation,
        };
        Options::new()
            .algorithm(algorithm)
            .threads(self.threads.map_or(0, usize::from))
            .budget(self.budget)
            .limit(Limit::Memory, memory)
            .limit(Limit::Exponent, self.max_exponent)
            .limit(Limit::Expansion, self.max_expansion)
            .limit(Limit::Indices, self.max_indices)
    }
}

/// The bytes that Linux lets this process map. Past them an allocation would abort it.
fn address_space() -> Option<u64> {
    let limits = std::fs::read_to_string("/proc/self/limits").ok()?;
    limits
        .lines()
        .find_map(|line| line.strip_prefix("Max address space"))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

/// The option that raises a limit, if one does.
pub fn option_for(limit: Limit) -> Option<&'static str> {
    match limit {
        Limit::Exponent => Some("--max-exponent"),
        Limit::Expansion => Some("--max-expansion"),
        Limit::Indices => Some("--max-indices"),
        Limit::Memory => Some("--max-memory"),
        _ => None,
    }
}

impl Arguments {
    /// Parses the process's arguments, where `-x + 1` is a polynomial or a value, and not an option.
    pub fn from_process() -> Self {
        let command = Self::command();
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
        Self::parse_from(options.into_iter().chain(positional))
    }
}
