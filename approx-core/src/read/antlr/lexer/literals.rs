//! Which token a literal in a parser rule stands for.
//!
//! If a lexer rule is just that literal, as in `IF: 'if';`, the literal is an *alias* of its token.
//! Otherwise a combined grammar gives the literal an *implicit* token, which comes before all
//! others. It matters which: beside `IF: ('if');`, the implicit token wins and `IF` never matches.

use std::collections::{HashMap, HashSet};

use crate::{
    grammar::Name,
    read::antlr::syntax::{Definition, Element, ElementKind, File, Side},
};

/// The rules that each literal is an alias of, by its spelling. Only a single one can be used.
pub(super) fn aliases(file: &File) -> HashMap<&str, Vec<&Name>> {
    let mut aliases = HashMap::<_, Vec<_>>::new();
    for rule in file.rules.iter().filter(|rule| rule.side() == Side::Lexer) {
        if let Some(spelling) = alias(rule) {
            aliases.entry(spelling).or_default().push(&rule.name);
        }
    }
    aliases
}

/// ANTLR looks for exactly these shapes, so three commands or a rule's own options are too much.
fn alias(rule: &Definition) -> Option<&str> {
    let [alternative] = &rule.alternatives[..] else { return None };
    let (Element { kind: ElementKind::Literal { spelling, .. }, .. }, rest) =
        alternative.split_first()?
    else {
        return None;
    };
    let is_plain = match rest {
        [] => rule.commands.len() <= 2,
        [Element { kind: ElementKind::Code, .. }] => rule.commands.is_empty(),
        _ => false,
    };
    (is_plain && !rule.is_fragment && rule.settings.is_none()).then_some(spelling)
}

/// The first use of each literal in the parser rules, with its spelling.
pub(super) fn in_parser_rules(file: &File) -> Vec<(&str, &Element)> {
    let (mut literals, mut seen) = (vec![], HashSet::new());
    let rules = file.rules.iter().filter(|rule| rule.side() == Side::Parser);
    for element in rules.flat_map(|rule| &rule.alternatives).flatten() {
        element.walk(&mut |element| {
            if let ElementKind::Literal { spelling, .. } = &element.kind
                && seen.insert(spelling)
            {
                literals.push((spelling.as_str(), element));
            }
        });
    }
    literals
}
