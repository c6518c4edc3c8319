//! Reads `options { ... }`.

use super::{cursor::Cursor, terminal};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind},
    grammar::{Case, Name},
    read::{antlr::syntax::Settings, scan::Parsed},
};

/// Reads what follows the word `options`.
pub(super) fn settings(cursor: &mut Cursor<'_, '_>) -> Parsed<Settings> {
    let mut settings = Settings::default();
    cursor.expect("{")?;
    while !cursor.eat("}")? {
        let option = cursor.name("an option or `}`")?;
        cursor.expect("=")?;
        let value = value(cursor)?;
        cursor.expect(";")?;
        match (option.text.as_str(), value.text.as_str()) {
            ("caseInsensitive", "true") => settings.case = Some(Case::Insensitive),
            ("caseInsensitive", "false") => settings.case = Some(Case::Sensitive),
            ("caseInsensitive", _) => {
                let message = "`caseInsensitive` must be `true` or `false`";
                return Err(Diagnostic::error(DiagnosticKind::Syntax, message).at(&value.span));
            }
            ("tokenVocab", _) => settings.lexer = Some(value),
            ("superClass", _) => settings.base_class = Some(value),
            _ => {}
        }
    }
    Ok(settings)
}

/// The value of an option: `a.b.C`, `3`, `'text'` or `{ code }`.
pub(super) fn value(cursor: &mut Cursor<'_, '_>) -> Parsed<Name> {
    let start = cursor.offset();
    let mut text = match cursor.peek() {
        Some('{') => cursor.code('{').map(|_| String::new())?,
        Some('\'') => cursor.take(terminal::quoted)?.to_owned(),
        _ => cursor.name("a value")?.text,
    };
    while cursor.eat(".")? {
        text.push('.');
        text += &cursor.name("a name")?.text;
    }
    Ok(Name { text, span: cursor.span(start) })
}
