//! That a lexer with modes finds the same tokens wherever its input is cut.

use std::fs;

use approx_core::{Compiled, Error, Find, Grammar, Options, Scanner, Verdict};
use approx_tests::oracle::strings;
use fastrand::Rng;

fn read(parser: &str, lexer: &str) -> Result<Grammar, Error> {
    let folder = tempfile::tempdir().unwrap();
    let parser = format!("parser grammar P; options {{ tokenVocab = L; }} {parser}");
    fs::write(folder.path().join("L.g4"), format!("lexer grammar L; {lexer}")).unwrap();
    fs::write(folder.path().join("P.g4"), parser).unwrap();
    Grammar::from_path(folder.path().join("P.g4"))
}

fn in_pieces<'t>(table: &'t Compiled, input: &str, len: usize) -> Scanner<&'t Compiled, 64> {
    let mut scanner = Scanner::with_room(table);
    input.as_bytes().chunks(len).for_each(|piece| scanner.feed(piece));
    scanner
}

#[test]
fn the_end_of_the_input_is_matched_in_the_mode_that_the_last_byte_entered() {
    let lexer = "ID: [a-z]+; QUOTE: '\"' -> more, mode(STRING);
        mode STRING; CLOSED: '\"' -> mode(DEFAULT_MODE); UNCLOSED: EOF; TEXT: . -> more;";
    for (parser, verdict) in [("s: ID EOF;", Verdict::No), ("s: ID UNCLOSED EOF;", Verdict::Yes)] {
        let table = read(parser, lexer).unwrap().compile(&Options::new()).unwrap();
        assert_eq!(table.verdict("x\""), verdict, "{parser}");
        assert_eq!(in_pieces(&table, "x\"", 1).verdict(), verdict, "{parser}");
        assert_eq!(table.verdict_of_words(["x", "\""]), verdict, "{parser}");
    }
}

#[test]
fn an_unfinished_token_that_ends_in_a_forgotten_mode_is_maybe() {
    let lexer = "START: '<' -> pushMode(INNER); UNCLOSED: EOF;
        mode INNER; OPEN: '(' -> pushMode(INNER); CLOSE: ')' -> more, popMode;";
    let table = read("s: START OPEN* EOF;", lexer).unwrap().compile(&Options::new()).unwrap();
    // Each input ends in the first mode with the token `UNCLOSED`, so it is wrong at any depth.
    let inputs = (0..80).map(|depth| format!("<{}{})", "(".repeat(depth), ")".repeat(depth)));
    let mut verdicts: Vec<_> = inputs
        .flat_map(|input| [table.verdict(&input), in_pieces(&table, &input, 1).verdict()])
        .collect();
    verdicts.dedup();
    assert_eq!(verdicts, [Verdict::No, Verdict::Maybe]);
}

/// The tokens `A` to `C` in the first mode, and `D` to `F` in a second one.
fn random_lexer(rng: &mut Rng) -> String {
    let parts = ["'a'", "'b'", "'c'", "'a'", "'b'", "'c'", "'a'+", "'b'*", "'ab'", "[bc]", "'c'?"];
    let effects = ["", "", "", "skip", "more"];
    let changes = ["", "", "", "mode(M)", "mode(DEFAULT_MODE)", "pushMode(M)", "popMode"];
    let mut lexer = String::new();
    for name in ["A", "B", "C", "mode M; D", "E", "F"] {
        let mut body: Vec<_> = (0..rng.usize(1..=2)).map(|_| rng.choice(parts).unwrap()).collect();
        match rng.u8(..12) {
            0 => body.push("EOF"),
            1 => body = vec!["EOF"],
            _ => {}
        }
        let mut commands = vec![rng.choice(effects).unwrap(), rng.choice(changes).unwrap()];
        commands.retain(|command| !command.is_empty());
        let arrow = if commands.is_empty() { "" } else { "->" };
        lexer += &format!("{name}: {} {arrow} {}; ", body.join(" "), commands.join(", "));
    }
    lexer
}

#[test]
fn on_random_lexers_a_scanner_agrees_with_the_whole_input() {
    let parsers = ["s: (A | B | D | E)* EOF;", "s: (. .)* EOF;", "s: e EOF; e: A e B | . | e D;"];
    let (inputs, mut counts) = (strings("abc", 4), [0; 3]);
    for seed in 0..100 {
        let (parser, lexer) = (parsers[seed as usize % 3], random_lexer(&mut Rng::with_seed(seed)));
        let compiled = read(parser, &lexer).and_then(|grammar| grammar.compile(&Options::new()));
        let Ok(table) = compiled else { continue };
        for input in &inputs {
            let (verdict, case) = (table.verdict(input), format!("{parser} {lexer} on {input:?}"));
            counts[verdict as usize] += 1;
            assert_eq!(table.automaton().const_verdict(input.as_bytes()), verdict, "{case}");
            for len in [1, 2, 4] {
                assert_eq!(in_pieces(&table, input, len).verdict(), verdict, "{case}");
            }
            if verdict.is_yes() {
                let mut prefixes = (0..input.len()).map(|end| in_pieces(&table, &input[..end], 1));
                assert!(!prefixes.any(|scanner| scanner.is_hopeless()), "{case}");
                assert_eq!(table.scanner().try_feed(input), Ok(()), "{case}");
            }
            assert!(table.find_iter(input).all(|it| table.verdict(it.text()).is_yes()), "{case}");
        }
    }
    assert!(
        counts[Verdict::Yes as usize] > 300 && counts[Verdict::No as usize] > 300,
        "{counts:?}"
    );
}
