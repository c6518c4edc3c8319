//! The fuzzers, of which the variable `FUZZER` names one. `fuzz/run` starts them.

#![no_main]

mod agreement;
mod lexer;
mod loader;
mod reader;

use std::{env, hint::black_box, sync::LazyLock};

use approx_core::Options;

static FUZZER: LazyLock<String> = LazyLock::new(|| env::var("FUZZER").expect("set FUZZER"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let outcome = match FUZZER.as_str() {
        "loader" => return loader::exercise(bytes),
        "lexer" => lexer::with_patterns(bytes),
        "modes" => lexer::with_modes(bytes),
        extension => reader::exercise(extension, &String::from_utf8_lossy(bytes)),
    };
    // A grammar may be refused, but the message must render.
    black_box(outcome.map_err(|error| error.to_string()).ok());
});

/// Limits that keep each run short.
fn small_limits() -> Options {
    Options::new().max_states(200).max_work(400_000).max_memory(16 << 20)
}
