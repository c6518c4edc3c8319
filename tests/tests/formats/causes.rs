//! An error names its cause, and shows the place that needs the change.

use approx_core::{
    Format::{self, Abnf, Bnf, Cfg, Ebnf, Fcfg, Gbnf, Jsgf, Pcfg},
    Grammar,
};

use crate::common::try_compile;

/// `§` in each text marks where its first error must point.
#[track_caller]
fn points_at(cases: &[(Format, &str, &str)]) {
    for &(format, marked, cause) in cases {
        let error = try_compile(format, &marked.replace('§', "")).unwrap_err();
        let first = error.diagnostics().iter().find(|found| found.is_error()).unwrap();
        assert_eq!(first.span().map(|span| span.range().start), marked.find('§'), "{error}");
        let words = format!("{} {}", first.message(), first.help().unwrap_or_default());
        assert!(words.contains(cause), "no {cause:?} in {error}");
    }
}

#[test]
fn what_is_not_closed_is_shown_where_it_opens() {
    let cases = [
        (Abnf, "s = §(\"a\" / t\n\n\nt = \"b\""),
        (Abnf, "s = (\"a\" §[\"b\") \"c\"\n"),
        (Abnf, "s = §'a\nt = 'b'"),
        (Abnf, "s = §<some\n  text\nt = <b>"),
        (Gbnf, "s ::= §(\"a\" | t\n\n# more\nt ::= (\"b\")"),
        (Gbnf, "s ::= §(\"a\"\n  | \"b\"\n\n\n"),
        (Gbnf, "s ::= §\"a |\n  \"b\" |\n  \"c\"\n"),
        (Gbnf, "s ::= §[a-z |\n  [0-9]\n"),
        (Gbnf, "s ::= \"a\"§{2,\nt ::= \"b\""),
        (Gbnf, "s ::= §\"a\\\nt ::= \"b\""),
        (Ebnf, "[1] s ::= §('a' | t\n[2] t ::= 'b'"),
        (Bnf, "<s> ::= §{ \"a\" <t>\n<t> ::= \"b\""),
        (Bnf, "<s> ::= §[ \"a\" ;\n"),
        (Bnf, "<s> ::= §\"a\n  | \"b\"\n"),
        (Bnf, "<s> ::= \"a\" §<t | <s>"),
        (Jsgf, "<s> = §(a | b\n  | c;\n<t> = (d);"),
        (Jsgf, "<s> = (a §[b);"),
        (Jsgf, "<s> = a §{x;\n<t> = b {y};"),
        (Jsgf, "<s> = §\"a b;\n<t> = \"c\";"),
        (Jsgf, "<s> = §<t | <s>;"),
        (Jsgf, "<s> = a; §/* no end\n<t> = b;"),
        (Cfg, "S -> §'a\nT -> 'b'"),
        (Pcfg, "S -> 'a' §[1\n"),
        (Fcfg, "S -> T§[N=1\n"),
        (Fcfg, "S§[N=1 -> T[N=1]"),
        (Fcfg, "S -> T§[N=1 U[N=2]"),
    ];
    points_at(&cases.map(|(format, text)| (format, text, "not closed")));
}

#[test]
fn what_is_not_opened() {
    let cases = [
        (Abnf, "s = \"a\"§]"),
        (Ebnf, "s ::= 'a'§)"),
        (Bnf, "<s> ::= \"a\" §}"),
        (Jsgf, "<s> = a§);"),
    ];
    points_at(&cases.map(|(format, text)| (format, text, "closes nothing")));
}

#[test]
fn a_character_that_looks_like_a_sign_is_named() {
    points_at(&[
        (Abnf, "s = %x30§–39", "plain `-`"),
        (Abnf, "s §＝ DIGIT", "plain `=`"),
        (Gbnf, "s ::= \"a\" §｜ \"b\"", "plain `|`"),
        (Gbnf, "s ::= \"a\" | §ε", "empty string"),
        (Gbnf, "s ::= \"a\"§\u{200b}", "invisible"),
        (Ebnf, "s ::= 'a'§∗", "plain `*`"),
        (Bnf, "<s> ::= \"a\" §¦ \"b\"", "plain `|`"),
        (Bnf, "<s> ::= \"a\" | §<empty>", "empty string"),
        (Jsgf, "<s> = a§；\n<t> = b;", "U+FF1B"),
        (Cfg, "S §→ 'a'", "plain `->`"),
        (Cfg, "S -> 'a' §｜ 'b'", "plain `|`"),
    ]);
}

#[test]
fn the_habits_of_other_notations_are_named() {
    points_at(&[
        (Abnf, "§s =/ \"a\"", "nothing to add to"),
        (Abnf, "s §::= \"a\"", "plain `=`"),
        (Abnf, "s = (\"a\" §| \"b\")", "`/`"),
        (Abnf, r#"s = "\"§""#, "DQUOTE"),
        (Abnf, "s = %x41-§%x5A", "`%x41-5A`"),
        (Bnf, "<s> §:= \"a\"", "expected `::=`"),
        (Ebnf, "s §= 'a'", "expected `::=`"),
        (Gbnf, "§```\nroot ::= \"a\"", "Markdown"),
        (Jsgf, "<s> = a <t> §= b;", "`;`"),
        (Abnf, "s = [§a-z]", "range"),
        (Abnf, "s = [0§-9]", "range"),
        (Abnf, "s = DIGIT*§\n", "before its element"),
        (Gbnf, "s ::= \"a\"§..\"z\"", "range"),
        (Gbnf, "s ::= [a-z] §- \"a\"", "difference"),
        (Gbnf, "s ::= [§\\p{L}]", "properties"),
        (Gbnf, "s ::= [[:alpha:]§]", "[:alpha:]"),
        (Jsgf, "<s> = a §/ b / c;", "`|`"),
        (Cfg, "S -> §('a') 'b'", "no groups"),
        (Cfg, "S -> §[T] 'b'", "no options"),
        (Cfg, "S -> 'a'\n  §| 'b'", "line above"),
    ]);
}

#[test]
fn a_file_in_another_format_is_told_so() {
    let cases = [
        (Abnf, "root ::= [0-9]+", "`gbnf`"),
        (Gbnf, "s = 1*DIGIT", "`abnf`"),
        (Gbnf, "{\"type\": \"string\"}", "JSON Schema"),
        (Jsgf, "S -> 'a'", "`cfg`"),
    ];
    for (format, text, other) in cases {
        let error = Grammar::from_text(text, format).unwrap_err();
        assert!(error.to_string().contains(other), "{error}");
    }
}
