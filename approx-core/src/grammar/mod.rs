//! The one grammar model, in its two forms.
//!
//! Every reader produces [`Rules`], the grammar as it was written. [`lower`] turns the part that the
//! start rule reaches into a [`Cfg`], plain productions, on which everything else works.

mod alphabet;
mod cfg;
mod lexicon;
mod lower;
mod tokens;
mod weight;
mod written;

pub(crate) use alphabet::{Alphabet, Letter, LetterSet};
pub(crate) use cfg::{Cfg, Nonterminal, NonterminalId, Production, Symbol, TerminalId};
pub(crate) use lexicon::Lexicon;
pub(crate) use lower::{Lowered, lower};
pub(crate) use tokens::{ModeChange, ModeId, Ties, Token, TokenEffect, Tokens};
pub(crate) use weight::Weight;
pub(crate) use written::{
    Case, Conventions, Expr, ExprKind, Fidelity, MAX_NESTING, Name, Rule, RuleId, Rules, Unit,
};
