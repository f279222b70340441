//! The commands, with their help and the options that each takes.

use crate::options::*;

struct Command {
    name: &'static str,
    about: &'static str,
    /// The arguments of each.
    examples: &'static [&'static str],
    options: &'static [Group],
}

const COMMANDS: &[Command] = &[
    Command {
        name: "gcd",
        about: "The gcd; with parameters, one case for each cell of parameter space",
        examples: &["'x^3 + a*x + 1' 'x^4 + a*x^2 + 1'", "'x^2 - 1' 'x^3 + 1' --cofactors"],
        options: &[POLYNOMIALS, READING, KIND_OF_GCD, REGION, PARTS_OF_GCD],
    },
    Command {
        name: "generic",
        about: "Every (r, R) for indeterminate coefficients of the given degrees, as an if/else chain",
        examples: &["2 2 2 --monic", "7 7 7 --monic --summary"],
        options: &[GENERIC, SELECTION],
    },
    Command {
        name: "subresultants",
        about: "Every generalized subresultant of the polynomials, in the order given",
        examples: &["'x^2 + a' 'x^2 + b*x' 'x^2 + c'"],
        options: &[POLYNOMIALS, READING, POINT, SELECTION],
    },
    Command {
        name: "resultant",
        about: "The determinant of the Sylvester matrix of two polynomials",
        examples: &["'x^2 + a' 'x^3 + a'"],
        options: &[POLYNOMIALS, READING, POINT, FACTORED],
    },
    Command {
        name: "discriminant",
        about: "The discriminant of one polynomial",
        examples: &["'x^3 + p*x + q'"],
        options: &[POLYNOMIALS, READING, POINT, FACTORED],
    },
    Command {
        name: "prem",
        about: "The pseudo-remainder of the first polynomial by the second",
        examples: &["'x^2 + 1' '2x - 4'"],
        options: &[POLYNOMIALS, READING, POINT],
    },
    Command {
        name: "factor",
        about: "The irreducible factors of one polynomial, in all its names together",
        examples: &["'x^4 - a^4'", "'x^15 - 1' --mod 2"],
        options: &[POLYNOMIALS, READING, POINT],
    },
    Command {
        name: "lcm",
        about: "The least common multiple, in all the names together",
        examples: &["'x^4 + x + 1' 'x^2 + x + 1' --mod 2"],
        options: &[POLYNOMIALS, READING, POINT, FACTORED],
    },
    Command {
        name: "multiplicities",
        about: "The root multiplicities and square-free factors of one polynomial, on each cell",
        examples: &["'x^4 + p*x^2 + q*x + r'"],
        options: &[POLYNOMIALS, READING, REGION, REAL_ROOTS],
    },
    Command {
        name: "roots",
        about: "The number of real roots, common to all the polynomials, on each region of real parameters",
        examples: &["'x^3 + p*x + q'", "'3x^2 - 3a*x + 1' --where '0 < x <= 1/2'"],
        options: &[POLYNOMIALS, READING, COUNTING, REGION],
    },
    Command {
        name: "stability",
        about: "Where a polynomial, a loop or a matrix is stable, on each region of real parameters",
        examples: &[
            "'1 + K/(s(s+1)(s+2)) = 0'",
            "--disc --feedback 'K/((z - 1)(z - 0.5))'",
            "'[[a, 1], [-1, b]]' --only stable",
        ],
        options: &[POLYNOMIALS, READING, STABILITY, REGION],
    },
    Command {
        name: "forall",
        about: "The real parameters for which the relations hold at every real x",
        examples: &["'m*x^2 + (m-1)*x + m - 1 < 0'"],
        options: &[RELATIONS, READING, SCOPE, REGION],
    },
    Command {
        name: "exists",
        about: "The real parameters for which the relations hold at some real x",
        examples: &["'x^2 + a*x + 1 <= 0' --where 'x > 0'"],
        options: &[RELATIONS, READING, SCOPE, REGION],
    },
    Command {
        name: "solve",
        about: "The real x at which the relations hold, as intervals",
        examples: &["'4x^3 - 4x > 0'", "'|x - 1|/x <= 2'"],
        options: &[RELATIONS, READING, SCOPE, LINE, POINT],
    },
    Command {
        name: "charpoly",
        about: "The characteristic polynomial det(x*I - A) of a matrix",
        examples: &["'[[a, 1], [2, b]]'"],
        options: &[MATRIX, READING, POINT, FACTORED],
    },
    Command {
        name: "jordan",
        about: "The Jordan blocks of a matrix on each cell, and where it is diagonalisable",
        examples: &["'[[1, k], [1, 3]]'", "'A = [a -1; 0 b]' --real"],
        options: &[MATRIX, READING, REGION, REAL],
    },
    Command {
        name: "verify",
        about: "The theorems, tried on random inputs or on the given polynomials",
        examples: &["--seed 7 --count 20", "'a*x^2 + 1' 'x^2 + b*x' 'x^3 - a'"],
        options: &[POLYNOMIALS, READING, SAMPLING],
    },
    Command {
        name: "completions",
        about: "A completion script for a shell",
        examples: &["bash"],
        options: &[SHELL],
    },
];

impl Command {
    #[inline(never)]
    fn to_clap(&self) -> clap::Command {
        let mut examples =
            String::from(if self.examples.len() > 1 { "Examples:" } else { "Example:" });
        for arguments in self.examples {
            examples += &format!("\n  subres {} {arguments}", self.name);
        }
        let options = self.options.iter().copied().flatten().map(|option| option.to_clap());
        clap::Command::new(self.name).about(self.about).after_help(examples).args(options)
    }
}

/// The whole command line.
#[inline(never)]
pub fn grammar() -> clap::Command {
    clap::Command::new("subres")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Common, repeated and real roots of polynomials in one variable, for every value of their parameters")
        .after_help(
            "\
Example:
  subres gcd 'x^3 + a*x + 1' 'x^4 + a*x^2 + 1'

Exit status: 0 done, 1 verify found a counterexample, 2 bad input or usage, 3 a limit was reached.",
        )
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(COMMANDS.iter().map(Command::to_clap))
        .next_help_heading("Options for every command")
        // They may stand before the command too.
        .args(SHARED.iter().map(|option| option.to_clap().global(true)))
}
