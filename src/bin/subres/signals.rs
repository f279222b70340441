//! The signals that ask the process to end, caught so that it can first clean up.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};

/// A bit for each signal that the parent chose to ignore, as `nohup` does, if the system tells.
fn ignored() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}

/// The number of the signal that has come, or 0.
#[derive(Default)]
pub struct Caught(Arc<AtomicUsize>);

impl Caught {
    /// Starts to catch those that the parent does not ignore.
    pub fn start() -> io::Result<Self> {
        let mask = ignored();
        let mut signals = vec![SIGINT, SIGTERM];
        // When in doubt a hang-up is left alone: at worst, a temporary file stays behind.
        #[cfg(unix)]
        signals.extend(mask.map(|_| signal_hook::consts::SIGHUP));
        let caught = Self::default();
        for signal in
            signals.into_iter().filter(|signal| mask.unwrap_or(0) >> (signal - 1) & 1 == 0)
        {
            signal_hook::flag::register_usize(signal, Arc::clone(&caught.0), signal as usize)?;
        }
        Ok(caught)
    }

    pub fn signal(&self) -> Option<i32> {
        i32::try_from(self.0.load(Ordering::Relaxed)).ok().filter(|&signal| signal != 0)
    }
}

/// Ends the process as the signal would have. A shell stops its loop only if the command died so, and not for a status.
pub fn die_by(signal: i32) -> ! {
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    // What a shell would show for it.
    std::process::exit(128 + signal)
}
