//! Warnings for a file that was rejected, most likely, only because of how it was saved.

use crate::{
    failure::{Failure, caution},
    input::{Input, UTF_8_MARK, UTF_16_BE_MARK, UTF_16_LE_MARK},
};

/// The first few bytes of a file.
pub struct Head(Vec<u8>);

impl Head {
    pub fn of(input: &mut Input) -> Result<Self, Failure> {
        Ok(Self(input.fill()?.iter().take(16).copied().collect()))
    }

    /// The name that `iconv` has for the encoding, if it is UTF-16. Without a byte-order mark, that
    /// shows in every other byte of ASCII text being zero.
    fn utf_16(&self) -> Option<&'static str> {
        let units = self.0.as_chunks::<2>().0;
        let is_zero_only_at = |byte: usize| {
            units.len() > 1 && units.iter().all(|unit| unit[byte] == 0 && unit[1 - byte] != 0)
        };
        if self.0.starts_with(UTF_16_LE_MARK) || self.0.starts_with(UTF_16_BE_MARK) {
            Some("UTF-16")
        } else if is_zero_only_at(1) {
            Some("UTF-16LE")
        } else {
            is_zero_only_at(0).then_some("UTF-16BE")
        }
    }
}

/// For a file that `--whole` rejected.
pub fn for_whole(name: &str, head: &Head) {
    if let Some(encoding) = head.utf_16() {
        caution(format_args!(
            "`{name}` looks like UTF-16, and `--whole` matches its bytes as they are; convert it \
             with `iconv -f {encoding} -t UTF-8`"
        ));
    } else if head.0.starts_with(UTF_8_MARK) {
        caution(format_args!(
            "`{name}` begins with a byte-order mark, which `--whole` matches like any other bytes; \
             save it without one"
        ));
    }
}

/// For a file of which no line was accepted.
pub fn for_lines(name: &str, head: &Head, has_only_returns: bool) {
    if let Some(encoding) = head.utf_16() {
        caution(format_args!(
            "`{name}` looks like UTF-16 without a byte-order mark, and was matched byte for byte; \
             convert it with `iconv -f {encoding} -t UTF-8`"
        ));
    } else if has_only_returns {
        caution(format_args!(
            "`{name}` has carriage returns (CR) but no line feed, so it is one line; if they end its \
             lines, convert it with `tr '\\r' '\\n'`"
        ));
    }
}
