//! The grammars of NLTK: plain (`.cfg`), probabilistic (`.pcfg`) and with features (`.fcfg`).

pub(super) mod features;
mod lines;
pub(super) mod plain;

use std::sync::Arc;

use super::scan::{Scanner, advise};
use crate::{
    diagnostic::{Diagnostic, Source},
    grammar::{Case, Conventions, Name, Rule, Rules, Unit},
};

fn word_rules(rules: Vec<Rule>, start: Name) -> Rules {
    let conventions = Conventions {
        names: Case::Sensitive,
        allows_undefined_rules: true,
        allows_endless_rules: true,
    };
    Rules { unit: Unit::Words, rules, start, conventions, tokens: None }
}

fn no_rules(sources: &[Arc<Source>]) -> Diagnostic {
    Scanner::new(&sources[0]).no_rules("NP -> Det N | 'it'")
}

/// The error for what is here in place of a category.
fn no_category(scanner: &Scanner<'_>) -> Diagnostic {
    let error = scanner.expected("a category or a quoted word");
    let help = match scanner.peek() {
        Some('(' | '{' | '*' | '+' | '?') => {
            "NLTK has no groups, options or repetitions, so write each alternative out"
        }
        Some('|') => "end the line above with `\\`, or repeat the category and its `->`",
        Some(';' | ',' | '.') => "a rule ends with its line, and has only spaces between its items",
        Some('-') => "start each rule on a line of its own",
        _ => return error,
    };
    advise(error, help)
}
