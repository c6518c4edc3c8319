//! One input that may be too long to hold: a line, or all of a file.

use std::io::{Seek, SeekFrom};

use super::held::Held;
use crate::{
    failure::Failure,
    input::{Input, Reader, content},
};

pub struct Pieces<'i> {
    input: &'i mut Input,
    is_line: bool,
    /// How many bytes were consumed, the end of the line included.
    len: u64,
    has_ended: bool,
    /// Whether a carriage return belongs to the line depends on the byte after it.
    withholds_return: bool,
    is_rereading: bool,
    /// The line, for as long as it may have to be printed.
    pub held: Option<Held>,
    pub has_newline: bool,
    pub has_return: bool,
}

impl<'i> Pieces<'i> {
    /// All that is left of `input`.
    pub fn whole(input: &'i mut Input) -> Self {
        Self {
            input,
            is_line: false,
            len: 0,
            has_ended: false,
            withholds_return: false,
            is_rereading: false,
            held: None,
            has_newline: false,
            has_return: false,
        }
    }

    /// The next line of `input`, without its end.
    pub fn line(input: &'i mut Input, is_held: bool) -> Self {
        let held = is_held.then(|| Held::new(input));
        Self { is_line: true, held, ..Self::whole(input) }
    }

    /// Hands the next bytes to `take`, unless there are none left, and tells which it was.
    pub fn next(&mut self, mut take: impl FnMut(&[u8])) -> Result<bool, Failure> {
        if self.has_ended {
            return Ok(false);
        }
        let mut piece = self.input.fill()?;
        if self.is_line {
            let newline = memchr::memchr(b'\n', piece);
            piece = newline.map_or(piece, |newline| &piece[..=newline]);
            if self.withholds_return && piece != b"\n" {
                take(b"\r");
            }
            self.withholds_return = piece.ends_with(b"\r");
            take(piece.strip_suffix(b"\r").unwrap_or(content(piece)));
            self.has_newline = newline.is_some();
            self.has_return = self.has_return || memchr::memchr(b'\r', piece).is_some();
        } else {
            take(piece);
        }
        if let Some(held) = self.held.as_mut().filter(|_| !self.is_rereading) {
            held.push(piece)?;
        }
        let count = piece.len();
        self.input.consume(count);
        self.len += count as u64;
        self.has_ended = self.has_newline || count == 0;
        Ok(true)
    }

    pub fn skip_rest(&mut self) -> Result<(), Failure> {
        while self.next(|_| {})? {}
        Ok(())
    }

    /// How many bytes have been read.
    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn can_rewind(&self) -> bool {
        matches!(self.input.reader, Reader::File(_))
    }

    /// Goes from the end back to the beginning, if [`Self::can_rewind`].
    pub fn rewind(&mut self) -> Result<(), Failure> {
        if let Reader::File(file) = &mut self.input.reader {
            let back = SeekFrom::Current(-self.len.cast_signed());
            file.seek(back).map_err(|error| Failure::reading(&self.input.name, error))?;
            (self.len, self.has_ended, self.is_rereading) = (0, false, true);
        }
        Ok(())
    }
}
