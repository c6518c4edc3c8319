//! What ANTLR refuses, we refuse with a place and a remedy.

use approx_core::{Format, Grammar};

use crate::common::{compile, is_error, read};

#[test]
fn each_mistake_is_explained() {
    for (rules, text) in [
        ("s: 'a'\nt: 'b';", "end the rule before this one with `;`"),
        ("s: \"a\";", "single quotes"),
        ("s: ‘a’;", "typographic quote"),
        ("s: ('a';", "this group is not closed"),
        ("s: 'a;", "this literal is not closed"),
        ("s: '';", "cannot be empty"),
        ("s: 'a' { {};", "this code is not closed"),
        ("s: 'a'; /*", "this comment is not closed"),
        ("s: [a-z];", "only a lexer rule"),
        ("s: 'a'..'z';", "cannot have a range"),
        ("s: ~t; t: 'a';", "only tokens and literals"),
        ("s: 'a' -> skip;", "only a lexer rule can have commands"),
        ("s: t;", "rule `t` is not defined"),
        ("s: 'a'; s: 'b';", "defined twice"),
        ("s: A; A: B;", "rule `B` is not defined"),
        ("s: A; A: s;", "cannot use the parser rule `s`"),
        ("s: A; A: [a;", "this set is not closed"),
        ("s: A; A: [];", "cannot be empty"),
        ("s: A; A: [z-a];", "smaller end first"),
        ("s: A; A: 'ab'..'z';", "one character"),
        ("s: A; A: ~'ab';", "only characters, ranges and sets"),
        (r"s: A; A: [\.];", "remove the backslash"),
        (r"s: A; A: '\u12';", "four hexadecimal digits"),
        (r"s: A; A: '\u{110000}';", "not a code point"),
        (r"s: A; A: [\p{Letterr}];", "`Letterr` is not known"),
        (r"s: A; A: [\p{L}-z];", "end of a range"),
        ("s: A; A: 'a' | 'b' -> skip;", "in parentheses"),
        ("s: A; A: 'a' -> hide;", "the commands are"),
        ("s: A; A: 'a' -> channel(HIDEN);", "did you mean `HIDDEN`?"),
        ("s: A; A: 'a' -> mode(M);", "the mode `M` is not defined"),
        ("s: A; A: 'a' -> type(B);", "the token `B` is not defined"),
        ("s: A; A: 'a' -> more, channel(HIDDEN);", "beside `more`"),
        ("options { caseInsensitive = yes; }", "`true` or `false`"),
    ] {
        is_error(compile(rules), text);
    }
    is_error(Grammar::from_text("s: 'a';", Format::Antlr), "`grammar Name;`");
}

#[test]
fn reading_goes_on_at_the_next_rule() {
    let error = read("\na: 'x' ) ;\nb: 'y';\nC\n  : [z-a]\n  ;\nd: a b;").unwrap_err();
    let lines: Vec<_> = error.diagnostics().iter().map(|e| e.span().unwrap().line()).collect();
    assert_eq!(lines, [2, 5]);
}
