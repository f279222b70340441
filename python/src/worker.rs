//! Runs work on a thread of its own, so that Python keeps its signals and its other threads.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyRuntimeError, PyTimeoutError};
use pyo3::prelude::*;
use subresultant::{Options, Progress};

use crate::errors::Error;

const TICK: Duration = Duration::from_millis(20);
/// Progress is first told after this long, and then at such intervals.
const QUIET: Duration = Duration::from_millis(500);
const STACK_BYTES: usize = 16 << 20;

pub struct Worker {
    is_cancelled: Arc<AtomicBool>,
    timeout: Duration,
    latest: Arc<Mutex<Option<Progress>>>,
}

impl Worker {
    pub fn new(seconds: Option<f64>) -> PyResult<Self> {
        let timeout = match seconds.unwrap_or(f64::INFINITY) {
            seconds if seconds > 0.0 => {
                Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
            }
            _ => return Err(Error::new_err("timeout= must be a positive number of seconds")),
        };
        Ok(Self { is_cancelled: Arc::default(), timeout, latest: Arc::default() })
    }

    /// Options by which the work tells its progress, and stops soon after it is given up.
    pub fn watching(&self, options: Options) -> Options {
        let latest = self.latest.clone();
        let keep = move |step| *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(step);
        options.cancel_flag(self.is_cancelled.clone()).progress(keep)
    }

    /// Calls `report` with the seconds so far, the stage, and its steps that are done and that there are.
    fn tell(&self, report: &Bound<'_, PyAny>, elapsed: Duration) -> PyResult<()> {
        let latest = *self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let step = latest.map(|step| (step.stage, step.done, step.total));
        report.call1((elapsed.as_secs_f64(), step)).map(drop)
    }

    /// Waits without the GIL until the work ends, the time is up, or a signal's handler raises.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        report: Option<&Bound<'_, PyAny>>,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> PyResult<T> {
        let (sender, mut receiver) = channel();
        let start = Instant::now();
        self.is_cancelled.store(false, Ordering::Relaxed);
        std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || drop(sender.send(work())))?;
        let mut next_report = QUIET;
        let mut tick = || match report.filter(|_| start.elapsed() >= next_report) {
            Some(report) => {
                next_report += QUIET;
                self.tell(report, start.elapsed())
            }
            None => Ok(()),
        };
        loop {
            let outcome;
            let wait = TICK.min(self.timeout.saturating_sub(start.elapsed()));
            (outcome, receiver) = py.detach(move || (receiver.recv_timeout(wait), receiver));
            let stop = match outcome {
                Ok(value) => return Ok(value),
                Err(RecvTimeoutError::Disconnected) => PyRuntimeError::new_err(
                    "the computation failed, which is a bug in subresultant",
                ),
                Err(_) if start.elapsed() >= self.timeout => PyTimeoutError::new_err(format!(
                    "no answer in {} s; timeout= allows more",
                    self.timeout.as_secs_f64()
                )),
                Err(_) => match py.check_signals().and_then(|()| tick()) {
                    Ok(()) => continue,
                    Err(raised) => raised,
                },
            };
            self.is_cancelled.store(true, Ordering::Relaxed);
            return Err(stop);
        }
    }
}
