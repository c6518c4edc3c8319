//! Statements: rules, `token` rules and `skip`.
//!
//! A mistake that leaves the structure clear is recorded and parsing goes on. After any other,
//! parsing resumes at the next statement.

use std::sync::Arc;

use super::{
    cursor::{Abandoned, Parser},
    lex::{self, Kind},
};
use crate::{
    diagnostic::{Diagnostic, Source},
    grammar::{Conventions, Expr, ExprKind, Name, Rule, Rules, Token, TokenEffect, Tokens, Unit},
};

pub(super) fn rules(
    source: &Arc<Source>,
    tokens: &[lex::Token<'_>],
    found: &mut Vec<Diagnostic>,
) -> Rules {
    let mut parser = Parser::new(source, tokens, found);
    let says_words = parser.peek(0) == &Kind::Name("words") && parser.peek(1) == &Kind::Sign(";");
    if says_words {
        parser.advance();
        parser.advance();
    }
    let is_variant = |pair: &[lex::Token<'_>]| {
        pair[0].kind == Kind::Sign("::") && matches!(pair[1].kind, Kind::Name(_))
    };
    if says_words || tokens.windows(2).any(is_variant) {
        parser.unit = Unit::Words;
    }

    let (mut rules, mut listed) = (vec![], vec![]);
    while parser.peek(0) != &Kind::End {
        let Some((rule, effect)) = parser.statement(listed.len()) else { continue };
        listed.extend(effect.map(|effect| Token::new(rule.name.clone(), effect)));
        rules.push(rule);
    }
    if rules.is_empty() && parser.found.is_empty() {
        let help = "write one, like `bit = \"0\" | \"1\";`";
        parser.refuse(&parser.here(), "the grammar has no rules", help);
    }
    let tokens = Tokens { tokens: listed, is_strict: true, ..Tokens::default() };
    let mut rules = Rules {
        unit: parser.unit,
        start: Name { text: String::new(), span: parser.here() },
        rules,
        conventions: Conventions::default(),
        tokens: (!tokens.tokens.is_empty() && parser.unit == Unit::Bytes).then_some(tokens),
    };
    rules.start = first_ordinary(&rules).unwrap_or(&rules.start).clone();
    rules
}

/// The first rule that is neither a token nor a part of one. Failing that, the nearest thing to it.
fn first_ordinary(rules: &Rules) -> Option<&Name> {
    let Some(tokens) = &rules.tokens else { return rules.rules.first().map(|rule| &rule.name) };
    let index = rules.index();
    let listed = tokens.tokens.iter().filter_map(|token| index.position(&token.rule.text));
    let mut distances = vec![0; rules.rules.len()];
    index.reached_from(listed.clone()).into_iter().for_each(|part| distances[part] = 1);
    listed.for_each(|token| distances[token] = 2);
    let named = rules.rules.iter().zip(distances).filter(|(rule, _)| !rule.is_auxiliary);
    named.min_by_key(|&(_, distance)| distance).map(|(rule, _)| &rule.name)
}

impl Parser<'_> {
    /// A rule, and its part in the lexer if it has one. `number` makes the name of a `skip` unique.
    fn statement(&mut self, number: usize) -> Option<(Rule, Option<TokenEffect>)> {
        self.open_groups = 0;
        let effect = match (self.peek(0), self.peek(1)) {
            (_, Kind::Sign("=")) => None,
            (Kind::Name("skip"), _) => Some(TokenEffect::Skip),
            (Kind::Name("token"), Kind::Name(_)) => Some(TokenEffect::Emit),
            _ => None,
        };
        if effect.is_some() && self.unit == Unit::Words {
            let help = "remove `skip` and `token`; a regex there matches one whole word";
            self.refuse(&self.here(), "a grammar of words is cut at white space", help);
        }
        if matches!(effect, Some(TokenEffect::Skip)) {
            let name = Name { text: format!("@skip{number}"), span: self.advance() };
            let body = self.body().unwrap_or_else(|Abandoned| self.recover());
            return Some((Rule::made_up(name, body), effect));
        }
        if effect.is_some() {
            self.advance();
        }
        let Kind::Name(text) = *self.peek(0) else {
            self.expected("the name of a rule");
            self.recover();
            return None;
        };
        let name = Name { text: text.into(), span: self.advance() };
        let body = self.expect("=").and_then(|()| self.body());
        Some((Rule::new(name, body.unwrap_or_else(|Abandoned| self.recover())), effect))
    }

    fn body(&mut self) -> Result<Expr, Abandoned> {
        let (body, _) = self.choice()?;
        if self.is_past_rule() {
            self.refuse(&body.span, "this rule does not end with `;`", "add `;` after it");
        } else {
            self.expect(";")?;
        }
        Ok(body)
    }

    /// Moves to the next statement, and gives a body for the one that was given up.
    fn recover(&mut self) -> Expr {
        while !self.eat(";") && !self.is_past_rule() {
            self.advance();
        }
        Expr { kind: ExprKind::Sequence(vec![]), span: self.here() }
    }

    pub(super) fn is_past_rule(&self) -> bool {
        matches!(
            (self.peek(0), self.peek(1), self.peek(2)),
            (Kind::Name(_), Kind::Sign("="), _)
                | (Kind::Name("token"), Kind::Name(_), Kind::Sign("="))
                | (Kind::End, ..)
        )
    }
}
