//! The grammars of the corpus that come with inputs. The scoreboard shares this file.

use std::{
    fs,
    path::{Path, PathBuf},
};

pub struct Suite {
    pub name: String,
    pub grammar: PathBuf,
    pub start: Option<String>,
    /// Present if keywords match in any case, but for these.
    pub ignores_case_but: Option<&'static [&'static str]>,
    /// Whether the inputs are lines. Otherwise they are whole files.
    pub are_lines: bool,
    pub inputs: Vec<Vec<u8>>,
}

impl Suite {
    fn new(name: &str, grammar: PathBuf, inputs: Vec<Vec<u8>>) -> Self {
        assert!(!inputs.is_empty(), "{name} has no inputs");
        let name = name.to_owned();
        Self { name, grammar, start: None, ignores_case_but: None, are_lines: false, inputs }
    }
}

/// All but the ANTLR grammars.
pub fn suites(corpus: &Path) -> Vec<Suite> {
    let of_files = |name, grammar, folder, extension| {
        Suite::new(name, corpus.join(grammar), files(&corpus.join(folder), extension))
    };
    let of_lines = |name: &str, grammar: &str, inputs| Suite {
        are_lines: true,
        ..Suite::new(name, corpus.join(grammar), inputs)
    };
    let mut suites = vec![
        of_files("JSON", "abnf/go-abnf/json.abnf", "suites/json", "json"),
        of_files("JSON, large files", "abnf/go-abnf/json.abnf", "bench", "json"),
        of_files("TOML", "abnf/toml-1.0.0/toml.abnf", "suites/toml", "toml"),
        of_files("Turtle", "ebnf/w3c-turtle/turtle.bnf", "suites/turtle", "ttl"),
        of_files("N-Triples", "suites/ntriples/ntriples.bnf", "suites/ntriples", "nt"),
        Suite {
            ignores_case_but: Some(&["a"]),
            ..of_files("SPARQL", "suites/sparql/sparql.bnf", "suites/sparql", "rq")
        },
        of_lines("SQL", "suites/sql/grammar.gbnf", lines(&corpus.join("suites/sql/queries.txt"))),
    ];
    for start in ["commonExpr", "filter", "odataRelativeUri"] {
        let of = |label| lines(&corpus.join(format!("suites/odata/{start}.{label}.txt")));
        let inputs = [of("valid"), of("invalid")].concat();
        let suite = of_lines(&format!("OData `{start}`"), "suites/odata/odata.abnf", inputs);
        suites.push(Suite { start: Some(start.into()), ..suite });
    }
    for (name, stem) in [("ATIS", "atis"), ("CommandTalk", "commandtalk")] {
        let labelled = lines(&corpus.join(format!("nltk/large_grammars/{stem}_sentences.txt")));
        let sentence = |line: &Vec<u8>| {
            let (parses, words) = str::from_utf8(line).ok()?.split_once(" : ")?;
            parses.parse::<u64>().is_ok().then(|| words.into())
        };
        let inputs = labelled.iter().filter_map(sentence).collect();
        suites.push(of_lines(name, &format!("nltk/large_grammars/{stem}.cfg"), inputs));
    }
    suites
}

/// The ANTLR grammars, each with its examples, whole and with one byte deleted.
pub fn antlr(corpus: &Path) -> Vec<Suite> {
    let suite = |line: &Vec<u8>| {
        let entry: serde_json::Value = serde_json::from_slice(line).unwrap();
        let text = |key: &str| entry[key].as_str().unwrap();
        let folder = corpus.join("antlr").join(text("dir"));
        let case = |case: &serde_json::Value| {
            let mut input = read(&folder.join(case[0].as_str().unwrap()));
            if let Some(deleted) = case[1].as_u64() {
                input.remove(deleted as usize);
            }
            input
        };
        let inputs = entry["cases"].as_array().unwrap().iter().map(case).collect();
        let suite = Suite::new(text("dir"), folder.join(text("grammar")), inputs);
        Suite { start: Some(text("start").into()), ..suite }
    };
    lines(&corpus.join("antlr/labels.jsonl")).iter().map(suite).collect()
}

fn read(path: &Path) -> Vec<u8> {
    fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn lines(path: &Path) -> Vec<Vec<u8>> {
    let bytes = read(path);
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    lines.map(|line| line.strip_suffix(b"\n").unwrap_or(line).to_vec()).collect()
}

/// The files in and below `folder`, in the order of their paths.
fn files(folder: &Path, extension: &str) -> Vec<Vec<u8>> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let contents = |path: &PathBuf| match path.extension() {
        _ if path.is_dir() => files(path, extension),
        Some(found) if found == extension => vec![read(path)],
        _ => vec![],
    };
    paths.iter().flat_map(contents).collect()
}
