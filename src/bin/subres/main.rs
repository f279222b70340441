//! `subres`: the command line of the `subresultant` library.

mod arguments;
mod ask;
mod commands;
mod dashes;
mod failure;
mod memory;
mod options;
mod setting;
mod signals;
mod sink;
mod source;
mod watch;

use std::io::{self, Write};
use std::process::ExitCode;

use subresultant::question::{Format, Request};
use subresultant::{Error, Limit, Options};

use crate::arguments::Arguments;
use crate::failure::{Failure, Outcome, tell, tell_note};
use crate::sink::Sink;
use crate::watch::Watch;

/// The output, from which the progress bar makes way if both are on the terminal.
struct Screen<'a> {
    sink: &'a mut Sink,
    watch: &'a Watch,
}

impl Write for Screen<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.sink.is_terminal() {
            self.watch.hide_bar();
        }
        self.sink.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

#[inline(never)]
fn run(
    request: Option<&Request>,
    arguments: &Arguments,
    options: &Options,
    out: &mut Screen,
) -> Outcome {
    if let Some(shell) = arguments.shell() {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut commands::grammar(), "subres", &mut script);
        return Ok(out.write_all(&script).and_then(|()| out.flush())?);
    }
    let question =
        ask::question(request.expect("every other command has one"), arguments, options)?;
    let format = arguments.format();
    question.notes().iter().for_each(tell_note);
    let mut answer = question.answer(options)?;
    match answer.write(format, out) {
        Err(Error::Io { kind, message, .. }) => Err(io::Error::new(kind, message))?,
        other => other?,
    }
    out.flush()?;
    out.watch.hide_bar();
    answer.notes(format).iter().for_each(tell_note);
    if arguments.has("time") && format != Format::Json {
        tell(format_args!("computed in {:.6} s", answer.computing_time().as_secs_f64()));
    }
    let counterexample = answer.counterexample();
    // The process is about to end, and freeing millions of terms takes as long as reading them.
    std::mem::forget((question, answer));
    counterexample.map_or(Ok(()), |claim| Err(Failure::Counterexample(claim)))
}

/// Runs the command under the limits on time and memory, and keeps its output only if it is complete.
fn run_watched(arguments: &Arguments) -> Outcome {
    let is_question = arguments.shell().is_none();
    let request = is_question.then(|| ask::request(arguments)).transpose()?;
    let options = request.as_ref().map_or_else(Options::new, Request::options);
    let watch = Watch::start(arguments, options.allowed(Limit::Memory))?;
    let mut sink = watch.open_sink(arguments)?;
    let recorder = watch.clone();
    let options = options.progress(move |progress| recorder.record(progress));
    let outcome =
        run(request.as_ref(), arguments, &options, &mut Screen { sink: &mut sink, watch: &watch });
    watch.finish();
    if sink.was_cut() {
        tell("\n[cut here: --output PATH or a pipe gives all of it]");
    }
    // The table of a failed verification is still a complete answer.
    if matches!(outcome, Ok(()) | Err(Failure::Counterexample(_))) {
        sink.commit()?;
    }
    outcome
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
    let outcome = run_watched(&Arguments::from_process());
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
