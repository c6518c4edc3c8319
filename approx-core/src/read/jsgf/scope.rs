//! What the rule names in one JSGF file mean.

use std::collections::{HashMap, HashSet};

use super::{
    library::{Library, simple},
    parse::Access,
};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind},
    grammar::Name,
    read::{
        load::Loader,
        scan::{MAX_ERRORS, Parsed},
        suspicious::doubt,
    },
};

pub(super) struct Scope {
    file: usize,
    /// The files that a rule is imported from by name, and those that `*` imports.
    by_rule: HashMap<String, Vec<usize>>,
    wildcards: Vec<usize>,
    /// The rules whose import failed, which has been reported.
    pub(super) broken: HashSet<String>,
    /// Imported grammars, by their names with and without the package.
    grammars: HashMap<String, Vec<usize>>,
    /// How many files were given rather than imported. Their public rules need no import.
    given: usize,
}

impl Scope {
    /// Reads the imports of `file`.
    pub(super) fn new(
        file: usize,
        given: usize,
        library: &mut Library,
        loader: &mut Loader<'_>,
    ) -> Parsed<Self> {
        let (by_rule, grammars) = (HashMap::new(), HashMap::new());
        let mut scope =
            Self { file, by_rule, wildcards: vec![], broken: HashSet::new(), grammars, given };
        if let Some(own) = &library.files[file].declared {
            scope.name_grammar(own, file);
        }
        for import in std::mem::take(&mut library.files[file].imports) {
            let Some((grammar, rule)) = import.text.rsplit_once('.') else { continue };
            let from = library.find(grammar, file, &import.span, loader)?;
            scope.name_grammar(grammar, from);
            if rule != "*"
                && let Err(error) = scope.check_access(&import, from, library)
            {
                loader.found.push(error);
                scope.broken.insert(rule.to_owned());
            }
            let sources = if rule == "*" {
                &mut scope.wildcards
            } else {
                scope.by_rule.entry(rule.to_owned()).or_default()
            };
            if !sources.contains(&from) {
                sources.push(from);
            }
        }
        Ok(scope)
    }

    fn name_grammar(&mut self, name: &str, file: usize) {
        for name in [name, simple(name)] {
            let files = self.grammars.entry(name.to_owned()).or_default();
            if !files.contains(&file) {
                files.push(file);
            }
        }
    }

    /// The file that defines the rule `name`. For an undefined rule, it is this one.
    pub(super) fn resolve(
        &self,
        name: &Name,
        library: &mut Library,
        loader: &mut Loader<'_>,
    ) -> Parsed<usize> {
        if let Some((grammar, _)) = name.text.rsplit_once('.') {
            // A name with its package needs no import.
            let from = match self.grammars.get(grammar) {
                Some(files) => {
                    let has_rule =
                        |file: &usize| library.files[*file].access.contains_key(simple(&name.text));
                    let sources: Vec<_> = files.iter().copied().filter(has_rule).collect();
                    // A file's own name hides that of another package.
                    let own = sources.iter().find(|&&file| file == self.file).copied();
                    own.map_or_else(|| only(&sources, name, library), |own| Ok(Some(own)))?
                        .unwrap_or(files[0])
                }
                None => library.find(grammar, self.file, &name.span, loader)?,
            };
            return self.check_access(name, from, library).map(|()| from);
        }
        let access = |file: usize| library.files[file].access.get(&name.text);
        if access(self.file).is_some() {
            return Ok(self.file);
        }
        let is_public = |file: &usize| access(*file) == Some(&Access::Public);
        let mut sources = self.by_rule.get(&name.text).cloned().unwrap_or_default();
        if sources.is_empty() {
            sources.extend(self.wildcards.iter().copied().filter(is_public));
        }
        if let Some(from) = only(&sources, name, library)? {
            return Ok(from);
        }
        let given: Vec<_> = (0..self.given).filter(is_public).collect();
        if let [first, second, ..] = given[..]
            && loader.found.len() < MAX_ERRORS
        {
            let [first, second] = [first, second].map(|file| &library.files[file].source.name);
            let message = format!(
                "both `{first}` and `{second}` define `{}`, and the first was taken",
                name.text
            );
            loader.found.push(doubt(&name.span, message, "import the one that is meant"));
        }
        Ok(given.first().copied().unwrap_or(self.file))
    }

    fn check_access(&self, name: &Name, from: usize, library: &Library) -> Parsed<()> {
        let (file, rule) = (&library.files[from], simple(&name.text));
        let (problem, help) = match file.access.get(rule) {
            Some(Access::Private) if from != self.file => {
                ("is private", "write `public` before its definition")
            }
            Some(_) => return Ok(()),
            None => ("is not defined", "check the spelling, or define it there"),
        };
        let message = format!("rule `{rule}` {problem} in `{}`", file.source.name);
        Err(Diagnostic::error(DiagnosticKind::UndefinedRule, message)
            .at(&name.span)
            .with_help(help))
    }
}

/// The file that the rule `name` is imported from, if any. There must not be two.
fn only(sources: &[usize], name: &Name, library: &Library) -> Parsed<Option<usize>> {
    let [first, second, ..] = *sources else { return Ok(sources.first().copied()) };
    let [first, second] = [first, second].map(|file| &library.files[file].source.name);
    let message = format!("rule `{}` is imported from both `{first}` and `{second}`", name.text);
    Err(Diagnostic::error(DiagnosticKind::DuplicateRule, message)
        .at(&name.span)
        .with_help(format!("say which is meant, as in `<package.grammar.{}>`", simple(&name.text))))
}
