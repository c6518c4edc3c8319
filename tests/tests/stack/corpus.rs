//! Published grammars under the default options, with their authors' labels.

use std::{fs, path::Path};

use approx_core::{
    Compiled, Grammar, Options,
    Verdict::{self, Maybe, No, Yes},
};
use approx_tests::corpus;

use crate::{nested, stack_of};

fn compile(path: &str, options: &Options) -> Compiled {
    Grammar::from_path(corpus(path)).unwrap().compile(options).unwrap()
}

/// The files in `folder` and beneath it whose names begin with `prefix`.
fn files(folder: &Path, prefix: &str) -> Vec<Vec<u8>> {
    let contents = |entry: fs::DirEntry| match entry.path() {
        path if path.is_dir() => files(&path, prefix),
        path if entry.file_name().to_string_lossy().starts_with(prefix) => {
            vec![fs::read(path).unwrap()]
        }
        _ => vec![],
    };
    fs::read_dir(folder).unwrap().map(Result::unwrap).flat_map(contents).collect()
}

/// How many inputs get Yes, No and Maybe.
fn tally(recognizer: &Compiled, inputs: &[impl AsRef<[u8]>]) -> [usize; 3] {
    let count =
        |wanted: Verdict| inputs.iter().filter(|it| recognizer.verdict(it) == wanted).count();
    [Yes, No, Maybe].map(count)
}

#[test]
#[ignore = "needs the corpus"]
fn json() {
    let json = compile("abnf/go-abnf/json.abnf", &Options::new());
    assert!(json.table_bytes() <= 48_000, "{json:?}");
    assert_eq!(tally(&json, &files(&corpus("suites/json"), "y_")), [95, 0, 0]);
    assert_eq!(tally(&json, &files(&corpus("suites/json"), "n_")), [0, 188, 0]);
    for name in ["twitter", "citm_catalog", "canada"] {
        assert_eq!(json.verdict(fs::read(corpus(&format!("bench/{name}.json"))).unwrap()), Yes);
    }
    let mut deep = nested(100, "[", "", "]").into_bytes();
    assert_eq!(json.verdict(&deep), Yes);
    deep[150] = b'}';
    assert_eq!(json.verdict(&deep), No);
}

#[test]
#[ignore = "needs the corpus"]
fn toml() {
    let toml = compile("abnf/toml-1.0.0/toml.abnf", &Options::new());
    assert_eq!(tally(&toml, &files(&corpus("suites/toml/valid"), "")), [208, 2, 0]);
    assert_eq!(tally(&toml, &files(&corpus("suites/toml/invalid"), "")), [100, 399, 0]);
}

/// Its white space is optional, so that the whole automaton is far too large.
#[test]
#[ignore = "needs the corpus"]
fn sql_without_tokens() {
    let grammar = Grammar::from_path(corpus("suites/sql/grammar.gbnf")).unwrap();
    let (sql, mut exact) =
        (grammar.compile(&Options::new()).unwrap(), grammar.exact(&Options::new()).unwrap());
    let text = fs::read_to_string(corpus("suites/sql/queries.txt")).unwrap();
    let decided: Vec<_> = text.lines().filter(|query| sql.verdict(query) != Maybe).collect();
    assert!(10 * decided.len() >= 9 * text.lines().count(), "{}", decided.len());
    assert!(decided.iter().all(|query| sql.verdict(query) == exact.verdict(query)));
}

#[test]
#[ignore = "needs the corpus"]
fn no_loss_in_half_the_states_of_a_flat_table() {
    for (path, options) in [
        ("abnf/rfcref-source/rfc5322.abnf", Options::new().start("address-list")),
        ("suites/xml/xml-mended.bnf", Options::new()),
        ("gbnf/llama.cpp/c.gbnf", Options::new()),
    ] {
        let (stack, flat) = (compile(path, &options), compile(path, &options.flat(true)));
        assert!(!stack_of(&stack).has_loss, "{path}");
        assert!(2 * stack.states() <= flat.states(), "{stack:?} against {flat:?}");
    }
}
