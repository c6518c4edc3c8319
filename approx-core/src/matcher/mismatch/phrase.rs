//! The things that a message names, and how a list of them is packed into bytes.

use core::fmt::{self, Write};

/// Something that a [`Mismatch`](super::Mismatch) found or expected.
///
/// It displays as a message shows it, with anything escaped that could steer a terminal.
///
/// ```
/// use approx_core::Phrase;
///
/// assert_eq!(Phrase::Text("null").to_string(), "`null`");
/// assert_eq!(Phrase::Text("\n").to_string(), "newline");
/// assert_eq!(Phrase::Range(b'1', b'9').to_string(), "`1` to `9`");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phrase<'a> {
    /// This very text: a literal of the grammar, or a piece of the input.
    Text(&'a str),
    /// The beginning of such a text, where all of it would be too long to show.
    Beginning(&'a str),
    /// The name of a rule or a token, or of a kind of character such as `digit`.
    Name(&'a str),
    /// A byte that is no character by itself.
    Byte(u8),
    /// Any byte from the first to the second.
    Range(u8, u8),
    /// The end of the input.
    End,
}

/// How many phrases a message lists, not counting the end of the input.
pub(crate) const MAX_LISTED: usize = 10;

/// A packed phrase is a byte with its kind and the length of its content, and then that content.
const TEXT: u8 = 0 << 6;
const NAME: u8 = 1 << 6;
const BYTES: u8 = 2 << 6;
const BEGINNING: u8 = 3 << 6;
const LENGTH: u8 = (1 << 6) - 1;

impl<'a> Phrase<'a> {
    /// Hands the packed form to `write`, in two pieces.
    pub(crate) fn pack<T>(self, write: impl FnOnce(u8, &[u8]) -> T) -> T {
        let start = |text: &'a str| &text.as_bytes()[..text.floor_char_boundary(LENGTH.into())];
        let (kind, content): (u8, &[u8]) = match self {
            Self::Text(text) if text.len() <= LENGTH.into() => (TEXT, text.as_bytes()),
            Self::Text(text) | Self::Beginning(text) => (BEGINNING, start(text)),
            Self::Name(name) => (NAME, start(name)),
            Self::Byte(byte) => return write(BYTES | 1, &[byte]),
            Self::Range(first, last) => return write(BYTES | 2, &[first, last]),
            Self::End => (BYTES, &[]),
        };
        write(kind | content.len() as u8, content)
    }

    /// The phrases that were packed one after another into `bytes`.
    pub(crate) fn unpack(mut bytes: &'a [u8]) -> impl Iterator<Item = Self> + Clone {
        core::iter::from_fn(move || {
            let (&head, rest) = bytes.split_first()?;
            let (content, rest) = rest.split_at_checked(usize::from(head & LENGTH))?;
            bytes = rest;
            Some(match (head & !LENGTH, content) {
                (TEXT, _) => Self::Text(core::str::from_utf8(content).ok()?),
                (BEGINNING, _) => Self::Beginning(core::str::from_utf8(content).ok()?),
                (NAME, _) => Self::Name(core::str::from_utf8(content).ok()?),
                (_, &[byte]) => Self::Byte(byte),
                (_, &[first, last]) => Self::Range(first, last),
                _ => Self::End,
            })
        })
    }
}

impl fmt::Display for Phrase<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Text(" ") => f.write_str("space"),
            Self::Text("\t") => f.write_str("tab"),
            Self::Text("\n") => f.write_str("newline"),
            Self::Text("\r") => f.write_str("carriage return"),
            Self::Text("\r\n") => f.write_str("CRLF"),
            Self::Text("`") => f.write_str("backtick"),
            Self::Text("\u{feff}") => f.write_str("byte-order mark"),
            Self::Text(text) => match text.chars().next() {
                Some(c) if c.len_utf8() == text.len() && is_invisible(c) => {
                    write!(f, "U+{:04X}", u32::from(c))
                }
                _ => write!(f, "`{}`", Self::Name(text)),
            },
            Self::Beginning(text) => write!(f, "`{}`...", Self::Name(text)),
            Self::Name(name) => name.chars().try_for_each(|c| {
                if is_invisible(c) { c.escape_default().fmt(f) } else { f.write_char(c) }
            }),
            Self::Byte(byte) => write!(f, "byte {:#04X}", byte),
            Self::Range(first @ b'!'..=b'~', last @ b'!'..=b'~') => {
                write!(f, "`{}` to `{}`", char::from(first), char::from(last))
            }
            Self::Range(first, last) => write!(f, "byte {:#04X} to {:#04X}", first, last),
            Self::End => f.write_str("end of input"),
        }
    }
}

/// Whether `c` would steer a terminal, reorder the text, or look like a space or like nothing.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(
        u32::from(c),
        0..=0x1f | 0x7f..=0xa0 | 0xad | 0x61c | 0x2000..=0x200f | 0x2028..=0x202f | 0x205f..=0x206f
            | 0x3000 | 0xfeff
    )
}

/// A list of phrases in a fixed space.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Phrases {
    len: u8,
    bytes: [u8; 96],
}

impl Phrases {
    pub(super) const EMPTY: Self = Self { len: 0, bytes: [0; 96] };

    /// Adds `phrase` if there is room, and tells whether there was.
    pub(super) fn push(&mut self, phrase: Phrase<'_>) -> bool {
        phrase.pack(|head, content| {
            let start = usize::from(self.len);
            let Some([first, rest @ ..]) = self.bytes.get_mut(start..=start + content.len()) else {
                return false;
            };
            *first = head;
            rest.copy_from_slice(content);
            self.len += 1 + content.len() as u8;
            true
        })
    }

    /// Like [`Self::push`], for something expected after the one thing found. It is listed only
    /// once, and only up to [`MAX_LISTED`].
    pub(super) fn list(&mut self, phrase: Phrase<'_>) -> bool {
        self.iter().skip(1).any(|listed| listed == phrase)
            || (self.iter().count() <= MAX_LISTED && self.push(phrase))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Phrase<'_>> + Clone {
        Phrase::unpack(self.bytes.get(..usize::from(self.len)).unwrap_or_default())
    }
}
