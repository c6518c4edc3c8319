//! The bytes of a table: a header, a directory and sections. `docs/table-format.md` specifies them.
//!
//! Both versions are frozen. Version 2 adds sections that a matcher must not skip, and a table that
//! has none of them is written as version 1. A new kernel that wants more data gets a new optional
//! section, which older releases skip; a section that no kernel wants any more is skipped in turn.

use core::fmt;

use super::{
    Guarantee, State,
    ints::{Ints, slice},
    verdict::Outcome,
};

pub(crate) const MAGIC: [u8; 4] = *b"APRX";
/// The latest version.
pub(crate) const VERSION: u32 = 2;
/// The checksum covers everything from here on, and lies just before.
pub(crate) const CHECKED_FROM: usize = 12;
pub(crate) const HEADER_LEN: usize = 36;
/// The length of one section's entry in the directory.
pub(crate) const ENTRY_LEN: usize = 8;
/// Every section is padded to a multiple of this.
pub(crate) const ALIGNMENT: usize = 4;

/// A guarantee is stored as its position here.
pub(crate) const GUARANTEES: [Guarantee; 4] =
    [Guarantee::Exact, Guarantee::Superset, Guarantee::Subset, Guarantee::TwoSided];

/// The most symbols that a stack holds, which bounds what matching takes of the call stack.
pub(crate) const MAX_LEVELS: u32 = 4096;

/// Stack symbols fit in two bytes.
pub(crate) const MAX_SYMBOLS: u32 = u16::MAX as u32;

/// The most pushes and losses that may follow each other without a letter or a pop between them,
/// and the most empty matches of a lexer.
pub(crate) const MAX_CHAIN: u32 = 64;

/// The kind of an action that pops. One that pushes has the kind of its symbol plus one.
pub(crate) const POP: u32 = 0;
/// The kind of an action that only records a *loss*: the table has stopped following one way to read
/// the input, so from here on it can reject nothing for certain.
pub(crate) const LOSE: u32 = 1;

/// The codes of what a lexer has matched. From [`FIRST_LETTER`] on they stand for letters.
pub(crate) const NO_MATCH: u32 = 0;
pub(crate) const SKIP: u32 = 1;
pub(crate) const MORE: u32 = 2;
pub(crate) const REJECT: u32 = 3;
pub(crate) const UNDECIDED: u32 = 4;
pub(crate) const FIRST_LETTER: u32 = 5;

/// This many cells can be read from the start of any column, however few states there are.
pub(crate) const MIN_COLUMN: u32 = 64;

/// In a shape, the slot of the classes that lead to the dead state.
pub(crate) const DEAD_SLOT: u32 = 0;
/// In a shape, the slot of the classes that leave the state as it is.
pub(crate) const LOOP_SLOT: u32 = 1;

/// Where each state's field lies in a row of [`Tag::Shifts`]. The dead state's field is the sign
/// bit, which an arithmetic shift spreads to 63 again: that makes room for ten live states.
pub(crate) const SHIFTS: [u8; 11] = [63, 0, 6, 12, 18, 24, 30, 36, 42, 48, 54];

/// A set of bytes, arranged so that vector shuffles can look up many bytes at once.
pub(crate) type ByteSet = [u8; 32];

/// Where `byte` lies in a [`ByteSet`]: an index, and the mask of one bit.
#[inline(always)]
pub(crate) const fn place_in_set(byte: u8) -> (usize, u8) {
    ((byte & 15 | (byte >> 7) << 4) as usize, 1 << (byte >> 4 & 7))
}

/// How transitions are stored.
#[derive(Clone, Copy)]
pub(crate) enum Encoding {
    Columns = 0,
    Shapes = 1,
    Sparse = 2,
}

/// What a section holds. Each is described at the field of a view that it is read into.
#[derive(Clone, Copy)]
pub(crate) enum Tag {
    Method = 0,
    Classes = 1,
    Targets = 2,
    Shapes = 3,
    Bases = 4,
    Fanouts = 5,
    Slots = 6,
    SlotStarts = 7,
    SlotClasses = 8,
    WordStarts = 9,
    WordText = 10,
    Shifts = 11,
    Loops = 12,
    LoopSets = 13,
    // Version 2 begins here.
    StackLimits = 14,
    ActionKinds = 15,
    ActionNexts = 16,
    Returns = 17,
    MaxLetters = 18,
    Lexer = 19,
    // Only a lexer's own table has these.
    LexerLimits = 20,
    Effects = 21,
    EffectsAtEnd = 22,
    Changes = 23,
    ModeStarts = 24,
    NextModes = 25,
    OutlookStarts = 26,
    Outlooks = 27,
    Steps = 28,
    // Only a table with a stack has this.
    Pairs = 29,
}

