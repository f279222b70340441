//! The options of the commands, with their help.
//!
//! Most are settings of the library, and reach it by their names: see `ask`. Two options exclude each other if they choose
//! the same thing, such as the ring or the kind of gcd, or if one asks about cases that the other leaves out.

use clap::{Arg, ArgAction};
use subresultant::{Limit, Options};

use crate::setting::Value::{Between, Count, Counts, Path, Seconds, Text, Texts, Word};
use crate::setting::{Setting, Usual};

pub type Group = &'static [Setting];

const FORMATS: [&str; 6] = ["text", "json", "latex", "sympy", "mathematica", "svg"];
const ALGORITHMS: [&str; 7] =
    ["auto", "determinant", "habicht", "recursive", "minors", "elimination", "interpolation"];

/// Those that every command takes.
pub const SHARED: Group = &[
    Setting::new(
        "mod",
        Text,
        "P",
        "Coefficients modulo a prime of any size, such as 7 or 2^61-1; a gcd of numbers \
         takes any modulus",
    )
    .excluding(&["over"]),
    Setting::new(
        "over",
        Word(&["z", "q"]),
        "OVER",
        "Integer or rational coefficients [default: z, or q when a fraction appears]",
    )
    .with(|arg| arg.ignore_case(true)),
    Setting::new("format", Word(&FORMATS), "FORMAT", "The form of the output")
        .usually(Usual::Word("text")),
    Setting::switch("summary", "Compute everything, and print only the sizes"),
    Setting::new(
        "output",
        Path,
        "PATH",
        "Write to a file, which is replaced only when the answer is complete",
    )
    .with(|arg| arg.short('o')),
    Setting::new(
        "algorithm",
        Word(&ALGORITHMS),
        "ALGORITHM",
        "How subresultants are computed: determinant is the paper's PGCD, habicht its \
         EPGCD, recursive its baseline",
    )
    .usually(Usual::Word("auto")),
    Setting::new(
        "threads",
        Between(1, u16::MAX as u64),
        "N",
        "The most threads to use [default: one for each core]",
    ),
    Setting::switch("time", "Report the time spent computing, without reading and printing"),
    Setting::new("timeout", Seconds, "SECONDS", "Give up after this long, with exit status 3"),
    Setting::new(
        "budget",
        Text,
        "N",
        "The work allowed for simplifying cases, in operations on terms",
    )
    .usually(Usual::Number(|| Options::DEFAULT_BUDGET)),
    Setting::new(
        "max-memory",
        Text,
        "MIB",
        "The limit on memory, in MiB [default: 8192, or less if the machine has less]",
    ),
    Setting::new("max-exponent", Text, "N", "The limit on exponents in the input")
        .usually(Usual::Number(|| Limit::Exponent.default_value())),
    Setting::new(
        "max-expansion",
        Text,
        "N",
        "The limit on the work of multiplying out the input, in word operations",
    )
    .usually(Usual::Number(|| Limit::Expansion.default_value())),
    Setting::new("max-indices", Text, "N", "The limit on the number of subresultants in a table")
        .usually(Usual::Number(|| Limit::Indices.default_value())),
];

const fn input(placeholder: &'static str, help: &'static str) -> Setting {
    Setting::new("polys", Texts, placeholder, help).positional()
}

pub const POLYNOMIALS: Group = &[input("POLY", "The polynomials; quote each for the shell")];

pub const MATRIX: Group = &[input(
    "MATRIX",
    "A square matrix, as SymPy, MATLAB, LaTeX and others write it; quote it for the \
         shell",
)];

pub const RELATIONS: Group = &[input(
    "REL",
    "Relations that must all hold, such as '0 < |x - 1|/x <= a'; quote each for the \
         shell",
)];

pub const READING: Group = &[
    Setting::new("file", Path, "PATH", "Read the polynomials from a file; - is standard input")
        .excluding(&["polys"])
        .with(|arg| arg.short('f')),
    Setting::new("var", Text, "NAME", "The main variable [default: x, or the only name present]"),
    Setting::new("params", Text, "A,B", "The names and order of the parameters"),
    Setting::new(
        "adjoin",
        Texts,
        "POLY",
        "Make the new name in this polynomial a root of it, as in 'I^2 + 1'; repeat it \
         for a tower",
    )
    .signed(),
    Setting::switch(
        "matrix",
        "Read [a,1;0,b], or rows without brackets, as a matrix; other forms of a matrix \
         need no option",
    )
    .excluding(&["coefficients"]),
    Setting::switch(
        "coefficients",
        "Read each polynomial as a list of coefficients, the highest first, as in '[1 \
         -2 a]'",
    ),
];

