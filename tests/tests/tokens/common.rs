//! Short ways to state what a grammar means.

use approx_core::{Compiled, Error, Format, Grammar, Options, Verdict};

pub fn try_compile(text: &str, options: &Options) -> Result<Compiled, Error> {
    Grammar::from_text(text, Format::Approx)?.compile(options)
}

#[track_caller]
pub fn compile(text: &str) -> Compiled {
    try_compile(text, &Options::new()).unwrap()
}

/// Asserts the verdict Yes for each of `yes`, and No for each of `no`.
#[track_caller]
pub fn decides(compiled: &Compiled, yes: &[&str], no: &[&str]) {
    for (inputs, verdict) in [(yes, Verdict::Yes), (no, Verdict::No)] {
        for input in inputs {
            assert_eq!(compiled.verdict(input), verdict, "{input:?}");
        }
    }
}

#[track_caller]
pub fn means(text: &str, yes: &[&str], no: &[&str]) {
    decides(&compile(text), yes, no);
}
