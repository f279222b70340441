//! The clock of an answer.

use std::cell::Cell;
use std::time::{Duration, Instant};

/// The time spent computing, without reading and writing.
#[derive(Debug, Default)]
pub(super) struct Stopwatch(Cell<Duration>);

impl Stopwatch {
    fn now() -> Option<Instant> {
        // Bare WebAssembly has no clock, and panics when asked for one.
        (!cfg!(all(target_family = "wasm", target_os = "unknown"))).then(Instant::now)
    }

    pub(super) fn time<T>(&self, work: impl FnOnce() -> T) -> T {
        let start = Self::now();
        let result = work();
        self.stop(start);
        result
    }

    #[inline(never)]
    fn stop(&self, start: Option<Instant>) {
        self.add(start.map(|start| start.elapsed()).unwrap_or_default());
    }

    pub(super) fn add(&self, time: Duration) {
        self.0.set(self.0.get() + time);
    }

    pub(super) fn total(&self) -> Duration {
        self.0.get()
    }
}
