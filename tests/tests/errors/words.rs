//! Messages about words, word ids and the user's own tokens.

use approx_core::{Automaton, Options, Phrase, Recognizer, Verdict, WordId};
use approx_macro::grammar;

const LIGHTS: &str = r#"words;
    order = "turn" ("on" | "off") "the" room "light";
    room = "attic" | "bath" | "cellar" | "den" | "entry" | "garage" | "hall" | "kitchen" | "loft";"#;

#[test]
fn a_word_grammar_blames_whole_words() {
    let lights = crate::compile(LIGHTS);
    let mismatch = lights.validate("turn on\n the  kitchn light").unwrap_err();
    assert_eq!(mismatch.to_string(), "line 2, column 7: expected room, found `kitchn`");
    assert_eq!(mismatch.span(), 14..20);

    let loaded = Automaton::from_bytes(lights.automaton().as_bytes()).unwrap();
    let mismatch = loaded.validate("turn the").unwrap_err();
    assert_eq!(mismatch.to_string(), "line 1, column 6: expected `off` or `on`, found `the`");
}

#[test]
fn every_engine_gives_the_index_of_the_wrong_word() {
    let (grammar, options) = (crate::grammar(LIGHTS), Options::new());
    let table = grammar.compile(&options).unwrap();
    let id = |word: &str| table.vocabulary().unwrap().id(word).unwrap_or(WordId::new(99));
    for (words, message) in [
        (&["turn", "the"][..], "position 2: expected `on` or `off`, found `the`"),
        (&["turn", "on", "the"], "position 4: expected room, found end of input"),
    ] {
        let ids = words.iter().map(|word| id(word));
        for outcome in [
            table.validate_words(words),
            table.validate_ids(ids.clone()),
            grammar.exact(&options).unwrap().validate_words(words),
            grammar.lazy(&options).unwrap().validate_ids(ids),
            table.two_stage().unwrap().validate_words(words),
        ] {
            assert_eq!(outcome.unwrap_err().to_string(), message);
        }
    }
    let mismatch = table.validate_ids([id("turn"), id("up")]).unwrap_err();
    assert_eq!((mismatch.offset(), mismatch.found()), (1, Phrase::Name("unknown word")));
}

#[derive(Clone, Copy)]
enum Token {
    Number,
    Plus,
    Open,
    Close,
}

grammar! {
    #[approx(tokens = Token, method = "depth:1", engine = "two-stage")]
    Sum { sum = atom ("Plus" atom)*; atom = "Number" | "Open" sum "Close"; }
}

grammar! {
    #[approx(engine = "lazy")]
    Count { count = Token::Number+; }
}

#[test]
fn token_enums_are_named_by_their_variants() {
    use Token::{Close, Number, Open, Plus};
    let mismatch = Sum.validate_tokens([Number, Plus, Close]).unwrap_err();
    assert_eq!(mismatch.to_string(), "position 3: expected `Number` or `Open`, found `Close`");

    let deep = [Open, Open, Open, Number, Close, Close];
    assert_eq!(Sum.validate_tokens(deep).unwrap_err().verdict(), Verdict::Maybe);
    let mismatch = Sum::two_stage().validate_tokens::<Sum>(&deep).unwrap_err();
    assert_eq!(mismatch.to_string(), "position 7: expected `Plus` or `Close`, found end of input");

    assert!(Count::verdict_of_tokens([Number, Number]).is_yes());
    assert_eq!(Count::lazy().validate_tokens::<Count>([Number, Plus]).unwrap_err().offset(), 1);
}

#[test]
fn a_long_word_is_shown_alike_by_its_id_and_by_its_spelling() {
    let (first, second) = ("a".repeat(60), "b".repeat(60));
    let table = crate::compile(&format!("words; s = {first:?} {second:?};"));
    let message = format!("position 1: expected `{first}`, found `{}`...", &second[..30]);
    assert_eq!(table.validate_words([&second]).unwrap_err().to_string(), message);
    assert_eq!(table.validate_ids([WordId::new(1)]).unwrap_err().to_string(), message);
}
