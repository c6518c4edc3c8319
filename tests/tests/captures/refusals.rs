//! Captures that cannot be had.

use approx_core::{Method, Verdict};

use crate::{capturing, grammar};

#[track_caller]
fn refusal(rules: &str, names: &str) -> String {
    grammar(rules).capturer(&capturing(names)).unwrap_err().to_string()
}

#[track_caller]
fn assert_says(message: &str, phrases: &[&str]) {
    assert!(phrases.iter().all(|phrase| message.contains(phrase)), "{message}");
}

#[test]
fn matches_that_stay_undecided_are_shown_by_an_input() {
    let rules = r#"s = "=" (a* "." | b* "!"); a = "1" | "2"; b = "1" | "2";"#;
    let phrases = [
        "the matches of `a` cannot be decided",
        "begins \"=1111",
        "engine = \"two-stage\"",
        "help: ",
    ];
    assert_says(&refusal(rules, "a"), &phrases);

    let two_stage = grammar(rules).two_stage_capturer(&capturing("a b")).unwrap();
    let input = format!("={}!", "12".repeat(500));
    let found = two_stage.captures(&input).unwrap();
    assert_eq!((found.all("a").len(), found.all("b").len()), (0, 1000));
}

#[test]
fn nesting_that_stays_undecided_is_shown_by_an_input() {
    let message = refusal(r#"s = "a" s "a" | x; x = "a";"#, "x");
    assert_says(
        &message,
        &["after \"aaaa", "how deep the input is nested", "engine = \"two-stage\""],
    );
}

#[test]
fn a_name_must_be_a_rule_that_can_match() {
    let rules = r#"s = host (letter+ - "x"); host = "h"; letter = 'a'..='z'; spare = "s";"#;
    assert_says(&refusal(rules, "hots"), &["no rule `hots`", "did you mean `host`?"]);
    assert_says(&refusal(rules, "spare"), &["no match of `s` uses it"]);
    assert_says(&refusal(rules, "letter"), &["this difference uses it"]);
    let rules = r#"skip " "; s = number+; token number = digit+; digit = '0'..='9';"#;
    assert_says(&refusal(rules, "digit"), &["capture a whole token"]);
}

#[test]
fn the_second_stage_checks_the_assertions() {
    let error = grammar(r#"s = "x";"#).two_stage_capturer(&capturing("s").accepts("y"));
    assert_says(&error.unwrap_err().to_string(), &["`accepts(\"y\")` fails"]);
}

#[test]
fn a_superset_has_no_captures() {
    let options = capturing("s").method(Method::Rtn(1));
    let error = grammar(r#"s = "(" s ")" | "x";"#).capturer(&options).unwrap_err();
    assert_says(&error.to_string(), &["`rtn` never says Yes"]);
}

#[test]
fn hostile_grammars_and_inputs_end_at_a_limit() {
    let doubling = |last: &str| {
        let rules = (0..60).map(|level| format!("r{level} = r{0} r{0};", level + 1));
        grammar(&(rules.collect::<String>() + last))
    };
    let options = capturing("r60").max_work(1_000_000);
    let empty = doubling(r#"r60 = "";"#);
    assert!(empty.capturer(&options).unwrap_err().is_limit());
    let search = empty.two_stage_capturer(&options).unwrap().max_memory(1 << 20);
    assert_eq!(search.captures("").unwrap_err().verdict(), Verdict::Maybe);

    let cubic = grammar(r#"t = s "b" | s "c"; s = "a" s s s | "a" | "";"#)
        .two_stage_capturer(&capturing("s").max_work(1_000_000));
    let limited = cubic.unwrap().max_work(1000).brackets("a".repeat(400) + "c");
    assert_eq!(limited.unwrap_err().verdict(), Verdict::Maybe);
}
