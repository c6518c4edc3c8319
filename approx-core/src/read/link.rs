//! Joins the rules of several files into one grammar.
//!
//! Each file is a scope: a name means the file's own rule if it has one, and otherwise the first
//! in the other files. So RFC 9110's `Host` and RFC 3986's `host` stay apart. A rule whose name
//! is taken is renamed after its file, as in `rfc3986.host`.

use std::{
    collections::{HashMap, HashSet},
    path::Path,
};

use super::tree;
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind},
    grammar::{Case, Expr, ExprKind, Name, Rule, Rules, Unit},
};

/// What one file contributes.
pub(super) struct Part {
    pub(super) rules: Rules,
    /// More alternatives for rules of this file or another: ABNF's `=/`.
    pub(super) extensions: Vec<Rule>,
    /// The rules that its format has built in.
    pub(super) built_in: Option<Rules>,
}

impl From<Rules> for Part {
    fn from(rules: Rules) -> Self {
        Self { rules, extensions: vec![], built_in: None }
    }
}

pub(super) fn join(main: Part, more: Vec<Part>) -> Result<Rules, Diagnostic> {
    if more.is_empty() && main.built_in.is_none() {
        return Ok(main.rules);
    }
    let mut joined = Rules {
        rules: vec![],
        start: main.rules.start.clone(),
        tokens: main.rules.tokens.clone(),
        ..main.rules
    };
    let (mut files, mut extensions, mut built_in) = (vec![], vec![], None);
    for part in [main].into_iter().chain(more) {
        check_unit(&part.rules, joined.unit)?;
        joined.conventions.allows_endless_rules |= part.rules.conventions.allows_endless_rules;
        extensions.extend(part.extensions.into_iter().map(|rule| (files.len(), rule)));
        built_in = built_in.or(part.built_in);
        files.push(part.rules);
    }
    let mut scopes = Scopes::new(files.len(), joined.conventions.names);
    for file in files.into_iter().chain(built_in) {
        scopes.add(file, &mut joined.rules);
    }
    // An extension of nothing is incomplete, which matters only if the start rule reaches it.
    for (file, Rule { name, .. }) in &extensions {
        if scopes.find(*file, &name.text).is_none() {
            let kind = ExprKind::Prose(format!("the definition of {} that =/ adds to", name.text));
            let body = Expr { kind, span: name.span.clone() };
            let rule = Rule { is_auxiliary: *file > 0, ..Rule::new(name.clone(), body) };
            scopes.define(*file, rule, &mut joined.rules);
        }
    }
    for (position, rule) in joined.rules.iter_mut().enumerate() {
        scopes.resolve_rule(position, &mut rule.body);
    }
    for (file, mut extension) in extensions {
        scopes.resolve(file, &mut extension.body);
        if let Some(position) = scopes.find(file, &extension.name.text) {
            tree::extend(&mut joined.rules[position].body, extension.body);
        }
    }
    scopes.resolve_name(0, &mut joined.start);
    Ok(joined)
}

fn check_unit(rules: &Rules, unit: Unit) -> Result<(), Diagnostic> {
    if rules.unit == unit {
        return Ok(());
    }
    Err(Diagnostic::error(DiagnosticKind::Option, "`with` cannot mix word and text grammars")
        .at(&rules.start.span)
        .with_help("write these rules in the format of the main grammar"))
}

struct Definition {
    file: usize,
    written: String,
    /// Its name in the joined grammar.
    unique: String,
    has_prose: bool,
}

struct Scopes {
    /// How many files there are. The built-in rules come after them, as one more.
    files: usize,
    /// How each file compares names, and how the joined grammar does.
    cases: Vec<Case>,
    joined_case: Case,
    /// One for each of the joined rules.
    definitions: Vec<Definition>,
    /// The first definition in a file, by the file's own key for the name.
    positions: HashMap<(usize, String), usize>,
    taken: HashSet<String>,
}

fn key(name: &str, case: Case) -> String {
    match case {
        Case::Sensitive => name.to_owned(),
        Case::Insensitive => name.to_ascii_lowercase(),
    }
}

impl Scopes {
    fn new(files: usize, joined_case: Case) -> Self {
        let (positions, taken) = (HashMap::new(), HashSet::new());
        Self { files, cases: vec![], joined_case, definitions: vec![], positions, taken }
    }

