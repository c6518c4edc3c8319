//! From the text of a `.g4` file to a [`File`]. This module reads the declarations, and `rule`
//! reads the rules.

mod cursor;
mod options;
mod rule;
mod terminal;

use std::sync::Arc;

use self::cursor::Cursor;
use super::syntax::{DEFAULT_MODE, File, FileKind, Members, Side};
use crate::{
    diagnostic::{Diagnostic, Source},
    grammar::Name,
    read::scan::{Parsed, Scanner},
};

/// Reads one file. If it has several mistakes, all but the last are added to `found`.
pub(super) fn file(source: &Arc<Source>, found: &mut Vec<Diagnostic>) -> Parsed<File> {
    let mut scanner = Scanner::new(source);
    let (kind, name) = header(&mut Cursor::new(&mut scanner)?)?;
    let mut file = File {
        kind,
        name,
        settings: Default::default(),
        imports: vec![],
        declared_tokens: vec![],
        channels: vec![],
        members: vec![],
        rules: vec![],
    };
    let (mut mode, earlier) = (DEFAULT_MODE.to_owned(), found.len());
    let next = |scanner: &mut Scanner<'_>| {
        let cursor = &mut Cursor::new(scanner)?;
        if cursor.is_done() { Ok(()) } else { statement(cursor, &mut file, &mut mode) }
    };
    scanner.statements(found, next, starts_rule)?;
    // With a rule missing, what the others mean is not known.
    if found.len() > earlier
        && let Some(last) = found.pop()
    {
        return Err(last);
    }
    Ok(file)
}

/// Whether a line begins with `name :`, so that reading can go on there after a mistake.
fn starts_rule(mut line: Scanner<'_>) -> bool {
    let word = line.take_while(cursor::is_name_part);
    if word.is_empty() {
        return false;
    }
    line.skip_space();
    word == "fragment" || line.sees(":")
}

fn header(cursor: &mut Cursor<'_, '_>) -> Parsed<(FileKind, Name)> {
    let kind = if cursor.eat_word("lexer")? {
        FileKind::Lexer
    } else if cursor.eat_word("parser")? {
        FileKind::Parser
    } else {
        FileKind::Combined
    };
    if !cursor.eat_word("grammar")? {
        let help = "an ANTLR 4 grammar begins with a line like `grammar Name;`";
        return Err(cursor.expected("`grammar`").with_help(help));
    }
    let name = cursor.name("the grammar's name")?;
    cursor.expect(";")?;
    Ok((kind, name))
}

fn statement(cursor: &mut Cursor<'_, '_>, file: &mut File, mode: &mut String) -> Parsed<()> {
    if cursor.eat("@")? {
        return named_action(cursor, file);
    }
    let first = cursor.name("a rule")?;
    // Before a colon, any of these words is the name of a rule.
    let keyword = if cursor.sees(":") { "" } else { first.text.as_str() };
    match keyword {
        "options" => file.settings = options::settings(cursor)?,
        "tokens" if cursor.sees("{") => file.declared_tokens.extend(name_list(cursor)?),
        "channels" if cursor.sees("{") => file.channels.extend(name_list(cursor)?),
        "import" => file.imports.extend(imports(cursor)?),
        "mode" => {
            *mode = cursor.name("the name of a mode")?.text;
            cursor.expect(";")?;
        }
        "fragment" => {
            let name = cursor.name("the name of a lexer rule")?;
            let mut fragment = rule::definition(cursor, name, mode)?;
            fragment.is_fragment = true;
            file.rules.push(fragment);
        }
        _ => file.rules.push(rule::definition(cursor, first, mode)?),
    }
    Ok(())
}

/// What follows the `@` of `@header { ... }` or `@lexer::members { ... }`.
fn named_action(cursor: &mut Cursor<'_, '_>, file: &mut File) -> Parsed<()> {
    let (mut scope, mut name) = (String::new(), cursor.name("the name of an action")?.text);
    if cursor.eat("::")? {
        scope = std::mem::replace(&mut name, cursor.name("the name of an action")?.text);
    }
    let code = cursor.code('{')?;
    let sides: &[Side] = match (scope.as_str(), file.kind) {
        // These hold imports, and the others go into the class under one name or another.
        _ if name == "header" => &[],
        ("lexer", _) | ("", FileKind::Lexer) => &[Side::Lexer],
        ("", FileKind::Combined) => &[Side::Lexer, Side::Parser],
        _ => &[Side::Parser],
    };
    file.members.extend(sides.iter().map(|&side| Members { side, code: code.clone() }));
    Ok(())
}

/// `{ A, B }`
fn name_list(cursor: &mut Cursor<'_, '_>) -> Parsed<Vec<Name>> {
    cursor.expect("{")?;
    let mut names = vec![];
    while !cursor.eat("}")? {
        names.push(cursor.name("a name or `}`")?);
        if !cursor.sees("}") && !cursor.eat(",")? {
            return Err(cursor.expected("`,` or `}`"));
        }
    }
    Ok(names)
}

/// `A, label = B;`
fn imports(cursor: &mut Cursor<'_, '_>) -> Parsed<Vec<Name>> {
    let mut names = vec![];
    loop {
        let name = cursor.name("the name of a grammar")?;
        names.push(if cursor.eat("=")? { cursor.name("the name of a grammar")? } else { name });
        if !cursor.eat(",")? {
            return cursor.expect(";").map(|()| names);
        }
    }
}
