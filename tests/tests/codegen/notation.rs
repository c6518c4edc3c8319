//! What each construct of the inline notation means.

use approx_core::{DiagnosticKind, Grammar, Options, Verdict};

use crate::{compile, compile_with, failure};

approx_macro::grammar! {
    Syntax = "tests/codegen/fixtures/syntax.approx";
}

#[test]
fn the_kept_file_of_text_syntax_means_what_it_did() {
    let cases: [(&str, &[&str], &[&str]); 10] = [
        ("literal:", &["é\t\"\\A€", "\\d", "a\"b", "one line", ""], &["1", "one"]),
        ("case:", &["sTRAßE-é", "Straße-É", "K", "k", "HeX"], &["Strasse-É", "\u{212a}"]),
        ("char:", &["'", "a", "c", "α", "ω"], &["d", "ab", "Ω"]),
        ("byte:", &["\\n", "x", "\x7f", "\0", "\x08", "1"], &["\n", "2", "ÿ\0"]),
        ("regex:", &["3", "3.14", "αΩ"], &["3.", "α", "þ"]),
        ("count:", &["cdde", "abbccddeeeff"], &["dde", "aacdde", "cde", "cddde", "cdd", "cddefff"]),
        ("group:", &["x!", "y!", "yz!"], &["xz!", "!"]),
        ("weight:", &["p", "qq"], &["q"]),
        ("nested:", &[".", "rr.lll"], &["l.", ".r"]),
        ("never:", &[], &["", "!"]),
    ];
    for (label, yes, no) in cases {
        for (inputs, verdict) in [(yes, Verdict::Yes), (no, Verdict::No)] {
            for input in inputs {
                assert_eq!(Syntax::verdict(format!("{label}{input}")), verdict, "{label}{input}");
            }
        }
    }
    assert!(Syntax::accepts(b"byte:\xff\0") && Syntax::accepts(b"regex:\xfe"));
}

#[test]
fn the_kept_file_of_word_syntax_means_what_it_did() {
    let grammar = Grammar::from_path("tests/codegen/fixtures/words.approx").unwrap();
    let orders = grammar.compile(&Options::new()).unwrap();
    assert_eq!(orders.verdict(" fly  to\tOslo and back"), Verdict::Yes);
    assert_eq!(orders.verdict("Stop"), Verdict::Yes);
    assert_eq!(orders.verdict("flyto Oslo"), Verdict::No);
    assert_eq!(orders.verdict("fly to New York"), Verdict::No);
    assert_eq!(orders.verdict_of_words(["fly", "to", "New York"]), Verdict::Yes);
}

/// Compiles the rules both as tokens and as text.
macro_rules! assert_one_meaning {
    ($($rules:tt)*) => {{
        approx_macro::grammar! { Inline { $($rules)* } }
        let from_text = compile(stringify!($($rules)*));
        assert_eq!(Inline::automaton().as_bytes(), from_text.automaton().as_bytes());
    }};
}

#[test]
fn tokens_and_text_give_one_table() {
    assert_one_meaning! {
        s = "é\t\"\\\x41\u{20AC}" | r#"a"b"# | "É"i | 'k'i | '\'' | 'a'..='c' | r#type | fn;
        type = b"\xff\0" | br"\n" | b'x' | 0x00..=0x08 | 0x0e | 0x1e+ | re!(r"\d{2}") | !;
        fn = "a"?"b"*+ "d"{2} "e"{1,} "f"{0,2} @ 0.5 | "(" fn ")" @ 5e-1 | "" @ 1;
    }
    assert_one_meaning! { words; s = "turn on" word!("the light")?; }
}

#[test]
fn words_may_be_a_rules_name() {
    assert_eq!(compile(r#"words = "a b";"#).verdict("a  b"), Verdict::No);
}

#[test]
fn deep_nesting_is_an_error_and_not_a_crash() {
    let many = 100_000;
    for body in [
        format!("{}'a'{}", "(".repeat(many), ")".repeat(many)),
        format!("'a'{}", "?".repeat(many)),
        format!("{}'a'{}", "(".repeat(100), ")??".repeat(100)),
        format!("re!(\"{}a{}\")", "(".repeat(many), ")".repeat(many)),
        format!("re!(\"a{}\")", "{1,2}".repeat(many)),
        format!("re!(\"{}a{}\"){}", "(?:b".repeat(30), ")*".repeat(30), "?".repeat(100)),
    ] {
        let error = failure(&format!("s = {body};"), Options::new());
        assert!(error.to_string().contains("nested"), "{error}");
        assert!(error.to_string().len() < 1_000);
    }
    assert!(compile(&format!("s = {}'a'{};", "('b' ".repeat(60), ")?".repeat(60))).accepts("bb"));
}

#[test]
fn a_damaged_file_never_panics() {
    let original: Vec<char> = include_str!("fixtures/syntax.approx").chars().collect();
    let mut random = fastrand::Rng::with_seed(8);
    let mut refused = 0;
    for _ in 0..300 {
        let mut text = original.clone();
        for _ in 0..random.usize(1..6) {
            let (at, other) =
                (random.usize(..text.len()), original[random.usize(..original.len())]);
            match random.u8(..16) {
                0 => text.truncate(at + 1),
                1..6 => text[at] = other,
                6..11 => text.insert(at, other),
                _ => drop(text.drain(at..(at + 3).min(text.len() - 1))),
            }
        }
        if let Err(error) = compile_with(&String::from_iter(text), Options::new().max_work(20_000))
        {
            let first = &error.diagnostics()[0];
            assert!(first.kind() == DiagnosticKind::Limit || first.span().is_some(), "{error}");
            refused += usize::from(error.to_string().contains("test.approx:"));
        }
    }
    assert!(refused > 150);
}
