//! From lexer rules to [`Tokens`], and to the names by which the parser knows them.

mod case;
mod characters;
mod commands;
mod literals;
mod property;

use std::collections::{HashMap, HashSet};

use self::{characters::Characters, commands::Commands};
use super::{
    steering::Steering,
    syntax::{File, Side},
    translate::Translate,
};
use crate::{
    diagnostic::Diagnostic,
    grammar::{Expr, ExprKind, ModeChange, ModeId, Name, Rule, Ties, Token, TokenEffect, Tokens},
    read::{scan::Parsed, tree},
};

pub(super) struct Lexer<'f> {
    /// The rules of tokens and fragments. That of an implicit token is named by its literal.
    pub(super) rules: Vec<Rule>,
    pub(super) tokens: Tokens,
    /// The rules that each literal is an alias of, by its spelling.
    pub(super) aliases: HashMap<&'f str, Vec<&'f Name>>,
}

impl<'f> Lexer<'f> {
    pub(super) fn new(file: &'f File, found: &mut Vec<Diagnostic>) -> Parsed<Self> {
        let (steering, commands) = (Steering::new(file, Side::Lexer)?, Commands::new(file));
        let tokens = Tokens { ties: Ties::Earliest, ..Tokens::default() };
        let mut lexer = Self { rules: vec![], tokens, aliases: literals::aliases(file) };
        let (mut characters, case) =
            (Characters::default(), file.settings.case.unwrap_or_default());

        characters.case = case;
        for (spelling, literal) in literals::in_parser_rules(file) {
            if !lexer.aliases.contains_key(spelling) {
                let name = Name { text: spelling.to_owned(), span: literal.span.clone() };
                lexer.add_token(name, characters.element(literal)?, ModeId(0), TokenEffect::Emit);
            }
        }
        for rule in file.rules.iter().filter(|rule| rule.side() == Side::Lexer) {
            let fidelity = steering.fidelity(rule, found)?;
            characters.case = rule.settings.as_ref().and_then(|own| own.case).unwrap_or(case);
            let body = characters.alternatives(&rule.alternatives, &rule.name.span)?;
            lexer.rules.push(Rule { fidelity, ..Rule::auxiliary(rule.name.clone(), body) });
            if !rule.is_fragment {
                lexer.tokens.tokens.push(commands.token(rule)?);
            }
        }
        lexer.define_types();
        lexer.skip_all_in(commands.after_end());
        Ok(lexer)
    }

    /// The names of the tokens that can reach the parser, in order. Some may come more than once.
    pub(super) fn emitted(&self) -> impl Iterator<Item = &Name> {
        self.tokens.tokens.iter().filter_map(|token| match &token.effect {
            TokenEffect::Emit => Some(&token.rule),
            TokenEffect::EmitAs(name) => Some(name),
            TokenEffect::Skip | TokenEffect::More => None,
        })
    }

    fn add_token(&mut self, name: Name, body: Expr, mode: ModeId, effect: TokenEffect) {
        self.tokens.tokens.push(Token { rule: name.clone(), mode, effect, mode_changes: vec![] });
        self.rules.push(Rule::made_up(name, body));
    }

    /// Gives a rule to each token that only `type` makes.
    fn define_types(&mut self) {
        let mut defined: HashSet<_> = self.rules.iter().map(|rule| &rule.name.text).collect();
        let missing = self.emitted().filter(|name| defined.insert(&name.text));
        let rule =
            |name: &Name| Rule::auxiliary(name.clone(), tree::choice(vec![], || name.span.clone()));
        let rules: Vec<_> = missing.map(rule).collect();
        self.rules.extend(rules);
    }

    /// If any token leads to `mode`, makes that mode skip whatever comes.
    fn skip_all_in(&mut self, mode: ModeId) {
        let leads_there = |token: &&Token| token.mode_changes.contains(&ModeChange::Set(mode));
        if let Some(token) = self.tokens.tokens.iter().find(leads_there) {
            let span = token.rule.span.clone();
            let any =
                Expr { kind: ExprKind::Chars(vec![char::MIN..=char::MAX]), span: span.clone() };
            self.add_token(Name { text: "#rest".into(), span }, any, mode, TokenEffect::Skip);
        }
    }
}
