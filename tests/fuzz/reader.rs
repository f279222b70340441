//! The reader under libFuzzer. `run`, beside this file, builds and starts it.

#![no_main]

mod oracle;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    oracle::check_any_bytes(bytes);
    oracle::check_generated_expression(bytes);
    oracle::check_generated_matrix(bytes);
});
