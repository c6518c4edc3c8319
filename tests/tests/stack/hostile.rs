//! Grammars that are built to explode end within the budget, with no wrong answer.

use approx_core::{Compiled, Format, Grammar, Verdict};

use crate::{method, nested};

fn within_budget(text: &str) -> Option<Compiled> {
    let options = method("stack").max_work(10_000_000).max_memory(64 << 20);
    let compiled = Grammar::from_text(text, Format::Approx).unwrap().compile(&options);
    compiled.inspect_err(|error| assert!(error.is_limit(), "{error}")).ok()
}

fn rules(count: usize, rule: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| format!("r{index} = {};\n", rule(index + 1))).collect()
}

#[test]
fn palindromes_over_many_letters() {
    let pairs: String = ('a'..='z').map(|c| format!("'{c}' s '{c}' | ")).collect();
    let palindromes = within_budget(&format!(r#"s = {pairs}"";"#)).unwrap();
    assert_eq!(palindromes.verdict("aa"), Verdict::Yes);
    assert_ne!(palindromes.verdict("abcdefggfedcba"), Verdict::No);
    assert_ne!(palindromes.verdict("abcdefggfedcbb"), Verdict::Yes);
}

#[test]
fn a_box_with_two_to_the_forty_states() {
    let text = r#"s = "(" s ")" | ("x" | "y")* "x" ("x" | "y"){40};"#;
    let recognizer = within_budget(text).unwrap();
    let sentence = format!("x{}", "y".repeat(40));
    assert_ne!(recognizer.verdict(nested(50, "(", &sentence, ")")), Verdict::No);
    assert_eq!(recognizer.verdict(nested(50, "(", &sentence[1..], ")")), Verdict::No);
}

#[test]
fn rules_that_each_double_the_next() {
    let text = rules(60, |next| format!("r{next} r{next}?")) + r#"r60 = "a" | "(" r0 ")";"#;
    assert!(within_budget(&text).is_none_or(|it| it.verdict("a(a)a") != Verdict::No));
}

#[test]
fn calls_that_fan_out_before_any_letter() {
    let rule = |next| format!(r#"r{next} r{0} "a" | r{next} r{0} "b" | r{next} "c""#, next - 1);
    let text = rules(40, rule) + r#"r40 = "x";"#;
    let sentence = format!("x{}", "c".repeat(40));
    assert!(within_budget(&text).is_none_or(|it| it.verdict(&sentence) != Verdict::No));
}

#[test]
fn a_cycle_of_many_kinds_of_brackets() {
    let text = rules(500, |next| format!(r#""(" r{} ")" | "x""#, next % 500));
    let recognizer = within_budget(&text).unwrap();
    assert_eq!(recognizer.verdict(nested(100, "(", "x", ")")), Verdict::Yes);
}
