//! The grammars of ANTLR 4 (Parr, Harwell and Fisher, 2014).
//!
//! An ANTLR grammar is two grammars, in one file or in two. Rules whose names start with a capital
//! cut the text into tokens, and the others are context-free rules over those tokens. ANTLR's parser
//! looks ahead as far as it must, so it accepts just what these rules derive.
//!
//! `parse` reads each file into the tree of `syntax`, and `library` finds and merges the files.
//! Then `lexer` makes the tokens, and `parser` the rules over them. Both ask `steering` whether the
//! code in a rule can be left out.

mod code;
mod lexer;
mod library;
mod parse;
mod parser;
mod steering;
mod syntax;
mod translate;

use std::sync::Arc;

use self::{lexer::Lexer, library::Library};
use super::{load::Loader, scan::Parsed};
use crate::{
    diagnostic::Source,
    grammar::{Conventions, Rules, Unit},
};

/// Reads the first of `sources`. The others may be its lexer and its imports.
pub(super) fn read_files(sources: &[Arc<Source>], loader: &mut Loader<'_>) -> Parsed<Rules> {
    let mut library = Library::new(&sources[1..], loader)?;
    let main = library.grammar(&sources[0])?;
    let separate_lexer = library.lexer_of(&main)?;

    let lexer = Lexer::new(separate_lexer.as_ref().unwrap_or(&main), &mut loader.found)?;
    let (mut rules, start) = parser::rules(&main, &lexer, &mut loader.found)?;
    rules.extend(lexer.rules);
    // ANTLR takes such rules, and a rule may be endless only because a token never matches.
    let conventions = Conventions { allows_endless_rules: true, ..Conventions::default() };
    Ok(Rules { unit: Unit::Bytes, rules, start, conventions, tokens: Some(lexer.tokens) })
}
