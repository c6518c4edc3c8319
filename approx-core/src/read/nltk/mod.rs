//! The grammars of NLTK: plain (`.cfg`), probabilistic (`.pcfg`) and with features (`.fcfg`).

pub(super) mod features;
mod lines;
pub(super) mod plain;

use std::sync::Arc;

use super::scan::Scanner;
use crate::{
    diagnostic::{Diagnostic, Source},
    grammar::{Case, Conventions, Fidelity, Name, Rule, Rules, Unit},
};

fn word_rules(mut rules: Vec<Rule>, start: Name, fidelity: Fidelity) -> Rules {
    let conventions = Conventions {
        names: Case::Sensitive,
        allows_undefined_rules: true,
        allows_endless_rules: true,
    };
    rules.iter_mut().for_each(|rule| rule.fidelity = fidelity);
    Rules { unit: Unit::Words, rules, start, conventions, tokens: None }
}

fn no_rules(sources: &[Arc<Source>]) -> Diagnostic {
    Scanner::new(&sources[0]).no_rules("NP -> Det N | 'it'")
}
