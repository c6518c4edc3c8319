//! What the cross-crate tests share.

mod manual;
pub mod oracle;

use std::path::{Path, PathBuf};

use approx_core::{Compiled, Verdict};

/// The path of a file in the corpus, which lies beside the checkout.
///
/// # Panics
///
/// If it is missing, so that a corpus test cannot pass without its input.
pub fn corpus(path: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus").join(path);
    assert!(path.exists(), "{} is missing", path.display());
    path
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
