use approx_core::{DiagnosticKind, Format::Gbnf, Verdict};

use crate::common::{compile, fails, means, warnings};

#[test]
fn starts_at_root() {
    means(Gbnf, "one-digit ::= [0-9]\nroot ::= one-digit \"!\" # comment", &["1!"], &["1"]);
}

#[test]
fn escapes_are_code_points() {
    means(
        Gbnf,
        r##"root ::= "\x41\xe9\u20ac\U0001F600\t\r\n\\\"#" [\[\]\-]"##,
        &["Aé€😀\t\r\n\\\"#-"],
        &[],
    );
}

#[test]
fn classes() {
    means(
        Gbnf,
        r"root ::= [^a-c\n] [-+] [x-] .",
        &["é+-😀", "d-x\n"],
        &["b+xx", "\n+xx", "d+yx", "d+x"],
    );
    assert_eq!(compile(Gbnf, "root ::= [^a]").verdict(b"\xff"), Verdict::No);
}

#[test]
fn repetitions() {
    let text = r#"root ::= "ab"{2} "c"{1,} "d" { 0 , 2 } ("e" "f"?)* "g"+"#;
    means(Gbnf, text, &["ababcg", "ababccddeefgg"], &["abbcg", "ababg", "ababcdddg", "ababc"]);
}

#[test]
fn alternatives_may_be_empty_and_span_lines() {
    let text = "root ::=\n  gap \"a\" |\n  (\n \"b\" # why\n \"c\"\n )\ngap ::= | \" \"\n";
    means(Gbnf, text, &["a", " a", "bc"], &["", "b"]);
}

#[test]
fn tokens_give_a_superset() {
    let compiled = compile(Gbnf, "root ::= <think> !</think>* <[7]> \".\"");
    assert_eq!(warnings(&compiled), [DiagnosticKind::Loosened]);
    assert_eq!(compiled.verdict("<think>hm</think>."), Verdict::Maybe);
    assert_eq!(compiled.verdict("hm."), Verdict::No);
}

#[test]
fn mistakes() {
    let text = "root ::= \"\\q\"\na ::= [a-z\nb ::= \"x\nc ::= \"x\"{3,2}\nd ::= 'x'\ne ::= \"\\uD800\"\nf ::= \"\\x4\"\ng ::= \"x\")";
    let expected = [
        (1, "escape"),
        (2, "class is not closed"),
        (3, "not closed"),
        (4, "at most 2"),
        (5, "double quotes"),
        (6, "Unicode"),
        (7, "2 hex"),
        (8, "`)`"),
    ];
    fails(Gbnf, text, &expected);
}
