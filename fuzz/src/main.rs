//! Reads arbitrary text as a grammar, in the format that the extension in `EXTENSION` implies.
//!
//! Nothing may panic or hang, every message must render, and whatever compiles under small limits
//! must not reject its own sentences.

#![no_main]

use std::{env, hint::black_box, sync::LazyLock};

use approx_core::{AbnfLists, Error, Grammar, Options, Verdict};

static EXTENSION: LazyLock<String> =
    LazyLock::new(|| env::var("EXTENSION").expect("set EXTENSION"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = exercise(&String::from_utf8_lossy(bytes)) {
        black_box(error.to_string());
    }
});

fn exercise(text: &str) -> Result<(), Error> {
    let mut options = Options::new().max_states(200).max_work(400_000).max_memory(16 << 20);
    // `txt` names no format, and so exercises detection.
    if let Ok(format) = EXTENSION.parse() {
        options = options.format(format);
    }
    // The length picks an option, so that any seed reaches each of them after a small change.
    options = match text.len() % 8 {
        0 => options.ignore_case(true),
        1 => options.bare_words(true).abnf_lists(AbnfLists::Recipient),
        2 => options.with("seeds/a.abnf"),
        3 => options.with("seeds/b.approx"),
        _ => options,
    };
    let grammar = Grammar::from_text_with(&format!("seeds/input.{}", *EXTENSION), text, &options)?;
    let compiled = grammar.compile(&options)?;
    for warning in compiled.warnings() {
        black_box(warning.to_string());
    }
    for sentence in grammar.sampler(&options, 0)?.take(3) {
        assert_ne!(compiled.verdict(&sentence), Verdict::No, "{}", sentence.escape_ascii());
    }
    Ok(())
}
