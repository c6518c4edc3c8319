//! A grammar as its author wrote it.

use std::{collections::HashMap, ops::RangeInclusive};

use super::{Tokens, Weight};
use crate::{diagnostic::Span, runtime::Guarantee};

/// How deep an [`Expr`] may nest. Readers enforce it, so that passes may recurse on expressions.
pub(crate) const MAX_NESTING: usize = 128;

/// What a reader produces.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub(crate) unit: Unit,
    /// In order of appearance. Where a format lets a rule be extended, the reader has joined the
    /// parts, so a name that occurs twice is a mistake.
    pub(crate) rules: Vec<Rule>,
    /// The start rule by the format's convention.
    pub(crate) start: Name,
    pub(crate) conventions: Conventions,
    /// Present if text is cut into tokens before the ordinary rules see it.
    pub(crate) tokens: Option<Tokens>,
}

id! {
    /// An index into [`Rules::rules`].
    RuleId
}

/// What a grammar's terminals are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Bytes,
    Words,
}

/// Where formats disagree about what is a mistake.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Conventions {
    pub(crate) names: Case,
    /// An undefined rule derives nothing and earns only a warning, as in NLTK.
    pub(crate) allows_undefined_rules: bool,
    /// A rule that can never finish is no mistake, as with JSGF's `<VOID>`.
    pub(crate) allows_endless_rules: bool,
}

/// Whether ASCII letters match in either case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Case {
    #[default]
    Sensitive,
    Insensitive,
}

/// How the model's language relates to the one its author meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fidelity {
    Exact,
    /// A constraint was dropped, so nothing may answer Yes.
    Superset,
}

impl Fidelity {
    /// What a recognizer promises about the author's language, given what it promises about the
    /// model's. A subset of a superset promises nothing.
    pub(crate) fn guarantee(self, of_model: Guarantee) -> Option<Guarantee> {
        match (self, of_model) {
            (Self::Exact, _) => Some(of_model),
            (Self::Superset, Guarantee::Subset) => None,
            (Self::Superset, _) => Some(Guarantee::Superset),
        }
    }
}

/// A rule's name, where it is defined or used.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) name: Name,
    pub(crate) body: Expr,
    /// Built in, imported or made by the reader, so leaving it unused is no mistake.
    pub(crate) is_auxiliary: bool,
    /// Whether the reader dropped a constraint from this body. The rules that it uses have their own.
    pub(crate) fidelity: Fidelity,
}

impl Rule {
    /// A rule that is just as its author wrote it.
    pub(crate) fn new(name: Name, body: Expr) -> Self {
        Self { name, body, is_auxiliary: false, fidelity: Fidelity::Exact }
    }

    /// A rule that may go unused.
    pub(crate) fn auxiliary(name: Name, body: Expr) -> Self {
        Self { is_auxiliary: true, ..Self::new(name, body) }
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
    /// One word. A grammar of [`Unit::Words`] has no other terminals, and the rest have no words.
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
    /// An alternative with a weight.
    Weighted(Box<Expr>, Weight),
    /// `a - b`
    Difference(Box<Expr>, Box<Expr>),
    /// `<a description>`, which is an error if the start rule reaches it.
    Prose(String),
}

impl Expr {
    /// Visits this expression and all inside it, in the order written. Nothing inside a repetition
    /// of zero times is visited, since it can never be used.
    pub(crate) fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        match &self.kind {
            ExprKind::Sequence(items) | ExprKind::Choice(items) => {
                items.iter().for_each(|item| item.walk(visit));
            }
            ExprKind::Repeat { max: Some(0), .. } => {}
            ExprKind::Repeat { item, .. } | ExprKind::Weighted(item, _) | ExprKind::Lazy(item) => {
                item.walk(visit)
            }
            ExprKind::Difference(kept, removed) => {
                kept.walk(visit);
                removed.walk(visit);
            }
            _ => {}
        }
    }
}

impl Rules {
    pub(crate) fn index(&self) -> RuleIndex<'_> {
        let mut index =
            RuleIndex { rules: self, positions: HashMap::with_capacity(self.rules.len()) };
        for (position, rule) in self.rules.iter().enumerate() {
            index.positions.entry(index.key(&rule.name.text)).or_insert(position);
        }
        index
    }
}

/// Finds rules by name, by the format's convention on case.
pub(crate) struct RuleIndex<'r> {
    rules: &'r Rules,
    positions: HashMap<String, usize>,
}

impl RuleIndex<'_> {
    fn key(&self, name: &str) -> String {
        match self.rules.conventions.names {
            Case::Sensitive => name.to_owned(),
            Case::Insensitive => name.to_ascii_lowercase(),
        }
    }

    /// Where the first definition of `name` is in [`Rules::rules`].
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        match self.rules.conventions.names {
            Case::Sensitive => self.positions.get(name).copied(),
            Case::Insensitive => self.positions.get(&self.key(name)).copied(),
        }
    }

    /// The positions of the rules that the one at `start` reaches, itself first.
    pub(crate) fn reachable(&self, start: usize) -> Vec<usize> {
        let mut seen = vec![false; self.rules.rules.len()];
        seen[start] = true;
        let mut reached = vec![start];
        let mut next = 0;
        while let Some(&position) = reached.get(next) {
            self.rules.rules[position].body.walk(&mut |expr| {
                if let ExprKind::Rule(name) = &expr.kind
                    && let Some(used) = self.position(&name.text)
                    && !std::mem::replace(&mut seen[used], true)
                {
                    reached.push(used);
                }
            });
            next += 1;
        }
        reached
    }
}
