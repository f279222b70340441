//! The signals that ask the process to end, caught so that it can first clean up.

use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use signal_hook::consts::{SIGINT, SIGTERM};

/// A bit for each signal that the parent chose to ignore, as `nohup` does, if the system tells.
fn ignored() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}

/// A flag that those signals set.
pub fn catch() -> io::Result<Arc<AtomicBool>> {
    let (flag, mut signals) = (Arc::default(), vec![SIGINT, SIGTERM]);
    // When in doubt a hang-up is left alone: at worst, a temporary file stays behind.
    #[cfg(unix)]
    signals.extend(
        Some(signal_hook::consts::SIGHUP)
            .filter(|hang_up| ignored().is_some_and(|mask| mask >> (hang_up - 1) & 1 == 0)),
    );
    for signal in signals {
        signal_hook::flag::register(signal, Arc::clone(&flag))?;
    }
    Ok(flag)
}
