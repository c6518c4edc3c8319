//! Which rule a name means in each file.

use std::{
    collections::{HashMap, HashSet},
    path::Path,
};

use crate::{
    diagnostic::Span,
    grammar::{Case, Expr, ExprKind, Name, Rule, Rules},
    read::{
        suspicious::{Doubts, doubt},
        tree,
    },
};

/// A file that defines this many of ABNF's 16 core rules has a copy of the list.
const COPY_OF_BUILT_IN: usize = 8;

pub(super) struct Definition {
    pub(super) file: usize,
    pub(super) written: Name,
    /// Its name in the joined grammar.
    pub(super) unique: String,
    pub(super) has_prose: bool,
    body: Span,
}

struct File {
    names: Case,
    has_built_in: bool,
}

pub(super) struct Scopes {
    files: Vec<File>,
    /// The number of the built-in rules among the files. They count as one more, which comes last.
    pub(super) built_in: Option<usize>,
    joined_case: Case,
    /// One for each of the joined rules.
    pub(super) definitions: Vec<Definition>,
    /// The first definition in a file, by the file's own key for the name.
    positions: HashMap<(usize, String), usize>,
    taken: HashSet<String>,
    /// What each name that a file does not define was found to mean there.
    borrowed: HashMap<(usize, String), usize>,
    /// The files that have a copy of the built-in rules.
    copies: HashSet<usize>,
    pub(super) doubts: Doubts,
}

impl Scopes {
    pub(super) fn new(joined_case: Case) -> Self {
        Self {
            files: vec![],
            built_in: None,
            joined_case,
            definitions: vec![],
            positions: HashMap::new(),
            taken: HashSet::new(),
            borrowed: HashMap::new(),
            copies: HashSet::new(),
            doubts: Doubts::default(),
        }
    }

    pub(super) fn add_file(&mut self, rules: Rules, has_built_in: bool, joined: &mut Vec<Rule>) {
        self.files.push(File { names: rules.conventions.names, has_built_in });
        for rule in rules.rules {
            self.define(self.files.len() - 1, rule, joined);
        }
    }

    pub(super) fn add_built_in(&mut self, rules: Rules, joined: &mut Vec<Rule>) {
        let is_copy = |&file: &usize| {
            let again =
                rules.rules.iter().filter(|rule| self.in_file(file, &rule.name.text).is_some());
            again.count() >= COPY_OF_BUILT_IN
        };
        self.copies = (0..self.files.len()).filter(is_copy).collect();
        self.built_in = Some(self.files.len());
        self.add_file(rules, false, joined);
    }

    pub(super) fn define(&mut self, file: usize, mut rule: Rule, joined: &mut Vec<Rule>) {
        let written = rule.name.clone();
        if let Some(first) = self.in_file(file, &written.text) {
            // A duplicate stays one, to be reported.
            rule.name.text.clone_from(&self.definitions[first].unique);
        } else {
            self.positions.insert((file, self.files[file].names.key(&written.text)), joined.len());
            let stem = Path::new(rule.name.span.file()).file_stem().unwrap_or_default();
            while !self.taken.insert(self.joined_case.key(&rule.name.text)) {
                rule.name.text = format!("{}.{}", stem.display(), rule.name.text);
            }
        }
        let (unique, body) = (rule.name.text.clone(), rule.body.span.clone());
        let has_prose = has_prose(&rule.body);
        self.definitions.push(Definition { file, written, unique, has_prose, body });
        joined.push(Rule { is_auxiliary: rule.is_auxiliary || file > 0, ..rule });
    }

    pub(super) fn in_file(&self, file: usize, name: &str) -> Option<usize> {
        self.positions.get(&(file, self.files[file].names.key(name))).copied()
    }

    pub(super) fn in_built_in(&self, name: &str) -> Option<usize> {
        self.in_file(self.built_in?, name)
    }

