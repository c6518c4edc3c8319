//! Which tokens a grammar has.
//!
//! They are its token rules, and the terminals written in its ordinary rules. Taking stock of them
//! also gives the rules as the later passes see them, with [`ExprKind::Token`] for every terminal.

use std::{
    collections::{HashMap, HashSet},
    ops::RangeInclusive,
};

use super::patterns::{Action, Patterns};
use crate::{
    budget::{Budget, Exceeded},
    diagnostic::{Span, quoted},
    grammar::{
        Case, Expr, ExprKind, LetterSet, Rule, RuleId, RuleIndex, Rules, Token, TokenEffect,
        TokenId, TokenType,
    },
    options::Options,
};

pub(super) struct Inventory<'r> {
    /// The rules over tokens. Each is where it was, and those that only tokens use are empty.
    pub(super) rules: Rules,
    /// So far without their letters.
    pub(super) tokens: Vec<TokenType>,
    pub(super) patterns: Patterns<'r>,
}

/// What makes two terminals the same token. Equal regexes are not merged, but they always tie.
#[derive(PartialEq, Eq, Hash)]
enum Key<'r> {
    Rule(RuleId),
    Literal(&'r [u8], Case),
    Bytes(&'r [RangeInclusive<u8>]),
    Chars(&'r [RangeInclusive<char>]),
    Word(&'r str),
    Address(*const Expr),
}

/// Takes stock of the tokens of `rules`, of which `listed` have rules of their own.
pub(super) fn take<'r>(
    (rules, index): (&'r Rules, &'r RuleIndex<'r>),
    listed: &'r [Token],
    ordinary: impl IntoIterator<Item = RuleId>,
    options: &'r Options,
    budget: &mut Budget,
) -> Result<Inventory<'r>, Exceeded> {
    let emptied = |rule: &Rule| {
        let body = Expr { kind: ExprKind::Choice(vec![]), span: rule.body.span.clone() };
        Rule { is_auxiliary: rule.is_auxiliary, ..Rule::new(rule.name.clone(), body) }
    };
    let mut taking = Taking {
        rules,
        index,
        inventory: Inventory {
            rules: Rules {
                rules: rules.rules.iter().map(emptied).collect(),
                start: rules.start.clone(),
                tokens: None,
                ..*rules
            },
            tokens: vec![],
            patterns: Patterns::new(rules, index, options),
        },
        ids: HashMap::new(),
        seen: HashSet::new(),
        pending: vec![],
    };
    let token_rules = token_rules(listed, index);
    ordinary.into_iter().for_each(|rule| taking.reach(rule));
    while let Some(id) = taking.pending.pop() {
        let rule = rules.rule(id);
        let (body, fidelity) = if token_rules.contains(&id) {
            let token = taking.named_token(id);
            (Expr { kind: ExprKind::Token(token), span: rule.body.span.clone() }, None)
        } else {
            (taking.over_tokens(&rule.body), Some(rule.fidelity))
        };
        let target = &mut taking.inventory.rules.rules[id.index()];
        (target.body, target.fidelity) = (body, fidelity.unwrap_or(target.fidelity));
    }
    for token in listed {
        taking.add_listed(token, budget)?;
    }
    Ok(taking.inventory)
}

/// The rules whose bodies are not for the ordinary rules to look into.
fn token_rules(listed: &[Token], index: &RuleIndex<'_>) -> HashSet<RuleId> {
    let types = listed.iter().filter_map(|token| match &token.effect {
        TokenEffect::EmitAs(name) => Some(name),
        _ => None,
    });
    let names = listed.iter().map(|token| &token.rule).chain(types);
    names.filter_map(|name| index.id(name)).collect()
}

struct Taking<'r> {
    rules: &'r Rules,
    index: &'r RuleIndex<'r>,
    inventory: Inventory<'r>,
    ids: HashMap<Key<'r>, TokenId>,
    /// The ordinary rules, and the token rules that they name.
    seen: HashSet<RuleId>,
    pending: Vec<RuleId>,
}

impl<'r> Taking<'r> {
    fn reach(&mut self, rule: RuleId) {
        self.pending.extend(self.seen.insert(rule).then_some(rule));
    }

    /// The token for `key`, which matches `body`, and whether it is new.
    fn token(&mut self, key: Key<'r>, body: &Expr, name: impl Fn() -> String) -> (TokenId, bool) {
        let fresh = TokenId::new(self.inventory.tokens.len());
        let token = *self.ids.entry(key).or_insert(fresh);
        self.inventory.tokens.extend((token == fresh).then(|| TokenType {
            name: name(),
            text: body.literal_text().map(str::to_owned),
            letters: LetterSet::default(),
            matches_empty: false,
        }));
        (token, token == fresh)
    }

    fn named_token(&mut self, id: RuleId) -> TokenId {
        let rule = self.rules.rule(id);
        self.token(Key::Rule(id), &rule.body, || rule.name.text.clone()).0
    }

    /// A copy of an ordinary rule's `expr` in which each terminal is a token.
    fn over_tokens(&mut self, expr: &'r Expr) -> Expr {
        let mut inner = |item: &'r Expr| Box::new(self.over_tokens(item));
        let kind = match &expr.kind {
            ExprKind::Literal(bytes, _) if bytes.is_empty() => ExprKind::Sequence(vec![]),
            ExprKind::Repeat { max: Some(0), .. } => ExprKind::Sequence(vec![]),
            ExprKind::Literal(bytes, case) => self.terminal(Key::Literal(bytes, *case), expr),
            ExprKind::Bytes(ranges) => self.terminal(Key::Bytes(ranges), expr),
            ExprKind::Chars(ranges) => self.terminal(Key::Chars(ranges), expr),
            ExprKind::Word(word) => self.terminal(Key::Word(word), expr),
            ExprKind::Terminal(..) => self.terminal(Key::Address(expr), expr),
            ExprKind::Rule(name) => {
                self.index.id(name).into_iter().for_each(|rule| self.reach(rule));
                expr.kind.clone()
            }
            ExprKind::Sequence(items) => {
                ExprKind::Sequence(items.iter().map(|item| self.over_tokens(item)).collect())
            }
            ExprKind::Choice(items) => {
                ExprKind::Choice(items.iter().map(|item| self.over_tokens(item)).collect())
            }
            &ExprKind::Repeat { ref item, min, max } => {
                ExprKind::Repeat { item: inner(item), min, max }
            }
            ExprKind::Lazy(repeat) => ExprKind::Lazy(inner(repeat)),
            ExprKind::Weighted(item, weight) => ExprKind::Weighted(inner(item), *weight),
            ExprKind::Difference(kept, removed) => {
                ExprKind::Difference(inner(kept), inner(removed))
            }
            ExprKind::End | ExprKind::Prose(_) | ExprKind::Token(_) => expr.kind.clone(),
        };
        Expr { kind, span: expr.span.clone() }
    }

    fn terminal(&mut self, key: Key<'r>, expr: &'r Expr) -> ExprKind {
        let (token, is_new) = self.token(key, expr, || terminal_name(expr));
        if is_new {
            let name = self.inventory.tokens[token.index()].name.clone();
            let patterns = &mut self.inventory.patterns;
            let action = Action::emit(token, name, &expr.span);
            let action = patterns.add_action(action);
            patterns.add(expr, action);
        }
        ExprKind::Token(token)
    }

    fn add_listed(&mut self, token: &'r Token, budget: &mut Budget) -> Result<(), Exceeded> {
        let Some(rule) = self.index.id(&token.rule) else { return Ok(()) };
        let lists_parts = self.rules.tokens.as_ref().is_some_and(|tokens| tokens.lists_parts);
        let emitted = match &token.effect {
            TokenEffect::Emit if lists_parts && !self.seen.contains(&rule) => return Ok(()),
            TokenEffect::Emit => Some(&token.rule),
            TokenEffect::EmitAs(name) => Some(name),
            TokenEffect::Skip | TokenEffect::More => None,
        };
        let emitted = emitted.and_then(|name| self.index.id(name)).map(|it| self.named_token(it));
        let action = self.inventory.patterns.add_action(Action::of(token, emitted));
        self.inventory.patterns.add_rule(rule, action, budget)
    }
}

/// A literal in quotes, and any other terminal as it is written.
fn terminal_name(expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Literal(bytes, _) => quoted(bytes),
        ExprKind::Word(word) => quoted(word.as_bytes()),
        _ => written(&expr.span),
    }
}

fn written(span: &Span) -> String {
    // The macro prints a space after each of its tokens.
    let text = span.text();
    let regex = text.strip_prefix("re").map(|it| it.trim_start_matches([' ', '!', '(']));
    match regex {
        Some(regex) => format!("re!({})", regex.trim_end_matches([' ', ')'])),
        None => text.replace(" ..= ", "..="),
    }
}
