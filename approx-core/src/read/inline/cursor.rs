//! The parser's place among the tokens, and what it says about one that it did not expect.

use std::sync::Arc;

use super::lex::{Kind, Token};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source, Span},
    grammar::Unit,
    read::{
        lookalike::{self, plain_quote},
        regex::Regexes,
    },
};

/// The current rule is given up, and the reason has been recorded.
pub(super) struct Abandoned;

pub(super) struct Parser<'p> {
    pub(super) source: &'p Arc<Source>,
    pub(super) unit: Unit,
    pub(super) regexes: Regexes,
    /// Never empty: [`Kind::End`] is not consumed.
    tokens: &'p [Token<'p>],
    /// Where the last consumed token ends.
    end: usize,
    pub(super) open_groups: usize,
    pub(super) found: &'p mut Vec<Diagnostic>,
}

impl<'p> Parser<'p> {
    pub(super) fn new(
        source: &'p Arc<Source>,
        tokens: &'p [Token<'p>],
        found: &'p mut Vec<Diagnostic>,
    ) -> Self {
        let regexes = Regexes::default();
        Self { source, unit: Unit::Bytes, regexes, tokens, end: 0, open_groups: 0, found }
    }

    pub(super) fn peek(&self, ahead: usize) -> &'p Kind<'p> {
        self.tokens.get(ahead).map_or(&Kind::End, |token| &token.kind)
    }

    /// Where the next token starts.
    pub(super) fn start(&self) -> usize {
        self.tokens[0].range.start
    }

    pub(super) fn here(&self) -> Span {
        Span::new(self.source, self.tokens[0].range.clone())
    }

    /// From `start` to the end of the last consumed token.
    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(self.source, start..self.end)
    }

    pub(super) fn advance(&mut self) -> Span {
        let span = self.here();
        if let [first, rest @ ..] = self.tokens
            && !rest.is_empty()
        {
            (self.end, self.tokens) = (first.range.end, rest);
        }
        span
    }

    pub(super) fn eat(&mut self, sign: &'static str) -> bool {
        let is_next = self.peek(0) == &Kind::Sign(sign);
        if is_next {
            self.advance();
        }
        is_next
    }

    pub(super) fn expect(&mut self, sign: &'static str) -> Result<(), Abandoned> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub(super) fn refuse(
        &mut self,
        span: &Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Abandoned {
        self.found.push(mistake(span, message, help));
        Abandoned
    }

    /// Refuses the next token, where `what` should have been.
    pub(super) fn expected(&mut self, what: &str) -> Abandoned {
        let actual = match self.peek(0) {
            Kind::Invalid => return Abandoned,
            Kind::End => "the end of the grammar".into(),
            Kind::Quoted(_) => "a literal".into(),
            &Kind::Stray(c) if plain_quote(c).is_some() => {
                format!("the typographic quote `{c}`")
            }
            &Kind::Stray(c) if !c.is_ascii() => lookalike::shown(c),
            Kind::Stray(c) => format!("`{}`", c.escape_debug()),
            Kind::Name(text) | Kind::Number(text) | Kind::Sign(text) => format!("`{text}`"),
        };
        let help = match (self.peek(0), what) {
            (&Kind::Stray(c), _) if plain_quote(c).is_some() => "use straight quotes: `\"` or `'`",
            (Kind::Stray('#'), _) if self.peek(1) == &Kind::Stray('[') => {
                "attributes go before the recognizer's name in `grammar!`"
            }
            (Kind::Stray('#'), _) => "a comment starts with `//`",
            (Kind::Sign("-"), "`=`") if self.peek(1) != &Kind::Stray('>') => {
                "a name has only letters, digits and `_`"
            }
            (Kind::Sign(";"), "`=`") => {
                "`words;` comes first, and a rule looks like `bit = \"0\";`"
            }
            (Kind::Name(_), "`=`") if self.peek(1) == &Kind::Sign("=") => {
                "only `token` may stand before the name of a rule"
            }
            (_, "`=`" | "the name of a rule") => "a rule looks like `bit = \"0\" | \"1\";`",
            (_, "a count" | "`}`") => "a count looks like `{3}`, `{3,}` or `{3,5}`",
            (_, "`;`" | "`)`") if self.peek(0) != &Kind::Sign(")") => {
                "a weight comes last in its alternative"
            }
            (Kind::Sign(")"), "`;`") => "this `)` closes nothing",
            (_, "a probability from 0 to 1") => "a weight looks like `@ 0.25`",
            (Kind::Sign("|" | ";" | ")"), _) => "the empty string is written `\"\"`",
            (Kind::Stray('['), _) => {
                "write `( ... )?` for an optional part, and `re!(\"[...]\")` for a class"
            }
            (Kind::Sign("{"), _) => "write `( ... )` for a group, and `( ... )*` to repeat it",
            (Kind::Sign(","), _) if self.peek(2) == &Kind::Sign("=") => "a rule ends with `;`",
            (Kind::Stray('/'), _) => "alternatives are separated by `|`",
            (Kind::Stray('~') | Kind::Sign(","), _) => {
                "the parts of a sequence need nothing between them"
            }
            (Kind::Stray('.'), _) => "any character is written `re!(\"(?s).\")`",
            _ => "text to match goes in quotes",
        };
        let advice = match *self.peek(0) {
            Kind::Stray(c) if plain_quote(c).is_none() && !matches!(c, '→' | '⟶' | '⩴' | '≔') => {
                lookalike::advice(c)
            }
            _ => None,
        };
        let help = advice.unwrap_or_else(|| help.into());
        self.refuse(&self.here(), format!("expected {what}, found {actual}"), help)
    }
}

pub(super) fn mistake(
    span: &Span,
    message: impl Into<String>,
    help: impl Into<String>,
) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::Syntax, message).at(span).with_help(help)
}
