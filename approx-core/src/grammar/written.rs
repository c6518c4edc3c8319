//! A grammar as its author wrote it.

use std::{collections::HashMap, ops::RangeInclusive};

use super::{TokenId, Tokens, Weight};
use crate::{budget::Blame, diagnostic::Span, runtime::Guarantee};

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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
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

impl Blame for Name {
    fn name(&self) -> &str {
        &self.text
    }

    fn span(&self) -> &Span {
        &self.span
    }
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

impl Rules {
    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// Whether any expression of any rule `is_wanted`. That is quicker to find out than what a
    /// rule reaches.
    pub(crate) fn has(&self, is_wanted: impl Fn(&Expr) -> bool) -> bool {
        let mut has_one = false;
        self.rules.iter().for_each(|rule| rule.body.walk(&mut |expr| has_one |= is_wanted(expr)));
        has_one
    }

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

    /// The first definition of `name`.
    pub(crate) fn id(&self, name: &Name) -> Option<RuleId> {
        self.position(&name.text).map(RuleId::new)
    }

    /// The positions of the rules that `expr` names.
    pub(crate) fn used_in(&self, expr: &Expr) -> Vec<usize> {
        let mut used = vec![];
        expr.walk(&mut |expr| {
            if let ExprKind::Rule(name) = &expr.kind {
                used.extend(self.position(&name.text));
            }
        });
        used
    }

    /// The positions of the rules that are of use when the one at `start` is, itself first. Those
    /// are the rules that it reaches, and those that work in the lexer without being named.
    pub(crate) fn reachable(&self, start: usize) -> Vec<usize> {
        let tokens = self.rules.tokens.iter().flat_map(|tokens| &tokens.tokens);
        let unnamed = tokens.filter(|token| token.works_unnamed());
        let unnamed = unnamed.filter_map(|token| self.position(&token.rule.text));
        self.reached_from([start].into_iter().chain(unnamed))
    }

    /// The positions of the rules that those at `roots` reach, the roots first.
    pub(crate) fn reached_from(&self, roots: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut seen = vec![false; self.rules.rules.len()];
        let mut reached: Vec<_> =
            roots.into_iter().filter(|&root| !std::mem::replace(&mut seen[root], true)).collect();
        let mut next = 0;
        while let Some(&position) = reached.get(next) {
            let used = self.used_in(&self.rules.rules[position].body).into_iter();
            reached.extend(used.filter(|&used| !std::mem::replace(&mut seen[used], true)));
            next += 1;
        }
        reached
    }
}
