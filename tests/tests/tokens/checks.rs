//! Each mistake is shown at its place, with a remedy.

use approx_core::{
    Diagnostic,
    DiagnosticKind::{self, BadToken, EmptyLanguage, ShadowedToken, SuspiciousSyntax, Syntax},
    Format, Grammar, Options,
};

use crate::common::try_compile;

fn findings(text: &str, options: &Options) -> Vec<Diagnostic> {
    match try_compile(text, options) {
        Ok(compiled) => compiled.warnings().to_vec(),
        Err(error) => error.diagnostics().to_vec(),
    }
}

/// Asserts that the only finding is of this `kind`, points at `place`, and has `words` in it.
#[track_caller]
fn finds(text: &str, kind: DiagnosticKind, place: &str, words: &str) -> Diagnostic {
    let [found] = &findings(text, &Options::new())[..] else {
        panic!("{:#?}", findings(text, &Options::new()))
    };
    assert_eq!((found.kind(), &text[found.span().unwrap().range()]), (kind, place), "{found}");
    assert!(found.help().is_some() && found.to_string().contains(words), "{found}");
    found.clone()
}

#[test]
fn a_token_that_can_never_win() {
    let text = r#"s = "0" | "1" | bit; token bit = re!("[01]");"#;
    assert!(!finds(text, ShadowedToken, "bit", "a literal beats a pattern").is_error());
    finds(r#"skip " "; s = "0" | "1" | '0'..='1';"#, ShadowedToken, "'0'..='1'", "never win");
    finds(r#"skip " "; s = re!("[ a]");"#, ShadowedToken, "skip", "a token beats what is skipped");
    finds(r#"s = "b" | t; token t = "a" t;"#, ShadowedToken, "t", "matches nothing");
}

#[test]
fn a_token_that_matches_the_empty_string() {
    assert!(finds(r#"s = t; token t = "a"*;"#, BadToken, "t", "empty string").is_error());
    finds(r#"skip " "; s = re!("a*");"#, BadToken, r#"re!("a*")"#, "empty string");
    assert!(!finds(r#"skip " "*; s = "a";"#, SuspiciousSyntax, "skip", "empty string").is_error());
}

#[test]
fn a_token_that_is_not_regular() {
    assert!(finds(r#"s = t; token t = "(" t? ")";"#, BadToken, "t", "not regular").is_error());
    finds(r#"skip c; s = "a"; c = "{" c* "}";"#, BadToken, "c", "not regular");
    finds(r#"s = t; token t = "a" | "b" (t - "a");"#, BadToken, "t", "not regular");
}

#[test]
fn options_that_have_nothing_to_work_on() {
    let found = findings(r#"s = "a";"#, &Options::new().ignore_case(true));
    assert_eq!(found[0].option(), Some(("ignore_case", 0)));
    let options = Options::new().ignore_case(true).match_case("on").match_case("OFF");
    let found = findings(r#"skip " "; s = "on" | "off";"#, &options);
    assert_eq!(found[0].option(), Some(("match_case", 1)));
    assert_eq!(found[0].help(), Some("did you mean \"off\"?"));
}

#[test]
fn tokens_that_always_run_together_have_no_sample() {
    let grammar = Grammar::from_text(r#"s = t t; token t = "a"+;"#, Format::Approx).unwrap();
    let error = grammar.sampler(&Options::new(), 0).unwrap_err();
    assert_eq!(error.diagnostics()[0].kind(), EmptyLanguage);
}

#[test]
fn habits_from_other_notations() {
    finds("s = 'a' - 'z';", Syntax, "-", "'a'..='z'");
    finds(r#"s = "a" "b"* - "ab";"#, SuspiciousSyntax, r#""b"* - "ab""#, "(a b) - c");
    finds(r#"s = "<" "a"*? ">";"#, SuspiciousSyntax, r#""a"*?"#, "not lazy");
    finds(r#"s = "a" s | "ε";"#, SuspiciousSyntax, "\"ε\"", "empty string");
    finds(r#"s = "a" ｜ "b";"#, Syntax, "｜", "a plain `|`");
    finds(r#"words; skip " "; s = "a";"#, Syntax, "skip", "cut at white space");
    for text in [r#"s = "a" ("b"* - "b");"#, r#"s = "δ" | "ε";"#, r#"s = ("a"*)?;"#] {
        assert!(findings(text, &Options::new()).is_empty(), "{text}");
    }
}

#[test]
fn a_string_without_its_closing_quote_is_shown_where_it_opens() {
    let found = finds("s = t \"a;\nt = \"b\";\nu = \"c\";\n", Syntax, "\"", "never closed");
    assert_eq!(found.span().unwrap().line(), 1);
}
