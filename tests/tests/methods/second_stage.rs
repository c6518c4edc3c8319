//! The second stage, and the ways to it that the conformance test does not take.

use std::thread;

use approx_core::{LazyRecognizer, Options, Settle, Verdict};
use approx_tests::oracle::{sequences, strings};
use fastrand::Rng;

use crate::common::{grammar, options, short, toys};

/// Runs long enough for the cache to pause and to come back, within an input and between inputs.
#[test]
fn a_cache_that_does_not_pay_changes_no_answer() {
    let rules = grammar(r#"s = xy* "x" xy{20} | "(" s ")"; xy = "x" | "y";"#);
    let mut rng = Rng::with_seed(30);
    for cache_bytes in [20_000, 1 << 20] {
        let mut second =
            LazyRecognizer::from(rules.exact(&Options::new()).unwrap()).cache_bytes(cache_bytes);
        for _ in 0..30 {
            let inner: String = (0..150).map(|_| if rng.bool() { 'x' } else { 'y' }).collect();
            let is_sentence = inner.as_bytes()[150 - 21] == b'x';
            assert_eq!(second.verdict(format!("(({inner}))")).is_yes(), is_sentence);
        }
    }
}

#[test]
fn agrees_with_brute_force() {
    for (toy, grammar) in toys(31, 100) {
        let mut second = LazyRecognizer::from(grammar.exact(&Options::new()).unwrap());
        let sentences = toy.sentences(7);
        for input in strings("ab", 7) {
            let truth = if sentences.contains(&input) { Verdict::Yes } else { Verdict::No };
            assert_eq!(second.verdict(&input), truth, "{input:?}\n{toy}");
        }
    }
}

/// Rules that are both left- and right-recursive have their callers merged, and are rare by chance.
#[test]
fn agrees_with_brute_force_on_operators() {
    for (round, (mut toy, _)) in toys(32, 150).enumerate() {
        let (count, operator) = (toy.rules.len(), ["", "a", "b"][round % 3]);
        let name = |rule: usize| char::from(b'A' + (rule % count) as u8);
        let (rule, operand) = (round / 3, name(round / 3 + round % 2));
        toy.rules[rule % count].push(format!("{operand}{operator}{operand}"));
        toy.rules[(rule + 1) % count].push(name(rule).into());
        let mut exact = grammar(&toy.to_string()).exact(&Options::new()).unwrap();
        let mut second = LazyRecognizer::from(exact.clone());
        let sentences = toy.sentences(6);
        for input in strings("ab", 6) {
            let truth = if sentences.contains(&input) { Verdict::Yes } else { Verdict::No };
            let found = [exact.verdict(&input), second.verdict(&input)];
            assert_eq!(found, [truth; 2], "{input:?}\n{toy}");
        }
    }
}

/// The keywords give letters classes of their own, which most states cannot tell apart.
#[test]
fn letters_share_a_transition_only_where_they_are_alike() {
    let rules = r#"s = name | "ab" "(" s ")" | "ca" s "é" | 'b'..='d' "!"; name = 'a'..='e'+;"#;
    let mut exact = grammar(rules).exact(&Options::new()).unwrap();
    let mut second = LazyRecognizer::from(exact.clone());
    for input in sequences(&["a", "b", "c", "d", "e", "ab(", ")", "é", "!"], 4) {
        assert_eq!(second.verdict(&input), exact.verdict(&input), "{input}");
    }
}

#[test]
fn one_input_at_the_limit_costs_the_next_nothing() {
    let exact = short("S -> (S) | [S] | x").exact(&Options::new()).unwrap().max_memory(256 << 10);
    let mut second = LazyRecognizer::from(exact);
    let nested = |open: &str, close: &str| format!("{}x{}", open.repeat(1000), close.repeat(1000));
    for _ in 0..3 {
        assert_eq!(second.verdict("(".repeat(100_000)), Verdict::Maybe);
        assert_eq!(second.verdict(nested("[", "]")), Verdict::Yes);
    }
}

#[test]
fn a_large_vocabulary_has_no_rows() {
    let pairs: Vec<_> = (0..600).map(|i| format!(r#""open{i}" s "close{i}""#)).collect();
    let pairs = grammar(&format!(r#"words; s = "x" | {};"#, pairs.join(" | ")));
    let mut lazy = pairs.lazy(&Options::new()).unwrap();
    for i in (0..600).chain(0..600) {
        let verdicts = [i, (i + 1) % 600].map(|j| lazy.verdict(format!("open{i} x close{j}")));
        assert_eq!(verdicts, [Verdict::Yes, Verdict::No]);
    }
}

/// A scanner of a table would have no room for any of these.
#[test]
fn pieces_go_back_as_far_as_a_whole_text() {
    let rules = grammar(r#"s = ("a" | closed)* "."; token closed = re!("a*b");"#);
    let mut lazy = rules.lazy(&Options::new()).unwrap();
    let run = "a".repeat(100_000);
    for (end, verdict) in [(".", Verdict::Yes), ("b.", Verdict::Yes), ("", Verdict::No)] {
        let input = format!("{run}{end}");
        assert_eq!(lazy.verdict(&input), verdict);
        for size in [1, 1000] {
            let mut scanner = lazy.scanner();
            input.as_bytes().chunks(size).for_each(|piece| scanner.feed(piece));
            assert_eq!(scanner.verdict(), verdict);
        }
    }
}

#[test]
fn the_second_stage_keeps_to_the_limits_of_its_table() {
    // The table forgets the length, and so takes far less memory than the grammar.
    let input = "a".repeat(2_000);
    let (rules, unigrams) = (grammar(&format!("s = {input:?};")), options("ngram:1 whole"));
    let within = |kib: u64| rules.compile(&unigrams.clone().max_memory(kib << 10)).ok();
    let tight = (1..).map(|step| 16 * step).find_map(within).unwrap();
    assert!(tight.two_stage().unwrap_err().is_limit());
    assert_eq!(tight.settle(&input), Verdict::Maybe);
    assert_eq!(within(10_000).unwrap().settle(&input), Verdict::Yes);
}

enum Token {
    Open,
    Close,
    Number(#[allow(dead_code)] u32),
    Unused,
}

approx_macro::grammar! {
    #[approx(method = "depth:1", engine = "two-stage")]
    Nest { nest = Token::Open nest Token::Close | Token::Number; }

    #[approx(engine = "lazy")]
    Lazy { nest = Token::Open nest Token::Close | Token::Number; }
}

#[test]
fn engines_take_token_enums() {
    use Token::{Close, Number, Open, Unused};
    for (tokens, verdict) in [
        (&[Open, Open, Number(1), Close, Close][..], Verdict::Yes),
        (&[Open, Open, Number(1), Close], Verdict::No),
        (&[Open, Open, Unused, Close, Close], Verdict::No),
    ] {
        let found = [
            Nest::exact().verdict_of_tokens::<Nest>(tokens),
            Nest::two_stage().verdict_of_tokens::<Nest>(tokens),
            Nest.settle_tokens(tokens),
            Lazy::lazy().verdict_of_tokens::<Lazy>(tokens),
            Lazy::verdict_of_tokens(tokens),
        ];
        assert_eq!(found, [verdict; 5]);
    }
}

#[test]
fn threads_share_a_generated_recognizer() {
    let settle = |thread: usize| {
        for depth in 2..50 {
            let input =
                format!("{}Number{}", "Open ".repeat(depth), " Close".repeat(depth + thread % 2));
            assert_eq!(Nest::verdict(&input), Verdict::Maybe);
            assert_eq!(Nest.settle(&input), [Verdict::Yes, Verdict::No][thread % 2]);
        }
    };
    thread::scope(|scope| (0..12).for_each(|thread| drop(scope.spawn(move || settle(thread)))));
}
