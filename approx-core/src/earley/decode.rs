//! How a [`Program`] is read from the bytes that generated code carries.
//!
//! Every number is LEB128, and a list or a text is its length followed by its items. In order:
//!
//! | part | form |
//! | --- | --- |
//! | version | [`VERSION`] |
//! | guarantee | a position in [`GUARANTEES`] |
//! | method | a text |
//! | alphabet | 0 for bytes; 1 and a sorted list of words; or 2, a lexer's table as a text, and a list with each letter's name |
//! | classes | a list with each letter's class, and a list with each class's list of terminals |
//! | states | a list of: 1 if it overflows, else 0; the lists of its reads, its calls, its empty arcs |
//! | subautomata | a list of: start, accept, rank, name; 0, or 1 and the list of its empty derivation |
//! | goals | a list of subautomata |
//! | names | a text, from which a `Mismatch` tells what was expected |
//! | exact lexer | a list of rows, each a list of numbers |
//!
//! Version 1 has no lexers, no names and no exact lexer.

use alloc::{string::String, vec::Vec};

use super::{
    alphabet::Alphabet,
    program::{Arc, Class, Program, Subautomaton},
};
use crate::{collections::Rows, matcher::Guarantee};

pub(super) const VERSION: u32 = 2;
pub(super) const GUARANTEES: [Guarantee; 4] =
    [Guarantee::Exact, Guarantee::Superset, Guarantee::Subset, Guarantee::TwoSided];

/// The kinds of alphabet.
pub(super) const BYTES: u32 = 0;
pub(super) const WORDS: u32 = 1;
pub(super) const TOKENS: u32 = 2;

impl Program {
    /// Panics unless `bytes` were written by `encode`, in this release or an earlier one.
    pub(super) fn decode(bytes: &[u8]) -> Self {
        let mut input = Decoder(bytes);
        let version = input.number();
        assert!(
            (1..=VERSION).contains(&version),
            "recognizer format {version} needs a newer approx-core"
        );
        let mut program = Self {
            #[cfg(feature = "compiler")]
            bytes: bytes.to_vec(),
            guarantee: GUARANTEES[input.number() as usize],
            method: input.text(),
            alphabet: input.alphabet(),
            classes: input.list(Decoder::number).map(Class).collect(),
            terminals: Rows::default(),
            overflows: Vec::new(),
            reads: Rows::default(),
            calls: Rows::default(),
            empties: Rows::default(),
            subautomata: Vec::new(),
            goals: Vec::new(),
            names: Vec::new(),
            exact_lexer: Default::default(),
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
        if version > 1 {
            program.names = input.bytes().to_vec();
            for _ in 0..input.number() {
                program.exact_lexer.add_row(&input.list(Decoder::number).collect::<Vec<_>>());
            }
        }
        program
    }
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

    fn bytes(&mut self) -> &[u8] {
        let len = self.number() as usize;
        self.take(len)
    }

    fn text(&mut self) -> String {
        String::from_utf8_lossy(self.bytes()).into_owned()
    }

    fn alphabet(&mut self) -> Alphabet {
        match self.number() {
            BYTES => Alphabet::Bytes,
            WORDS => Alphabet::of_words(self.list(Self::text)),
            kind => {
                assert!(kind == TOKENS, "the recognizer's bytes were edited");
                let lexer = self.bytes().to_vec();
                Alphabet::Tokens { lexer, names: self.list(Self::text).collect() }
            }
        }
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
