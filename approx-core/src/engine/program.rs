//! What the engines run, and how it is read from bytes.
//!
//! Every number is LEB128, and a list or a text is its length followed by its items. In order:
//!
//! | part | form |
//! | --- | --- |
//! | version | [`VERSION`] |
//! | guarantee | a position in [`GUARANTEES`] |
//! | method | a text |
//! | vocabulary | 0 for bytes, or 1 and a sorted list of texts |
//! | classes | a list with each letter's class, and a list with each class's list of terminals |
//! | states | a list of: 1 if it overflows, else 0; the lists of its reads, its calls, its empty arcs |
//! | subautomata | a list of: start, accept, rank, name; 0, or 1 and the list of its empty derivation |
//! | goals | a list of subautomata |

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::tables::Rows;
use crate::runtime::{Guarantee, Verdict};

pub(super) const VERSION: u32 = 1;
pub(super) const GUARANTEES: [Guarantee; 4] =
    [Guarantee::Exact, Guarantee::Superset, Guarantee::Subset, Guarantee::TwoSided];

/// Letters that the same terminals match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Class(pub(super) u32);

impl Class {
    /// What no terminal matches, which includes the end of the input.
    pub(super) const NONE: Self = Self(0);
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    /// A terminal to read, or a subautomaton to call.
    pub(super) label: u32,
    pub(super) to: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Subautomaton {
    pub(super) start: u32,
    pub(super) accept: u32,
    /// At least the rank of whatever this may call before it reads, and equal under left recursion.
    pub(super) rank: u32,
    /// The rule's name in a derivation. Empty for a part of a rule.
    pub(super) name: String,
    /// If this accepts the empty string, the calls on one path that does.
    pub(super) empty: Option<Vec<u32>>,
}

#[derive(Clone, Debug)]
pub(super) struct Program {
    #[cfg(feature = "compile")]
    pub(super) bytes: Vec<u8>,
    pub(super) guarantee: Guarantee,
    pub(super) method: String,
    pub(super) vocabulary: Option<Vec<String>>,
    pub(super) classes: Vec<Class>,
    /// For each class, in order.
    pub(super) terminals: Rows<u32>,
    /// For each state, whether `depth` runs out of copies there.
    pub(super) overflows: Vec<bool>,
    /// For each state, in order of terminal.
    pub(super) reads: Rows<Arc>,
    pub(super) calls: Rows<Arc>,
    pub(super) empties: Rows<u32>,
    pub(super) subautomata: Vec<Subautomaton>,
    /// The language itself and then, for `depth`, the fallback.
    pub(super) goals: Vec<u32>,
}

/// What holds at a position of the input.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Findings {
    pub(super) accepts: bool,
    pub(super) fallback_accepts: bool,
    pub(super) overflows: bool,
}

impl Program {
    /// Panics unless `bytes` were written by `encode`, of this format version.
    pub(super) fn decode(bytes: &[u8]) -> Self {
        let mut input = Decoder(bytes);
        let version = input.number();
        assert!(version == VERSION, "recognizer format {version} needs a newer approx-core");
        let mut program = Self {
            #[cfg(feature = "compile")]
            bytes: bytes.to_vec(),
            guarantee: GUARANTEES[input.number() as usize],
            method: input.text(),
            vocabulary: input.flag().then(|| input.list(Decoder::text).collect()),
            classes: input.list(Decoder::number).map(Class).collect(),
            terminals: Rows::default(),
            overflows: Vec::new(),
            reads: Rows::default(),
            calls: Rows::default(),
            empties: Rows::default(),
            subautomata: Vec::new(),
            goals: Vec::new(),
        };
        for _ in 0..input.number() {
            program.terminals.push(input.list(Decoder::number));
        }
        for _ in 0..input.number() {
            program.overflows.push(input.flag());
            program.reads.push(input.list(Decoder::arc));
            program.calls.push(input.list(Decoder::arc));
            program.empties.push(input.list(Decoder::number));
        }
        program.subautomata.extend(input.list(Decoder::subautomaton));
        program.goals.extend(input.list(Decoder::number));
        program
    }

    #[inline(always)]
    pub(super) fn subautomaton(&self, id: u32) -> &Subautomaton {
        &self.subautomata[id as usize]
    }

    /// Whether a subautomaton has nothing left to do in `state`.
    pub(super) fn can_only_end(&self, subautomaton: u32, state: u32) -> bool {
        state == self.subautomaton(subautomaton).accept
            && self.reads[state].is_empty()
            && self.calls[state].is_empty()
            && self.empties[state].is_empty()
            && !self.overflows[state as usize]
    }

    pub(super) fn arc_count(&self) -> usize {
        self.reads.total() + self.calls.total() + self.empties.total()
    }

    /// The class of a word, if it is in the vocabulary.
    pub(super) fn word(&self, word: &[u8]) -> Option<Class> {
        let words = self.vocabulary.as_ref()?;
        let letter = words.binary_search_by(|known| known.as_bytes().cmp(word)).ok()?;
        Some(self.classes[letter])
    }

    /// The first byte or word of `input` from `offset` on: where it is, and its class.
    #[inline(always)]
    pub(super) fn next_letter(&self, input: &[u8], offset: usize) -> Option<(Range<usize>, Class)> {
        if self.vocabulary.is_none() {
            return Some((offset..offset + 1, self.classes[usize::from(*input.get(offset)?)]));
        }
        let start = offset + input[offset..].iter().position(|byte| !is_separator(byte))?;
        let end = start + input[start..].iter().take_while(|byte| !is_separator(byte)).count();
        Some((start..end, self.word(&input[start..end]).unwrap_or(Class::NONE)))
    }

    /// The verdict at the end of an input, and whether the automaton's own language has that input.
    pub(super) fn judge(&self, findings: Findings) -> (Verdict, bool) {
        let is_accepted = findings.accepts || (findings.overflows && findings.fallback_accepts);
        let verdict = match (self.guarantee, is_accepted) {
            (Guarantee::Subset, false) | (Guarantee::Superset, true) => Verdict::Maybe,
            (_, false) => Verdict::No,
            (_, true) if findings.accepts => Verdict::Yes,
            (_, true) => Verdict::Maybe,
        };
        (verdict, is_accepted)
    }
}

/// Whether `byte` stands between words.
pub(super) fn is_separator(byte: &u8) -> bool {
    byte.is_ascii_whitespace()
}

struct Decoder<'b>(&'b [u8]);

impl Decoder<'_> {
    fn number(&mut self) -> u32 {
        let len = 1 + self.0.iter().take_while(|&&byte| byte >= 0x80).count();
        self.take(len).iter().rfold(0, |number, byte| number << 7 | u32::from(byte & 0x7f))
    }

    fn take(&mut self, len: usize) -> &[u8] {
        self.0.split_off(..len).expect("the recognizer's bytes are complete")
    }

    fn flag(&mut self) -> bool {
        self.number() != 0
    }

    fn text(&mut self) -> String {
        let len = self.number() as usize;
        String::from_utf8_lossy(self.take(len)).into_owned()
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> T) -> impl Iterator<Item = T> {
        (0..self.number()).map(move |_| item(self))
    }

    fn arc(&mut self) -> Arc {
        Arc { label: self.number(), to: self.number() }
    }

    fn subautomaton(&mut self) -> Subautomaton {
        Subautomaton {
            start: self.number(),
            accept: self.number(),
            rank: self.number(),
            name: self.text(),
            empty: self.flag().then(|| self.list(Self::number).collect()),
        }
    }
}