pub const POINT: Group =
    &[Setting::new("at", Texts, "a=1,b=2/3", "Only at these values of some or all parameters")];

pub const REGION: Group = &[
    Setting::new(
        "assume",
        Texts,
        "CONDITIONS",
        "Only where these hold, such as 'a != 0, b = 1', or for real parameters 'a > \
         0'; may be repeated",
    )
    .signed(),
    Setting::new(
        "window",
        Texts,
        "a=-2..2,b=0..1",
        "What --format svg shows of real parameters [default: enough for every region]",
    ),
    POINT[0],
];

pub const SELECTION: Group = &[Setting::new(
    "delta",
    Counts,
    "1,1",
    "One subresultant alone, without computing the whole table",
)];

pub const FACTORED: Group = &[Setting::switch(
    "factor",
    "As a number times powers of irreducible polynomials, or of primes if it is a \
         number",
)];

pub const KIND_OF_GCD: Group =
    &[
        Setting::switch("flat", "The paper's conditions as they come, not simplified"),
        Setting::switch(
            "no-cases",
            "The one gcd in all the names together, as other systems give it",
        )
        .excluding(&["flat", "assume", "degree"]),
        Setting::switch("primes", "The gcd of integer polynomials modulo every prime").excluding(
            &["flat", "no-cases", "real", "assume", "degree", "cofactors", "bezout", "mod"],
        ),
        REAL[0].excluding(&["flat", "no-cases"]),
    ];

pub const PARTS_OF_GCD: Group = &[
    Setting::new("degree", Count, "K", "Only the cases where the gcd has this degree"),
    Setting::switch("cofactors", "Also the quotients of the inputs by the gcd"),
    Setting::switch("bezout", "Also multipliers H and a constant c with sum(H*F) = c*gcd"),
];

fn one_or_more(arg: Arg) -> Arg {
    arg.long(None).required(true).num_args(1..).action(ArgAction::Append)
}

pub const GENERIC: Group = &[
    Setting::new("degrees", Count, "DEGREE", "The degrees; the least first gives the fewest cases")
        .with(one_or_more),
    Setting::switch("monic", "Give the first polynomial the leading coefficient 1"),
];

pub const REAL: Group = &[Setting::switch("real", "For real parameters")];

pub const REAL_ROOTS: Group =
    &[Setting::switch("real", "For real parameters, and with which roots are real")];

pub const COUNTING: Group = &[
    Setting::new(
        "where",
        Texts,
        "CONDITIONS",
        "Only roots that meet these conditions, such as '0 < x <= a'; may be repeated",
    )
    .signed(),
    Setting::switch("with-multiplicity", "Count a repeated root repeatedly"),
    Setting::new("count", Count, "N", "Only the regions with this many roots"),
];

pub const STABILITY: Group = &[
    Setting::switch(
        "disc",
        "Stable means inside the unit disc, as for a sampled system, and not the left \
         half-plane",
    ),
    Setting::new(
        "bound",
        Text,
        "B",
        "Stable means Re s < B, or with --disc |z| < B; it may hold parameters",
    )
    .signed(),
    Setting::switch(
        "counts",
        "The numbers of roots inside, on the boundary and outside, instead of a verdict",
    ),
    Setting::new(
        "only",
        Word(&["stable", "marginal", "unstable"]),
        "VERDICT",
        "Only the regions with this verdict, which takes less work",
    )
    .excluding(&["counts"]),
    Setting::switch("poles", "The input is a transfer function N/D: classify D"),
    Setting::switch(
        "feedback",
        "The input is a transfer function N/D: classify D + N, its loop under unity \
         feedback",
    )
    .excluding(&["poles"]),
];

pub const SCOPE: Group = &[Setting::new(
    "where",
    Texts,
    "CONDITIONS",
    "Only the x that meet these conditions, such as '0 < x <= a'; may be repeated",
)
.signed()];

pub const LINE: Group = &[Setting::new(
    "window",
    Texts,
    "x=-2..2",
    "What --format svg shows of the line [default: enough for every interval]",
)];

pub const SAMPLING: Group = &[
    Setting::new("seed", Between(0, u64::MAX), "SEED", "The seed of the random inputs and points")
        .usually(Usual::Word("0")),
    Setting::new(
        "count",
        Between(1, 1_000_000),
        "COUNT",
        "Random inputs for each ring, or random points for given polynomials",
    )
    .usually(Usual::Word("60")),
];

pub const SHELL: Group = &[Setting::new("shell", Text, "SHELL", "The shell").with(|arg| {
    arg.long(None).required(true).value_parser(clap::value_parser!(clap_complete::Shell))
})];
