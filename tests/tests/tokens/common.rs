//! Short ways to state what a grammar means.

use approx_core::{Compiled, Error, Format, Grammar, Options};
pub use approx_tests::decides;

pub fn try_compile(text: &str, options: &Options) -> Result<Compiled, Error> {
    Grammar::from_text(text, Format::Approx)?.compile(options)
}

#[track_caller]
pub fn compile(text: &str) -> Compiled {
    try_compile(text, &Options::new()).unwrap()
}

#[track_caller]
pub fn means(text: &str, yes: &[&str], no: &[&str]) {
    decides(&compile(text), yes, no);
}
