//! The expressions that compete in a lexer, each with its rank and with what its match does.
//!
//! An *action* is a token rule, a `skip` statement or a terminal, and says what becomes of a match. A
//! *pattern* is one expression that sets it off. `token flag = "on" | re!("[01]");` is one action with
//! two patterns, of which the first ranks as a literal.

use std::{borrow::Cow, collections::HashSet};

use crate::{
    budget::{Budget, Exceeded},
    diagnostic::Span,
    grammar::{
        Case, Expr, ExprKind, Fidelity, ModeChange, ModeId, RuleId, RuleIndex, Rules, Spelling,
        Ties, Token, TokenEffect, TokenId, Unit, in_any_case,
    },
    options::Options,
};

id! {
    /// An index into [`Patterns::actions`].
    ActionId
}

/// One token rule, `skip` statement or terminal.
#[derive(Clone, Debug)]
pub(super) struct Action<'r> {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) mode: ModeId,
    pub(super) fate: Fate,
    pub(super) mode_changes: &'r [ModeChange],
    pub(super) is_terminal: bool,
}

/// What becomes of the matched text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    Token(TokenId),
    Skip,
    More,
}

impl<'r> Action<'r> {
    /// The action of a terminal in an ordinary rule.
    pub(super) fn emit(token: TokenId, name: String, span: &Span) -> Self {
        let (span, fate) = (span.clone(), Fate::Token(token));
        Self { name, span, mode: ModeId(0), fate, mode_changes: &[], is_terminal: true }
    }

    pub(super) fn of(token: &'r Token, emitted: Option<TokenId>) -> Self {
        Self {
            name: token.rule.text.clone(),
            span: token.rule.span.clone(),
            mode: token.mode,
            fate: match (emitted, &token.effect) {
                (Some(emitted), _) => Fate::Token(emitted),
                (None, TokenEffect::More) => Fate::More,
                (None, _) => Fate::Skip,
            },
            mode_changes: &token.mode_changes,
            is_terminal: false,
        }
    }
}

/// Of the patterns that match the longest text, those of the lowest rank win.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Literal,
    Pattern,
    /// With [`Ties::Earliest`], a rule's place in the list.
    Place(ActionId),
    Skipped,
}

pub(super) struct Pattern<'r> {
    pub(super) expr: Cow<'r, Expr>,
    pub(super) rank: Rank,
    pub(super) action: ActionId,
}

pub(super) struct Patterns<'r> {
    rules: &'r Rules,
    index: &'r RuleIndex<'r>,
    options: &'r Options,
    pub(super) ties: Ties,
    pub(super) actions: Vec<Action<'r>>,
    pub(super) list: Vec<Pattern<'r>>,
    /// The keywords and words, as they are written.
    pub(super) literals: Vec<&'r str>,
}

impl<'r> Patterns<'r> {
    pub(super) fn new(rules: &'r Rules, index: &'r RuleIndex<'r>, options: &'r Options) -> Self {
        let ties = rules.tokens.as_ref().map(|tokens| tokens.ties).unwrap_or_default();
        Self { rules, index, options, ties, actions: vec![], list: vec![], literals: vec![] }
    }

    /// Whether the grammar is one of text, under our own rule for ties.
    pub(super) fn reserves_literals(&self) -> bool {
        self.rules.unit == Unit::Bytes && self.ties == Ties::LiteralFirst
    }

    pub(super) fn add_action(&mut self, action: Action<'r>) -> ActionId {
        self.actions.push(action);
        ActionId::new(self.actions.len() - 1)
    }

    pub(super) fn action(&self, pattern: &Pattern<'_>) -> &Action<'r> {
        &self.actions[pattern.action.index()]
    }

    /// Adds each alternative of a token rule as a pattern of its own. One that is a literal then
    /// ranks as a literal, and a lazy repetition in one does not cut another short.
    pub(super) fn add_rule(
        &mut self,
        rule: RuleId,
        action: ActionId,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let name = &self.rules.rule(rule).name;
        let is_loosened = |rule| self.rules.rule(rule).fidelity == Fidelity::Superset;
        if is_loosened(rule) {
            let whole = Expr { kind: ExprKind::Rule(name.clone()), span: name.span.clone() };
            self.push(Cow::Owned(whole), Spelling::Pattern, action);
            return Ok(());
        }
        let (mut seen, mut pending) = (HashSet::from([rule]), vec![&self.rules.rule(rule).body]);
        let mut alternatives = vec![];
        while let Some(expr) = pending.pop() {
            budget.keep(256)?;
            match &expr.kind {
                // In ANTLR an earlier alternative does cut a later one short.
                _ if self.ties == Ties::Earliest => alternatives.push(expr),
                ExprKind::Choice(items) => pending.extend(items.iter().rev()),
                ExprKind::Weighted(item, _) => pending.push(item),
                ExprKind::Rule(name) => match self.index.id(name).filter(|&it| !is_loosened(it)) {
                    Some(used) => {
                        pending.extend(seen.insert(used).then(|| &self.rules.rule(used).body));
                    }
                    None => alternatives.push(expr),
                },
                _ => alternatives.push(expr),
            }
        }
        alternatives.into_iter().for_each(|expr| self.add(expr, action));
        Ok(())
    }

    pub(super) fn add(&mut self, expr: &'r Expr, action: ActionId) {
        let text = expr.literal_text();
        self.literals.extend(text);
        let is_exception = |text| self.options.match_case.iter().any(|word| word == text);
        let owned = |kind| Cow::Owned(Expr { kind, span: expr.span.clone() });
        let matched = match (text, &expr.kind) {
            (Some(text), _) if self.options.ignore_case && !is_exception(text) => {
                owned(in_any_case(text, &expr.span))
            }
            (_, ExprKind::Word(word)) => {
                owned(ExprKind::Literal(word.clone().into(), Case::Sensitive))
            }
            _ => Cow::Borrowed(expr),
        };
        self.push(matched, spelling(expr), action);
    }

    fn push(&mut self, expr: Cow<'r, Expr>, spelling: Spelling, id: ActionId) {
        let action = &self.actions[id.index()];
        let rank = match (self.ties, action.fate, spelling) {
            // A word grammar reserves nothing: a slot for any name also takes its own words.
            _ if self.rules.unit == Unit::Words => Rank::Pattern,
            (Ties::Earliest, ..) if !action.is_terminal => Rank::Place(id),
            (_, Fate::Skip | Fate::More, _) => Rank::Skipped,
            (_, _, Spelling::Literal) => Rank::Literal,
            (_, _, Spelling::Pattern) => Rank::Pattern,
        };
        self.list.push(Pattern { expr, rank, action: id });
    }
}

fn spelling(expr: &Expr) -> Spelling {
    let is_literal = match &expr.kind {
        ExprKind::Terminal(spelling, _) => return *spelling,
        ExprKind::Literal(..) | ExprKind::Word(_) => true,
        ExprKind::Bytes(ranges) => matches!(&ranges[..], [only] if only.start() == only.end()),
        _ => expr.single_char().is_some(),
    };
    if is_literal { Spelling::Literal } else { Spelling::Pattern }
}
