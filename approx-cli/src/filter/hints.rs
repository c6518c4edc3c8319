//! Warnings for a file that was rejected, most likely, only because of how it was saved.

use crate::{
    failure::{Failure, caution},
    input::{Input, UTF_8_MARK, UTF_16_BE_MARK, UTF_16_LE_MARK},
};

/// What the beginning of a file tells about its encoding.
pub struct Head {
    first: Vec<u8>,
    /// The first line that is not UTF-8, if the first read has one.
    pub odd_line: Option<u64>,
}

impl Head {
    pub fn of(input: &mut Input) -> Result<Self, Failure> {
        let read = input.fill()?;
        // The read may well end within a character.
        let error = str::from_utf8(read).err().filter(|error| error.error_len().is_some());
        let line_at = |offset| 1 + memchr::memchr_iter(b'\n', &read[..offset]).count() as u64;
        let odd_line = error.map(|error| line_at(error.valid_up_to()));
        Ok(Self { first: read.iter().take(16).copied().collect(), odd_line })
    }

    /// The name that `iconv` has for the encoding, if it is UTF-16. Without a byte-order mark, that
    /// shows in every other byte of ASCII text being zero.
    fn utf_16(&self) -> Option<&'static str> {
        let units = self.first.as_chunks::<2>().0;
        let is_zero_only_at = |byte: usize| {
            units.len() > 1 && units.iter().all(|unit| unit[byte] == 0 && unit[1 - byte] != 0)
        };
        if self.first.starts_with(UTF_16_LE_MARK) || self.first.starts_with(UTF_16_BE_MARK) {
            Some("UTF-16")
        } else if is_zero_only_at(1) {
            Some("UTF-16LE")
        } else {
            is_zero_only_at(0).then_some("UTF-16BE")
        }
    }
}

/// Warns if the encoding may be why `--whole` rejected a file.
pub fn for_whole(name: &str, head: &Head) {
    if let Some(encoding) = head.utf_16() {
        caution(format_args!(
            "`{name}` looks like UTF-16, and `--whole` matches its bytes as they are; convert it \
             with `iconv -f {encoding} -t UTF-8`"
        ));
    } else if head.first.starts_with(UTF_8_MARK) {
        caution(format_args!(
            "`{name}` begins with a byte-order mark, which `--whole` matches like any other bytes; \
             save it without one"
        ));
    } else if let Some(line) = head.odd_line {
        not_utf_8(name, line);
    }
}

/// What became of the lines of a file.
#[derive(Clone, Copy, Default)]
pub struct Fate {
    pub lines: u64,
    pub has_accepted: bool,
    pub has_rejected_odd_line: bool,
}

/// Warns if the encoding or the line ends may be why lines were rejected. `has_only_returns` says
/// that the last line has carriage returns and no newline.
pub fn for_lines(name: &str, head: &Head, fate: Fate, has_only_returns: bool) {
    if let Some(encoding) = head.utf_16().filter(|_| !fate.has_accepted) {
        caution(format_args!(
            "`{name}` looks like UTF-16 without a byte-order mark, and was matched byte for byte; \
             convert it with `iconv -f {encoding} -t UTF-8`"
        ));
    } else if has_only_returns && fate.lines == 1 && !fate.has_accepted {
        caution(format_args!(
            "`{name}` has carriage returns (CR) but no line feed, so it is one line; if they end its \
             lines, convert it with `tr '\\r' '\\n'`"
        ));
    } else if let Some(line) = head.odd_line.filter(|_| fate.has_rejected_odd_line) {
        not_utf_8(name, line);
    }
}

fn not_utf_8(name: &str, line: u64) {
    caution(format_args!(
        "line {line} of `{name}` is not UTF-8, so it matches no character above ASCII; if the file \
         is in a code page, convert it, as with `iconv -f CP1252 -t UTF-8`"
    ));
}
