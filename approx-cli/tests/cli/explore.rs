//! `approx sample` and `approx compare`.

use serde_json::{Value, json};

use crate::Place;

fn row<'v>(report: &'v Value, method: &str) -> &'v Value {
    let rows = report["methods"].as_array().unwrap();
    rows.iter().find(|row| row["method"] == method).unwrap()
}

#[test]
fn samples_are_seeded_sentences_on_lines_of_their_own() {
    let place = Place::new();
    place.write("lines.approx", r#"s = "(" ("\n" | s)* ")";"#);
    let sample = |seed| place.run(&format!("sample lines.approx -n 50 --seed {seed}"), "").stdout;
    assert_eq!(sample(1), sample(1));
    assert_ne!(sample(1), sample(2));
    assert_eq!(place.run("filter lines.approx --engine exact -c", sample(1)).text(), "50\n");
    assert!(place.run("sample lines.approx -n 50 --line-breaks", "").text().lines().count() > 50);
}

#[test]
fn a_sentence_too_long_to_print_is_refused() {
    let place = Place::new();
    place.write("long.approx", r#"s = "a"{4000000000};"#);
    place.run("sample long.approx", "").assert_error("too long to sample");
}

#[test]
fn compare_counts_a_corpus_and_shows_shortest_errors() {
    let run = Place::new().run("compare nest.approx - --json", "x\r\n((x))\n(x\nxx");
    let report: Value = serde_json::from_str(run.text()).unwrap();
    let corpus = json!({ "sampled": false, "inputs": 4, "grammatical": 2, "left_out": 0 });
    assert_eq!(report["corpus"], corpus);

    assert_eq!(row(&report, "stack")["maybe"], 0.0);
    let rtn = row(&report, "rtn");
    let figures = ["guarantee", "states", "transitions", "accepted", "grammatical"];
    let expected = [json!("superset"), json!(2), json!(3), json!(0.75), json!(0.5)];
    assert_eq!(figures.map(|key| rtn[key].clone()), expected);
    assert_eq!(rtn["counterexample"]["text"], "x)");
    let missed = &row(&report, "spine:1")["counterexample"];
    assert_eq!((&missed["kind"], &missed["text"]), (&json!("missed"), &json!("((x))")));
}

#[test]
fn a_method_at_its_limit_is_a_row() {
    let run = Place::new().run("compare nest.approx --max-states 5", "");
    let line = |start| run.text().lines().find(|line| line.starts_with(start)).unwrap();
    assert!(run.text().contains("inputs from random sentences and near misses"));
    assert!(line("depth:4").contains("limit: rule `nest` reached"), "{}", run.text());
    assert!(line("rtn ").ends_with(r#"accepts "x)""#), "{}", run.text());
}

#[test]
fn the_plot_names_each_method_and_keeps_the_title_as_text() {
    let place = Place::new();
    place.write("a&b.approx", place.read("switch.approx"));
    place.run("compare a&b.approx --svg plot.svg", "").text();
    let svg = place.read("plot.svg");
    assert!(svg.contains("<title>a&amp;b.approx: size") && svg.contains(">left-corner:3</text>"));
}

#[test]
fn compare_refuses_what_it_cannot_do_and_harms_no_file() {
    let place = Place::new();
    place.write("plot.svg", "old");
    place.run("compare nest.approx - --svg plot.svg", "").assert_error("no input");
    place.run("compare nest.approx missing.txt --svg plot.svg", "").assert_error("missing.txt");
    place.run("compare nest.approx --method exact", "").assert_error("self-embedding");
    place.run("compare nest.approx --svg nest.approx", "").assert_error("already an input");
    assert_eq!(place.read("plot.svg"), "old");
}

#[test]
fn no_assertion_passes_unchecked() {
    let place = Place::new();
    for command in ["sample", "compare"] {
        let run = |flags| place.run(&format!("{command} nest.approx --method rtn {flags}"), "");
        assert!(!run("--accepts (x) --rejects (x").text().is_empty());
        run("--accepts (x").assert_error("the grammar rejects this");
        run("--require exact").assert_error("is about one automaton");
    }
}
