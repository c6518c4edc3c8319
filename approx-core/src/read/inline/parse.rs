//! Rules and operators, by recursive descent.
//!
//! A mistake that leaves the structure clear is recorded and parsing goes on. After any other,
//! parsing resumes at the next rule.

use std::sync::Arc;

use super::{
    cursor::{Abandoned, Parser},
    lex::{Kind, Token},
};
use crate::{
    diagnostic::{Diagnostic, Source, Span},
    grammar::{Conventions, Expr, ExprKind, MAX_NESTING, Name, Rule, Rules, Unit, Weight},
};

/// An expression, with the number of levels in it.
type Nested = (Expr, usize);

pub(super) fn rules(
    source: &Arc<Source>,
    tokens: &[Token<'_>],
    found: &mut Vec<Diagnostic>,
) -> Rules {
    let mut parser = Parser::new(source, tokens, found);
    let says_words = parser.peek(0) == &Kind::Name("words") && parser.peek(1) == &Kind::Sign(";");
    if says_words {
        parser.advance();
        parser.advance();
    }
    let is_variant = |pair: &[Token<'_>]| {
        pair[0].kind == Kind::Sign("::") && matches!(pair[1].kind, Kind::Name(_))
    };
    if says_words || tokens.windows(2).any(is_variant) {
        parser.unit = Unit::Words;
    }

    let mut rules = vec![];
    while parser.peek(0) != &Kind::End {
        rules.extend(parser.rule());
    }
    if rules.is_empty() && parser.found.is_empty() {
        parser.refuse(
            &parser.here(),
            "the grammar has no rules",
            "write one, like `bit = \"0\" | \"1\";`",
        );
    }
    let nameless = || Name { text: String::new(), span: parser.here() };
    Rules {
        unit: parser.unit,
        start: rules.first().map_or_else(nameless, |first: &Rule| first.name.clone()),
        rules,
        conventions: Conventions::default(),
        tokens: None,
    }
}

impl Parser<'_> {
    fn rule(&mut self) -> Option<Rule> {
        let name = match *self.peek(0) {
            Kind::Name(text) => Some(Name { text: text.into(), span: self.advance() }),
            _ => None,
        };
        self.open_groups = 0;
        let body = match name {
            Some(_) => self.body(),
            None => Err(self.expected("the name of a rule")),
        };
        let body = body.unwrap_or_else(|Abandoned| {
            while !self.eat(";") && !self.is_past_rule() {
                self.advance();
            }
            Expr { kind: ExprKind::Sequence(vec![]), span: self.here() }
        });
        Some(Rule::new(name?, body))
    }

    fn body(&mut self) -> Result<Expr, Abandoned> {
        self.expect("=")?;
        let (body, _) = self.choice()?;
        if self.is_past_rule() {
            self.refuse(&body.span, "this rule does not end with `;`", "add `;` after it");
        } else {
            self.expect(";")?;
        }
        Ok(body)
    }

    fn is_past_rule(&self) -> bool {
        matches!((self.peek(0), self.peek(1)), (Kind::Name(_), Kind::Sign("=")) | (Kind::End, _))
    }

    fn choice(&mut self) -> Result<Nested, Abandoned> {
        let start = self.start();
        let mut items = vec![self.alternative()?];
        while self.eat("|") {
            items.push(self.alternative()?);
        }
        self.join(items, start, choice)
    }

    fn alternative(&mut self) -> Result<Nested, Abandoned> {
        let start = self.start();
        let mut items = vec![];
        while items.is_empty()
            || !(self.is_past_rule() || matches!(self.peek(0), Kind::Sign("|" | ")" | ";" | "@")))
        {
            items.push(self.repetition()?);
        }
        let (sequence, depth) = self.join(items, start, ExprKind::Sequence)?;
        if !self.eat("@") {
            return Ok((sequence, depth));
        }
        let weight = self.weight()?;
        self.nest(ExprKind::Weighted(Box::new(sequence), weight), start, depth)
    }

    fn weight(&mut self) -> Result<Weight, Abandoned> {
        let Kind::Number(digits) = *self.peek(0) else {
            return Err(self.expected("a probability from 0 to 1"));
        };
        let span = self.advance();
        let probability = digits.replace('_', "").parse().ok().filter(|p| (0.0..=1.0).contains(p));
        if probability.is_none() {
            let message = format!("`{digits}` is not a probability");
            self.refuse(&span, message, "write a number from 0 to 1, like `@ 0.25`");
        }
        Ok(probability.map_or(Weight::ONE, Weight::from_probability))
    }

    fn repetition(&mut self) -> Result<Nested, Abandoned> {
        let start = self.start();
        let (mut item, mut depth) = self.primary()?;
        loop {
            let (min, max) = match self.peek(0) {
                Kind::Sign("{") => self.counts()?,
                Kind::Sign("+") if self.peek(1) == &Kind::Sign("?") => {
                    let span = self.advance().to(&self.advance());
                    let help = "write `+` for at least one, or `*` for any number";
                    self.refuse(&span, "repetition is neither greedy nor lazy", help);
                    (1, None)
                }
                _ if self.eat("?") => (0, Some(1)),
                _ if self.eat("*") => (0, None),
                _ if self.eat("+") => (1, None),
                _ => return Ok((item, depth)),
            };
            let repeat = ExprKind::Repeat { item: Box::new(item), min, max };
            (item, depth) = self.nest(repeat, start, depth)?;
        }
    }

    fn counts(&mut self) -> Result<(u64, Option<u64>), Abandoned> {
        let start = self.start();
        self.expect("{")?;
        let min = self.count()?;
        let max = match self.eat(",") {
            false => Some(min),
            true if self.peek(0) == &Kind::Sign("}") => None,
            true => Some(self.count()?),
        };
        self.expect("}")?;
        if let Some(max) = max.filter(|&max| max < min) {
            let message = format!("this count is reversed: at least {min}, but at most {max}");
            self.refuse(&self.since(start), message, format!("write `{{{max},{min}}}`"));
            return Ok((max, Some(min)));
        }
        Ok((min, max))
    }

    fn count(&mut self) -> Result<u64, Abandoned> {
        let Kind::Number(digits) = *self.peek(0) else { return Err(self.expected("a count")) };
        let span = self.advance();
        digits.replace('_', "").parse().map_err(|_| {
            let help = format!("write a decimal number from 0 to {}", u64::MAX);
            self.refuse(&span, format!("`{digits}` is not a count"), help)
        })
    }

    fn primary(&mut self) -> Result<Nested, Abandoned> {
        if self.peek(0) != &Kind::Sign("(") {
            let start = self.start();
            let atom = Expr { kind: self.atom()?, span: self.since(start) };
            let depth = depth(&atom);
            return self.nest(atom.kind, start, depth - 1);
        }
        let opening = self.advance();
        self.open_groups += 1;
        if self.open_groups > MAX_NESTING {
            return Err(self.too_deep(&opening));
        }
        let (inner, depth) = self.choice()?;
        self.open_groups -= 1;
        if self.is_past_rule() || self.peek(0) == &Kind::Sign(";") {
            return Err(self.refuse(&opening, "this `(` is never closed", "add a `)`"));
        }
        self.expect(")")?;
        Ok((Expr { span: self.since(opening.range().start), ..inner }, depth))
    }

    fn join(
        &mut self,
        mut items: Vec<Nested>,
        start: usize,
        kind: fn(Vec<Expr>) -> ExprKind,
    ) -> Result<Nested, Abandoned> {
        if items.len() == 1 {
            return Ok(items.remove(0));
        }
        let depth = items.iter().map(|item| item.1).max().unwrap_or(0);
        self.nest(kind(items.into_iter().map(|item| item.0).collect()), start, depth)
    }

    /// Puts one level around expressions that are `inner` levels deep.
    fn nest(&mut self, kind: ExprKind, start: usize, inner: usize) -> Result<Nested, Abandoned> {
        let span = self.since(start);
        if inner >= MAX_NESTING {
            return Err(self.too_deep(&span));
        }
        Ok((Expr { kind, span }, inner + 1))
    }

    fn too_deep(&mut self, span: &Span) -> Abandoned {
        let message = format!("this is nested more than {MAX_NESTING} levels deep");
        self.refuse(span, message, "give the inner part a rule of its own")
    }
}

/// A choice among bytes is one terminal, which is how a set of bytes is written.
fn choice(items: Vec<Expr>) -> ExprKind {
    let sets = items.iter().map(|item| match &item.kind {
        ExprKind::Bytes(ranges) => Some(&ranges[..]),
        _ => None,
    });
    match sets.collect::<Option<Vec<_>>>() {
        Some(sets) => ExprKind::Bytes(sets.concat()),
        None => ExprKind::Choice(items),
    }
}

fn depth(atom: &Expr) -> usize {
    1 + match &atom.kind {
        ExprKind::Sequence(items) | ExprKind::Choice(items) => {
            items.iter().map(depth).max().unwrap_or(0)
        }
        ExprKind::Repeat { item, .. } => depth(item),
        _ => 0,
    }
}
