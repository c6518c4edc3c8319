//! What sort of thing each nonterminal is, as a reader of its sentences would see it.
//!
//! | a rule is | if it holds | as does |
//! | --- | --- | --- |
//! | *blank* | only white space or comments | `gap = " "+` |
//! | *silent* | the same, and may be empty | `ws = " "*` |
//! | a *literal* | one of some fixed texts, perhaps with white space around it | `comma = ws "," ws` |
//! | a *word* | no optional white space before its end, and no nesting | `number = digit+` |
//! | a *phrase* | either of those | `member = string ws ":" value` |
//!
//! These facts flow from the rules that are called to their callers. Within a component of rules that
//! call each other, they are computed again until nothing changes.

use std::ops::Index;

use super::terminals::Terminal;
use crate::{
    analysis::{self, Components, Recursion},
    grammar::{Alphabet, Cfg, Nonterminal, NonterminalId, Symbol, TerminalId},
    matcher::mismatch::{bytes::ByteSet, names::letter_bit},
};

/// The members of a component are gone over until nothing changes, but at most this often.
const MAX_ROUNDS: usize = 64;

/// What is known of a nonterminal or a terminal. Each flag starts as false, and may become true.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) is_nullable: bool,
    /// The [`letter_bit`]s of what it may begin with.
    pub(super) first: u64,
    may_begin_alphanumeric: bool,
    /// It may hold more than white space and comments.
    has_content: bool,
    /// It may hold optional white space, or nest without bound.
    has_layout: bool,
    /// It may do so before its end, so a reader does not see it as one word.
    is_phrase: bool,
    /// It is more than a choice of literals with white space around them.
    is_pattern: bool,
    /// It is more than a choice of single bytes.
    is_long: bool,
    bytes: ByteSet,
}

impl Shape {
    /// Whether it is only white space or comments.
    pub(super) fn is_blank(&self) -> bool {
        !self.has_content
    }

    /// Whether it is blank and may be left out, so that no message mentions it.
    pub(super) fn is_silent(&self) -> bool {
        self.is_blank() && self.is_nullable
    }

    /// Whether it is a token in all but name, such as a number or a string in a grammar of bytes.
    pub(super) fn is_word(&self) -> bool {
        !self.is_phrase
    }

    /// Whether it is a choice of literals, perhaps with white space around them.
    pub(super) fn is_literal(&self) -> bool {
        !self.is_pattern
    }

    /// The bytes of a choice of single bytes.
    pub(super) fn class(&self) -> Option<ByteSet> {
        (!self.is_long).then_some(self.bytes)
    }
}

pub(super) struct Shapes {
    pub(super) terminals: Vec<Terminal>,
    of_terminals: Vec<Shape>,
    of_nonterminals: Vec<Shape>,
}

impl Shapes {
    /// `None` if some component takes too many rounds.
    pub(super) fn of(cfg: &Cfg) -> Option<Self> {
        let terminals: Vec<_> =
            cfg.terminals.iter().map(|letters| Terminal::new(letters, &cfg.alphabet)).collect();
        let nullable = analysis::nullable(cfg).into_iter();
        let mut shapes = Self {
            of_terminals: (TerminalId::all(terminals.len()).zip(&terminals))
                .map(|(id, terminal)| of_terminal(cfg, id, terminal))
                .collect(),
            terminals,
            of_nonterminals: nullable
                .map(|is_nullable| Shape { is_nullable, ..Shape::default() })
                .collect(),
        };
        for component in Components::of(cfg).iter(cfg) {
            let mut members = component.members.to_vec();
            let recursion = component.recursion;
            // The second step asks which rules are blank, so the first must have settled that.
            for step in [Self::with_content, Self::with_layout] {
                (0..MAX_ROUNDS).find(|_| {
                    // Facts may have to travel either way along a chain of rules.
                    members.reverse();
                    let changed = members.iter().filter(|&&id| {
                        let shape = step(&shapes, cfg, id, recursion);
                        std::mem::replace(&mut shapes.of_nonterminals[id.index()], shape) != shape
                    });
                    changed.count() == 0 || recursion == Recursion::None
                })?;
            }
        }
        Some(shapes)
    }

