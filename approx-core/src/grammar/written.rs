//! A grammar as its author wrote it.

use std::collections::HashMap;

use super::{Case, Expr, ExprKind, Name, Tokens};
use crate::matcher::Guarantee;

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

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) name: Name,
    pub(crate) body: Expr,
    /// Built in, imported or made by the reader, so leaving it unused is no mistake.
    pub(crate) is_auxiliary: bool,
    /// The reader chose its name, which stands in no file. Such a rule is auxiliary too.
    pub(crate) is_made_up: bool,
    /// Whether the reader dropped a constraint from this body. The rules that it uses have their own.
    pub(crate) fidelity: Fidelity,
}

impl Rule {
    /// A rule that is just as its author wrote it.
    pub(crate) fn new(name: Name, body: Expr) -> Self {
        Self { name, body, is_auxiliary: false, is_made_up: false, fidelity: Fidelity::Exact }
    }

    /// A rule that may go unused.
    pub(crate) fn auxiliary(name: Name, body: Expr) -> Self {
        Self { is_auxiliary: true, ..Self::new(name, body) }
    }

    /// A rule that the reader adds, such as one for the literal `'+'` of an ANTLR grammar.
    pub(crate) fn made_up(name: Name, body: Expr) -> Self {
        Self { is_made_up: true, ..Self::auxiliary(name, body) }
    }
}

impl Rules {
    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// Whether any expression of any rule `is_wanted`. That is quicker to find out than what a
    /// rule reaches.
    pub(crate) fn has(&self, is_wanted: impl Fn(&Expr) -> bool) -> bool {
        self.rules.iter().any(|rule| rule.body.has(&is_wanted))
    }

    pub(crate) fn index(&self) -> RuleIndex<'_> {
        let mut index =
            RuleIndex { rules: self, positions: HashMap::with_capacity(self.rules.len()) };
        for (position, rule) in self.rules.iter().enumerate() {
            index.positions.entry(self.conventions.names.key(&rule.name.text)).or_insert(position);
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
    /// Where the first definition of `name` is in [`Rules::rules`].
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        match self.rules.conventions.names {
            Case::Sensitive => self.positions.get(name).copied(),
            Case::Insensitive => self.positions.get(&Case::Insensitive.key(name)).copied(),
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
