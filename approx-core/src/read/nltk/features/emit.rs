//! Writes an expanded grammar as rules, with names such as `NP[NUM=pl]`.

use std::collections::{HashMap, HashSet};

use super::{
    expand::{Element, Part, PartId, Role},
    parse::{FALSE, SLASH, TYPE, Written},
    structure::Token,
};
use crate::{
    grammar::{Expr, ExprKind, Fidelity, Name, Rule},
    read::tree,
};

/// Longer names are cut, and told apart by a number.
const MAX_NAME: usize = 72;

/// One rule for each entry and for each part that the entries reach.
pub(super) fn rules(
    entries: Vec<(Name, Vec<PartId>)>,
    parts: &[Part<'_>],
    written: &Written,
    words: &HashMap<&str, Expr>,
    loosened: &HashSet<&str>,
) -> Vec<Rule> {
    let mut names = Names {
        parts,
        written,
        known: HashMap::new(),
        taken: entries.iter().map(|(name, _)| name.text.clone()).collect(),
        pending: vec![],
    };
    let rule = |name: Name, alternatives, is_loosened| {
        let body = Expr { kind: ExprKind::Choice(alternatives), span: name.span.clone() };
        let fidelity = if is_loosened { Fidelity::Superset } else { Fidelity::Exact };
        Rule { fidelity, ..Rule::auxiliary(name, body) }
    };
    let definitions: HashMap<_, _> =
        entries.iter().map(|(name, _)| (name.text.clone(), name.clone())).collect();
    let mut rules = vec![];
    for (name, members) in entries {
        let alternatives =
            members.iter().map(|&member| names.reference(member, &name, &definitions)).collect();
        let is_loosened = loosened.contains(name.text.as_str());
        rules.push(rule(name, alternatives, is_loosened));
    }
    while let Some((part, name, owner)) = names.pending.pop() {
        let alternatives = parts[part.index()].productions.iter().map(|production| {
            let items = production.iter().map(|element| match *element {
                Element::Word(word) => words[word].clone(),
                Element::Part(used) => names.reference(used, &owner, &definitions),
            });
            Expr { kind: ExprKind::Sequence(items.collect()), span: name.span.clone() }
        });
        let alternatives = alternatives.collect();
        let is_loosened =
            matches!(parts[part.index()].role, Role::Category(name) if loosened.contains(name));
        rules.push(rule(name, alternatives, is_loosened));
    }
    rules
}

struct Names<'a> {
    parts: &'a [Part<'a>],
    written: &'a Written,
    known: HashMap<PartId, Name>,
    taken: HashSet<String>,
    /// Parts that are named but not written, each with the category that it belongs to.
    pending: Vec<(PartId, Name, Name)>,
}

impl Names<'_> {
    fn reference(&mut self, id: PartId, user: &Name, definitions: &HashMap<String, Name>) -> Expr {
        if let Some(name) = self.known.get(&id) {
            return tree::reference(name.clone());
        }
        let part = &self.parts[id.index()];
        let (owner, mut text) = match part.role {
            Role::Category(name) => {
                let features = describe(&mut part.code.iter(), self.written);
                (
                    &definitions[name],
                    format!("{name}{}", if features.is_empty() { "[]" } else { &features }),
                )
            }
            _ => (user, format!("{:.MAX_NAME$}#{}", user.text, id.index())),
        };
        if text.chars().count() > MAX_NAME || !self.taken.insert(text.clone()) {
            text = format!("{:.MAX_NAME$}[#{}]", owner.text, id.index());
        }
        let name = Name { text, span: owner.span.clone() };
        self.known.insert(id, name.clone());
        self.pending.push((id, name.clone(), owner.clone()));
        tree::reference(name)
    }
}

/// Takes one value from a code.
fn describe(code: &mut std::slice::Iter<'_, Token>, written: &Written) -> String {
    let count = match code.next() {
        Some(Token::Atom(atom)) => {
            return format!(
                "{:.MAX_NAME$}",
                written.atoms.keys()[atom.index()].trim_start_matches('\'')
            );
        }
        Some(Token::Structure(count)) => *count,
        _ => return "?".into(),
    };
    let (mut prefix, mut features, mut slash) = (String::new(), vec![], String::new());
    for _ in 0..count {
        let Some(&Token::Feature(feature)) = code.next() else { break };
        let (name, first) =
            (&written.features.keys()[feature.index()], code.as_slice().first().copied());
        let value = describe(code, written);
        match (feature, first) {
            (TYPE, _) => prefix = value,
            (SLASH, Some(Token::Atom(FALSE))) => {}
            (SLASH, _) => slash = format!("/{}", if value.is_empty() { "?" } else { &value }),
            _ => features.push(format!("{name:.MAX_NAME$}={value}")),
        }
    }
    let features =
        if features.is_empty() { String::new() } else { format!("[{}]", features.join(",")) };
    prefix + &features + &slash
}
