//! The W3C's syntax tests, from the unedited grammars and with the table alone.

use approx_core::{Grammar, Options, Verdict};
use approx_tests::corpus;

/// For the valid inputs of `suite` and then the invalid ones, how many get Yes and how many No.
fn counts(grammar: &str, options: &Options, suite: &str) -> [[usize; 2]; 2] {
    let compiled = Grammar::from_path(corpus(grammar)).unwrap().compile(options).unwrap();
    ["valid", "invalid"].map(|folder| {
        let files = corpus(&format!("suites/{suite}/{folder}")).read_dir().unwrap();
        let inputs = files.map(|file| std::fs::read(file.unwrap().path()).unwrap());
        let verdicts: Vec<_> = inputs.map(|input| compiled.verdict(input)).collect();
        [Verdict::Yes, Verdict::No].map(|it| verdicts.iter().filter(|&&found| found == it).count())
    })
}

// The invalid inputs that get Yes break rules that the grammars do not state.

#[test]
#[ignore = "needs ../shared/corpus"]
fn turtle() {
    let counts = counts("ebnf/w3c-turtle/turtle.bnf", &Options::new(), "turtle");
    assert_eq!(counts, [[260, 0], [24, 103]]);
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn n_triples() {
    // One valid input has a line with only a comment, which the grammar does not derive.
    let counts = counts("suites/ntriples/ntriples.bnf", &Options::new(), "ntriples");
    assert_eq!(counts, [[47, 1], [10, 41]]);
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn sparql() {
    let options = Options::new().ignore_case(true).match_case("a");
    assert_eq!(counts("suites/sparql/sparql.bnf", &options, "sparql"), [[317, 0], [48, 123]]);
}
