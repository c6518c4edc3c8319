//! Names that the notation takes, and no two alike.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Cfg, Nonterminal};

#[derive(Default)]
pub(super) struct Names {
    taken: HashSet<String>,
    /// For each identifier, the last number that was put after it.
    counts: HashMap<String, usize>,
}

impl Names {
    /// An identifier that is as near to `wanted` as is still free.
    pub(super) fn take(&mut self, wanted: &str) -> String {
        let base = identifier(wanted);
        let count = self.counts.entry(base.clone()).or_insert(1);
        let mut name = base.clone();
        while !self.taken.insert(name.clone()) {
            *count += 1;
            name = format!("{base}_{count}");
        }
        name
    }

    /// A name for each nonterminal. The author's own rules have the first choice.
    pub(super) fn of_nonterminals(&mut self, cfg: &Cfg) -> Vec<String> {
        let mut order: Vec<_> = cfg.nonterminals.iter().enumerate().collect();
        order.sort_by_key(|(_, own)| (!own.tag.is_empty(), identifier(&own.rule) != own.rule));
        let mut names = vec![String::new(); order.len()];
        for (index, Nonterminal { rule, tag, .. }) in order {
            names[index] = match tag.is_empty() {
                true => self.take(rule),
                false => self.take(&format!("{rule}_{tag}")),
            };
        }
        names
    }
}

fn identifier(name: &str) -> String {
    let is_kept = |c: char| c.is_alphabetic() || c.is_ascii_digit();
    let name: String = name.chars().map(|c| if is_kept(c) { c } else { '_' }).collect();
    if name.starts_with(char::is_alphabetic) || (name.starts_with('_') && name.len() > 1) {
        return name;
    }
    format!("rule_{name}")
}
