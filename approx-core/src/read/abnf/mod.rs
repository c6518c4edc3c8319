//! ABNF: RFC 5234, the case-sensitive strings of RFC 7405 and the lists of RFC 9110.
//!
//! A rule starts wherever a line starts with `name =`, at any indentation, so that text copied
//! from an RFC needs no editing.

mod advice;
mod layout;
mod list;
mod parse;
mod units;
mod value;

use std::sync::Arc;

use self::parse::Parser;
use super::{link::Part, scan::Parsed};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source},
    options::{AbnfValues, Reading},
};

pub(super) fn read(
    source: &Arc<Source>,
    reading: &Reading,
    found: &mut Vec<Diagnostic>,
) -> Parsed<Part> {
    let (found_before, lists) = (found.len(), reading.abnf_lists.unwrap_or_default());
    let mut parser =
        Parser::run(source, reading.abnf_values.unwrap_or(AbnfValues::Bytes), lists, found)?;
    match (&parser.values.first_wide, reading.abnf_values) {
        (Some(_), None) => {
            found.truncate(found_before);
            parser = Parser::run(source, AbnfValues::Unicode, lists, found)?;
            found.extend(units::restore_bytes(&mut parser.definitions()));
        }
        (None, None) => found.extend(units::check_bytes(&parser.definitions())),
        (Some(span), Some(AbnfValues::Bytes)) => {
            let message = "values above 0xFF match nothing, because `abnf_values` is `bytes`";
            found.push(Diagnostic::warning(DiagnosticKind::Option, message).at(span));
        }
        _ => {}
    }
    // `OCTET` is 8 bits, whatever the numbers of this file stand for.
    let core = Source::new("<core>", include_str!("core.abnf"));
    let built_in = Parser::run(&core, AbnfValues::Bytes, lists, found)?.finish(&core, found)?.rules;
    Ok(Part { built_in: Some(built_in), ..parser.finish(source, found)? })
}
