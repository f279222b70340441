//! `subres`: the command line of the `subresultant` library.

mod arguments;
mod classical;
mod failure;
mod gcd;
mod job;
mod json;
mod region;
mod sink;
mod source;
mod summary;
mod table;
mod values;
mod verify;
mod watch;

use std::io::Write;
use std::process::ExitCode;

use clap::CommandFactory;
use subresultant::{Integers, Rationals};

use crate::arguments::{Arguments, Command};
use crate::failure::Outcome;
use crate::job::Job;
use crate::source::Coefficients;

/// Evaluates `$body` with `$base` the ring of coefficients.
macro_rules! over {
    ($coefficients:expr, $base:ident => $body:expr) => {
        match $coefficients {
            Coefficients::Integers => {
                let $base = &Integers;
                $body
            }
            Coefficients::Rationals => {
                let $base = &Rationals;
                $body
            }
            Coefficients::Modular(field) => {
                let $base = &field;
                $body
            }
        }
    };
}

/// Reads the input, and evaluates `$body` with `$polys` its polynomials over the ring that it asks for.
macro_rules! with_polynomials {
    ($job:expr, $source:expr, $has_fractions:expr, $polys:ident => $body:expr) => {{
        let input = source::read($source, $job)?;
        over!(source::coefficients($job, $has_fractions || input.has_fractions())?, base => {
            let $polys = input.parametric(base)?;
            $body
        })
    }};
}

fn run(command: &Command, job: &mut Job) -> Outcome {
    match command {
        Command::Gcd(request) => {
            with_polynomials!(job, &request.source, request.region.has_fractions(), polys => gcd::run(job, request, polys))
        }
        Command::Generic { degrees, monic, selection } => {
            over!(source::coefficients(job, false)?, base => table::generic(job, base, degrees, *monic, selection))
        }
        Command::Subresultants { source, selection } => {
            with_polynomials!(job, source, false, polys => table::given(job, &polys, selection))
        }
        Command::Resultant(source) => {
            with_polynomials!(job, source, false, polys => classical::resultant(job, &polys))
        }
        Command::Discriminant(source) => {
            with_polynomials!(job, source, false, polys => classical::discriminant(job, &polys))
        }
        Command::Prem(source) => {
            with_polynomials!(job, source, false, polys => classical::prem(job, &polys))
        }
        Command::Multiplicities { source, region } => {
            with_polynomials!(job, source, region.has_fractions(), polys => classical::multiplicities(job, region, polys))
        }
        Command::Verify { source, seed, count }
            if source.polys.is_empty() && source.file.is_none() =>
        {
            verify::random(job, *seed, *count)
        }
        Command::Verify { source, seed, count } => {
            with_polynomials!(job, source, false, polys => verify::given(job, &polys, *seed, *count))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "subres", &mut script);
            Ok(job.out.write_all(&script)?)
        }
    }
}

/// Freeing one large block tells glibc's allocator to keep such blocks, where it would otherwise hand
/// each big result back to the system and fault the next one in afresh. The block is never touched.
fn keep_freed_memory() {
    let mut block = Vec::<u8>::new();
    let _ = block.try_reserve_exact(31 << 20);
    drop(std::hint::black_box(block));
}

fn main() -> ExitCode {
    keep_freed_memory();
    let Arguments { command, shared } = Arguments::from_process();
    let outcome = Job::start(&shared).and_then(|mut job| {
        let outcome = run(&command, &mut job);
        job.finish(outcome)
    });
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
