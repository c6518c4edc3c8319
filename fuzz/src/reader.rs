//! Reads arbitrary text as a grammar. Whatever compiles must not reject its own sentences.

use std::hint::black_box;

use approx_core::{AbnfLists, Error, Grammar, Verdict};

use crate::{agreement, small_limits};

/// `extension` implies the format. `txt` names none, and so exercises detection.
pub fn exercise(extension: &str, text: &str) -> Result<(), Error> {
    let mut options = small_limits();
    if let Ok(format) = extension.parse() {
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
    let grammar = Grammar::from_text_with(&format!("seeds/input.{extension}"), text, &options)?;
    let compiled = grammar.compile(&options)?;
    for warning in compiled.warnings() {
        black_box(warning.to_string());
    }
    for sentence in grammar.sampler(&options, 0)?.take(3) {
        let verdict = agreement::verdict(&compiled, &sentence);
        assert_ne!(verdict, Verdict::No, "{}", sentence.escape_ascii());
        let damaged = &sentence[..sentence.len() / 2];
        agreement::verdict(&compiled, damaged);
        agreement::search(&compiled, damaged);
    }
    Ok(())
}
