//! Short ways to state what a grammar means.

use std::fs;

use approx_core::{Compiled, Error, Format, Grammar, Options, Verdict};
use tempfile::TempDir;

/// Reads a combined grammar that has `rules` from its first line on.
pub fn read(rules: &str) -> Result<Grammar, Error> {
    Grammar::from_text(&format!("grammar G; {rules}"), Format::Antlr)
}

pub fn compile(rules: &str) -> Result<Compiled, Error> {
    read(rules)?.compile(&Options::new())
}

/// Writes each text to a file that is named after its grammar, as ANTLR demands.
pub fn directory(texts: &[&str]) -> TempDir {
    let directory = TempDir::new().unwrap();
    for text in texts {
        fs::write(directory.path().join(file_name(text)), text).unwrap();
    }
    directory
}

fn file_name(text: &str) -> String {
    let (header, _) = text.split_once(';').unwrap();
    format!("{}.g4", header.rsplit(' ').next().unwrap())
}

/// Reads the first of `texts`, which lie side by side.
pub fn read_files(texts: &[&str]) -> Result<Grammar, Error> {
    Grammar::from_path(directory(texts).path().join(file_name(texts[0])))
}

/// Asserts that the table and the exact recognizer say Yes to each of `yes` and No to each of `no`.
#[track_caller]
pub fn files_mean(texts: &[&str], yes: &[&str], no: &[&str]) {
    let (grammar, options) = (read_files(texts).unwrap(), Options::new());
    let (table, mut exact) = (grammar.compile(&options).unwrap(), grammar.exact(&options).unwrap());
    for (inputs, verdict) in [(yes, Verdict::Yes), (no, Verdict::No)] {
        for input in inputs {
            assert_eq!(exact.verdict(input), verdict, "the exact recognizer, on {input:?}");
            assert_eq!(table.verdict(input), verdict, "the table, on {input:?}");
        }
    }
}

/// The same for the rules of a combined grammar.
#[track_caller]
pub fn means(rules: &str, yes: &[&str], no: &[&str]) {
    files_mean(&[&format!("grammar G; {rules}")], yes, no);
}

/// The same for a parser grammar and its lexer grammar.
#[track_caller]
pub fn pair_means(parser: &str, lexer: &str, yes: &[&str], no: &[&str]) {
    let parser = format!("parser grammar P; options {{ tokenVocab = L; }} {parser}");
    files_mean(&[&parser, &format!("lexer grammar L; {lexer}")], yes, no);
}

/// Asserts that there is an error with a place, and with `text` in its rendering.
#[track_caller]
pub fn is_error<T>(result: Result<T, Error>, text: &str) {
    let Err(error) = result else { panic!("no error, but expected {text:?}") };
    let mut errors = error.diagnostics().iter().filter(|found| found.is_error());
    assert!(errors.any(|e| e.span().is_some() && e.to_string().contains(text)), "{error}");
}
