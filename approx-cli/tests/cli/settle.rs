//! `filter` hands a Maybe to the second stage.

use crate::{
    Place, Run, corpus,
    suites::{Suite, antlr, suites},
};

/// No table decides palindromes, since none can know where the middle is.
const PALINDROMES: &str = r#"p = "a" p "a" | "b" p "b" | "a" | "b" | "";"#;

fn palindrome(half: usize) -> String {
    let half: String =
        (0..half).map(|at| if at.count_ones() % 2 == 0 { 'a' } else { 'b' }).collect();
    half.chars().chain(half.chars().rev()).collect()
}

#[test]
fn a_plain_filter_leaves_no_maybe() {
    let place = Place::new();
    place.write("p.approx", PALINDROMES);
    let (good, bad) = (palindrome(200), palindrome(200).replacen("bb", "ab", 1));
    let counts = |flags| {
        place
            .run(&format!("filter p.approx --verdicts -c {flags}"), format!("{good}\n{bad}"))
            .stdout
    };
    for flags in ["", "--engine two-stage", "--method spine:1 --engine two-stage", "--flat"] {
        assert_eq!(counts(flags), b"yes\t1\nno\t1\nmaybe\t0\n", "{flags}");
    }
    for flags in ["--engine dfa", "--method rtn", "--max-states 50"] {
        assert!(!counts(flags).ends_with(b"maybe\t0\n"), "{flags}");
    }
    assert_eq!(place.run("filter p.approx", format!("{bad}\n{good}\n")).text(), good + "\n");
}

#[test]
fn an_accepted_maybe_is_noted_once() {
    let place = Place::new();
    let run = |flags| place.run(&format!("filter nest.approx {flags}"), "x\n((x))\n((x)\n");
    for flags in ["--method depth:1", "--method depth:1 -c", "--method depth:1 -v"] {
        let stderr = run(flags).stderr;
        assert_eq!(stderr.lines().count(), 1, "{stderr}");
        assert!(stderr.contains("line 2 of `-`") && stderr.contains("two-stage"), "{stderr}");
    }
    assert_eq!(run("--method depth:2").text(), "x\n((x))\n");
}

#[test]
fn scores_are_settled_too() {
    let place = Place::new();
    place.write("nest.approx", r#"nest = "(" nest ")" @ 0.5 | "x" @ 0.5;"#);
    let run = place.run(
        "filter nest.approx --method mohri-nederhof --engine two-stage --score --verdicts",
        "(x\nx\n",
    );
    assert!(run.text().starts_with("no\tinf\t(x\nyes\t"), "{run:?}");
}

/// A file is read a second time, and a pipe goes to both stages at once.
#[test]
fn inputs_that_are_too_long_to_keep_are_settled() {
    let place = Place::new();
    place.write("long.approx", r#"nest = "(" nest ")" | "x"*;"#);
    let good = format!("(({}))", "x".repeat(4_400_000));
    let (bad, filter) = (&good[1..], "filter long.approx --method rtn --engine two-stage");
    let lines = format!("{bad}\r\n{good}\r\n(x)\n");
    [("good", &*good), ("bad", bad), ("lines", &lines)]
        .iter()
        .for_each(|file| place.write(file.0, file.1));

    let run = place.run(&format!("{filter} --whole --verdicts good bad -"), bad);
    assert_eq!(run.text(), "yes\tgood\nno\tbad\nno\t-\n");
    for (file, stdin) in [("lines", ""), ("-", &lines)] {
        let run = place.run(&format!("{filter} -n {file}"), stdin);
        assert!(run.text() == format!("2:{good}\r\n3:(x)\n"), "{file}");
    }
}

#[test]
fn a_long_pipe_is_settled_where_only_the_lexer_is_in_doubt() {
    let place = Place::new();
    place.write(
        "notes.approx",
        r#"notes = ("<" | word | note)*; token word = "a"+; token note = "<" "a"* ">";"#,
    );
    let unclosed = format!("<{}", "a".repeat(4_400_000));
    let run =
        |flags| place.run(&format!("filter notes.approx --whole --verdicts {flags}"), &unclosed);
    assert_eq!([run("--engine dfa").text(), run("").text()], ["maybe\t-\n", "yes\t-\n"]);
}

#[test]
fn comments_that_nest_too_deep_for_the_lexer_are_settled() {
    let place = Place::new();
    place.write("N.g4", "grammar N; s : X* EOF; X : 'x'+; NOTE : '{' (NOTE | ~[{}])* '}' -> skip;");
    let note = format!("{}{}", "{".repeat(300), "}".repeat(300));
    place.write("good", format!("x{note}x"));
    place.write("bad", format!("x{{{note}x"));
    place.write("long", note + &"x".repeat(4_400_000));
    let run = |flags| {
        place.run(&format!("filter N.g4 --allow warnings --whole --verdicts good bad {flags}"), "")
    };
    assert_eq!(run("--engine dfa").text(), "maybe\tgood\nmaybe\tbad\n");
    assert_eq!(run("--engine lazy").text(), "yes\tgood\nno\tbad\n");
    assert_eq!(run("long").text(), "yes\tgood\nno\tbad\nyes\tlong\n");
}

/// The verdicts of `filter` with `flags`, and no others but those that say how to read the grammar.
fn verdicts(suite: &Suite, flags: &str) -> Vec<String> {
    let place = Place::new();
    let mut command = place.command(&format!("filter --verdicts {flags}"));
    command.arg(&suite.grammar).args(suite.start.iter().flat_map(|start| ["--start", start]));
    if let Some(exceptions) = suite.ignores_case_but {
        command
            .arg("--ignore-case")
            .args(exceptions.iter().flat_map(|word| ["--match-case", word]));
    }
    if suite.are_lines {
        place.write("lines", suite.inputs.join(&b'\n'));
        command.arg("lines");
    } else {
        command.arg("--whole");
        for (number, input) in suite.inputs.iter().enumerate() {
            place.write(&number.to_string(), input);
            command.arg(number.to_string());
        }
    }
    let run = Run::of(&mut command, b"");
    assert_eq!(run.status, 0, "{}: {}", suite.name, run.stderr);
    let verdict = |line: &str| line.split('\t').next().unwrap().to_owned();
    String::from_utf8_lossy(&run.stdout).lines().map(verdict).collect()
}

fn assert_is_settled(suite: &Suite) {
    let (plain, exact) = (verdicts(suite, ""), verdicts(suite, "--engine exact"));
    assert_eq!([plain.len(), exact.len()], [suite.inputs.len(); 2], "{}", suite.name);
    for (number, (plain, exact)) in plain.iter().zip(&exact).enumerate() {
        assert!(plain == exact && plain != "maybe", "{}, {number}: {plain}, {exact}", suite.name);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_input_of_every_suite_gets_the_exact_answer() {
    suites(&corpus("")).iter().for_each(assert_is_settled);
}

#[test]
#[ignore = "needs the corpus"]
fn every_input_of_the_antlr_grammars_gets_the_exact_answer() {
    let grammars = antlr(&corpus(""));
    assert_eq!(grammars.iter().map(|suite| suite.inputs.len()).sum::<usize>(), 800);
    grammars.iter().for_each(assert_is_settled);
}
