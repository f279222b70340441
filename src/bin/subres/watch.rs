//! A thread beside the work, which shows progress and ends the process on a timeout, Ctrl-C or too much memory.
//!
//! One long multiplication cannot be asked to stop, so only ending the process is always prompt.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use subresultant::{Limit, Progress, Remedy};

use crate::arguments::Arguments;
use crate::failure::{LIMIT_REACHED, tell, with_hint};
use crate::signals::{Caught, die_by};
use crate::sink::{Destination, Sink};

const TICK: Duration = Duration::from_millis(40);
/// Quick jobs show no bar.
const BAR_DELAY: Duration = Duration::from_millis(400);

#[derive(Default)]
struct State {
    progress: Option<Progress>,
    bar: Option<ProgressBar>,
    wants_bar: bool,
    temporary: Option<PathBuf>,
    is_finished: bool,
}

#[derive(Clone)]
pub struct Watch(Arc<Mutex<State>>);

impl Watch {
    #[inline(never)]
    pub fn start(arguments: &Arguments, memory: u64) -> io::Result<Self> {
        let wants_bar = io::stderr().is_terminal();
        let needs_cleaning = wants_bar || arguments.output().is_some();
        let watch = Self(Arc::new(Mutex::new(State { wants_bar, ..State::default() })));
        let caught = if needs_cleaning { Caught::start()? } else { Caught::default() };
        let own = watch.clone();
        let start = Instant::now();
        let timeout = arguments.timeout();
        std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
            loop {
                std::thread::sleep(TICK);
                if let Some(signal) = caught.signal() {
                    own.end("interrupted", || die_by(signal));
                }
                if let Some(timeout) = timeout.filter(|&timeout| start.elapsed() >= timeout) {
                    own.end_at_limit(&format!(
                        "this passes the limit on time, which is {} s; --timeout raises it",
                        timeout.as_secs_f64()
                    ));
                }
                if memory_stats::memory_stats()
                    .is_some_and(|usage| usage.physical_mem as u64 > memory)
                {
                    let cause =
                        format!("this passes the limit on memory, which is {} MiB", memory >> 20);
                    let remedy = Remedy::RaiseLimit(Limit::Memory);
                    own.end_at_limit(&with_hint(cause, "; ", Some(remedy)));
                }
                if start.elapsed() >= BAR_DELAY {
                    own.draw(start);
                }
            }
        })?;
        Ok(watch)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn open_sink(&self, arguments: &Arguments) -> io::Result<Sink> {
        // Opening a pipe waits for its reader, and the process must be able to end meanwhile.
        let destination = Destination::find(arguments.output())?;
        // But it must not end between making a file and noting it.
        let mut state = self.state();
        let sink = Sink::open(destination)?;
        state.temporary = sink.temporary_path();
        Ok(sink)
    }

    pub fn record(&self, progress: Progress) {
        self.state().progress = Some(progress);
    }

    fn draw(&self, start: Instant) {
        let State { progress, bar, wants_bar: true, .. } = &mut *self.state() else {
            return;
        };
        let template = match progress {
            Some(Progress { total: Some(_), .. }) => "{elapsed:>4} [{bar:30}] {pos}/{len} {msg}",
            Some(_) => "{elapsed:>4} {spinner} {pos} {msg}",
            None => "{elapsed:>4} {spinner} working",
        };
        let bar = bar.get_or_insert_with(|| ProgressBar::no_length().with_elapsed(start.elapsed()));
        bar.set_style(
            ProgressStyle::with_template(template)
                .unwrap_or_else(|_| ProgressStyle::default_bar())
                .progress_chars("=> "),
        );
        if let Some(progress) = progress {
            bar.set_length(progress.total.unwrap_or(0));
            bar.set_position(progress.done);
            bar.set_message(progress.stage);
        }
        bar.tick();
    }

    /// Takes the bar away for good, before text goes to the terminal.
    pub fn hide_bar(&self) {
        let mut state = self.state();
        state.wants_bar = false;
        state.bar.take().inspect(ProgressBar::finish_and_clear);
    }

    /// From here on the process ends by itself.
    pub fn finish(&self) {
        self.hide_bar();
        self.state().is_finished = true;
    }

    /// Cleans up and calls `exit`, unless the work is finished. The state stays locked, so no new file can appear.
    fn end(&self, message: &str, exit: impl FnOnce()) {
        self.hide_bar();
        let state = self.state();
        if !state.is_finished {
            let _ = state.temporary.as_ref().map(std::fs::remove_file);
            tell(format_args!("error: {message}"));
            exit();
        }
    }

    fn end_at_limit(&self, message: &str) {
        self.end(message, || std::process::exit(LIMIT_REACHED.into()));
    }
}
