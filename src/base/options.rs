//! The one value that steers every long call.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use super::error::{Error, Limit, Result};
use super::gather::Supply;
use super::meter::Meter;

/// How subresultants are computed. Every choice that applies gives the same R_δ, signs included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whichever has the least estimated cost.
    #[default]
    Auto,
    /// The paper's PGCD (Algorithm 37): each R_δ as the determinant polynomial of its own matrix.
    #[doc(alias = "PGCD")]
    Determinant,
    /// The paper's EPGCD (Algorithm 47): each R_δ from smaller ones by the Habicht recurrences.
    #[doc(alias = "EPGCD")]
    Habicht,
    /// The paper's baseline (Algorithms 50 and 51): two polynomials at a time, so that determinants nest.
    /// It has no table of its own; each pair's chain comes from the Habicht recurrences.
    Recursive,
    /// A shared Laplace expansion of the Bézout rows, which holds up to 2^d₀ minors.
    Minors,
    /// The Lazard–Ducos chain for two polynomials, and for more a shared fraction-free
    /// elimination of the Bézout rows.
    Elimination,
    /// Evaluation and interpolation modulo word-size primes. Only over ℤ and ℚ, and over
    /// ℤ\[a…\], ℚ\[a…\] and 𝔽ₚ\[a…\].
    Interpolation,
}

/// How far a long call has come, as given to [`Options::progress`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, in words meant for display, such as `"subresultants"`.
    pub stage: &'static str,
    /// The steps of this stage that are finished.
    pub done: u64,
    /// The steps of this stage in all, when that is known.
    pub total: Option<u64>,
}

type ProgressCallback = Arc<dyn Fn(Progress) + Send + Sync>;

/// The algorithm, threads, limits, progress callback and cancel flag of a call.
///
/// ```
/// use subresultant::{Algorithm, Limit, Options};
///
/// let options = Options::new()
///     .algorithm(Algorithm::Habicht)
///     .threads(1)
///     .limit(Limit::Memory, 1 << 30);
/// ```
#[derive(Clone)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) budget: u64,
    /// For a trial run, the nanoseconds of ring arithmetic that it may still do.
    trial: Option<Arc<Meter>>,
    threads: usize,
    limits: [u64; Limit::DEFAULTS.len()],
    progress: Option<ProgressCallback>,
    cancel: Option<Arc<AtomicBool>>,
}

impl Options {
    /// The work that [`budget`](Self::budget) allows unless it is called.
    pub const DEFAULT_BUDGET: u64 = 200_000_000;

