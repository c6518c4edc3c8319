use approx_core::{DiagnosticKind, Format::Bnf};

use crate::common::{compile, fails, means, warnings};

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
