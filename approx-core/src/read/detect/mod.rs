//! Finding a file's format.
//!
//! Each notation has one row in a table, and says there what speaks for it. The row with the best
//! evidence wins. Evidence comes in four grades, of which a better one outweighs all below it:
//!
//! 1. an extension that belongs to the notation, such as `.gbnf`;
//! 2. a signature that no other notation has, such as `#JSGF`;
//! 3. the shape of the rules, such as `name ::=`;
//! 4. an extension that the notation's files often have, such as `.bnf`.
//!
//! Among rows with the same evidence, the points of their clues decide. That a notation's reader
//! accepts the text is only one clue. So `root ::= "\q"` is GBNF with a mistake in it, and does not
//! pass for W3C EBNF, where it would be valid and mean something else.

mod clues;
mod notations;
mod shape;
mod text;

use std::{path::Path, sync::Arc};

use self::{
    notations::{NOTATIONS, Notation, Support},
    text::Text,
};
use super::scan::Parsed;
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source},
    options::Format,
};

/// The points for being the format of the grammar that a file adds rules to.
const LIKE_MAIN: u32 = 4;

/// The format of the file at `path`. If it adds rules to a grammar, `main` is that one's format.
pub(super) fn format(path: &Path, source: &Arc<Source>, main: Option<Format>) -> Parsed<Format> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let notation =
        likeliest(&Text::new(source, &extension), main).ok_or_else(|| unknown(source))?;
    match notation.support {
        Support::Read(format) => Ok(format),
        Support::Refused { remedy } | Support::NoGrammar { remedy } => {
            let message =
                format!("`{}` looks like {}, which is not supported", source.name, notation.name);
            let error = Diagnostic::error(DiagnosticKind::Unsupported, message).with_help(remedy);
            Err(match notation.support {
                Support::NoGrammar { .. } => error,
                _ => error.with_note("if it is in a supported format, set `format`"),
            })
        }
    }
}

/// A note for a file that has errors as `format`, if its content alone points to another notation.
pub(super) fn second_opinion(source: &Arc<Source>, format: Format) -> Option<String> {
    let notation = likeliest(&Text::new(source, ""), Some(format))?;
    let remedy = match notation.support {
        Support::Read(other) if other == format => return None,
        Support::Read(other) => format!("set `format` to `{other}`"),
        Support::Refused { remedy } | Support::NoGrammar { remedy } => remedy.to_owned(),
    };
    Some(format!("the file was read as `{format}`, but looks like {}; {remedy}", notation.name))
}

fn likeliest(text: &Text<'_>, main: Option<Format>) -> Option<&'static Notation> {
    let grades: [&dyn Fn(&Notation) -> bool; 3] = [
        &|notation| notation.own_extensions.contains(&text.extension),
        &|notation| notation.signature.is_some_and(|is_signed| is_signed(text)),
        &|notation| text.shape().is_some_and(|shape| notation.shapes.contains(&shape)),
    ];
    let mut candidates: Vec<_> = NOTATIONS.iter().collect();
    for has_evidence in grades {
        let fitting: Vec<_> = candidates.iter().copied().filter(|row| has_evidence(row)).collect();
        match fitting[..] {
            [] => {}
            [only] => return Some(only),
            _ => candidates = fitting,
        }
    }
    if candidates.len() == NOTATIONS.len() {
        return NOTATIONS.iter().find(|row| row.usual_extensions.contains(&text.extension));
    }
    let points = |notation: &&Notation| {
        let is_like_main = main.is_some_and(|main| notation.support == Support::Read(main));
        let clues = notation.clues.iter().filter(|(holds, _)| holds(text));
        clues.map(|(_, points)| points).sum::<u32>() + if is_like_main { LIKE_MAIN } else { 0 }
    };
    // The earlier row wins a tie.
    candidates.into_iter().rev().max_by_key(points)
}

fn unknown(source: &Source) -> Diagnostic {
    let formats = NOTATIONS.iter().filter_map(|notation| match notation.support {
        Support::Read(format) => Some(format.to_string()),
        _ => None,
    });
    let message = format!("cannot tell the format of `{}`", source.name);
    Diagnostic::error(DiagnosticKind::Unsupported, message)
        .with_note("neither its extension nor any line in it belongs to a known format")
        .with_help(format!("set `format` to one of {}", formats.collect::<Vec<_>>().join(", ")))
}
