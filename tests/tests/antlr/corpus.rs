//! Grammars of antlr/grammars-v4, with inputs that ANTLR's interpreter labelled.

use std::fs;

use approx_core::{Grammar, Options, Verdict};
use approx_tests::corpus;

struct Suite {
    directory: String,
    grammar: Grammar,
    start: String,
    cases: Vec<Case>,
}

struct Case {
    name: String,
    input: Vec<u8>,
    label: Verdict,
}

fn suites() -> Vec<Suite> {
    let labels = fs::read_to_string(corpus("antlr/labels.jsonl")).unwrap();
    labels.lines().map(|line| suite(&serde_json::from_str(line).unwrap())).collect()
}

fn suite(labels: &serde_json::Value) -> Suite {
    let field = |name: &str| labels[name].as_str().unwrap().to_owned();
    let path = |file: &str| corpus(&format!("antlr/{}/{file}", field("dir")));
    let cases: Vec<(String, Option<usize>, u8)> =
        serde_json::from_value(labels["cases"].clone()).unwrap();
    let cases = cases.into_iter().map(|(file, deleted, label)| {
        let mut input = fs::read(path(&file)).unwrap();
        if let Some(offset) = deleted {
            input.remove(offset);
        }
        let label = if label == 1 { Verdict::Yes } else { Verdict::No };
        Case { name: format!("{}/{file} without byte {deleted:?}", field("dir")), input, label }
    });
    let grammar = Grammar::from_path(path(&field("grammar"))).unwrap();
    Suite { directory: field("dir"), grammar, start: field("start"), cases: cases.collect() }
}

#[test]
#[ignore = "needs the corpus"]
fn settled_answers_are_antlrs_and_the_table_decides_most() {
    let (mut inputs, mut decided, mut wrong) = (0, 0, vec![]);
    for Suite { directory, grammar, start, cases } in suites() {
        let table = grammar.compile(&Options::new()).unwrap_or_else(|error| panic!("{error}"));
        let mut settled = table.two_stage().unwrap();
        let mut exact = grammar.exact(&Options::new().start(start)).unwrap();
        let before = decided;
        for Case { name, input, label } in &cases {
            let verdicts = [table.verdict(input), settled.verdict(input), exact.verdict(input)];
            decided += usize::from(verdicts[0] != Verdict::Maybe);
            if verdicts != [*label; 3] && verdicts != [Verdict::Maybe, *label, *label] {
                wrong.push(format!("{name} is {label:?}, but table, settled, exact: {verdicts:?}"));
            }
        }
        inputs += cases.len();
        println!("{directory}: the table decides {} of {}", decided - before, cases.len());
    }
    println!("in all, {decided} of {inputs}");
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert_eq!(inputs, 800);
    assert!(4 * decided >= 3 * inputs);
}