    /// The shape of `id`, with what its productions show of the letters in it.
    fn with_content(&self, cfg: &Cfg, id: NonterminalId, _: Recursion) -> Shape {
        let mut shape = self[id];
        for production in &cfg[id].productions {
            let mut is_at_start = true;
            shape.is_long |= production.symbols.len() != 1;
            for &symbol in &production.symbols {
                let part = &self[symbol];
                if is_at_start {
                    shape.first |= part.first;
                    shape.may_begin_alphanumeric |= part.may_begin_alphanumeric;
                    is_at_start = part.is_nullable;
                }
                shape.has_content |= part.has_content;
                shape.is_long |= part.is_long;
                shape.bytes = shape.bytes.union(part.bytes);
            }
        }
        // Only its name tells a comment from a string. A field of prose may have that name too, but
        // it can begin with a letter.
        shape.has_content &= shape.may_begin_alphanumeric || !is_named_like(&cfg[id], "comment");
        shape
    }

    /// The shape of `id`, with what its productions show of how it is put together.
    fn with_layout(&self, cfg: &Cfg, id: NonterminalId, recursion: Recursion) -> Shape {
        let mut shape = self[id];
        let is_nested = recursion == Recursion::SelfEmbedding;
        shape.has_layout |= is_nested || (shape.is_silent() && shape.first != 0);
        shape.is_phrase |= is_nested;
        shape.is_pattern |= recursion != Recursion::None;
        for production in &cfg[id].productions {
            let (mut follows_layout, mut rules) = (false, 0);
            for &symbol in &production.symbols {
                let part = &self[symbol];
                if !part.is_silent() {
                    shape.is_phrase |= part.is_phrase || follows_layout;
                    shape.is_pattern |= part.is_pattern;
                    rules += usize::from(symbol.nonterminal().is_some());
                }
                follows_layout |= part.has_layout;
            }
            shape.has_layout |= follows_layout;
            shape.is_pattern |= rules > 1;
        }
        shape
    }
}

fn of_terminal(cfg: &Cfg, id: TerminalId, terminal: &Terminal) -> Shape {
    let letters = cfg[id].letters();
    let first = letters.iter().fold(0, |bits, letter| bits | letter_bit(letter.0));
    let shape = Shape { first, is_pattern: !terminal.is_literal(), ..Shape::default() };
    if cfg.alphabet != Alphabet::Bytes {
        // A rule that is made of words or tokens is never one word.
        return Shape {
            may_begin_alphanumeric: true,
            has_content: true,
            is_phrase: true,
            is_long: true,
            ..shape
        };
    }
    let mut bytes = letters.iter().map(|letter| letter.0 as u8);
    Shape {
        bytes: bytes.clone().fold(ByteSet::default(), ByteSet::with),
        may_begin_alphanumeric: bytes.clone().any(|byte| byte.is_ascii_alphanumeric()),
        has_content: bytes.any(|byte| !matches!(byte, b' ' | b'\t'..=b'\r')),
        ..shape
    }
}

/// Whether `nonterminal` is a written rule with `word` in its name.
pub(super) fn is_named_like(nonterminal: &Nonterminal, word: &str) -> bool {
    nonterminal.tag.is_empty() && nonterminal.rule.to_ascii_lowercase().contains(word)
}

impl Index<NonterminalId> for Shapes {
    type Output = Shape;

    fn index(&self, id: NonterminalId) -> &Shape {
        &self.of_nonterminals[id.index()]
    }
}

impl Index<Symbol> for Shapes {
    type Output = Shape;

    fn index(&self, symbol: Symbol) -> &Shape {
        match symbol {
            Symbol::Terminal(id) => &self.of_terminals[id.index()],
            Symbol::Nonterminal(id) => &self[id],
        }
    }
}
