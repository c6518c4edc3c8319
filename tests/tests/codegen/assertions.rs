//! Examples and required guarantees.

use approx_core::{DiagnosticKind, Guarantee, Method, Options};

use crate::{compile_with, failure};

const LISTS: &str = include_str!("fixtures/brackets.approx");

/// The message, the notes and the help of the only error.
fn lines(text: &str, options: Options) -> Vec<String> {
    let error = failure(text, options);
    let [only] = error.diagnostics() else { panic!("{error}") };
    assert_eq!(only.kind(), DiagnosticKind::Assertion);
    let notes = only.notes().iter().map(String::as_str);
    [only.message()].into_iter().chain(notes).chain(only.help()).map(Into::into).collect()
}

fn method(name: &str) -> Options {
    Options::new().method(name.parse().unwrap())
}

#[test]
fn true_examples_pass_under_every_guarantee() {
    for name in ["auto", "depth:1", "rtn", "spine:5"] {
        let options = method(name).accepts("[]").accepts(b"[1,[22]]").rejects("[1,]").rejects("");
        compile_with(LISTS, options).unwrap();
    }
}

#[test]
fn a_false_example_says_where_and_what_was_expected() {
    assert_eq!(
        lines(LISTS, Options::new().accepts("[1,é]"))[..2],
        [
            "`accepts(\"[1,é]\")` fails: the grammar rejects this",
            "at offset 3, expected '0'..='9' or '[', but found \"é\""
        ]
    );
    assert_eq!(
        lines(r#"words; s = "turn" ("on" | "off");"#, Options::new().accepts("turn  of now"))[1],
        r#"at offset 6, expected "off" or "on", but found "of""#
    );
    assert_eq!(
        lines(LISTS, Options::new().rejects("[]"))[0],
        "`rejects(\"[]\")` fails: the grammar derives this"
    );
}

#[test]
fn an_example_is_checked_against_the_grammar_even_if_the_automaton_agrees() {
    assert!(lines(LISTS, method("rtn").accepts("[[1]"))[0].ends_with("the grammar rejects this"));
    assert!(lines(LISTS, method("spine:1").rejects("[[[[1]]]]"))[0].ends_with("derives this"));
}

#[test]
fn the_setting_that_would_tell_does() {
    for (options, cause) in [
        (method("rtn").rejects("[[[1]]"), "rejects this, but the approximation `rtn` cannot tell"),
        (
            method("depth:1").rejects("[[[[1]]]"),
            "rejects this, but the approximation `depth:1` cannot tell",
        ),
        (
            method("spine:1").accepts("[[[1]]]"),
            "derives this, but the approximation `spine:1` cannot tell",
        ),
    ] {
        let lines = lines(LISTS, options.clone());
        assert!(lines[0].ends_with(cause), "{lines:?}");
        let suggested: Method = lines.last().unwrap().split('"').nth(1).unwrap().parse().unwrap();
        compile_with(LISTS, options.method(suggested)).unwrap();
    }
    let hopeless = lines(LISTS, method("spine:1").accepts("[".repeat(5000) + &"]".repeat(5000)));
    assert!(hopeless.last().unwrap().contains("found no method"), "{hopeless:?}");
}

#[test]
fn a_stronger_guarantee_meets_a_requirement() {
    use Guarantee::{Exact, Subset, Superset, TwoSided};
    for (text, name, met) in [
        ("s = 'a'+;", "rtn", &[Exact, Superset, Subset, TwoSided][..]),
        (LISTS, "depth:2", &[Superset, TwoSided]),
        (LISTS, "rtn", &[Superset]),
        (LISTS, "spine:2", &[Subset]),
    ] {
        for required in [Exact, Superset, Subset, TwoSided] {
            let outcome = compile_with(text, method(name).require(required));
            assert_eq!(outcome.is_ok(), met.contains(&required), "{name}, {required}");
        }
    }
}

#[test]
fn the_exact_engine_checks_the_examples() {
    let rules = r#"s = "(" s ")" | "x";"#;
    let grammar = approx_core::Grammar::from_text(rules, approx_core::Format::Approx).unwrap();
    let options = Options::new().require(Guarantee::Exact).accepts("(x)").rejects("((x)");
    grammar.exact(&options).unwrap();
    let error = grammar.exact(&options.accepts("(x").rejects("x")).unwrap_err();
    assert_eq!(error.diagnostics().len(), 2, "{error}");
}
