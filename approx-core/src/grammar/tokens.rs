//! How a grammar's text is cut into tokens, as its author wrote it.

use super::Name;

/// The part of a grammar that runs before its ordinary rules.
///
/// A terminal that is written in an ordinary rule is a token too, without being listed here.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tokens {
    /// In order of appearance.
    pub(crate) tokens: Vec<Token>,
    pub(crate) ties: Ties,
    /// Whether a token that matches the empty string, or is not regular, is an error. Formats whose
    /// grammars are written for other tools make the best of such a token.
    pub(crate) is_strict: bool,
    /// Whether the list also has rules that are only parts of tokens, as in W3C grammars. Then a
    /// rule is a token only if an ordinary rule names it.
    pub(crate) lists_parts: bool,
}

impl Tokens {
    /// Adds the tokens of another file.
    pub(crate) fn append(&mut self, other: Self) {
        self.tokens.extend(other.tokens);
        self.is_strict &= other.is_strict;
        self.lists_parts |= other.lists_parts;
    }
}

/// A rule that the lexer matches as a whole.
#[derive(Clone, Debug)]
pub(crate) struct Token {
    /// One of the grammar's rules. Several tokens of one mode may name the same one.
    pub(crate) rule: Name,
    /// The mode in which it can match.
    pub(crate) mode: ModeId,
    pub(crate) effect: TokenEffect,
    /// What happens to the mode after a match, in order.
    pub(crate) mode_changes: Vec<ModeChange>,
}

impl Token {
    /// A token of a lexer without modes.
    pub(crate) fn new(rule: Name, effect: TokenEffect) -> Self {
        Self { rule, mode: ModeId(0), effect, mode_changes: vec![] }
    }

    /// Whether it has a purpose even if no ordinary rule names it.
    pub(crate) fn works_unnamed(&self) -> bool {
        !matches!(self.effect, TokenEffect::Emit) || !self.mode_changes.is_empty()
    }
}

/// What becomes of the text that a [`Token`] matched.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "antlr"), expect(dead_code, reason = "only ANTLR has them all"))]
pub(crate) enum TokenEffect {
    /// The ordinary rules see it under the name of its own rule.
    Emit,
    /// They see it under the name of this other rule, which need not match anything itself.
    EmitAs(Name),
    /// They do not see it.
    Skip,
    /// It becomes the beginning of the next token.
    More,
}

/// Which token wins when several match the same longest text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ties {
    /// A literal beats a pattern, a pattern beats what is skipped, and patterns that tie are all
    /// offered to the rules.
    #[default]
    LiteralFirst,
    /// The earliest in [`Tokens::tokens`] wins, as in ANTLR.
    Earliest,
}

id! {
    /// A set of tokens that compete with each other. An input starts in mode 0.
    ModeId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(not(feature = "antlr"), expect(dead_code, reason = "only ANTLR has them all"))]
pub(crate) enum ModeChange {
    /// Goes to a mode.
    Set(ModeId),
    /// Remembers the current mode, and goes to another.
    Push(ModeId),
    /// Goes back to the mode that was remembered last.
    Pop,
}
