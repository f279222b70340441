//! Work on several threads, with the results delivered in order.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::error::Error;
use super::gather::Gather;
use super::lookup::Lookup;

type Work<'a> = &'a (dyn Fn(usize) -> Result<(), Error> + Sync);

struct Queue {
    started: usize,
    delivered: usize,
    finished: Lookup<usize, thread::Result<Result<(), Error>>>,
    closed: bool,
}

struct Shared {
    queue: Mutex<Queue>,
    changed: Condvar,
    count: usize,
    /// How far the work may run ahead of delivery, which bounds the results held.
    window: usize,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs one job if the window has room, and otherwise waits for a change.
    fn work_or_wait<'a>(
        &'a self,
        mut queue: MutexGuard<'a, Queue>,
        work: Work,
    ) -> MutexGuard<'a, Queue> {
        let job = queue.started;
        if job >= self.count.min(queue.delivered.saturating_add(self.window)) {
            return self.changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
        }
        queue.started += 1;
        drop(queue);
        let outcome = catch_unwind(AssertUnwindSafe(|| work(job)));
        let mut queue = self.lock();
        queue.finished.insert(job, outcome);
        self.changed.notify_all();
        queue
    }
}

/// Releases the workers however the caller leaves.
struct CloseOnDrop<'a>(&'a Shared);

impl Drop for CloseOnDrop<'_> {
    fn drop(&mut self) {
        self.0.lock().closed = true;
        self.0.changed.notify_all();
    }
}

/// Runs the jobs, and `deliver`s each in order once it is done. It knows no type of result, so it is compiled once.
fn schedule(
    threads: usize,
    count: usize,
    window: usize,
    work: Work,
    deliver: &mut dyn FnMut(usize) -> Result<(), Error>,
) -> Result<(), Error> {
    if threads <= 1 || count <= 1 {
        return (0..count).try_for_each(|job| work(job).and_then(|()| deliver(job)));
    }
    let queue = Queue { started: 0, delivered: 0, finished: Lookup::default(), closed: false };
    let shared = Shared { queue: Mutex::new(queue), changed: Condvar::new(), count, window };
    thread::scope(|scope| {
        let _close = CloseOnDrop(&shared);
        for _ in 1..threads.min(count) {
            // A thread that cannot start costs only time, since the caller works too.
            let _ = thread::Builder::new().spawn_scoped(scope, || {
                let mut queue = shared.lock();
                while !queue.closed && queue.started < count {
                    queue = shared.work_or_wait(queue, work);
                }
            });
        }
        for job in 0..count {
            let mut queue = shared.lock();
            let outcome = loop {
                match queue.finished.remove(&job) {
                    Some(outcome) => break outcome,
                    None => queue = shared.work_or_wait(queue, work),
                }
            };
            queue.delivered += 1;
            drop(queue);
            shared.changed.notify_all();
            outcome.unwrap_or_else(|panic| resume_unwind(panic))?;
            deliver(job)?;
        }
        Ok(())
    })
}

/// Gives `work(0)`, `work(1)`, … to `sink` on the calling thread, holding at most `window` results.
pub(crate) fn stream<T: Send>(
    threads: usize,
    count: usize,
    window: usize,
    work: impl Fn(usize) -> Result<T, Error> + Sync,
    mut sink: impl FnMut(usize, T) -> Result<(), Error>,
) -> Result<(), Error> {
    // The window moves on just before a result is taken, so there is a slot more than it holds.
    let length = if threads <= 1 { 1 } else { window.min(count).saturating_add(1) };
    let slots: Vec<Mutex<Option<T>>> = (0..length).map(|_| Mutex::new(None)).gather();
    let slot = |job: usize| slots[job % length].lock().unwrap_or_else(PoisonError::into_inner);
    let store = |job| work(job).map(|result| *slot(job) = Some(result));
    schedule(threads, count, window, &store, &mut |job| {
        let result = slot(job).take().expect("a job is done before it is delivered");
        sink(job, result)
    })
}

/// `work(0)`, …, `work(count - 1)`.
pub(crate) fn map<T: Send>(
    threads: usize,
    count: usize,
    work: impl Fn(usize) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let mut results = Vec::with_capacity(count);
    stream(threads, count, count, work, |_, result| {
        results.push(result);
        Ok(())
    })?;
    Ok(results)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_arrive_in_order_for_any_thread_count() {
        let squares: Vec<usize> = (0..200).map(|n| n * n).collect();
        for threads in 1..5 {
            assert_eq!(map(threads, 200, |n| Ok(n * n)), Ok(squares.clone()));
            for window in 1..4 {
                let check = |n: usize, square| {
                    if square == squares[n] { Ok(()) } else { Err(Error::Cancelled) }
                };
                assert_eq!(stream(threads, 200, window, |n| Ok(n * n), check), Ok(()));
            }
        }
    }

    #[test]
    fn an_error_on_either_side_stops_the_workers() {
        let fail_at = |n| if n == 7 { Err(Error::Cancelled) } else { Ok(()) };
        assert_eq!(stream(3, usize::MAX, 4, fail_at, |_, ()| Ok(())), Err(Error::Cancelled));
        assert_eq!(stream(3, usize::MAX, 4, Ok, |_, n| fail_at(n)), Err(Error::Cancelled));
    }
}
