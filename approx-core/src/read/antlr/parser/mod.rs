//! From parser rules to ordinary rules over tokens.

mod operators;
mod start;
mod vocabulary;

use self::vocabulary::Vocabulary;
use super::{
    lexer::Lexer,
    steering::Steering,
    syntax::{File, Side},
    translate::Translate,
};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind},
    grammar::{Name, Rule},
    read::scan::Parsed,
};

/// The parser rules of `file` with those that they need, and the name of the one that starts.
pub(super) fn rules(
    file: &File,
    lexer: &Lexer<'_>,
    found: &mut Vec<Diagnostic>,
) -> Parsed<(Vec<Rule>, Name)> {
    let (steering, mut vocabulary) = (Steering::new(file, Side::Parser)?, Vocabulary::new(lexer));
    let mut rules = vec![];
    for rule in file.rules.iter().filter(|rule| rule.side() == Side::Parser) {
        let fidelity = steering.fidelity(rule, found)?;
        let body = vocabulary.alternatives(&rule.alternatives, &rule.name.span)?;
        let is_auxiliary = rule.is_imported;
        rules.push(Rule { is_auxiliary, fidelity, ..Rule::new(rule.name.clone(), body) });
    }
    let Some(start) = start::start(&rules).map(|rule| rule.name.clone()) else {
        return Err(Diagnostic::error(DiagnosticKind::Syntax, "the grammar has no parser rules")
            .at(&file.name.span)
            .with_note("the name of a parser rule starts with a small letter")
            .with_help("if this is a lexer, give the parser grammar whose `tokenVocab` names it"));
    };
    let operands: Vec<_> = rules.iter_mut().filter_map(operators::flatten).collect();
    rules.extend(operands);
    rules.extend(vocabulary.finish(found));
    Ok((rules, start))
}