const KNOWN_TAGS: usize = Tag::Pairs as usize + 1;

/// The first version of the format that has the section `tag`.
pub(crate) const fn version_of(tag: u8) -> u32 {
    if tag < Tag::StackLimits as u8 { 1 } else { 2 }
}

/// The states of an automaton, ordered so that a verdict takes two comparisons: the dead state,
/// then those that reject, those that accept with a Maybe, and those that accept with a Yes.
#[derive(Clone, Copy)]
pub(crate) struct States {
    /// With the dead state.
    pub(crate) count: u32,
    pub(crate) start: State,
    pub(crate) first_accepting: State,
    pub(crate) first_yes: State,
}

impl States {
    /// What holds when the input ends in `state`.
    #[inline(always)]
    pub(crate) const fn outcome(&self, state: State) -> Outcome {
        if state >= self.first_yes {
            Outcome::Accepted
        } else if state >= self.first_accepting {
            Outcome::Doubtful
        } else {
            Outcome::Rejected
        }
    }
}

/// Where a section lies.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
    width: u8,
}

const NO_SECTIONS: [Span; KNOWN_TAGS] = [Span { start: 0, end: 0, width: 1 }; KNOWN_TAGS];

/// A table's header and directory, parsed.
#[derive(Clone, Copy)]
pub(crate) struct Header {
    pub(super) version: u32,
    pub(super) checksum: u32,
    pub(super) len: u32,
    pub(super) states: States,
    pub(super) guarantee: Guarantee,
    pub(super) encoding: Encoding,
    sections: [Span; KNOWN_TAGS],
}

impl Header {
    /// A table with no state but the dead one.
    pub(super) const EMPTY: Self = Self {
        version: VERSION,
        checksum: 0,
        len: 0,
        states: States { count: 1, start: 0, first_accepting: 1, first_yes: 1 },
        guarantee: Guarantee::Exact,
        encoding: Encoding::Shapes,
        sections: NO_SECTIONS,
    };

    /// Parses the start of `bytes`, without looking into any section.
    pub(crate) const fn parse(bytes: &[u8]) -> Result<Self, LoadError> {
        let fields = Ints { bytes, width: 4 };
        if bytes.len() >= MAGIC.len() && fields.get(0) != u32::from_le_bytes(MAGIC) {
            return Err(LoadError::NotATable);
        }
        if fields.len() > 1 && !matches!(fields.get(1), 1..=VERSION) {
            return Err(LoadError::Version(fields.get(1)));
        }
        let len = fields.get(3);
        if bytes.len() < HEADER_LEN || (bytes.len() as u64) < len as u64 {
            return Err(LoadError::Truncated);
        }
        let states = States {
            count: fields.get(4),
            start: fields.get(5),
            first_accepting: fields.get(6),
            first_yes: fields.get(7),
        };
        let [guarantee, encoding, entries, 0] = fields.get(8).to_le_bytes() else {
            return Err(LoadError::Malformed);
        };
        let encoding = match encoding {
            0 => Encoding::Columns,
            1 => Encoding::Shapes,
            2 => Encoding::Sparse,
            _ => return Err(LoadError::Malformed),
        };
        match parse_directory(fields, entries as usize, len) {
            Some(sections) if (guarantee as usize) < GUARANTEES.len() => {
                let guarantee = GUARANTEES[guarantee as usize];
                let (version, checksum) = (fields.get(1), fields.get(2));
                Ok(Self { version, checksum, len, states, guarantee, encoding, sections })
            }
            _ => Err(LoadError::Malformed),
        }
    }

    /// The header of a lexer's table, or that of a lexer that matches nothing.
    pub(crate) const fn of_lexer(bytes: &[u8]) -> Self {
        match Self::parse(bytes) {
            Ok(header) => header,
            Err(_) => Self::EMPTY,
        }
    }

