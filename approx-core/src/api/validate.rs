//! Messages from a recognizer that was built at run time.

use super::Compiled;
use crate::runtime::{Mismatch, Recognizer};

impl Compiled {
    /// Succeeds if the verdict is Yes, and otherwise tells where `input` goes wrong and how. See
    /// [`Recognizer::validate`].
    ///
    /// # Errors
    ///
    /// If the verdict is No or Maybe.
    pub fn validate(&self, input: impl AsRef<[u8]>) -> Result<(), Mismatch> {
        Recognizer::validate(self, input)
    }
}