    fn add(&mut self, rules: Rules, joined: &mut Vec<Rule>) {
        self.cases.push(rules.conventions.names);
        for rule in rules.rules {
            self.define(self.cases.len() - 1, rule, joined);
        }
    }

    fn define(&mut self, file: usize, mut rule: Rule, joined: &mut Vec<Rule>) {
        let written = rule.name.text.clone();
        if let Some(first) = self.in_file(file, &written) {
            // A duplicate stays one, to be reported.
            rule.name.text.clone_from(&self.definitions[first].unique);
        } else {
            self.positions.insert((file, key(&written, self.cases[file])), joined.len());
            let stem = Path::new(rule.name.span.file()).file_stem().unwrap_or_default();
            while !self.taken.insert(key(&rule.name.text, self.joined_case)) {
                rule.name.text = format!("{}.{}", stem.display(), rule.name.text);
            }
        }
        let mut has_prose = false;
        rule.body.walk(&mut |expr| has_prose |= matches!(expr.kind, ExprKind::Prose(_)));
        let unique = rule.name.text.clone();
        self.definitions.push(Definition { file, written, unique, has_prose });
        joined.push(Rule { is_auxiliary: rule.is_auxiliary || file > 0, ..rule });
    }

    fn in_file(&self, file: usize, name: &str) -> Option<usize> {
        self.positions.get(&(file, key(name, self.cases[file]))).copied()
    }

    /// The definitions of `name` outside `file`, best first.
    fn elsewhere(&self, file: usize, name: &str) -> impl Iterator<Item = usize> {
        let built_in = (self.files..self.cases.len()).find_map(|file| self.in_file(file, name));
        // Another file's `char`, as in JSON, is not the `CHAR` that this one means.
        let is_meant =
            move |&found: &usize| built_in.is_none() || self.definitions[found].written == name;
        let others = (0..self.files).filter(move |&other| other != file);
        others.filter_map(move |other| self.in_file(other, name)).filter(is_meant).chain(built_in)
    }

    fn find(&self, file: usize, name: &str) -> Option<usize> {
        self.in_file(file, name).or_else(|| self.elsewhere(file, name).next())
    }

    /// The rule that the prose of `file` can rely on for `name`.
    fn filling(&self, file: usize, name: &str) -> Option<usize> {
        self.elsewhere(file, name).find(|&found| !self.definitions[found].has_prose)
    }

    /// The rule that a prose value names, as `<name>` or as in `<name, see RFC 3986>`.
    fn cited(&self, file: usize, prose: &str) -> Option<usize> {
        let mut words = prose.split([' ', ',']).filter(|word| !word.is_empty());
        let name = words.next()?;
        match words.next() {
            None => {
                let own = self.in_file(file, name).filter(|&own| !self.definitions[own].has_prose);
                own.or_else(|| self.filling(file, name))
            }
            Some("see" | "as" | "defined" | "from" | "in") => {
                // A rule that only cites another will do when its own prose is filled in.
                let mut found = self.elsewhere(file, name);
                self.filling(file, name)
                    .or_else(|| found.find(|&at| self.definitions[at].file > file))
            }
            Some(_) => None,
        }
    }

    fn resolve_rule(&self, position: usize, body: &mut Expr) {
        let Definition { file, written, has_prose, .. } = &self.definitions[position];
        self.resolve(*file, body);
        let mut is_incomplete = false;
        if *has_prose {
            body.walk(&mut |expr| is_incomplete |= matches!(expr.kind, ExprKind::Prose(_)));
        }
        if is_incomplete && let Some(found) = self.filling(*file, written) {
            body.kind = self.reference(found, body);
        }
    }

    fn resolve(&self, file: usize, body: &mut Expr) {
        tree::rewrite(body, &mut |expr| match &mut expr.kind {
            ExprKind::Rule(name) => self.resolve_name(file, name),
            ExprKind::Prose(prose) => {
                if let Some(found) = self.cited(file, prose) {
                    expr.kind = self.reference(found, expr);
                }
            }
            _ => {}
        });
    }

    fn resolve_name(&self, file: usize, name: &mut Name) {
        if let Some(found) = self.find(file, &name.text) {
            name.text.clone_from(&self.definitions[found].unique);
        }
    }

    fn reference(&self, position: usize, place: &Expr) -> ExprKind {
        let text = self.definitions[position].unique.clone();
        ExprKind::Rule(Name { text, span: place.span.clone() })
    }
}