    /// The header of the lexer within the table that this header came from.
    pub(crate) const fn lexer(&self, bytes: &[u8]) -> Self {
        Self::of_lexer(self.section(bytes, Tag::Lexer).bytes)
    }

    /// A section of the table that this header came from. One that is absent is empty.
    #[inline(always)]
    pub(super) const fn section<'a>(&self, bytes: &'a [u8], tag: Tag) -> Ints<'a> {
        let Span { start, end, width } = self.sections[tag as usize];
        Ints { bytes: slice(bytes, start as usize, end as usize), width }
    }
}

/// Finds the sections, which must fill the table's `len` bytes exactly.
const fn parse_directory(fields: Ints<'_>, entries: usize, len: u32) -> Option<[Span; KNOWN_TAGS]> {
    let mut sections = NO_SECTIONS;
    let mut start = (HEADER_LEN + entries * ENTRY_LEN) as u64;
    let mut entry = 0;
    while entry < entries {
        let field = ((HEADER_LEN + entry * ENTRY_LEN) / 4) as u32;
        let [tag, width @ 1..=4, 0, 0] = fields.get(field).to_le_bytes() else { return None };
        let end = start + fields.get(field + 1) as u64 * width as u64;
        if (tag as usize) < KNOWN_TAGS && version_of(tag) <= fields.get(1) {
            if sections[tag as usize].start != 0 {
                return None;
            }
            sections[tag as usize] = Span { start: start as u32, end: end as u32, width };
        }
        start = end.next_multiple_of(ALIGNMENT as u64);
        entry += 1;
    }
    if start == len as u64 { Some(sections) } else { None }
}

/// The CRC-32 of zlib and PNG, by half bytes so that it costs firmware only 64 bytes of table.
pub(crate) fn checksum(mut bytes: &[u8]) -> u32 {
    static REMAINDERS: [u32; 16] = {
        let mut remainders = [0; 16];
        let mut step = 0;
        while step < 16 * 4 {
            let crc = if step % 4 == 0 { step as u32 / 4 } else { remainders[step / 4] };
            remainders[step / 4] = (crc >> 1) ^ ((crc & 1) * 0xedb8_8320);
            step += 1;
        }
        remainders
    };
    let mut crc = u32::MAX;
    // Unlike an iterator, a pattern is quick in an unoptimized macro too.
    while let [byte, rest @ ..] = bytes {
        crc ^= *byte as u32;
        crc = (crc >> 4) ^ REMAINDERS[crc as usize & 15];
        crc = (crc >> 4) ^ REMAINDERS[crc as usize & 15];
        bytes = rest;
    }
    !crc
}

/// Why bytes could not be loaded as an automaton.
///
/// ```
/// use approx_core::{Automaton, Format, Grammar, LoadError, Options};
///
/// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
/// let switch = grammar.compile(&Options::new())?;
/// let mut stored = switch.automaton().as_bytes().to_vec();
/// assert_eq!(Automaton::from_bytes(&stored[..40]).unwrap_err(), LoadError::Truncated);
///
/// *stored.last_mut().unwrap() ^= 1;
/// assert_eq!(Automaton::from_bytes(&stored).unwrap_err(), LoadError::Checksum);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError {
    /// They do not begin like a table.
    NotATable,
    /// They are in this version of the format, which this release does not know.
    Version(u32),
    /// They end before the table does.
    Truncated,
    /// They do not match their checksum.
    Checksum,
    /// They do not describe an automaton.
    Malformed,
    /// They describe a table with words, tokens, a stack or a limit on length, and a
    /// [`FlatAutomaton`](super::FlatAutomaton) was asked for.
    NotFlat,
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotATable => f.write_str("not a table; `approx emit --to bin` writes one"),
            Self::Version(version) => write!(
                f,
                "the table has format version {version}, and this release reads up to {VERSION}"
            ),
            Self::Truncated => f.write_str("the table is cut short"),
            Self::Checksum => f.write_str("the table is damaged: its checksum does not match"),
            Self::NotFlat => {
                f.write_str("the table is not flat and over bytes; load an `Automaton`")
            }
            Self::Malformed => f.write_str("the table is damaged: it describes no automaton"),
        }
    }
}

impl core::error::Error for LoadError {}
