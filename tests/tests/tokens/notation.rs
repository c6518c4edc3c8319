//! `skip`, `token` and `a - b`.

use approx_core::{Grammar, Options, Verdict};

use crate::common::{compile, decides, means, try_compile};

const ASSIGNMENT: &str = r#"
    skip re!(r"[ \n]+") | re!(r"--[^\n]*") | re!(r"(?s)/\*.*?\*/");
    statement = "let"i name "=" value;
    value = name | number | "-" value | "(" value ")";
    token name = re!("[a-z]+");
    token number = digit+ ("." digit+)?;
    digit = '0'..='9';
"#;

approx_macro::grammar! {
    Assignment {
        skip re!(r"[ \n]+") | re!(r"--[^\n]*") | re!(r"(?s)/\*.*?\*/");
        statement = "let"i name "=" value;
        value = name | number | "-" value | "(" value ")";
        token name = re!("[a-z]+") - "nil";
        token number = digit+ ("." digit+)?;
        digit = '0'..='9';
    }
}

#[test]
fn text_is_cut_by_the_longest_match() {
    let yes = ["let a=1", " LET letter = (- -1.5) -- b", "let/* x */a/**/=\nb"];
    let no = ["leta = 1", "let let = 1", "let a = 1 . 5", "let a = --1", "let a /* x */ */ = 1"];
    means(ASSIGNMENT, &yes, &no);
    assert!(yes.iter().all(|input| Assignment::verdict(input).is_yes()));
    assert!(no.iter().chain(&["let nil = 1"]).all(|it| Assignment::verdict(it) == Verdict::No));
}

#[test]
fn patterns_that_tie_are_both_offered() {
    let text =
        r#"skip " "; s = word hex; token word = re!("[a-z]+"); token hex = re!("[0-9a-f]+");"#;
    means(text, &["ff ff", "fg 1f"], &["1f ff", "ff fg"]);
}

#[test]
fn a_literal_beats_a_pattern_wherever_it_is_written() {
    let text = r#"skip " "; s = flag name; token flag = "on" | "off"; token name = re!("[a-z]+");"#;
    means(text, &["on one"], &["on off", "one on"]);
    means(r#"skip " "; s = "if" (name | "if"); token name = re!("[a-z]+");"#, &["if if"], &["a a"]);
    means(r#"skip " "; s = "é"i re!(r"\w+");"#, &["É éé"], &["é É"]);
}

#[test]
fn a_token_beats_what_is_skipped() {
    means(r#"skip re!("[ \n]"); s = ("a" "\n")+;"#, &["a \n a\n"], &["a", "a\n\n"]);
}

#[test]
fn the_lexer_goes_back_to_its_last_match() {
    let text = r#"s = n "." "x" | n; token n = re!(r"[0-9]+(\.[0-9]+)?");"#;
    means(text, &["1.x", "1.2", "1.2.x"], &["1.", "1.2.3"]);
}

#[test]
fn going_back_far_takes_linear_time() {
    let compiled = compile(r#"s = ("a" | re!("a*b"))*;  skip " ";"#);
    assert_eq!(compiled.verdict("a".repeat(1 << 20)), Verdict::Yes);
}

#[test]
fn a_token_may_use_recursive_rules_that_are_regular() {
    let text = r#"skip " "; s = n "+" n; token n = left "." right;
        left = left "1" | "1"; right = "2" right | "2";"#;
    means(text, &["11.22 + 1.2"], &["1 1.2 + 1.2", "1. + 1.2"]);
}

#[test]
fn the_first_ordinary_rule_starts() {
    means(r#"digit = '0'..='9'; token n = digit+; skip " "; pair = n n;"#, &["12 3"], &["1", "12"]);
}

#[test]
fn another_start_reserves_the_same_words() {
    let from = |start| try_compile(ASSIGNMENT, &Options::new().start(start)).unwrap();
    decides(&from("value"), &[" - a "], &["let"]);
    decides(&from("number"), &["1.5"], &[" 1", "1 .5"]);
    decides(&from("digit"), &["1"], &["1 ", "12"]);
}

#[test]
fn skip_and_token_are_still_names() {
    means(r#"skip = token skip?; token = "a" " ";"#, &["a a "], &["a", " a "]);
    means(r#"skip " "; skip = token+; token token = re!("[a-z]+");"#, &["a bc"], &[""]);
}

#[test]
fn a_difference_works_in_any_grammar() {
    means(r#"s = re!("[a-z]+") - ("do" | "if") - "x";"#, &["d", "iff"], &["do", "if", "x"]);
    means(r#"words; s = (n n) - ("a" "a"); n = "a" | "b";"#, &["a b"], &["a a"]);
    let text =
        r#"skip " "; s = (name - hex)+; token name = re!("[a-z]+"); token hex = re!("[a-f]+");"#;
    means(text, &["fg x"], &["fg ab"]);
}

#[test]
fn keywords_may_ignore_case_with_exceptions() {
    let text = r#"skip " "; s = ("über" | "a" | kind) name; token kind = "on"; token name = re!("[A-Za-z]+");"#;
    let compiled = try_compile(text, &Options::new().ignore_case(true).match_case("a")).unwrap();
    decides(&compiled, &["ÜBER x", "ON A", "a A"], &["A x", "a On"]);
}

#[test]
fn tokens_reach_the_rules_of_other_files() {
    let folder = tempfile::TempDir::new().unwrap();
    let (main, more) = (folder.path().join("main.approx"), folder.path().join("more.approx"));
    std::fs::write(&main, r#"skip " "; s = "set" pair;"#).unwrap();
    std::fs::write(&more, r#"skip "_"; pair = re!("[a-z]+") n; token n = '0'..='9'+;"#).unwrap();
    let grammar = Grammar::from_path_with(&main, &Options::new().with(&more)).unwrap();
    let compiled = grammar.compile(&Options::new()).unwrap();
    decides(&compiled, &["set ab_12"], &["set a b 1", "set set 1", "set a 1 2"]);
}

#[test]
fn samples_are_cut_back_into_sentences() {
    let grammar = Grammar::from_text(ASSIGNMENT, approx_core::Format::Approx).unwrap();
    let compiled = grammar.compile(&Options::new()).unwrap();
    let sampler = grammar.sampler(&Options::new(), 1).unwrap().without_line_breaks().unwrap();
    let samples: std::collections::HashSet<_> = sampler.take(100).collect();
    assert!(samples.len() > 90);
    assert!(samples.iter().all(|it| compiled.verdict(it).is_yes() && !it.contains(&b'\n')));
}
