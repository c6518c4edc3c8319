//! Short ways to state what a grammar means.

use std::{fs, path::PathBuf};

use approx_core::{Compiled, DiagnosticKind, Error, Format, Grammar, Options, Warning};
pub use approx_tests::decides;
use tempfile::TempDir;

pub fn try_compile(format: Format, text: &str) -> Result<Compiled, Error> {
    Grammar::from_text(text, format)?.compile(&Options::new())
}

#[track_caller]
pub fn compile(format: Format, text: &str) -> Compiled {
    try_compile(format, text).unwrap()
}

#[track_caller]
pub fn means(format: Format, text: &str, yes: &[&str], no: &[&str]) {
    decides(&compile(format, text), yes, no);
}

/// Asserts that there are just these errors: each on its line, and with a text in its rendering.
#[track_caller]
pub fn has_errors<T>(result: Result<T, Error>, expected: &[(usize, &str)]) {
    let Err(error) = result else { panic!("no error, but expected {expected:?}") };
    let mut errors: Vec<_> = error.diagnostics().iter().filter(|found| found.is_error()).collect();
    errors.sort_by_key(|error| error.span().map(|span| span.line()));
    assert_eq!(errors.len(), expected.len(), "{error}");
    for (error, (line, text)) in errors.iter().zip(expected) {
        assert_eq!(error.span().map_or(0, |span| span.line()), *line, "{error}");
        assert!(error.to_string().contains(text), "no {text:?} in {error}");
    }
}

#[track_caller]
pub fn fails(format: Format, text: &str, expected: &[(usize, &str)]) {
    has_errors(try_compile(format, text), expected);
}

pub fn warnings(compiled: &Compiled) -> Vec<DiagnosticKind> {
    compiled.warnings().iter().map(|warning| warning.kind()).collect()
}

/// Asserts that there is just one warning, and that it has `cause` outside its excerpt.
#[track_caller]
pub fn has_warning(compiled: &Compiled, cause: &str) {
    let [warning] = compiled.warnings() else { panic!("{cause:?}: {:#?}", compiled.warnings()) };
    let words = format!("{} {}", warning.message(), warning.help().unwrap_or_default());
    assert!(words.contains(cause) && warning.span().is_some(), "no {cause:?} in {warning}");
}

/// Asserts the one warning of each text, with a remedy.
#[track_caller]
pub fn warns(cases: &[(Format, &str, &str)]) {
    for &(format, text, cause) in cases {
        let grammar = Grammar::from_text(text, format).unwrap();
        let compiled = grammar.compile(&Options::new().allow(Warning::UnreachableRule)).unwrap();
        assert!(!compiled.warnings().is_empty(), "no warning for {text:?}");
        has_warning(&compiled, cause);
        assert!(compiled.warnings()[0].help().is_some());
    }
}

/// Like [`means`], and asserts that there is no warning.
#[track_caller]
pub fn plainly_means(format: Format, text: &str, yes: &[&str], no: &[&str]) {
    let compiled = compile(format, text);
    assert!(compiled.warnings().is_empty(), "{}", compiled.warnings()[0]);
    decides(&compiled, yes, no);
}

/// Files in a temporary directory.
pub struct Files(TempDir);

impl Files {
    pub fn new(files: &[(&str, impl AsRef<[u8]>)]) -> Self {
        let this = Self(TempDir::new().unwrap());
        for (name, content) in files {
            let path = this.path(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        this
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, main: &str, with: &[&str]) -> Result<Grammar, Error> {
        let options =
            with.iter().fold(Options::new(), |options, name| options.with(self.path(name)));
        Grammar::from_path_with(self.path(main), &options)
    }

    pub fn compile(&self, main: &str, with: &[&str]) -> Result<Compiled, Error> {
        self.read(main, with)?.compile(&Options::new())
    }
}
