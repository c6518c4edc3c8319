//! The source that the build helper and `approx emit --to rust` write.

use approx_build::{Builder, Engine, Layout, Method};
use approx_core::{Grammar, Options, Verdict};

const BRACKETS: &str = "tests/codegen/fixtures/brackets.approx";

/// Written by release 0.1, and never generated again: later releases must still run these.
mod kept {
    include!("fixtures/generated_by_0_1.rs");
    include!("fixtures/engines_by_0_1.rs");

    pub enum Side {
        Heads,
        Tails,
    }
}

#[test]
fn a_checked_in_file_keeps_working() {
    for (input, verdict) in
        [("[1,[22]]", Verdict::Yes), ("[1,]", Verdict::No), ("[[[[[]]]]]", Verdict::Maybe)]
    {
        assert_eq!(kept::Brackets::verdict(input), verdict);
    }
}

#[test]
fn checked_in_engines_tokens_and_scores_keep_working() {
    use kept::{Lazy, Settled, Side, Tosses};
    for (input, verdict) in [("[[[1]],2]", Verdict::Yes), ("[[[1]]", Verdict::No)] {
        assert_eq!((Lazy::verdict(input), Settled::two_stage().verdict(input)), (verdict, verdict));
    }
    assert_eq!(Tosses::verdict_of_tokens([Side::Heads, Side::Tails]), Verdict::Yes);
    assert!((Tosses::score("Heads Tails").unwrap() + (0.25_f64 * 0.75).ln()).abs() < 1e-5);
}

/// The bytes of the first byte string in `source`, read back by the inline notation.
fn matches_table(source: &str, table: &[u8]) -> bool {
    let start = source.find("*b\"").unwrap() + 1;
    let end = start + source[start..].find("\";\n").unwrap() + 1;
    crate::compile(&format!("s = {};", &source[start..end])).accepts(table)
}

#[test]
fn the_source_holds_the_table_that_the_core_builds() {
    let options = Options::new().method(Method::Depth(2)).layout(Layout::Small);
    let generated = Builder::new(BRACKETS).options(options.clone()).generate().unwrap();
    let compiled = Grammar::from_path(BRACKETS).unwrap().compile(&options).unwrap();
    assert!(matches_table(generated.source(), compiled.automaton().as_bytes()));
    assert!(generated.source().lines().all(|line| line.len() <= 104));
    assert!(generated.source().contains("/// - Approximated: `list`, `item`\n"));
    assert!(!generated.source().contains("fixtures"), "a path would differ between hosts");
    assert_eq!(generated.files(), [std::path::Path::new(BRACKETS)]);
}

#[test]
fn a_rules_name_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("odd.bnf");
    std::fs::write(&path, "<a ``` */ \" [b] \u{202e}> ::= \"x\"").unwrap();
    let generated = Builder::new(path).generate().unwrap();
    let line = generated.source().lines().find(|line| line.contains("Recognizes")).unwrap();
    assert!(line.starts_with("#[doc = \"") && line.is_ascii(), "{line}");
    assert_eq!(line.matches('`').count(), 2, "{line}");
}

#[test]
fn settings_that_are_not_rust_are_refused() {
    let builder = || Builder::new(BRACKETS);
    for (builder, cause) in [
        (builder().name("struct"), "`struct` cannot be the name of a type"),
        (builder().name("A; fn f() {}"), "cannot be the name of a type"),
        (builder().visibility("public"), "`public` is not a visibility"),
        (builder().crate_path("a; b"), "`a; b` is not a path"),
        (builder().tokens("Token"), "`tokens` needs a grammar of words"),
        (builder().newtype("A B"), "`A B` cannot be the name of a type"),
        (builder().newtype("Brackets"), "`Brackets` is already the name of the recognizer"),
        (builder().newtype("List").standalone(true), "no scores or `newtype`"),
        (builder().serde(true), "`serde` is for a string type"),
        (Builder::new("nowhere.abnf"), "cannot read `nowhere.abnf`"),
    ] {
        let error = builder.generate().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_string_type_is_refused_if_even_the_second_stage_never_says_yes() {
    let two_stage = |path| Builder::new(path).engine(Engine::TwoStage).newtype("Text");
    let error = two_stage("tests/conformance/grammars/loosened.ebnf").generate().unwrap_err();
    assert!(error.to_string().contains("`Text` could hold no text"), "{error}");
    assert!(two_stage(BRACKETS).method(Method::Rtn(1)).generate().is_ok());
}
