//! The lazy matcher.

use approx_core::{Guarantee, LazyRecognizer, Options, Verdict};
use approx_tests::oracle::strings;
use fastrand::Rng;

use crate::common::{SUBSETS, SUPERSETS, compile, grammar, options, short, toys, try_compile};

#[test]
fn equals_the_dfa_whatever_the_cache_holds() {
    let methods = SUPERSETS.into_iter().chain(SUBSETS).chain(["rtn whole", "rtn outer=1 inner=1"]);
    for (round, (toy, grammar)) in toys(20, 40).enumerate() {
        for (turn, method) in methods.clone().enumerate() {
            let Some(compiled) = try_compile(&grammar, method) else { continue };
            let mut lazy = grammar.lazy(&options(method)).unwrap();
            if (round + turn) % 8 == 0 {
                lazy = lazy.cache_bytes(0);
            }
            assert_eq!(lazy.guarantee(), compiled.guarantee());
            for input in strings("ab", 5).into_iter().chain(["ac".to_owned()]) {
                let expected = (compiled.verdict(&input), compiled.accepts(&input));
                let found = (lazy.verdict(&input), lazy.accepts(&input));
                assert_eq!(found, expected, "{method} on {input:?}\n{toy}");
            }
        }
    }
}

#[test]
fn depth_equals_the_dfa_that_falls_back_on_rtn() {
    let mut maybes = 0;
    for (toy, grammar) in toys(21, 80) {
        for method in ["depth:0", "depth:1", "depth:2"] {
            let Some(compiled) = try_compile(&grammar, method) else { continue };
            let (rtn, mut lazy) =
                (compile(&grammar, "rtn"), grammar.lazy(&options(method)).unwrap());
            for input in strings("ab", 6) {
                // The DFA may have settled for a cheaper fallback.
                let expected =
                    if rtn.accepts(&input) { compiled.verdict(&input) } else { Verdict::No };
                assert_eq!(lazy.verdict(&input), expected, "{method} on {input:?}\n{toy}");
                maybes += usize::from(expected == Verdict::Maybe);
            }
        }
    }
    assert!(maybes > 100);
}

#[test]
fn auto_is_exact_unless_it_must_be_flat() {
    let lazy = short("S -> aS | b").lazy(&Options::new()).unwrap();
    assert_eq!((lazy.method(), lazy.guarantee()), ("exact", Guarantee::Exact));

    let brackets = short("S -> (S) | [S] | x");
    let mut lazy = brackets.lazy(&Options::new().flat(true)).unwrap();
    assert_eq!((lazy.method(), lazy.guarantee()), ("depth:32", Guarantee::TwoSided));
    let nested = |depth: usize| format!("{}x{}", "([".repeat(depth / 2), "])".repeat(depth / 2));
    assert_eq!(lazy.verdict(nested(32)), Verdict::Yes);
    assert_eq!(lazy.verdict(nested(32) + ")"), Verdict::No);
    assert_eq!(lazy.verdict(nested(34)), Verdict::Maybe);
    assert_eq!(lazy.verdict(nested(34) + "x"), Verdict::No);

    for (method, name) in [("auto", "stack"), ("stack:2", "stack:2")] {
        let mut lazy = brackets.lazy(&options(method)).unwrap();
        assert_eq!((lazy.method(), lazy.guarantee()), (name, Guarantee::Exact));
        assert_eq!(lazy.verdict(nested(1000)), Verdict::Yes);
        assert_eq!(lazy.verdict(nested(1000).replace("x])", "x)]")), Verdict::No);
    }
}

#[test]
fn assertions_are_checked() {
    let grammar = short("S -> (S) | x");
    assert!(grammar.lazy(&Options::new().accepts("(x)")).is_ok());
    assert!(grammar.lazy(&Options::new().accepts("(x")).is_err());
    assert!(grammar.lazy(&options("depth:2").require(Guarantee::Exact)).is_err());
}

#[test]
fn serves_a_grammar_whose_dfa_has_a_trillion_states() {
    let grammar = grammar(r#"s = xy* "x" xy{40}; xy = "x" | "y";"#);
    let mut lazy = grammar.lazy(&options("exact")).unwrap().cache_bytes(100_000);
    let mut rng = Rng::with_seed(22);
    for _ in 0..20 {
        let input: Vec<_> = (0..200).map(|_| b"xy"[rng.usize(..2)]).collect();
        assert_eq!(lazy.accepts(&input), input[200 - 41] == b'x');
    }
}

#[test]
fn pieces_may_end_inside_a_word() {
    let grammar = grammar(r#"words; s = "go" | "open" s "close" | "gone";"#);
    for method in ["depth:1", "spine:1"] {
        let (compiled, mut lazy) =
            (compile(&grammar, method), grammar.lazy(&options(method)).unwrap());
        let inputs =
            ["open\tgone  close ", "gon", "goneaway", "open open go close close", "close what", ""];
        for input in inputs {
            for split in 0..=input.len() {
                let mut scanner = lazy.scanner();
                scanner.feed(&input[..split]);
                scanner.feed(&input[split..]);
                assert_eq!(scanner.finish(), (compiled.verdict(input), compiled.accepts(input)));
            }
            assert_eq!(lazy.verdict_of_words(input.split_whitespace()), compiled.verdict(input));
        }
    }
}

/// Generated code carries such bytes, and may be checked in.
#[test]
fn format_version_1_still_loads() {
    let mut lazy = LazyRecognizer::from_bytes(VERSION_1);
    let verdicts = ["x", "( x )", "( x", "( ( x ) )"].map(|input| lazy.verdict(input));
    assert_eq!(verdicts, [Verdict::Yes, Verdict::Yes, Verdict::No, Verdict::Maybe]);
}

/// `words; s = "(" s ")" | "x";` under `depth:1`.
const VERSION_1: &[u8] = b"\
    \x01\x03\x07depth:1\x01\x03\x01(\x01)\x01x\x03\x01\x02\x03\x04\0\x01\0\x01\x02\x01\x01\n\
    \0\0\0\0\0\x02\0\x02\x01\0\0\0\x01\0\0\0\0\x01\x02\0\0\0\0\0\0\0\0\x02\0\x06\x01\x04\0\0\
    \0\0\x01\0\x07\0\0\x01\x02\x04\0\0\0\x02\0\x08\x01\t\0\0\0\x01\x02\t\0\0\x03\x01\0\x01\0\
    \0\x05\x04\x05\0\0\x08\t\x08\0\0\x02\x01\x02";
