//! The command line.
//!
//! Most options are settings of the library, and reach it by their names: see `ask`. Here they get their help, and
//! the checks that need no mathematics.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use crate::shared::Shared;

/// Common, repeated and real roots of polynomials in one variable, for every value of their parameters.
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
        point: Point,
        #[command(flatten)]
        selection: Selection,
    },
    /// The determinant of the Sylvester matrix of two polynomials
    #[command(after_help = "Example:\n  subres resultant 'x^2 + a' 'x^3 + a'")]
    Resultant(Factorable),
    /// The discriminant of one polynomial
    #[command(after_help = "Example:\n  subres discriminant 'x^3 + p*x + q'")]
    Discriminant(Factorable),
    /// The pseudo-remainder of the first polynomial by the second
    #[command(after_help = "Example:\n  subres prem 'x^2 + 1' '2x - 4'")]
    Prem {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        point: Point,
    },
    /// The irreducible factors of one polynomial, in all its names together
    #[command(
        after_help = "Examples:\n  subres factor 'x^4 - a^4'\n  subres factor 'x^15 - 1' --mod 2"
    )]
    Factor {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        point: Point,
    },
    /// The least common multiple, in all the names together
    #[command(after_help = "Example:\n  subres lcm 'x^4 + x + 1' 'x^2 + x + 1' --mod 2")]
    Lcm(Factorable),
    /// The root multiplicities and square-free factors of one polynomial, on each cell
    #[command(after_help = "Example:\n  subres multiplicities 'x^4 + p*x^2 + q*x + r'")]
    Multiplicities {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        region: Region,
        /// For real parameters, and with which roots are real
        #[arg(long)]
        real: bool,
    },
    /// The number of real roots, common to all the polynomials, on each region of real parameters
    #[command(
        after_help = "Examples:\n  subres roots 'x^3 + p*x + q'\n  subres roots '3x^2 - 3a*x + 1' --where '0 < x <= 1/2'"
    )]
    Roots(Roots),
    /// Where a polynomial, a loop or a matrix is stable, on each region of real parameters
    #[command(
        after_help = "Examples:\n  subres stability '1 + K/(s(s+1)(s+2)) = 0'\n  subres stability --disc --feedback 'K/((z - 1)(z - 0.5))'\n  subres stability '[[a, 1], [-1, b]]' --only stable"
    )]
    Stability(Stability),
    /// The real parameters for which the relations hold at every real x
    #[command(
        mut_arg("polys", as_relations),
        after_help = "Example:\n  subres forall 'm*x^2 + (m-1)*x + m - 1 < 0'"
    )]
    Forall(Quantified),
    /// The real parameters for which the relations hold at some real x
    #[command(
        mut_arg("polys", as_relations),
        after_help = "Example:\n  subres exists 'x^2 + a*x + 1 <= 0' --where 'x > 0'"
    )]
    Exists(Quantified),
    /// The real x at which the relations hold, as intervals
    #[command(
        mut_arg("polys", as_relations),
        after_help = "Examples:\n  subres solve '4x^3 - 4x > 0'\n  subres solve '|x - 1|/x <= 2'"
    )]
    Solve(Solve),
    /// The characteristic polynomial det(x*I - A) of a matrix
    #[command(
        mut_arg("polys", as_matrix),
        after_help = "Example:\n  subres charpoly '[[a, 1], [2, b]]'"
    )]
    Charpoly(Factorable),
    /// The Jordan blocks of a matrix on each cell, and where it is diagonalisable
    #[command(
        mut_arg("polys", as_matrix),
        after_help = "Examples:\n  subres jordan '[[1, k], [1, 3]]'\n  subres jordan 'A = [a -1; 0 b]' --real"
    )]
    Jordan {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        region: Region,
        /// For real parameters
        #[arg(long)]
        real: bool,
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
    /// Make the new name in this polynomial a root of it, as in 'I^2 + 1'; repeat it for a tower
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub adjoin: Vec<String>,
    /// Read [a,1;0,b], or rows without brackets, as a matrix; other forms of a matrix need no option
    #[arg(long, conflicts_with = "coefficients")]
    pub matrix: bool,
    /// Read each polynomial as a list of coefficients, the highest first, as in '[1 -2 a]'
    #[arg(long)]
    pub coefficients: bool,
}

#[derive(Args)]
pub struct Selection {
    /// One subresultant alone, without computing the whole table
    #[arg(long, value_name = "1,1", value_delimiter = ',', action = clap::ArgAction::Set)]
    pub delta: Option<Vec<usize>>,
}

#[derive(Args)]
pub struct Region {
    /// Only where these hold, such as 'a != 0, b = 1', or for real parameters 'a > 0'; may be repeated
    #[arg(long, value_name = "CONDITIONS", allow_hyphen_values = true)]
    pub assume: Vec<String>,
    /// What --format svg shows of real parameters [default: enough for every region]
    #[arg(long, value_name = "a=-2..2,b=0..1")]
    pub window: Vec<String>,
    #[command(flatten)]
    pub point: Point,
}

