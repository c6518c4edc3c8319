use approx_core::{DiagnosticKind, Format::Bnf, Grammar, Options};

use crate::common::{
    compile, decides, fails, has_errors, has_warning, means, plainly_means, warnings,
};

#[test]
fn quoted_terminals() {
    let text = "; comment\n<signed number> ::= <sign> <bits>;\n<sign> ::= \"\" | '-' ; <why>\n\
                <bits> ::= \"0\"\n  | \"1\" <bits>; <bits> ::= \"\\\" | \"\n\"";
    means(Bnf, text, &["0", "-110", "1\\", "1\n"], &["1", "- 0"]);
}

#[test]
fn brackets_are_operators_beside_quotes() {
    let text = "<s> ::= [\"-\"] [1-9] {\"0\"} (\"a\" | ε) \"!\"+";
    means(Bnf, text, &["-100a!!", "7!"], &["0!", "7"]);
}

#[test]
fn blanks_before_a_line_break_in_a_string_are_ignored() {
    let compiled = compile(Bnf, "<s> ::= \"a \t\n b\"");
    assert!(compiled.verdict("a\n b").is_yes());
    assert_eq!(warnings(&compiled), [DiagnosticKind::Syntax]);
}

#[test]
fn bare_terminals() {
    let text = "<e> ::= <d> | <e> + <d> | <e><=<d>;\n# comment\n<d> ::= 0 | one | (*)";
    means(Bnf, text, &["0+one", "0<=(*);"], &["0+", "00"]);
    assert_eq!(warnings(&compile(Bnf, "<s> ::= a { b }")), [DiagnosticKind::Syntax]);
}

#[test]
fn mistakes() {
    fails(
        Bnf,
        "<s> ::= \"a\" <b\n<t> ::= \"a\n<u> ::= \"b\"",
        &[(1, "name is not closed"), (2, "not closed")],
    );
}

#[test]
fn bare_terminals_beside_quoted_ones() {
    plainly_means(
        Bnf,
        "<s> ::= <d>+ \":\" (= | <= | +) 0x;\n<d> ::= 0 | 1",
        &["10:<=0x", "1:+0x"],
        &["1:0x"],
    );
    fails(Bnf, "<s> ::= \"0\" | ... | \"9\"", &[(1, "range")]);
    fails(Bnf, "<s> ::= \"0\"..\"9\"", &[(1, "range")]);
    fails(Bnf, "<s> ::= \"a\"\n\nThis is all.", &[(3, "start a comment")]);
    fails(Bnf, "<s> ::= \"a\" <t>\n t ::= \"b\"", &[(2, "angle brackets")]);
}

#[test]
fn parentheses_are_terminals_where_nothing_else_is() {
    plainly_means(Bnf, "<s> ::= ( <t> ) | ε\n<t> ::= ( )", &["(())", ""], &["()"]);
}

#[test]
fn every_epsilon_is_the_empty_string() {
    for epsilon in ["ε", "ϵ", "ɛ", "𝜀"] {
        plainly_means(Bnf, &format!("<s> ::= a <s> | {epsilon}"), &["", "aa"], &[epsilon]);
        plainly_means(Bnf, &format!("<s> ::= \"a\" <s> | {epsilon}"), &["", "aa"], &[epsilon]);
    }
}

#[test]
fn classes_and_quotes() {
    plainly_means(Bnf, r#"<s> ::= """ "a" """"#, &["\"a\""], &["a"]);
    plainly_means(Bnf, "<s> ::= [_a-z] [^,] [#x9] [\"-\"]", &["_;\t", "a;\t-"], &["a,\t"]);
}

#[test]
fn a_backslash_is_an_escape_where_nothing_else_makes_sense() {
    let controls = compile(Bnf, r#"<s> ::= "a\tb" | '\r\n'"#);
    decides(&controls, &["a\tb", "\r\n"], &[r"a\tb"]);
    has_warning(&controls, "no escapes");
    plainly_means(Bnf, r#"<s> ::= "\"" [a-z] "\"" | "\\""#, &["\"a\"", "\\"], &[r"\\"]);
    plainly_means(Bnf, r#"<s> ::= "\" "n" | "\n" | "\u" | "\\""#, &[r"\n", r"\u", r"\\"], &["\n"]);
}

#[test]
fn bare_terminals_as_words() {
    let options = Options::new().bare_words(true);
    let read = |text| Grammar::from_text_with("a.bnf", text, &options)?.compile(&options);
    for text in ["<s> ::= turn <way>\n<way> ::= hard left | ε", "<s> ::= turn [\"hard left\"]"] {
        let compiled = read(text).unwrap();
        decides(&compiled, &["turn", "turn  hard left"], &["turnhardleft", "turn hard"]);
        assert_eq!(warnings(&compiled), []);
    }
    has_errors(read("<s> ::= \"go\" [0-9]"), &[(1, "bare_words")]);
}

#[test]
fn quotes_count_without_spaces_around_them() {
    means(Bnf, "<s>::=\"x\"|y", &["x", "y"], &["\"x\""]);
    means(Bnf, "<s>::=y|<s>'x'", &["y", "yx"], &["y'x'"]);
    means(Bnf, "<s>::=y|\"<s>\"|<s>'s", &["\"y\"", "y's"], &["ys"]);
}
