use approx_core::{DiagnosticKind, Format::Gbnf, Grammar, Options, Verdict};

use crate::common::{compile, decides, fails, has_warning, means, plainly_means, warnings};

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

#[test]
fn only_the_rules_with_tokens_are_loosened() {
    let grammar =
        Grammar::from_text("root ::= \"a\" b\nb ::= \"b\"\nc ::= b d\nd ::= <x>", Gbnf).unwrap();
    let from = |start: &str| grammar.compile(&Options::new().start(start)).unwrap();
    assert_eq!((from("root").verdict("ab"), warnings(&from("root"))), (Verdict::Yes, vec![]));
    assert_eq!(from("c").verdict("b<x>"), Verdict::Maybe);
    has_warning(&from("c"), "`d`");
}

#[test]
fn the_escapes_of_regexes_and_of_xgrammar() {
    plainly_means(
        Gbnf,
        r"root ::= [\d][\w-]+ [^\s] \D [\S] [\W]",
        &["1a_-9é.é!"],
        &["aa..é!", "1a .é!", "1a..é_"],
    );
    plainly_means(
        Gbnf,
        r#"root ::= "\0\a\b\e\f\v" [\0-\x1f]{,2}"#,
        &["\0\x07\x08\x1b\x0c\x0b\0"],
        &[],
    );
    plainly_means(Gbnf, r#"root ::= "\uD83D\uDE00""#, &["😀"], &[]);
    let in_string = compile(Gbnf, r#"root ::= "v\d."+"#);
    decides(&in_string, &["v1.v2."], &["vd.", "v1.."]);
    has_warning(&in_string, "as a class");
    fails(Gbnf, r#"root ::= "\033""#, &[(1, "escape")]);
}

#[test]
fn hints_of_what_follows_change_nothing() {
    plainly_means(
        Gbnf,
        "root ::= a \",\" (=\"x\")\na ::= \"a\" | \"b\"\n (= [,] a)\n",
        &["a,", "b,"],
        &["b,a"],
    );
}

#[test]
fn what_llama_cpp_loads_earns_only_a_warning() {
    let backwards = compile(Gbnf, "root ::= [az-y] [^9-0]");
    decides(&backwards, &["a5"], &["z5", "y5", "-5"]);
    has_warning(&backwards, "backwards");
    let twice = compile(Gbnf, "root ::= a\na ::= \"x\"\na ::= \"y\"");
    decides(&twice, &["y"], &["x"]);
    has_warning(&twice, "defined twice");
}
