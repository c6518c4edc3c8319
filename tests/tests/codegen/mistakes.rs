//! Errors and warnings as the helper, the command line and the core show them.

use std::fmt::Write;

use approx_core::{
    Diagnostic,
    DiagnosticKind::{self, *},
    Format, Grammar, Method, Options, RecursionKind, Warning,
};

use crate::{compile, compile_with, failure};

/// The kind of each diagnostic, and the text that it points at.
fn places<'t>(text: &'t str, found: &[Diagnostic]) -> Vec<(DiagnosticKind, &'t str)> {
    found.iter().map(|d| (d.kind(), d.span().map_or("", |span| &text[span.range()]))).collect()
}

#[test]
fn each_mistake_is_reported_once_at_its_place() {
    for (text, kind, place) in [
        ("", Syntax, ""),
        ("s = 'a' t = 'b';", Syntax, "'a'"),
        ("s = 'a' | ;", Syntax, ";"),
        ("s = ('a';", Syntax, "("),
        ("s = 'a');", Syntax, ")"),
        ("s = \"a;", Syntax, "\""),
        ("s = 'a'; /* /* */", Syntax, "/*"),
        ("s ::= 'a';", Syntax, "::"),
        ("s = “a”;", Syntax, "“"),
        ("s = 'ab';", Syntax, "'ab'"),
        (r#"s = "a\qb";"#, Syntax, r"\q"),
        (r#"s = "\xff";"#, Syntax, r"\xff"),
        (r#"s = "\u{d800}";"#, Syntax, r"\u{d800}"),
        (r#"s = "a"b;"#, Syntax, r#""a"b"#),
        ("s = 'a' !t 'c' | 'd'; t = 'b';", Syntax, "!"),
        ("s = (!'b' 'a')*;", Syntax, "!"),
        ("s = 'a'+? 'b';", Syntax, "+?"),
        ("s = { 'a' };", Syntax, "{"),
        ("s = 'a', t = 'b';", Syntax, ","),
        ("s = 0x100;", Syntax, "0x100"),
        ("s = 'z'..='a';", Syntax, "'z'..='a'"),
        ("s = 'a'..=0x7a;", Syntax, "'a'..=0x7a"),
        ("s = 'a'..'z';", Syntax, ".."),
        ("s = 'a'{3,2};", Syntax, "{3,2}"),
        ("s = 'a'{99999999999999999999};", Syntax, "99999999999999999999"),
        ("s = 'a' @ 1.5;", Syntax, "1.5"),
        ("s = 'a' @ -1;", Syntax, "-"),
        (r#"s = re!("\\d\t[z-a]");"#, Syntax, "z-a"),
        (r#"s = re!(r"é\p{Nope}");"#, Syntax, r"\p{Nope}"),
        (r#"s = re!("a$");"#, Unsupported, "$"),
        (r#"s = re!("a(?=b)");"#, Unsupported, "(?="),
        (r#"s = word!("a");"#, Syntax, r#"word!("a")"#),
        (r#"words; s = word!("");"#, Syntax, r#"word!("")"#),
        ("s = t t;", UndefinedRule, "t"),
        ("s = 'a'; s = 'b';", DuplicateRule, "s"),
        ("s = 'a' | t; t = u+; u = '(' u ')';", EndlessRule, "u"),
        ("s = t; t = 'a' u; u = t | (t 'b');", EndlessRule, "t"),
        ("s = 'a' t; t = !;", EmptyLanguage, "s"),
    ] {
        let error = failure(text, Options::new());
        assert_eq!(places(text, error.diagnostics()), [(kind, place)], "{error}");
        assert!(error.diagnostics()[0].help().is_some(), "{error}");
    }
}

#[test]
fn one_run_shows_every_error() {
    let text = "s = 'z'..='a' re!(\"(\") nmuber t;\nnumber = 'a' | ;\nt = 'b';\nt = 'c';";
    assert_eq!(
        places(text, failure(text, Options::new()).diagnostics()),
        [
            (Syntax, "'z'..='a'"),
            (Syntax, "("),
            (Syntax, ";"),
            (DuplicateRule, "t"),
            (UndefinedRule, "nmuber")
        ]
    );
}

#[test]
fn a_message_has_an_excerpt_and_a_remedy() {
    let error = failure("sum = product;\n\tproduct = \"日本\" | prodcut;", Options::new());
    let expected = "\
error: rule `prodcut` is not defined
 --> test.approx:2:19
  |
2 |     product = \"日本\" | prodcut;
  |                        ^^^^^^^
  = help: did you mean `product`?";
    assert_eq!(error.to_string(), expected);
    assert!(error.colored().to_string().contains("\x1b[1;31m^^^^^^^\x1b[0m"));
}

#[test]
fn an_excerpt_cannot_steer_the_terminal() {
    let error = failure("s = \"\x1b[2J\u{202e}\" t;", Options::new()).to_string();
    assert!(error.contains(r#""\u{1b}[2J\u{202e}" t"#), "{error}");
}

#[test]
fn exact_shows_how_the_grammar_nests() {
    let text = r#"value = array | "1"; array = open value ("," value)* "]" " "*; open = " "* "[";"#;
    let error = failure(text, Options::new().method(Method::Exact));
    assert_eq!(places(text, error.diagnostics()), [(SelfEmbedding, "value")]);
    assert_eq!(
        error.diagnostics()[0].notes(),
        [
            "the cycle of rules is value -> array -> value",
            r#"it nests without limit: value => array => "[" value "]""#
        ]
    );
}

#[test]
fn a_derivation_has_something_on_both_sides() {
    for (text, derivation) in [
        ("s = 'a' s | s 'b' | 'c';", r#"s => "a" s => "a" s "b""#),
        ("s = s s | 'c';", r#"s => s "c" => "c" s "c""#),
        ("s = gap s 'b'? | 'c'; gap = ' '*;", "s => gap s 'b'?"),
        (r#"words; s = "if so" s "done" | "go";"#, r#"s => "if so" s "done""#),
    ] {
        assert_eq!(compile(text).report().components[0].derivation.as_deref(), Some(derivation));
    }
}

#[test]
fn the_report_names_the_components_and_agrees_with_the_recognizer() {
    let text = "s = '(' s ')' | l; l = l 'a' | r; r = 'b' r | c; c = c | 'c'+;";
    let compiled = compile_with(text, Options::new().method(Method::Depth(2))).unwrap();
    let report = compiled.report();
    let components =
        report.components.iter().map(|c| (&*c.rules[0], c.recursion, c.is_approximated));
    assert_eq!(
        components.collect::<Vec<_>>(),
        [
            ("s", RecursionKind::SelfEmbedding, true),
            ("l", RecursionKind::Left, false),
            ("r", RecursionKind::Right, false),
            ("c", RecursionKind::Cyclic, false)
        ]
    );
    assert_eq!((report.states, report.rules), (compiled.states(), 4));
    assert_eq!(report.table_bytes, compiled.table_bytes());
    assert!(report.to_string().contains("self-embedding, approximated: s\n"), "{report}");
}

#[test]
fn warnings_can_be_allowed_and_denied() {
    for (text, options, kind, warning) in [
        ("s = 'a'; t = 'b';", Options::new(), UnreachableRule, Warning::UnreachableRule),
        (
            "s = 'a' s 'b' | 'b' s 'a' | s s | '\\x61' | 'b' | \"\";",
            Options::new().method(Method::Rtn(1)),
            AcceptsEverything,
            Warning::AcceptsEverything,
        ),
        (
            "s = 'x' ('a' | 'b')* 'a' ('a' | 'b'){12};",
            Options::new().max_states(100),
            ApproximatedRegular,
            Warning::ApproximatedRegular,
        ),
    ] {
        let kinds = |options| {
            let compiled = compile_with(text, options).unwrap();
            compiled.warnings().iter().map(Diagnostic::kind).collect::<Vec<_>>()
        };
        assert_eq!(kinds(options.clone()), [kind]);
        assert_eq!(kinds(options.clone().allow(Warning::All)), []);
        assert_eq!(kinds(options.clone().allow(warning).deny(Warning::All)), []);
        assert_eq!(failure(text, options.clone().deny(warning)).diagnostics()[0].kind(), kind);
        assert_eq!(failure(text, options.deny(Warning::All)).diagnostics()[0].kind(), kind);
    }
}

#[test]
fn a_chosen_start_rule_leaves_the_others_in_peace() {
    let compiled = compile_with("s = 'a'; t = missing; u = 'b';", Options::new().start("u"));
    assert!(compiled.unwrap().warnings().is_empty());
    let error = failure("number = '1';", Options::new().start("numbers"));
    assert_eq!(error.diagnostics()[0].help(), Some("did you mean `number`?"));
}

#[test]
fn nltk_allows_undefined_and_endless_rules() {
    let grammar = Grammar::from_text("S -> 'a' | Missing | L\nL -> L 'a'", Format::Cfg).unwrap();
    let compiled = grammar.compile(&Options::new()).unwrap();
    assert_eq!(
        compiled.warnings().iter().map(Diagnostic::kind).collect::<Vec<_>>(),
        [UndefinedRule]
    );
}

#[test]
fn thousands_of_mistakes_make_a_short_message() {
    let mut text = String::new();
    for n in 0..10_000 {
        writeln!(text, "rule{n} = rule{} | missing{n} | loop{n}; loop{n} = loop{n};", n + 1)
            .unwrap();
    }
    let error = failure(&text, Options::new());
    assert_eq!(error.diagnostics().len(), 40);
    assert!(error.to_string().contains("`missing39` and 9961 more"), "{error}");
}