    /// The defaults: [`Algorithm::Auto`], every core, and each [`Limit`] at its stated value.
    pub fn new() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            budget: Self::DEFAULT_BUDGET,
            trial: None,
            threads: 0,
            limits: Limit::DEFAULTS,
            progress: None,
            cancel: None,
        }
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// Uses at most `threads` threads, or one for each core when it is 0.
    /// Only the built-in rings use more than one, and only for large jobs.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Sets one limit. [`Limit::Nesting`] can only be lowered, and [`Limit::Indeterminates`],
    /// [`Limit::Columns`], [`Limit::FieldDegree`] and [`Limit::Rows`] are fixed.
    #[must_use]
    pub fn limit(mut self, limit: Limit, value: u64) -> Self {
        self.limits[limit as usize] = match limit {
            // The parser recurses, and this depth fits the smallest usual thread stack.
            Limit::Nesting => value.min(limit.default_value()),
            Limit::Columns | Limit::FieldDegree | Limit::Rows => limit.default_value(),
            _ => value,
        };
        self
    }

    /// Sets the work, counted in operations on terms, that may go into simplifying cases.
    /// Past it a cell keeps the conditions that it has. The count does not depend on the machine.
    #[must_use]
    pub fn budget(mut self, work: u64) -> Self {
        self.budget = work;
        self
    }

    /// Calls `callback` as work is finished, possibly from another thread.
    #[must_use]
    pub fn progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(callback));
        self
    }

    /// Makes the call return [`Error::Cancelled`] soon after `flag` is set.
    /// The flag is read between operations on numbers, and during long products of polynomials in
    /// parameters. The [tour](crate::guide::tour#limits-progress-and-cancellation) has an example.
    #[must_use]
    pub fn cancel_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// For ring methods, which cannot report a limit.
    pub(crate) fn unlimited() -> Self {
        Self { limits: [u64::MAX; Limit::DEFAULTS.len()], ..Self::new() }
    }

    /// The options for a part of the job: same limits and flag, but no reports and no named algorithm.
    #[inline(never)]
    pub(crate) fn inner(&self) -> Self {
        Self { algorithm: Algorithm::Auto, progress: None, ..self.clone() }
    }

    /// The threads worth starting for a job of about `nanoseconds`.
    #[inline(never)]
    pub(crate) fn threads_for(&self, nanoseconds: f64) -> usize {
        const WORK_PER_THREAD: f64 = 5e5;
        static CORES: LazyLock<usize> =
            LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
        match ((nanoseconds / WORK_PER_THREAD) as usize, self.threads) {
            (0 | 1, _) => 1,
            (useful, 0) => useful.min(*CORES),
            (useful, allowed) => useful.min(allowed),
        }
    }

    /// The value of a limit.
    pub fn allowed(&self, limit: Limit) -> u64 {
        self.limits[limit as usize]
    }

    /// Estimates are floats because they may be astronomically large.
    pub(crate) fn require(&self, limit: Limit, needed: f64) -> Result<()> {
        if needed <= self.allowed(limit) as f64 { Ok(()) } else { Err(self.exceeded(limit)) }
    }

    #[cold]
    pub(crate) fn exceeded(&self, limit: Limit) -> Error {
        Error::LimitExceeded { limit, allowed: self.allowed(limit) }
    }

    /// Runs `work` for about `nanoseconds` of ring arithmetic, and gives `None` if that or a limit stops it.
    /// The unit is that of the estimates which a trial is to put right.
    pub(crate) fn trial<T>(
        &self,
        nanoseconds: f64,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        Ok(self.metered(nanoseconds, work)?.0)
    }

    /// The same, with the nanoseconds that were counted. A trial within a trial is paid for by the outer one too.
    pub(crate) fn metered<T>(
        &self,
        nanoseconds: f64,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<(Option<T>, f64)> {
        let allowed = (nanoseconds as u64).min(self.time_left());
        let meter = Arc::new(Meter::new(allowed));
        let outcome = match work(&Self { trial: Some(meter.clone()), ..self.inner() }) {
            Err(Error::Cancelled) => self.check_cancelled().map(|()| None),
            Err(Error::LimitExceeded { .. }) => Ok(None),
            other => other.map(Some),
        }?;
        // Threads may stop anywhere when the time is up, so the count would then differ from run to run.
        let is_cut_short = outcome.is_none() && meter.left() < allowed;
        let counted = if is_cut_short { allowed } else { allowed - meter.left() };
        self.trial.iter().for_each(|outer| outer.set(outer.left().saturating_sub(counted)));
        Ok((outcome, counted as f64))
    }

    fn time_left(&self) -> u64 {
        self.trial.as_ref().map_or(u64::MAX, |meter| meter.left())
    }

    /// Charges a trial run for multiplying or dividing elements of these sizes in bytes, and cancels it when
    /// its time is up.
    pub(crate) fn charge(&self, mut sizes: impl Iterator<Item = (usize, usize)>) -> Result<()> {
        if self.trial.is_none() { Ok(()) } else { self.charge_all(&mut sizes) }
    }

    #[inline(never)]
    fn charge_all(&self, sizes: &mut dyn Supply<(usize, usize)>) -> Result<()> {
        // A call, a pass over each operand, and the schoolbook product.
        let time = |(a, b): (usize, usize)| 30.0 + (a + b) as f64 + a as f64 * b as f64 / 150.0;
        self.charge_time(std::iter::from_fn(|| sizes.draw()).map(time).sum())
    }

    /// The same for a step that counts nothing itself.
    #[inline(never)]
    pub(crate) fn charge_time(&self, nanoseconds: f64) -> Result<()> {
        let is_paid = self.trial.as_ref().is_none_or(|meter| meter.take_about(nanoseconds));
        if is_paid { Ok(()) } else { Err(Error::Cancelled) }
    }

    /// Cancels a trial run that has less time left than this.
    pub(crate) fn require_time(&self, nanoseconds: f64) -> Result<()> {
        let is_short = self.trial.is_some() && (self.time_left() as f64) < nanoseconds;
        if is_short { Err(Error::Cancelled) } else { Ok(()) }
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint<'_> {
        Checkpoint(Some(self))
    }

    pub(crate) fn check_cancelled(&self) -> Result<()> {
        match &self.cancel {
            Some(flag) if flag.load(Ordering::Relaxed) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    /// Reports progress, then stops if the callback or anyone else has cancelled.
    #[inline(never)]
    pub(crate) fn report(
        &self,
        stage: &'static str,
        done: usize,
        total: Option<usize>,
    ) -> Result<()> {
        if let Some(callback) = &self.progress {
            callback(Progress { stage, done: done as u64, total: total.map(|total| total as u64) });
        }
        self.check_cancelled()
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("budget", &self.budget)
            .field("threads", &self.threads)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}

/// What a long ring operation consults as it goes. Other crates cannot name this type, and so cannot
/// override the hidden methods that take it.
#[derive(Clone, Copy)]
pub struct Checkpoint<'a>(Option<&'a Options>);

impl Checkpoint<'_> {
    /// Fails if the call was cancelled, or may not hold this many bytes.
    #[inline]
    pub(crate) fn pass(self, bytes: usize) -> Result<()> {
        self.0.map_or(Ok(()), |options| {
            options.check_cancelled().and(options.require(Limit::Memory, bytes as f64))
        })
    }

    /// Charges a trial run, and fails when its time is up.
    pub(crate) fn charge_time(self, nanoseconds: f64) -> Result<()> {
        self.0.map_or(Ok(()), |options| options.charge_time(nanoseconds))
    }

    /// The options for an operation that is a whole algorithm.
    pub(crate) fn options(self) -> Options {
        self.0.map_or_else(Options::new, Options::inner)
    }

    /// Runs an operation that nothing may stop.
    pub(crate) fn without<T>(operation: impl FnOnce(Self) -> Result<T>) -> T {
        operation(Self(None)).expect("only a checkpoint fails")
    }
}
