//! The grammar's rules and what to call their parts, as bytes that stand apart from the table.
//!
//! The rules are a small program, and each instruction has a *label*: the phrases that say what
//! comes next when a reader is there. `list = "[" item* "]"` becomes:
//!
//! ```text
//! list:   Letter '['    label: `[`
//!         Call items    label: item
//!         Letter ']'    label: `]`
//!         Return
//! items:  Fork end
//!         Call item     label: item
//!         Jump items
//! end:    Return
//! ```
//!
//! Numbers are little-endian, and take two bytes unless stated. In order:
//!
//! | part | form |
//! | --- | --- |
//! | header | [`VERSION`], the start rule, the number of instructions, the number of rules |
//! | instructions | a byte with the [`Op`] and its flags, the operand, the label |
//! | rules | the first instruction, a label with its name as a context, 8 bytes of [`letter_bit`]s |
//! | pool | labels and classes, which are referred to by their offsets here |
//!
//! A label is a byte that is 1 if its list was cut, a byte with its length, and packed phrases. A
//! class is a count of ranges, and the first and last letter of each.

use super::Phrase;

pub(crate) const VERSION: u16 = 1;

const HEADER_BYTES: usize = 8;
const INSTRUCTION_BYTES: usize = 5;
const RULE_BYTES: usize = 12;

/// The index of an instruction.
pub(crate) type Position = u16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    /// Leads nowhere. This is also what lies beyond the program.
    Fail,
    /// Reads the letter that is the operand.
    Letter,
    /// Reads a letter of the class that is the operand.
    Class,
    /// Goes through the rule that is the operand, and then on.
    Call,
    /// Goes to the rule that is the operand, whose return is then this rule's.
    TailCall,
    /// Goes on, and also to the operand.
    Fork,
    Jump,
    Return,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub(crate) op: Op,
    pub(crate) flags: u8,
    pub(crate) operand: u16,
    pub(crate) label: u16,
}

impl Instruction {
    /// The rule that it calls can be empty.
    pub(crate) const MAY_BE_EMPTY: u8 = 1 << 3;
    /// It reads a letter in the middle of a literal, where no message starts.
    pub(crate) const IN_LITERAL: u8 = 1 << 4;
    /// Its rule is one that a reader sees as a single word, such as a number, a string or a comment.
    pub(crate) const IN_WORD: u8 = 1 << 5;
    /// Nothing but optional white space comes before it in its rule.
    pub(crate) const AT_START: u8 = 1 << 6;

    pub(super) const fn has(self, flag: u8) -> bool {
        self.flags & flag != 0
    }
}

/// A rule records the letters that it may begin with by these bits, which several letters share.
#[inline(always)]
pub(crate) const fn letter_bit(letter: u32) -> u64 {
    1 << (letter % 64)
}

/// A view of the bytes, none of which are trusted.
#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    start: u16,
    instructions: &'a [[u8; INSTRUCTION_BYTES]],
    rules: &'a [[u8; RULE_BYTES]],
    pool: &'a [u8],
}

impl<'a> Names<'a> {
    /// `None` if there are no names, or they are of a later version.
    pub(super) fn new(bytes: &'a [u8]) -> Option<Self> {
        let (header, rest) = bytes.split_at_checked(HEADER_BYTES)?;
        let (instructions, rest) =
            rest.split_at_checked(usize::from(number(header, 4)) * INSTRUCTION_BYTES)?;
        let (rules, pool) = rest.split_at_checked(usize::from(number(header, 6)) * RULE_BYTES)?;
        (number(header, 0) == VERSION).then_some(Self {
            start: number(header, 2),
            instructions: instructions.as_chunks().0,
            rules: rules.as_chunks().0,
            pool,
        })
    }

    pub(super) fn start(&self) -> Position {
        self.rule(self.start).0
    }

    #[inline(always)]
    pub(super) fn instruction(&self, position: Position) -> Instruction {
        use self::Op::{Call, Class, Fail, Fork, Jump, Letter, Return, TailCall};
        const OPS: [Op; 8] = [Fail, Letter, Class, Call, TailCall, Fork, Jump, Return];
        let bytes = self.instructions.get(usize::from(position)).unwrap_or(&[0; INSTRUCTION_BYTES]);
        Instruction {
            op: OPS[usize::from(bytes[0] % 8)],
            flags: bytes[0],
            operand: number(bytes, 1),
            label: number(bytes, 3),
        }
    }

    /// A rule's first instruction, and the [`letter_bit`]s of what it may begin with.
    #[inline(always)]
    pub(super) fn rule(&self, rule: u16) -> (Position, u64) {
        match self.rules.get(usize::from(rule)) {
            Some(&[low, high, _, _, ref bits @ ..]) => {
                (u16::from_le_bytes([low, high]), u64::from_le_bytes(*bits))
            }
            None => (Position::MAX, 0),
        }
    }

    /// What a message may call the rule that `position` is in.
    pub(super) fn context(&self, position: Position) -> Option<Phrase<'a>> {
        let after = self.rules.partition_point(|rule| number(rule, 0) <= position);
        self.label(number(self.rules.get(after.checked_sub(1)?)?, 2)).0.next()
    }

    /// The phrases of a label, and whether there were more.
    pub(super) fn label(&self, label: u16) -> (impl Iterator<Item = Phrase<'a>> + use<'a>, bool) {
        let (packed, is_cut) = match self.pool.get(usize::from(label)..) {
            Some([is_cut, len, rest @ ..]) => (rest.get(..usize::from(*len)), *is_cut != 0),
            _ => (None, false),
        };
        (Phrase::unpack(packed.unwrap_or_default()), is_cut)
    }

    pub(super) fn class_has(&self, class: u16, letter: u32) -> bool {
        let ranges = self.pool.get(usize::from(class) + 2..).unwrap_or_default().as_chunks::<4>().0;
        let ranges = ranges.get(..usize::from(number(self.pool, class.into()))).unwrap_or_default();
        let at = ranges.partition_point(|range| u32::from(number(range, 2)) < letter);
        ranges.get(at).is_some_and(|range| u32::from(number(range, 0)) <= letter)
    }
}

/// The number at the offset `at`, or zero past the end.
#[inline(always)]
fn number(bytes: &[u8], at: usize) -> u16 {
    match bytes.get(at..) {
        Some(&[low, high, ..]) => u16::from_le_bytes([low, high]),
        _ => 0,
    }
}
