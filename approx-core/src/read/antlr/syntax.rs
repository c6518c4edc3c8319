//! A `.g4` file as it is written.
//!
//! It cannot become [`Expr`](crate::grammar::Expr)s at once. What `'a'` or `~X` means depends on
//! rules that come later or in other files, and on the options of the file that imports this one.

use std::ops::RangeInclusive;

use crate::{
    diagnostic::Span,
    grammar::{Case, Name},
};

/// The name that ANTLR reserves for the end of the input.
pub(super) const EOF: &str = "EOF";

/// The mode of the rules that no `mode` statement precedes.
pub(super) const DEFAULT_MODE: &str = "DEFAULT_MODE";

pub(super) struct File {
    pub(super) kind: FileKind,
    pub(super) name: Name,
    pub(super) settings: Settings,
    pub(super) imports: Vec<Name>,
    /// The names in `tokens { ... }`.
    pub(super) declared_tokens: Vec<Name>,
    /// The names in `channels { ... }`.
    pub(super) channels: Vec<Name>,
    pub(super) members: Vec<Members>,
    pub(super) rules: Vec<Definition>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FileKind {
    /// `grammar G;`
    Combined,
    /// `lexer grammar G;`
    Lexer,
    /// `parser grammar G;`
    Parser,
}

/// Those entries of `options { ... }` that bear on the language.
#[derive(Default)]
pub(super) struct Settings {
    /// `caseInsensitive`
    pub(super) case: Option<Case>,
    /// `tokenVocab`
    pub(super) lexer: Option<Name>,
    /// `superClass`
    pub(super) base_class: Option<Name>,
}

/// Code that goes into the class of a lexer or parser, as in `@lexer::members { ... }`.
pub(super) struct Members {
    pub(super) side: Side,
    pub(super) code: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Lexer,
    Parser,
}

impl Side {
    /// A name belongs to the lexer if it starts with a capital.
    pub(super) fn of(name: &str) -> Self {
        if name.starts_with(char::is_uppercase) { Self::Lexer } else { Self::Parser }
    }
}

/// A lexer rule or a parser rule.
pub(super) struct Definition {
    pub(super) name: Name,
    pub(super) is_fragment: bool,
    pub(super) is_imported: bool,
    pub(super) mode: String,
    /// Its own `options { ... }`.
    pub(super) settings: Option<Settings>,
    pub(super) alternatives: Vec<Alternative>,
    /// What follows `->`.
    pub(super) commands: Vec<Command>,
    /// All the code in it, wherever it stands.
    pub(super) code: Vec<Code>,
}

impl Definition {
    pub(super) fn side(&self) -> Side {
        Side::of(&self.name.text)
    }
}

/// `skip`, `pushMode(INSIDE)`
pub(super) struct Command {
    pub(super) name: Name,
    pub(super) argument: Option<Name>,
}

pub(super) enum Code {
    /// `{ count++; }`
    Action(Span),
    /// `{ count < 3 }?`, or `<p=3>` on the use of a rule.
    Predicate(Span),
}

pub(super) type Alternative = Vec<Element>;

pub(super) struct Element {
    pub(super) kind: ElementKind,
    pub(super) span: Span,
}

pub(super) enum ElementKind {
    /// `'text'`, as code points. ANTLR tells literals apart by their spelling.
    Literal { spelling: String, text: Vec<u32> },
    /// `[a-z\p{L}]`, `'a'..'z'`
    Set(Vec<SetItem>),
    /// `.`
    Any,
    /// `~x`, `~(x | y)`
    Not(Vec<Element>),
    /// A rule, a token or `EOF`.
    Name(Name),
    /// `(a | b)`
    Block(Vec<Alternative>),
    /// `a?`, `a*`, `a+`, and with one more `?` their lazy forms.
    Repeat { item: Box<Element>, min: u64, max: Option<u64>, is_lazy: bool },
    /// The place of an action or a predicate.
    Code,
}

pub(super) enum SetItem {
    /// `a`, `a-z`
    Range(RangeInclusive<u32>),
    /// `\p{L}`, `\P{L}`
    Property { name: Name, is_negated: bool },
}

impl Element {
    /// Visits this element and all inside it, in the order written.
    pub(super) fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        match &self.kind {
            ElementKind::Not(items) => items.iter().for_each(|item| item.walk(visit)),
            ElementKind::Block(alternatives) => {
                alternatives.iter().flatten().for_each(|item| item.walk(visit));
            }
            ElementKind::Repeat { item, .. } => item.walk(visit),
            _ => {}
        }
    }
}
