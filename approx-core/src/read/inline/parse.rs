//! Operators, by recursive descent.

use super::{
    cursor::{Abandoned, Parser},
    lex::Kind,
};
use crate::{
    diagnostic::Span,
    grammar::{Expr, ExprKind, MAX_NESTING, Weight},
};

/// An expression, with the number of levels in it.
type Nested = (Expr, usize);

impl Parser<'_> {
    pub(super) fn choice(&mut self) -> Result<Nested, Abandoned> {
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
            items.push(self.difference()?);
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

    fn difference(&mut self) -> Result<Nested, Abandoned> {
        let start = self.start();
        let (mut kept, mut depth) = self.repetition()?;
        while self.peek(0) == &Kind::Sign("-") {
            self.refuse_false_difference(&kept)?;
            self.advance();
            let (removed, inner) = self.repetition()?;
            let difference = ExprKind::Difference(Box::new(kept), Box::new(removed));
            (kept, depth) = self.nest(difference, start, depth.max(inner))?;
        }
        Ok((kept, depth))
    }

    /// `'a' - 'z'` is a range in other notations. As a difference it would be just `'a'`.
    fn refuse_false_difference(&mut self, kept: &Expr) -> Result<(), Abandoned> {
        let is_one = match &kept.kind {
            ExprKind::Bytes(ranges) => matches!(&ranges[..], [only] if only.start() == only.end()),
            _ => kept.single_char().is_some(),
        };
        if is_one && matches!(self.peek(1), Kind::Quoted(_) | Kind::Number(_)) {
            let (message, help) =
                ("`-` subtracts, and is not a range", "write a range like `'a'..='z'`");
            return Err(self.refuse(&self.here(), message, help));
        }
        Ok(())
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
        // A terminal keeps its own place, since that is also how messages spell it.
        if matches!(inner.kind, ExprKind::Terminal(..)) {
            return Ok((inner, depth));
        }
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
    let inner = atom.children().map(depth).max().unwrap_or(0);
    // These only mark what is inside, so they are no level that the author could see.
    inner + usize::from(!matches!(atom.kind, ExprKind::Terminal(..) | ExprKind::Lazy(_)))
}
