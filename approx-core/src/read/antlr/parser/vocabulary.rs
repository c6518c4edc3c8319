//! The leaves of parser rules, which match tokens.

use std::collections::{HashMap, HashSet};

use crate::{
    collections::SharedSort,
    diagnostic::{Diagnostic, DiagnosticKind, Span, nearest},
    grammar::{Expr, ExprKind, Name, Rule},
    read::{
        antlr::{
            lexer::Lexer,
            syntax::{Element, ElementKind, SetItem, Side},
            translate::Translate,
        },
        scan::{MAX_ERRORS, Parsed},
        tree,
    },
};

/// Each different `~X` lists nearly all tokens, so the length of those lists together is limited.
const MAX_LISTED_TOKENS: usize = 1_000_000;

pub(super) struct Vocabulary<'l> {
    lexer: &'l Lexer<'l>,
    /// The tokens that can reach the parser, in order, and the position of each.
    emitted: Vec<&'l str>,
    positions: HashMap<&'l str, usize>,
    /// The tokens that have a lexer rule, though it may hide them or give them another type.
    defined: HashSet<&'l str>,
    /// The first use of each token that the lexer does not have.
    undefined: Vec<Name>,
    /// A rule for `.` and for each different `~X`, and its position by the tokens it leaves out.
    complements: Vec<Rule>,
    complement_positions: HashMap<Vec<usize>, usize>,
}

impl<'l> Vocabulary<'l> {
    pub(super) fn new(lexer: &'l Lexer<'l>) -> Self {
        let (mut emitted, mut positions) = (vec![], HashMap::new());
        for name in lexer.emitted() {
            positions.entry(name.text.as_str()).or_insert_with(|| {
                emitted.push(name.text.as_str());
                emitted.len() - 1
            });
        }
        let defined = lexer.tokens.tokens.iter().map(|token| token.rule.text.as_str()).collect();
        let (undefined, complements, complement_positions) = Default::default();
        Self { lexer, emitted, positions, defined, undefined, complements, complement_positions }
    }

    /// Warns of tokens that no rule makes, and gives the rules that `.` and `~` need.
    pub(super) fn finish(self, found: &mut Vec<Diagnostic>) -> Vec<Rule> {
        found.extend(self.undefined.iter().map(|name| self.undefined_token(name)));
        self.complements
    }

    fn undefined_token(&self, name: &Name) -> Diagnostic {
        let help = if self.lexer.rules.iter().any(|rule| rule.name.text == name.text) {
            "only lexer rules can use a fragment; remove `fragment` to make it a token".into()
        } else if let Some(similar) = nearest(&name.text, self.emitted.iter().copied()) {
            format!("did you mean `{similar}`?")
        } else {
            "give it a lexer rule".into()
        };
        let message = format!("no lexer rule makes the token `{}`, so it never matches", name.text);
        Diagnostic::warning(DiagnosticKind::UndefinedRule, message).at(&name.span).with_help(help)
    }

    /// The name of the token that a literal stands for.
    fn token_of<'s>(&self, spelling: &'s str, span: &Span) -> Parsed<&'s str>
    where
        'l: 's,
    {
        let error = |message| Diagnostic::error(DiagnosticKind::UndefinedRule, message).at(span);
        match self.lexer.aliases.get(spelling).map_or(&[][..], Vec::as_slice) {
            [] if self.defined.contains(spelling) => Ok(spelling),
            [] => Err(error(format!("no lexer rule is just the literal {spelling}"))
                .with_help(format!("add a rule like `NAME: {spelling};` to the lexer grammar"))),
            [only] => Ok(&only.text),
            [first, second, ..] => {
                let (first, second) = (&first.text, &second.text);
                Err(error(format!("both `{first}` and `{second}` are the literal {spelling}"))
                    .with_help("write the name of the token that you mean"))
            }
        }
    }

    /// A token that never reaches the parser matches nothing.
    fn token(&self, name: &str, span: &Span) -> ExprKind {
        if self.positions.contains_key(name) {
            ExprKind::Rule(Name { text: name.to_owned(), span: span.clone() })
        } else {
            ExprKind::Choice(vec![])
        }
    }

    /// Adds a rule for any token but those at the sorted positions `left_out`.
    fn add_complement(&mut self, left_out: &[usize], span: &Span) -> Parsed<()> {
        if (self.complements.len() + 1) * self.emitted.len() > MAX_LISTED_TOKENS {
            let message = format!("the uses of `~` stand for more than {MAX_LISTED_TOKENS} tokens");
            return Err(Diagnostic::error(DiagnosticKind::Unsupported, message)
                .at(span)
                .with_help("list the tokens that may come here"));
        }
        let kept = (self.emitted.iter().enumerate())
            .filter(|(position, _)| left_out.binary_search(position).is_err())
            .map(|(_, name)| Expr { kind: self.token(name, span), span: span.clone() });
        let body = tree::choice(kept.collect(), || span.clone());
        let names: Vec<_> = left_out.iter().map(|&position| self.emitted[position]).collect();
        let text = if names.is_empty() { ".".into() } else { format!("~({})", names.join(" | ")) };
        self.complements.push(Rule::made_up(Name { text, span: span.clone() }, body));
        Ok(())
    }
}

impl Translate for Vocabulary<'_> {
    fn literal(&mut self, spelling: &str, _text: &[u32], span: &Span) -> Parsed<ExprKind> {
        Ok(self.token(self.token_of(spelling, span)?, span))
    }

    fn set(&mut self, _items: &[SetItem], span: &Span) -> Parsed<ExprKind> {
        Err(Diagnostic::error(DiagnosticKind::Syntax, "a parser rule cannot have a range")
            .at(span)
            .with_help("move it to a lexer rule, whose name starts with a capital"))
    }

    /// Neither `.` nor `~X` matches `EOF`, so leaving that out changes nothing.
    fn any_but(&mut self, excluded: &[Element], span: &Span) -> Parsed<ExprKind> {
        let mut left_out = vec![];
        for element in excluded {
            if matches!(&element.kind, ElementKind::Name(name) if Side::of(&name.text) == Side::Parser)
            {
                let message = "in a parser rule, `~` takes only tokens and literals";
                return Err(Diagnostic::error(DiagnosticKind::Syntax, message).at(&element.span));
            }
            if let ExprKind::Rule(token) = self.element(element)?.kind {
                left_out.extend(self.positions.get(token.text.as_str()));
            }
        }
        left_out.sort_shared();
        left_out.dedup();
        if !self.complement_positions.contains_key(&left_out) {
            self.add_complement(&left_out, span)?;
        }
        let next = self.complement_positions.len();
        let position = *self.complement_positions.entry(left_out).or_insert(next);
        let text = self.complements[position].name.text.clone();
        Ok(ExprKind::Rule(Name { text, span: span.clone() }))
    }

    fn name(&mut self, name: &Name) -> Parsed<ExprKind> {
        let text = name.text.as_str();
        if Side::of(text) == Side::Parser {
            return Ok(ExprKind::Rule(name.clone()));
        }
        if !self.positions.contains_key(text)
            && !self.defined.contains(text)
            && self.undefined.len() < MAX_ERRORS
            && self.undefined.iter().all(|known| known.text != text)
        {
            self.undefined.push(name.clone());
        }
        Ok(self.token(text, &name.span))
    }

    /// A lazy loop only picks among the parses that there are, so it has the same sentences.
    fn lazy(&self, repetition: Expr) -> ExprKind {
        repetition.kind
    }
}
