//! The statements of one JSGF file.

use std::{collections::HashMap, sync::Arc};

use super::{expansion, words};
use crate::{
    diagnostic::{Diagnostic, Source},
    grammar::{Name, Rule},
    read::{
        lookalike,
        scan::{Parsed, Scanner, advise, is_space},
        suspicious::Doubts,
        tree,
    },
};

pub(super) struct File {
    pub(super) source: Arc<Source>,
    /// The name after `grammar`, with its package.
    pub(super) declared: Option<String>,
    /// Each as `package.grammar.rule` or `package.grammar.*`.
    pub(super) imports: Vec<Name>,
    pub(super) rules: Vec<Rule>,
    pub(super) access: HashMap<String, Access>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Public,
    Private,
}

pub(super) fn file(source: &Arc<Source>, found: &mut Vec<Diagnostic>) -> Parsed<File> {
    let mut file = File {
        source: Arc::clone(source),
        declared: None,
        imports: vec![],
        rules: vec![],
        access: HashMap::new(),
    };
    let mut doubts = Doubts::default();
    let statement = |scanner: &mut Scanner<'_>| file.statement(scanner, &mut doubts);
    Scanner::new(source).statements(found, statement, starts_statement)?;
    file.rules.iter_mut().for_each(|rule| words::check(rule, &file.access, &mut doubts));
    found.extend(doubts.into_warnings());
    Ok(file)
}

impl File {
    fn statement(&mut self, scanner: &mut Scanner<'_>, doubts: &mut Doubts) -> Parsed<()> {
        skip(scanner)?;
        if scanner.is_done() || scanner.eat(";") {
            return Ok(());
        }
        // The encoding in the header has been used already, and nothing else in it matters.
        if scanner.rest().get(..5).is_some_and(|start| start.eq_ignore_ascii_case("#JSGF")) {
            scanner.take_while(|c| c != ';' && c != '\n');
            scanner.eat(";");
            return Ok(());
        }
        // Between statements, PocketSphinx skips what it does not know, so files have such comments.
        if scanner.sees("#") {
            scanner.skip_line();
            return Ok(());
        }
        if keyword(scanner, "grammar")? {
            let name = scanner.take_while(|c| c != ';' && !is_space(c));
            if name.is_empty() {
                return Err(scanner.expected("the grammar's name"));
            }
            self.declared = Some(name.to_owned());
        } else if keyword(scanner, "import")? {
            self.import(scanner)?;
        } else {
            self.rule(scanner, doubts)?;
        }
        let end = *scanner;
        skip(scanner)?;
        if scanner.eat(";") {
            Ok(())
        } else if scanner.rest().starts_with([')', ']']) {
            Err(scanner.unopened())
        } else if scanner.is_done() || scanner.starts_line() {
            let (offset, last) =
                end.since(0).trim_end().char_indices().next_back().unwrap_or_default();
            let error = end.error(offset, "a `;` is missing after this");
            Err(error.with_help(match lookalike::plain(last) {
                Some(';') => format!("replace {} with a plain `;`", lookalike::shown(last)),
                _ => "end each statement with `;`".into(),
            }))
        } else {
            Err(scanner.expected("`;`"))
        }
    }

    fn import(&mut self, scanner: &mut Scanner<'_>) -> Parsed<()> {
        let (start, help) =
            (scanner.offset(), "write `import <grammar.rule>;` or `import <grammar.*>;`");
        let name = rule_name(scanner).map_err(|error| error.with_help(help))?;
        if !name.text.contains('.') {
            return Err(scanner.error(start, "this import names no grammar").with_help(help));
        }
        self.imports.push(name);
        Ok(())
    }

    fn rule(&mut self, scanner: &mut Scanner<'_>, doubts: &mut Doubts) -> Parsed<()> {
        // JSGF has no such keyword, but PocketSphinx skips it.
        keyword(scanner, "private")?;
        let access = if keyword(scanner, "public")? { Access::Public } else { Access::Private };
        let start = scanner.offset();
        let name = rule_name(scanner)?;
        if name.text.contains(['.', '*']) || name.text == "NULL" || name.text == "VOID" {
            let help = "`NULL` and `VOID` are reserved, and `.` and `*` belong to imports";
            return Err(scanner.error(start, "a rule cannot have this name").with_help(help));
        }
        self.access.insert(name.text.clone(), access);
        let body = skip(scanner)
            .and_then(|()| {
                scanner
                    .expect("=")
                    .map_err(|error| advise(error, "write a rule as `<name> = words;`"))
            })
            .and_then(|()| expansion::alternatives(scanner, doubts));
        let (rule, outcome) = tree::rule(name, body);
        self.rules.push(rule);
        outcome
    }
}

/// Skips white space and comments.
pub(super) fn skip(scanner: &mut Scanner<'_>) -> Parsed<()> {
    loop {
        scanner.skip_space();
        if scanner.sees("//") {
            scanner.skip_line();
        } else if !scanner.block_comment("/*", "*/")? {
            return Ok(());
        }
    }
}

fn keyword(scanner: &mut Scanner<'_>, keyword: &str) -> Parsed<bool> {
    let mut after = *scanner;
    let is_here = after.take_while(char::is_alphanumeric) == keyword;
    if is_here {
        *scanner = after;
        skip(scanner)?;
    }
    Ok(is_here)
}

/// Takes `<name>`, and gives the name without its brackets.
pub(super) fn rule_name(scanner: &mut Scanner<'_>) -> Parsed<Name> {
    let start = scanner.offset();
    if !scanner.eat("<") {
        return Err(scanner.expected("a rule's name in angle brackets"));
    }
    let text = scanner.take_while(is_in_name).trim().to_owned();
    if text.is_empty() {
        return Err(scanner.expected("a rule's name"));
    }
    if !scanner.eat(">") {
        return Err(scanner.unclosed(start, "name", '>'));
    }
    Ok(Name { text, span: scanner.span(start) })
}

/// PocketSphinx allows spaces in a name, though the specification does not.
fn is_in_name(c: char) -> bool {
    !matches!(c, '<' | '>' | '\n')
}

/// Whether a rule's definition starts here.
pub(in crate::read) fn starts_statement(mut scanner: Scanner<'_>) -> bool {
    scanner.skip_blanks();
    _ = scanner.eat("public") || scanner.eat("private");
    scanner.skip_blanks();
    scanner.eat("<") && !scanner.take_while(is_in_name).is_empty() && scanner.eat(">") && {
        scanner.skip_space();
        scanner.sees("=")
    }
}
