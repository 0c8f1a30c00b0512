//! Feeds any bytes to every parser. `tests/fuzz/run` builds and runs it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flowcert::fuzz(bytes));
