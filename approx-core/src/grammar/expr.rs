//! The right side of a rule, as its author wrote it.

use std::ops::RangeInclusive;

use super::{TokenId, Weight};
use crate::{budget::Blame, diagnostic::Span};

/// How deep an [`Expr`] may nest. Readers enforce it, so that passes may recurse on expressions.
pub(crate) const MAX_NESTING: usize = 128;

/// Whether ASCII letters match in either case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Case {
    #[default]
    Sensitive,
    Insensitive,
}

impl Case {
    /// A text that is equal for all the spellings of `name` that match each other.
    pub(crate) fn key(self, name: &str) -> String {
        match self {
            Self::Sensitive => name.to_owned(),
            Self::Insensitive => name.to_ascii_lowercase(),
        }
    }
}

/// A rule's name, where it is defined or used.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

impl Blame for Name {
    fn name(&self) -> &str {
        &self.text
    }

    fn span(&self) -> &Span {
        &self.span
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    /// `"text"`, `"text"i`, `b"\xff"`; with no bytes, the empty string.
    Literal(Vec<u8>, Case),
    /// `0x00..=0x1f`: one byte from any of the ranges.
    Bytes(Vec<RangeInclusive<u8>>),
    /// `'a'..='z'`: one character from any of the ranges, in UTF-8.
    Chars(Vec<RangeInclusive<char>>),
    /// One word. A grammar of words has no other terminals, and the rest have no words.
    Word(String),
    /// `name`
    Rule(Name),
    /// `a b c`; with no items, the empty string.
    Sequence(Vec<Expr>),
    /// `a | b | c`; with no items, nothing at all.
    Choice(Vec<Expr>),
    /// `a?`, `a*`, `a{2,5}`; never with `max` below `min`.
    Repeat { item: Box<Expr>, min: u64, max: Option<u64> },
    /// `a*?`: a [`Self::Repeat`] that ends as early as it can. That matters only within a token.
    Lazy(Box<Expr>),
    /// The end of the input, which is ANTLR's `EOF`.
    End,
    /// A terminal that is written as one but has parts, such as `re!("[a-z]+")`. In a grammar
    /// with tokens it is one token, and otherwise it means what is inside.
    Terminal(Spelling, Box<Expr>),
    /// What the `lexer` pass leaves in place of a terminal. No reader makes it.
    Token(TokenId),
    /// An alternative with a weight.
    Weighted(Box<Expr>, Weight),
    /// `a - b`
    Difference(Box<Expr>, Box<Expr>),
    /// `<a description>`, which is an error if the start rule reaches it.
    Prose(String),
}

/// How a terminal is written, which decides between tokens that match the same text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spelling {
    /// One text, perhaps in any case.
    Literal,
    Pattern,
}

impl Expr {
    /// The expressions directly inside this one, in the order written.
    pub(crate) fn children(&self) -> impl Iterator<Item = &Self> {
        use ExprKind::{Choice, Difference, Lazy, Repeat, Sequence, Terminal, Weighted};
        let (first, last): (&[Self], _) = match &self.kind {
            Sequence(items) | Choice(items) => (items, None),
            Repeat { item, .. } | Weighted(item, _) | Lazy(item) | Terminal(_, item) => {
                (&[], Some(&**item))
            }
            Difference(kept, removed) => (std::slice::from_ref(kept), Some(&**removed)),
            _ => (&[], None),
        };
        first.iter().chain(last)
    }

    pub(crate) fn children_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        use ExprKind::{Choice, Difference, Lazy, Repeat, Sequence, Terminal, Weighted};
        let (first, last): (&mut [Self], _) = match &mut self.kind {
            Sequence(items) | Choice(items) => (items, None),
            Repeat { item, .. } | Weighted(item, _) | Lazy(item) | Terminal(_, item) => {
                (&mut [], Some(&mut **item))
            }
            Difference(kept, removed) => (std::slice::from_mut(kept), Some(&mut **removed)),
            _ => (&mut [], None),
        };
        first.iter_mut().chain(last)
    }

    /// The text of a literal or a word.
    pub(crate) fn literal_text(&self) -> Option<&str> {
        match &self.kind {
            ExprKind::Literal(bytes, _) => str::from_utf8(bytes).ok(),
            ExprKind::Word(word) => Some(word),
            _ => None,
        }
    }

    /// The character of a literal or a class that matches just one.
    pub(crate) fn single_char(&self) -> Option<char> {
        match &self.kind {
            ExprKind::Chars(ranges) => match &ranges[..] {
                [only] if only.start() == only.end() => Some(*only.start()),
                _ => None,
            },
            _ => self.literal_text()?.parse().ok(),
        }
    }

    /// The first expression that [`Self::walk`] visits and that `is_wanted`.
    pub(crate) fn find(&self, is_wanted: &dyn Fn(&Self) -> bool) -> Option<&Self> {
        let mut first = None;
        self.walk(&mut |expr| {
            if first.is_none() && is_wanted(expr) {
                first = Some(expr);
            }
        });
        first
    }

    pub(crate) fn has(&self, is_wanted: &dyn Fn(&Self) -> bool) -> bool {
        self.find(is_wanted).is_some()
    }

    /// Visits this expression and all inside it, in the order written. Nothing inside a repetition
    /// of zero times is visited, since it can never be used.
    pub(crate) fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        if !matches!(self.kind, ExprKind::Repeat { max: Some(0), .. }) {
            for child in self.children() {
                child.walk(visit);
            }
        }
    }
}
