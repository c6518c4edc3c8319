//! Finds the files that a grammar names, and merges those that it imports.

use std::{
    collections::{HashMap, HashSet},
    path::Path,
    sync::Arc,
};

use super::{
    parse,
    syntax::{Definition, File, FileKind, Side},
};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source},
    grammar::Name,
    read::{load::Loader, scan::Parsed},
};

const EXTENSIONS: [&str; 2] = ["g4", "g"];

pub(super) struct Library<'l, 'o> {
    loader: &'l mut Loader<'o>,
    /// The files that came through `with` or were opened since, by the name of their grammar.
    known: HashMap<String, Arc<Source>>,
    /// The first lexer grammar that came through `with`.
    given_lexer: Option<Name>,
}

impl<'l, 'o> Library<'l, 'o> {
    pub(super) fn new(given: &[Arc<Source>], loader: &'l mut Loader<'o>) -> Parsed<Self> {
        let (mut known, mut given_lexer) = (HashMap::new(), None);
        for source in given {
            let File { kind, name, .. } = parse::file(source, &mut loader.found)?;
            known.entry(name.text.clone()).or_insert_with(|| Arc::clone(source));
            given_lexer = given_lexer.or((kind == FileKind::Lexer).then_some(name));
        }
        Ok(Self { loader, known, given_lexer })
    }

    /// The grammar in `source`, with all that it imports.
    ///
    /// Imports are searched depth first. Their rules come after the grammar's own, the first rule
    /// of each name overrides the others, and their options are ignored.
    pub(super) fn grammar(&mut self, source: &Arc<Source>) -> Parsed<File> {
        let mut root = parse::file(source, &mut self.loader.found)?;
        let mut visited = HashSet::from([root.name.text.clone()]);
        let mut defined: HashSet<_> = root.rules.iter().map(name_of).collect();
        let mut waiting: Vec<_> = root.imports.drain(..).rev().collect();
        while let Some(name) = waiting.pop() {
            if !visited.insert(name.text.clone()) {
                continue;
            }
            let mut import = parse::file(&self.find(&name)?, &mut self.loader.found)?;
            waiting.extend(import.imports.into_iter().rev());
            import.rules.retain(|rule| !defined.contains(&rule.name.text));
            defined.extend(import.rules.iter().map(name_of));
            let imported = |rule| Definition { is_imported: true, ..rule };
            root.rules.extend(import.rules.into_iter().map(imported));
            root.declared_tokens.extend(import.declared_tokens);
            root.channels.extend(import.channels);
            root.members.extend(import.members);
        }
        Ok(root)
    }

    /// The grammar that makes the tokens for `parser`, unless it makes them itself.
    pub(super) fn lexer_of(&mut self, parser: &File) -> Parsed<Option<File>> {
        if parser.rules.iter().any(|rule| rule.side() == Side::Lexer) {
            return Ok(None);
        }
        let name = match (&parser.settings.lexer, &self.given_lexer) {
            (Some(name), _) | (None, Some(name)) => name.clone(),
            (None, None) if parser.kind == FileKind::Combined => return Ok(None),
            (None, None) => {
                let message = "this parser grammar names no lexer";
                return Err(Diagnostic::error(DiagnosticKind::UndefinedRule, message)
                    .at(&parser.name.span)
                    .with_help("add `options { tokenVocab = Name; }`, or give it through `with`"));
            }
        };
        let source = self.find(&name)?;
        self.grammar(&source).map(Some)
    }

    /// The file of the grammar `name`, which lies beside the file that names it.
    fn find(&mut self, name: &Name) -> Parsed<Arc<Source>> {
        // A `tokenVocab` in quotes may have a directory, which is one of ANTLR's output.
        let stem = name.text.rsplit(['/', '\\', ':']).next().unwrap_or_default();
        if let Some(source) = self.known.get(stem) {
            return Ok(Arc::clone(source));
        }
        let directory = Path::new(name.span.file()).parent().unwrap_or(Path::new(""));
        let paths = EXTENSIONS.map(|extension| directory.join(format!("{stem}.{extension}")));
        let Some(path) = self.loader.find(&paths) else {
            let message = format!("cannot find the grammar `{stem}`");
            return Err(Diagnostic::error(DiagnosticKind::Io, message)
                .at(&name.span)
                .with_note(format!("tried `{}`", paths[0].display()))
                .with_help("put its file beside this one, or add it through `with`"));
        };
        let source = self.loader.open(path).map_err(|error| error.at(&name.span))?;
        self.known.insert(stem.to_owned(), Arc::clone(&source));
        Ok(source)
    }
}

fn name_of(rule: &Definition) -> String {
    rule.name.text.clone()
}