#[derive(Args)]
pub struct Point {
    /// Only at these values of some or all parameters
    #[arg(long, value_name = "a=1,b=2/3")]
    pub at: Vec<String>,
}

#[derive(Args)]
pub struct Factorable {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub point: Point,
    /// As a number times powers of irreducible polynomials, or of primes if it is a number
    #[arg(long)]
    pub factor: bool,
}

#[derive(Args)]
pub struct Roots {
    #[command(flatten)]
    pub source: Source,
    /// Only roots that meet these conditions, such as '0 < x <= a'; may be repeated
    #[arg(id = "where", long = "where", value_name = "CONDITIONS", allow_hyphen_values = true)]
    pub filters: Vec<String>,
    /// Count a repeated root repeatedly
    #[arg(long)]
    pub with_multiplicity: bool,
    /// Only the regions with this many roots
    #[arg(long, value_name = "N")]
    pub count: Option<usize>,
    #[command(flatten)]
    pub region: Region,
}

#[derive(Args)]
pub struct Stability {
    #[command(flatten)]
    pub source: Source,
    /// Stable means inside the unit disc, as for a sampled system, and not the left half-plane
    #[arg(long)]
    pub disc: bool,
    /// Stable means Re s < B, or with --disc |z| < B; it may hold parameters
    #[arg(long, value_name = "B", allow_hyphen_values = true)]
    pub bound: Option<String>,
    /// The numbers of roots inside, on the boundary and outside, instead of a verdict
    #[arg(long)]
    pub counts: bool,
    /// Only the regions with this verdict, which takes less work
    #[arg(long, value_name = "VERDICT", value_parser = ["stable", "marginal", "unstable"], conflicts_with = "counts")]
    pub only: Option<String>,
    /// The input is a transfer function N/D: classify D
    #[arg(long)]
    pub poles: bool,
    /// The input is a transfer function N/D: classify D + N, its loop under unity feedback
    #[arg(long, conflicts_with = "poles")]
    pub feedback: bool,
    #[command(flatten)]
    pub region: Region,
}

fn as_matrix(polys: clap::Arg) -> clap::Arg {
    polys.value_name("MATRIX").help(
        "A square matrix, as SymPy, MATLAB, LaTeX and others write it; quote it for the shell",
    )
}

fn as_relations(polys: clap::Arg) -> clap::Arg {
    polys.value_name("REL").help(
        "Relations that must all hold, such as '0 < |x - 1|/x <= a'; quote each for the shell",
    )
}

#[derive(Args)]
pub struct Relations {
    #[command(flatten)]
    pub source: Source,
    /// Only the x that meet these conditions, such as '0 < x <= a'; may be repeated
    #[arg(id = "where", long = "where", value_name = "CONDITIONS", allow_hyphen_values = true)]
    pub filters: Vec<String>,
}

#[derive(Args)]
pub struct Quantified {
    #[command(flatten)]
    pub relations: Relations,
    #[command(flatten)]
    pub region: Region,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub relations: Relations,
    /// What --format svg shows of the line [default: enough for every interval]
    #[arg(long, value_name = "x=-2..2")]
    pub window: Vec<String>,
    #[command(flatten)]
    pub point: Point,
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
    /// The gcd of integer polynomials modulo every prime
    #[arg(long, conflicts_with_all = ["flat", "no_cases", "real", "assume", "degree", "cofactors", "bezout", "mod"])]
    pub primes: bool,
    /// For real parameters
    #[arg(long, conflicts_with_all = ["flat", "no_cases"])]
    pub real: bool,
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

impl Command {
    /// Where its polynomials come from, unless it makes its own.
    pub fn source(&self) -> Option<&Source> {
        match self {
            Self::Verify { source, .. } if source.file.is_none() && source.polys.is_empty() => None,
            Self::Generic { .. } | Self::Completions { .. } => None,
            Self::Forall(Quantified { relations, .. })
            | Self::Exists(Quantified { relations, .. })
            | Self::Solve(Solve { relations, .. }) => Some(&relations.source),
            Self::Gcd(Gcd { source, .. })
            | Self::Roots(Roots { source, .. })
            | Self::Stability(Stability { source, .. })
            | Self::Resultant(Factorable { source, .. })
            | Self::Discriminant(Factorable { source, .. })
            | Self::Subresultants { source, .. }
            | Self::Charpoly(Factorable { source, .. })
            | Self::Jordan { source, .. }
            | Self::Lcm(Factorable { source, .. })
            | Self::Factor { source, .. }
            | Self::Prem { source, .. }
            | Self::Multiplicities { source, .. }
            | Self::Verify { source, .. } => Some(source),
        }
    }
}
