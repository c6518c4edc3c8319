//! Messages for end users, and the string types that fail with them.

mod corpus;
mod newtype;
mod places;
mod snapshots;
mod standalone;
mod words;

use approx_core::{Compiled, Format, Grammar, Options};

fn grammar(rules: &str) -> Grammar {
    Grammar::from_text(rules, Format::Approx).unwrap()
}

fn compile(rules: &str) -> Compiled {
    grammar(rules).compile(&Options::new()).unwrap()
}

/// One of the files in `grammars`.
fn kept(name: &str) -> Grammar {
    Grammar::from_path(format!("tests/errors/grammars/{name}")).unwrap()
}
