//! A set of bytes in a few words, such as "letter, digit or `_`".

use super::Phrase;

/// What stands for a set that is too large to spell out, as inside a string.
pub(crate) const MOST_CHARACTERS: Phrase<'static> = Phrase::Name("valid character");

pub(crate) const NON_ASCII: Phrase<'static> = Phrase::Name("non-ASCII character");

/// A set with more *signs* than this, which are ASCII bytes other than letters and digits, is called
/// [`MOST_CHARACTERS`].
const MAX_SIGNS: u32 = 24;

/// A shorter run of letters or digits is listed one by one.
const MIN_RANGE: u32 = 4;

const DIGITS: u128 = range(b'0', b'9');
const UPPER: u128 = range(b'A', b'Z');
const LOWER: u128 = range(b'a', b'z');

/// The sets that have a name, each before its subsets.
const KINDS: [(u128, &str); 5] = [
    (UPPER | LOWER, "letter"),
    (LOWER, "lowercase letter"),
    (UPPER, "uppercase letter"),
    (DIGITS | range(b'A', b'F') | range(b'a', b'f'), "hex digit"),
    (DIGITS, "digit"),
];

const fn range(first: u8, last: u8) -> u128 {
    (u128::MAX << first) & (u128::MAX >> (127 - last))
}

/// A set of bytes, as one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ByteSet {
    ascii: u128,
    others: u128,
}

impl ByteSet {
    pub(crate) fn with(mut self, byte: u8) -> Self {
        *(if byte.is_ascii() { &mut self.ascii } else { &mut self.others }) |= 1 << (byte & 0x7f);
        self
    }

    #[cfg(feature = "compiler")]
    pub(crate) fn union(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, others: self.others | other.others }
    }

    /// The set without white space, unless that is all of it.
    pub(super) fn without_blanks(self) -> Self {
        let rest = Self { ascii: self.ascii & !(range(b'\t', b'\r') | 1 << b' '), ..self };
        if rest == Self::default() { self } else { rest }
    }

    /// Calls `say` with each phrase that it takes to describe the set.
    pub(crate) fn describe(self, say: &mut dyn FnMut(Phrase<'_>)) {
        const ALPHANUMERIC: u128 = DIGITS | UPPER | LOWER;
        let mut rest = self.ascii;
        if (rest & !ALPHANUMERIC).count_ones() > MAX_SIGNS {
            return say(MOST_CHARACTERS);
        }
        for &(kind, name) in &KINDS {
            if rest & kind == kind {
                say(Phrase::Name(name));
                rest &= !kind;
            }
        }
        for (first, last) in runs(rest & ALPHANUMERIC) {
            if u32::from(last - first) + 1 >= MIN_RANGE {
                say(Phrase::Range(first, last));
                rest &= !range(first, last);
            }
        }
        for byte in runs(rest).flat_map(|(first, last)| first..=last) {
            say(Phrase::Text(char::from(byte).encode_utf8(&mut [0; 4])));
        }
        for (first, last) in runs(self.others).map(|(first, last)| (first | 0x80, last | 0x80)) {
            say(match (first, last) {
                (0xc2..=0xf4, 0xc2..=0xf4) if self.others.count_ones() > 1 => NON_ASCII,
                _ if first == last => Phrase::Byte(first),
                _ => Phrase::Range(first, last),
            });
        }
    }
}

/// The first and the last of each run of bits that are set.
fn runs(mut bits: u128) -> impl Iterator<Item = (u8, u8)> {
    core::iter::from_fn(move || {
        let first = bits.trailing_zeros();
        let last = first + bits.checked_shr(first)?.trailing_ones() - 1;
        bits &= !range(first as u8, last as u8);
        Some((first as u8, last as u8))
    })
}
