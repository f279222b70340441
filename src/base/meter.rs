//! The one counter of work, behind budgets, trial runs and the limit on expansion.

use std::sync::atomic::{AtomicU64, Ordering};

/// Work that may still be done. It is counted and not timed, so no answer depends on the machine.
#[derive(Debug)]
pub(crate) struct Meter(AtomicU64);

impl Meter {
    pub(crate) fn new(work: u64) -> Self {
        Self(AtomicU64::new(work))
    }

    pub(crate) fn left(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }

    pub(super) fn set(&self, work: u64) {
        self.0.store(work, Ordering::Relaxed);
    }

    /// Takes this much if it is there. `u64::MAX` stands for an estimate that overflowed, and never is.
    #[must_use]
    pub(crate) fn take(&self, work: u64) -> bool {
        let less = |left: u64| left.checked_sub(work);
        work < u64::MAX && self.0.fetch_update(Ordering::Relaxed, Ordering::Relaxed, less).is_ok()
    }

    /// [`take`](Self::take) for an estimate, which may be astronomically large or undefined.
    #[must_use]
    pub(crate) fn take_about(&self, work: f64) -> bool {
        self.take(work.min(f64::MAX) as u64)
    }
}
