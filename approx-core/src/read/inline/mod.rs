//! The notation of `grammar!` and of `.approx` files.
//!
//! Its tokens are Rust's, so the macro can print its input and hand it to this parser.

mod cursor;
mod habits;
mod lex;
mod literal;
mod parse;
mod statement;
mod terminal;

use std::sync::Arc;

use super::scan::MAX_ERRORS;
use crate::{
    collections::SharedSort,
    diagnostic::{Diagnostic, Source, Span},
    grammar::Rules,
};

/// Reads what it can, and adds the mistakes to `found`.
pub(super) fn read(source: &Arc<Source>, found: &mut Vec<Diagnostic>) -> Rules {
    let mut mistakes = vec![];
    let tokens = lex::tokens(source, &mut mistakes);
    let rules = statement::rules(source, &tokens, &mut mistakes);
    if let Some(start) = habits::runaway_string(&tokens, &mistakes) {
        let quote = Span::new(source, start..start + 1);
        mistakes = vec![cursor::mistake(&quote, "this string is never closed", "end it with `\"`")];
    }
    if mistakes.is_empty() {
        found.extend(habits::check(&rules));
    }
    mistakes.sort_shared_by_key(|mistake| mistake.span().map(|span| span.range().start));
    found.extend(mistakes.into_iter().take(MAX_ERRORS));
    rules
}
