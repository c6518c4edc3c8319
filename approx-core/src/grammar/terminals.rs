//! Lowers what stands for input: bytes, characters and tokens.

use std::ops::RangeInclusive;

use regex_syntax::{
    hir::{ClassUnicode, ClassUnicodeRange},
    utf8::Utf8Sequences,
};

use super::{
    Alphabet, Case, Expr, ExprKind, LetterSet, Production, Spelling, Symbol, TerminalId, TokenId,
    lower::Lowering,
};
use crate::{budget::Exceeded, diagnostic::Span};

/// A literal that matches `text` in any case, by Unicode's simple case folding. ASCII letters stay
/// within ASCII, so that `k` does not match the Kelvin sign.
pub(crate) fn in_any_case(text: &str, span: &Span) -> ExprKind {
    if text.is_ascii() {
        return ExprKind::Literal(text.into(), Case::Insensitive);
    }
    let expr = |kind| Expr { kind, span: span.clone() };
    let characters = text.chars().map(|c| {
        if c.is_ascii() {
            return expr(ExprKind::Literal(vec![c as u8], Case::Insensitive));
        }
        let mut class = class_of(&[c..=c]);
        class.case_fold_simple();
        expr(one_of(&class))
    });
    ExprKind::Terminal(Spelling::Literal, Box::new(expr(ExprKind::Sequence(characters.collect()))))
}

/// The characters in `ranges`, as a set that can be negated and intersected.
pub(crate) fn class_of(ranges: &[RangeInclusive<char>]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|it| ClassUnicodeRange::new(*it.start(), *it.end())))
}

/// The expression that matches one character of `class`.
pub(crate) fn one_of(class: &ClassUnicode) -> ExprKind {
    ExprKind::Chars(class.iter().map(|range| range.start()..=range.end()).collect())
}

impl<'r> Lowering<'r> {
    pub(super) fn terminal(&mut self, letters: LetterSet) -> Symbol {
        Symbol::Terminal(*self.terminals.entry(letters).or_insert_with_key(|letters| {
            self.cfg.terminals.push(letters.clone());
            TerminalId::new(self.cfg.terminals.len() - 1)
        }))
    }

    pub(super) fn byte(&mut self, byte: u8, case: Case) -> Symbol {
        if case == Case::Sensitive || !byte.is_ascii_alphabetic() {
            return self.byte_range(byte..=byte);
        }
        let (upper, lower) = (byte.to_ascii_uppercase(), byte.to_ascii_lowercase());
        self.terminal(LetterSet::of_bytes(&[upper..=upper, lower..=lower]))
    }

    fn byte_range(&mut self, range: RangeInclusive<u8>) -> Symbol {
        if let Some(&known) = self.byte_ranges.get(&range) {
            return known;
        }
        let terminal = self.terminal(LetterSet::of_bytes(std::slice::from_ref(&range)));
        self.byte_ranges.insert(range, terminal);
        terminal
    }

    pub(super) fn char_class(
        &mut self,
        ranges: &'r [RangeInclusive<char>],
        span: &Span,
    ) -> Result<Symbol, Exceeded> {
        if let Some(&known) = self.char_classes.get(ranges) {
            return Ok(known);
        }
        let (mut ascii, mut productions) = (vec![], vec![]);
        for sequence in
            ranges.iter().flat_map(|range| Utf8Sequences::new(*range.start(), *range.end()))
        {
            match sequence.as_slice() {
                [single] => ascii.push(single.start..=single.end),
                bytes => {
                    let symbols = bytes.iter().map(|byte| self.byte_range(byte.start..=byte.end));
                    productions.push(Production::new(symbols.collect::<Vec<_>>()));
                }
            }
        }
        let ascii = (!ascii.is_empty()).then(|| self.terminal(LetterSet::of_bytes(&ascii)));
        let class = match ascii {
            Some(terminal) if productions.is_empty() => terminal,
            _ => {
                productions.extend(ascii.map(|terminal| Production::new([terminal])));
                self.part(productions, span)?.into()
            }
        };
        self.char_classes.insert(ranges, class);
        Ok(class)
    }

    pub(super) fn token(&mut self, token: TokenId, span: &Span) -> Result<Symbol, Exceeded> {
        let (letters, matches_empty) = match &self.cfg.alphabet {
            Alphabet::Tokens(lexicon) => {
                let token = &lexicon.tokens[token.index()];
                (token.letters.clone(), token.matches_empty)
            }
            Alphabet::Bytes | Alphabet::Words(_) => (LetterSet::default(), false),
        };
        let terminal = (!letters.letters().is_empty()).then(|| self.terminal(letters));
        if let Some(terminal) = terminal.filter(|_| !matches_empty) {
            return Ok(terminal);
        }
        let productions = terminal.map(|terminal| Production::new([terminal])).into_iter();
        let productions = productions.chain(matches_empty.then(|| Production::new([])));
        Ok(self.part(productions.collect(), span)?.into())
    }
}
