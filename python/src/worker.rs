//! Runs work on a thread of its own, so that Python keeps its signals and its other threads.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyRuntimeError, PyTimeoutError};
use pyo3::prelude::*;

use crate::Error;

const TICK: Duration = Duration::from_millis(20);
const STACK_BYTES: usize = 16 << 20;

pub struct Worker {
    is_cancelled: Arc<AtomicBool>,
    timeout: Duration,
}

impl Worker {
    pub fn new(seconds: Option<f64>) -> PyResult<Self> {
        let timeout = match seconds.unwrap_or(f64::INFINITY) {
            seconds if seconds > 0.0 => {
                Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
            }
            _ => return Err(Error::new_err("timeout= must be a positive number of seconds")),
        };
        Ok(Self { is_cancelled: Arc::default(), timeout })
    }

    /// What the work must watch, to stop soon after it is given up.
    pub fn flag(&self) -> Arc<AtomicBool> {
        self.is_cancelled.clone()
    }

    /// Waits without the GIL until the work ends, the time is up, or a signal's handler raises.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> PyResult<T> {
        let (sender, mut receiver) = channel();
        let start = Instant::now();
        self.is_cancelled.store(false, Ordering::Relaxed);
        std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || drop(sender.send(work())))?;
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
                Err(_) => match py.check_signals() {
                    Ok(()) => continue,
                    Err(raised) => raised,
                },
            };
            self.is_cancelled.store(true, Ordering::Relaxed);
            return Err(stop);
        }
    }
}