    /// The definitions of `name` in the other files that were given.
    pub(super) fn elsewhere(&self, file: usize, name: &str) -> Vec<usize> {
        let given = 0..self.built_in.unwrap_or(self.files.len());
        let found =
            given.filter(|&other| other != file).filter_map(|other| self.in_file(other, name));
        // Another file's `char`, as in JSON, is not the `CHAR` that this one means.
        found
            .filter(|&found| self.is_spelled(found, name) || self.in_built_in(name).is_none())
            .collect()
    }

    pub(super) fn is_spelled(&self, definition: usize, name: &str) -> bool {
        self.definitions[definition].written.text == name
    }

    /// The rule that `name` means in `file`.
    pub(super) fn find(&mut self, file: usize, name: &Name) -> Option<usize> {
        let key = || (file, name.text.clone());
        self.in_file(file, &name.text).or_else(|| self.borrowed.get(&key()).copied()).or_else(
            || {
                let found = self.find_elsewhere(file, name)?;
                self.borrowed.insert(key(), found);
                Some(found)
            },
        )
    }

    fn find_elsewhere(&mut self, file: usize, name: &Name) -> Option<usize> {
        let mut others = self.elsewhere(file, &name.text);
        let built_in = self.in_built_in(&name.text);
        if built_in
            .is_some_and(|core| self.files[file].has_built_in && self.is_spelled(core, &name.text))
        {
            // Whoever writes `DIGIT` means the core rule, whatever another file makes of that name.
            others.retain(|&other| !self.definitions[other].has_prose);
            let copy =
                others.iter().find(|&&other| self.copies.contains(&self.definitions[other].file));
            if let (None, Some(&other)) = (copy, others.first()) {
                let message = format!(
                    "`{}` means the core rule here, though another file defines it",
                    name.text
                );
                let warning =
                    doubt(&name.span, message, "define it in this file, or rename the other");
                self.doubts.add(
                    warning.with_related(&self.definitions[other].written.span, "not this rule"),
                );
            }
            return copy.copied().or(built_in);
        }
        let fit = |scopes: &Self, other: usize| {
            let Definition { file, has_prose, .. } = scopes.definitions[other];
            (scopes.is_spelled(other, &name.text), !has_prose, file == 0)
        };
        self.best(&others, &name.span, fit).or(built_in)
    }

    /// The first of the `candidates` that fit best. It earns a warning at `place` if another fits as
    /// well and says something else, since then the order of the files decides.
    pub(super) fn best<Fit: Ord>(
        &mut self,
        candidates: &[usize],
        place: &Span,
        fit: impl Fn(&Self, usize) -> Fit,
    ) -> Option<usize> {
        let best = *candidates.iter().rev().max_by_key(|&&candidate| fit(self, candidate))?;
        let chosen = &self.definitions[best];
        let differs = |other: &Definition| {
            !other.has_prose
                && !other.body.text().split_whitespace().eq(chosen.body.text().split_whitespace())
        };
        let ties = candidates
            .iter()
            .filter(|&&other| other != best && fit(self, other) == fit(self, best));
        if let Some(rival) =
            ties.map(|&other| &self.definitions[other]).find(|other| differs(other))
        {
            let Name { text, span } = &chosen.written;
            let message = format!(
                "several files define `{text}`, and the one in `{}` was taken",
                span.file()
            );
            let warning =
                doubt(place, message, "give the file that is meant first, or rename one rule");
            self.doubts.add(warning.with_related(&rival.written.span, "this one differs"));
        }
        Some(best)
    }

    /// Gives the names in `body`, which stands in `file`, their form in the joined grammar.
    pub(super) fn resolve(&mut self, file: usize, body: &mut Expr) {
        tree::rewrite(body, &mut |expr| {
            if let ExprKind::Rule(name) = &mut expr.kind {
                self.resolve_name(file, name);
            }
        });
    }

    pub(super) fn resolve_name(&mut self, file: usize, name: &mut Name) {
        if let Some(found) = self.find(file, name) {
            name.text.clone_from(&self.definitions[found].unique);
        }
    }
}

pub(super) fn has_prose(body: &Expr) -> bool {
    body.has(&|expr| matches!(expr.kind, ExprKind::Prose(_)))
}
