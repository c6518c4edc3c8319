//! What generated recognizers can do.

use approx_core::{Guarantee, Options, Recognizer, Verdict, literal};
use approx_macro::grammar;

grammar! {
    #[approx(method = "depth:2", layout = small, max_bytes = 4_096)]
    Inline {
        /// A doc comment is a comment.
        list = "[" (item ("," item)*)? "]";
        item = list | '0'..='9'+;
    }

    #[approx(method = depth:2, layout = "small")]
    FromFile = "tests/codegen/fixtures/brackets.approx";

    #[approx(with = "tests/codegen/fixtures/brackets.approx")]
    Assignment { assignment = 'a'..='z' "=" list; }

    #[approx(words)]
    Lights { command = "turn" ("on" | "off") "the light"; }
}

#[test]
fn inline_rules_a_file_and_the_core_give_one_table() {
    let options =
        Options::new().method("depth:2".parse().unwrap()).layout("small".parse().unwrap());
    let compiled = crate::compile_with(include_str!("fixtures/brackets.approx"), options).unwrap();
    assert_eq!(Inline::automaton().as_bytes(), compiled.automaton().as_bytes());
    assert_eq!(FromFile::automaton().as_bytes(), compiled.automaton().as_bytes());
    assert_eq!(Recognizer::guarantee(&Inline), Guarantee::TwoSided);
}

#[test]
fn options_reach_the_compiler() {
    assert_eq!(Assignment::verdict("x=[1,[]]"), Verdict::Yes);
    assert_eq!(Lights::verdict("turn  on the light"), Verdict::Yes);
}

#[test]
fn a_grammar_may_stand_in_a_function() {
    grammar! { Bit { bit = '0' | '1'; } }
    const { assert!(Bit::const_verdict(b"1").is_yes()) };
    assert_eq!(Bit::verdict("2"), Verdict::No);
}

#[test]
fn a_checked_literal_is_its_text() {
    const EMPTY: &str = "[]";
    const NESTED: &[u8; 5] = literal!(Inline, b"[[1]]");
    assert_eq!((literal!(Inline, EMPTY), NESTED), ("[]", b"[[1]]"));
}

#[derive(Clone, Copy)]
enum Token<'s> {
    Number(#[expect(dead_code)] &'s str),
    Plus,
    Open {},
    Close,
    Comment,
}

enum Signal {
    Start,
    Stop,
}

grammar! {
    #[approx(tokens = Token<'_>)]
    Sum {
        sum  = atom (Token::Plus atom)*;
        atom = Token::Number | Token::Open sum "Close";
    }

    Run { run = (self::Signal::Start Signal::Stop)+; }
}

#[test]
fn variants_are_terminals() {
    use Token::{Close, Comment, Number, Open, Plus};
    let text = String::from("1");
    let tokens = [Open {}, Number(&text), Plus, Number("2"), Close];
    assert_eq!(Sum::verdict_of_tokens(tokens), Verdict::Yes);
    assert_eq!(Sum::verdict_of_tokens(&tokens[1..]), Verdict::No);
    assert_eq!(Sum::verdict_of_tokens([Number("1"), Comment]), Verdict::No);

    let mut scanner = Run::scanner();
    scanner.push_id(Run::token_id(&Signal::Start));
    assert!(scanner.is_incomplete());
    scanner.push_id(Run::token_id(&Signal::Stop));
    assert_eq!(scanner.verdict(), Verdict::Yes);
}

grammar! {
    #[approx(engine = "two-stage", method = "depth:1")]
    Settled = "tests/codegen/fixtures/brackets.approx";

    /// Its DFA would have 2^41 states.
    #[approx(engine = "lazy", require = "exact")]
    #[rejects("ab")]
    Huge { s = ('a' | 'b')* 'a' ('a' | 'b'){40}; }

    Coin { toss = "heads" @ 0.25 | "tails" @ 0.75; }
}

#[test]
fn the_second_stage_settles_a_maybe() {
    let mut two_stage = Settled::two_stage();
    for (input, verdict) in [("[[[[1]]]]", Verdict::Yes), ("[[[[1]]]", Verdict::No)] {
        assert_eq!(Settled::verdict(input), Verdict::Maybe);
        assert_eq!(two_stage.verdict(input), verdict);
    }
}

#[test]
fn the_lazy_engine_needs_no_table() {
    let tail = "b".repeat(40);
    assert_eq!(Huge::lazy().verdict(format!("ba{tail}")), Verdict::Yes);
    assert_eq!(Huge::verdict(format!("ab{tail}")), Verdict::No);
}

#[test]
fn weights_give_a_score() {
    assert!((Coin::score("heads").unwrap() - 4_f64.ln()).abs() < 1e-5);
    assert_eq!(Coin::score("edge"), None);
}

#[test]
fn a_fragment_of_another_macro_stays_whole() {
    macro_rules! build {
        ($choice:expr, $rule:expr, $signal:path, $variant:path) => {
            grammar! {
                Text { s = $choice "c" t; $rule; }
                Tokens { s = $signal::Start $variant; }
            }
        };
    }
    build!("a" | "b", t = "d", self::Signal, Signal::Stop);
    assert!(Text::accepts("acd") && Text::accepts("bcd") && !Text::accepts("a"));
    assert!(Tokens::verdict_of_tokens([Signal::Start, Signal::Stop]).is_yes());
}
