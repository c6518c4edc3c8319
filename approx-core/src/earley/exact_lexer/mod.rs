//! The exact lexer, which takes over where the table of an ANTLR lexer cannot tell.
//!
//! A table follows a recursive token and nested modes only to some depth, and reads only so much text
//! again. With a heap there is no need for that. This lexer runs the token rules themselves, as ANTLR
//! does: `threads` finds the longest match, and this module acts on it.
//!
//! It is far slower than the table, so the engines call it only after the table has given up.

#[cfg(feature = "compiler")]
mod encode;
mod threads;

use alloc::vec::Vec;

#[cfg(feature = "compiler")]
pub(super) use self::encode::rows;
use self::threads::{Longest, Matcher};
use super::limits::Exhausted;
use crate::matcher::letters::{Found, Lexeme};

/// A lexer is stored as rows of numbers. The first number of a row says what it is.
mod row {
    /// The next node, and the first and last code point of each range, in order.
    pub(super) const READ: u32 = 0;
    /// The branches.
    pub(super) const FORK: u32 = 1;
    pub(super) const LAZY_FORK: u32 = 2;
    /// The first node of the rule, and the next node.
    pub(super) const CALL: u32 = 3;
    pub(super) const RETURN: u32 = 4;
    /// The mode, the first node, the effect, and two numbers for each change of mode. The tokens come
    /// after all the nodes, in the order in which they win ties.
    pub(super) const TOKEN: u32 = 5;

    // The effects of a token. From `FIRST_LETTER` on, it is emitted as a letter.
    pub(super) const SKIP: u32 = 0;
    pub(super) const MORE: u32 = 1;
    pub(super) const REJECT: u32 = 2;
    pub(super) const UNDECIDED: u32 = 3;
    pub(super) const FIRST_LETTER: u32 = 4;

    // The changes of mode.
    #[cfg(feature = "compiler")]
    pub(super) const SET_MODE: u32 = 0;
    pub(super) const PUSH_MODE: u32 = 1;
    pub(super) const POP_MODE: u32 = 2;
}

/// The end of the input is read as if it were one more code point, with this value.
const END: u32 = char::MAX as u32 + 1;

/// A node of the automaton of one rule. The numbers are those of other nodes.
#[derive(Clone, Debug)]
enum Node {
    Read {
        ranges: Vec<(u32, u32)>,
        next: u32,
    },
    /// Goes on at all the branches without reading. An earlier one is preferred.
    Fork {
        branches: Vec<u32>,
        is_lazy: bool,
    },
    Call {
        rule: u32,
        next: u32,
    },
    Return,
}

#[derive(Clone, Debug)]
struct Token {
    mode: u32,
    start: u32,
    effect: u32,
    /// Each is a kind of change, and the mode that it sets or pushes.
    mode_changes: Vec<(u32, u32)>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct ExactLexer {
    nodes: Vec<Node>,
    tokens: Vec<Token>,
}

impl ExactLexer {
    /// Takes the next of the [`rows`].
    pub(super) fn add_row(&mut self, row: &[u32]) {
        let pairs = |numbers: &[u32]| numbers.chunks_exact(2).map(|it| (it[0], it[1])).collect();
        self.nodes.push(match *row {
            [row::READ, next, ref ranges @ ..] => Node::Read { ranges: pairs(ranges), next },
            [kind @ (row::FORK | row::LAZY_FORK), ref branches @ ..] => {
                Node::Fork { branches: branches.to_vec(), is_lazy: kind == row::LAZY_FORK }
            }
            [row::CALL, rule, next] => Node::Call { rule, next },
            [row::RETURN] => Node::Return,
            [row::TOKEN, mode, start, effect, ref changes @ ..] => {
                return self.tokens.push(Token {
                    mode,
                    start,
                    effect,
                    mode_changes: pairs(changes),
                });
            }
            _ => panic!("the recognizer's bytes were edited"),
        });
    }

    /// The letters of a whole text, up to and including the first text that is no letter. Fails if the
    /// grammar has no exact lexer, or at a limit.
    pub(super) fn cut(&self, text: &[u8], max_memory: usize) -> Result<Vec<Lexeme>, Exhausted> {
        if self.tokens.is_empty() {
            return Err(Exhausted);
        }
        let (mut matcher, mut lexemes) = (Matcher::new(self, text, max_memory), Vec::new());
        let (mut modes, mut start, mut at) = (Modes::default(), 0, 0);
        loop {
            let Longest { token, end } = matcher.longest(modes.current, at)?;
            let effect = match token {
                // As in ANTLR, a token that is begun but not finished is dropped.
                None if at == text.len() => return Ok(lexemes),
                None => row::REJECT,
                Some(token) => {
                    modes.follow(token, end == at).map_or(row::REJECT, |()| token.effect)
                }
            };
            let found = match effect {
                row::SKIP | row::MORE => None,
                row::REJECT => Some(Found::Unknown),
                row::UNDECIDED => Some(Found::Undecided),
                letter => Some(Found::Letter(letter - row::FIRST_LETTER)),
            };
            matcher.keep(found.iter().len())?;
            lexemes.extend(found.map(|found| Lexeme { found, start, end }));
            at = end;
            match effect {
                row::MORE => {}
                row::REJECT | row::UNDECIDED => return Ok(lexemes),
                _ if at == text.len() => return Ok(lexemes),
                _ => start = at,
            }
        }
    }
}

#[derive(Default)]
struct Modes {
    current: u32,
    pushed: Vec<u32>,
    /// The modes that matched the empty string at this offset, each with the height of `pushed` then.
    /// One is forgotten when `pushed` gets lower. To be in any of the others again is an endless loop.
    since_last_byte: Vec<(u32, usize)>,
}

impl Modes {
    /// Fails where ANTLR does not go on: in a loop, and on leaving a mode that was never entered.
    fn follow(&mut self, token: &Token, is_empty: bool) -> Option<()> {
        if !is_empty {
            self.since_last_byte.clear();
        } else if self.since_last_byte.iter().any(|&(mode, _)| mode == self.current) {
            return None;
        } else {
            self.since_last_byte.push((self.current, self.pushed.len()));
        }
        for &(change, next) in &token.mode_changes {
            self.pushed.extend((change == row::PUSH_MODE).then_some(self.current));
            self.current = if change == row::POP_MODE { self.pushed.pop()? } else { next };
            self.since_last_byte.retain(|&(_, height)| height <= self.pushed.len());
        }
        Some(())
    }
}
