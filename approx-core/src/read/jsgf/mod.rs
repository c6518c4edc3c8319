//! The JSpeech Grammar Format (Hunt, 2000).
//!
//! The main file's rules keep their names, and an imported rule is called `grammar.rule`.

mod expansion;
mod library;
mod parse;
mod scope;
mod words;

use std::{collections::HashSet, path::Path, sync::Arc};

pub(super) use self::parse::starts_statement;
use self::{
    library::{Library, simple},
    parse::{Access, File},
    scope::Scope,
};
use super::{
    load::Loader,
    scan::{MAX_ERRORS, Parsed, Scanner},
    tree,
};
use crate::{
    diagnostic::Source,
    grammar::{Conventions, ExprKind, Name, Rule, Rules, Unit},
};

/// The most public rules that the name of their union lists.
const MAX_LISTED: usize = 4;

/// Reads the first of `sources`, which may use the public rules of the others.
pub(super) fn read(sources: &[Arc<Source>], loader: &mut Loader<'_>) -> Parsed<Rules> {
    let mut library = Library::default();
    for source in sources {
        library.add(source, &mut loader.found)?;
    }
    let (start, union) = start(&library.files[0])?;
    let (mut rules, mut prefixes, mut errors) = (vec![], Prefixes::default(), vec![]);
    let mut file = 0;
    while file < library.files.len() {
        let scope = Scope::new(file, sources.len(), &mut library, loader)?;
        for mut rule in std::mem::take(&mut library.files[file].rules) {
            tree::rewrite(&mut rule.body, &mut |expr| {
                let ExprKind::Rule(name) = &mut expr.kind else { return };
                if errors.len() == MAX_ERRORS {
                    return;
                }
                match scope.resolve(name, &mut library, loader) {
                    _ if scope.broken.contains(simple(&name.text)) => {
                        expr.kind = ExprKind::Choice(vec![])
                    }
                    Ok(from) => prefixes.qualify(name, from, &library),
                    Err(error) => {
                        errors.push(error);
                        expr.kind = ExprKind::Choice(vec![]);
                    }
                }
            });
            prefixes.qualify(&mut rule.name, file, &library);
            rules.push(Rule { is_auxiliary: file > 0, ..rule });
        }
        file += 1;
    }
    loader.found.extend(errors);
    rules.extend(union);
    let conventions = Conventions { allows_endless_rules: true, ..Conventions::default() };
    Ok(Rules { unit: Unit::Words, rules, start, conventions, tokens: None })
}

/// Any public rule may be spoken, so where there are several, the start is a new rule: their union.
fn start(main: &File) -> Parsed<(Name, Option<Rule>)> {
    let example = "public <answer> = yes | no;";
    let first = main.rules.first().ok_or_else(|| Scanner::new(&main.source).no_rules(example))?;
    let names = main.rules.iter().map(|rule| &rule.name);
    let public: Vec<_> = names.filter(|name| main.access[&name.text] == Access::Public).collect();
    let [leading, _, ..] = public[..] else {
        return Ok((public.first().copied().unwrap_or(&first.name).clone(), None));
    };
    let mut listed: Vec<_> =
        public.iter().take(MAX_LISTED).map(|name| name.text.as_str()).collect();
    listed.extend((public.len() > MAX_LISTED).then_some("..."));
    let name = Name { text: listed.join(" | "), span: leading.span.clone() };
    let body = tree::choice(public.into_iter().cloned().map(tree::reference).collect(), || {
        name.span.clone()
    });
    Ok((name.clone(), Some(Rule::made_up(name, body))))
}

/// What comes before the names of each file's rules.
#[derive(Default)]
struct Prefixes {
    by_file: Vec<String>,
    taken: HashSet<String>,
}

impl Prefixes {
    fn qualify(&mut self, name: &mut Name, file: usize, library: &Library) {
        for (position, file) in library.files.iter().enumerate().skip(self.by_file.len()) {
            let stem =
                Path::new(&file.source.name).file_stem().unwrap_or_default().to_string_lossy();
            let mut prefix = format!("{:.64}.", simple(file.declared.as_deref().unwrap_or(&stem)));
            if position == 0 {
                prefix.clear();
            } else if !self.taken.insert(prefix.clone()) {
                prefix = format!("{prefix}{position}.");
            }
            self.by_file.push(prefix);
        }
        name.text = format!("{}{}", self.by_file[file], simple(&name.text));
    }
}
