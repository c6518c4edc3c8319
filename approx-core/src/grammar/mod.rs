//! The one grammar model, in its two forms.
//!
//! Every reader produces [`Rules`], the grammar as it was written. [`lower()`] turns the part that the
//! start rule reaches into a [`Cfg`], plain productions, on which everything else works.

mod alphabet;
mod cfg;
mod counts;
mod end;
mod expr;
mod lexicon;
mod lower;
mod terminals;
mod tokens;
mod weight;
mod written;

pub(crate) use alphabet::{Alphabet, Letter, LetterSet, split_words};
pub(crate) use cfg::{Cfg, Nonterminal, NonterminalId, Production, Shape, Symbol, TerminalId};
pub(crate) use counts::{Relaxed, relax};
pub(crate) use expr::{Case, Expr, ExprKind, MAX_NESTING, Name, Spelling};
pub(crate) use lexicon::{Lexicon, TokenId, TokenType, WrittenLexer};
pub(crate) use lower::{Lowered, lower, lower_over};
pub(crate) use terminals::{class_of, in_any_case, one_of};
pub(crate) use tokens::{ModeChange, ModeId, Ties, Token, TokenEffect, Tokens};
pub(crate) use weight::Weight;
pub(crate) use written::{Conventions, Fidelity, Rule, RuleId, RuleIndex, Rules, Unit};
