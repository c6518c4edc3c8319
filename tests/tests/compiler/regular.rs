//! Regular grammars against `regex-automata`.

use std::collections::{HashSet, VecDeque};

use approx_core::{Compiled, Format, Guarantee, Options, Status, Verdict};
use fastrand::Rng;
use regex_automata::{
    Anchored, MatchKind,
    dfa::{Automaton, StartKind, dense},
    util::start,
};

use crate::{compile, method, try_compile};

/// Walks both automata over every byte from every pair of states, which proves the languages equal.
#[track_caller]
fn assert_same_language(ours: &Compiled, pattern: &str) {
    let config = dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
    let theirs = dense::Builder::new().configure(config).build(pattern).unwrap();
    let first = (
        ours.scanner(),
        theirs.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap(),
    );
    let (mut seen, mut pending) = (HashSet::from([first]), VecDeque::from([(first, vec![])]));
    while let Some(((scanner, state), input)) = pending.pop_front() {
        let is_match = theirs.is_match_state(theirs.next_eoi_state(state));
        assert_eq!(
            scanner.verdict(),
            if is_match { Verdict::Yes } else { Verdict::No },
            "{pattern} on {input:?}"
        );
        for byte in 0..=255 {
            let mut next = (scanner, theirs.next_state(state, byte));
            next.0.push(byte);
            if seen.insert(next) {
                pending.push_back((next, [&input[..], &[byte]].concat()));
            }
        }
    }
}

/// The same random expression in the `.approx` notation and as a regex.
fn expression(rng: &mut Rng, depth: u32) -> (String, String) {
    const LEAVES: [(&str, &str); 7] = [
        (r#""a""#, "a"),
        (r#""ab""#, "ab"),
        (r#""b"i"#, "[bB]"),
        ("'a'..='c'", "[a-c]"),
        ("'é'..='ő'", "[é-ő]"),
        (r#"re!("[^a]")"#, "[^a]"),
        (r#""""#, ""),
    ];
    if depth == 0 {
        let (ours, theirs) = LEAVES[rng.usize(..LEAVES.len())];
        return (ours.to_owned(), theirs.to_owned());
    }
    let (ours, theirs) = expression(rng, depth - 1);
    if rng.u8(..3) == 0 {
        let repeat = ["?", "*", "+", "{2}", "{2,}", "{1,3}", "{0}"][rng.usize(..7)];
        return (format!("({ours}){repeat}"), format!("(?:{theirs}){repeat}"));
    }
    let (operator, second) = (["", "|"][rng.usize(..2)], expression(rng, depth - 1));
    (format!("({ours} {operator} {})", second.0), format!("(?:{theirs}{operator}{})", second.1))
}

#[test]
fn random_expressions() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..80 {
        let (ours, theirs) = expression(&mut rng, 3);
        assert_same_language(&compile(&format!("s = {ours};"), &method("exact")), &theirs);
    }
}

#[test]
fn counts_that_are_built_by_doubling() {
    for count in ["{64}", "{65}", "{131}", "{0,65}", "{0,66}", "{70,205}", "{67,}"] {
        assert_same_language(
            &compile(&format!(r#"s = "a"{count};"#), &method("exact")),
            &format!("a{count}"),
        );
    }
}

#[test]
fn repetition_gives_back_what_follows_it() {
    let recognizer = try_compile("s = *DIGIT \"0\"\n", Format::Abnf, &Options::new()).unwrap();
    assert_same_language(&recognizer, "[0-9]*0");
}

#[test]
fn five_levels_of_rules_are_exact() {
    let text = r#"a = "(" b ")"; b = "[" c "]" | c; c = d d; d = "<" e ">"; e = "x" | "y";"#;
    let recognizer = compile(text, &Options::new());
    assert_eq!(recognizer.guarantee(), Guarantee::Exact);
    assert_same_language(&recognizer, r"\((\[(<[xy]>){2}\]|(<[xy]>){2})\)");
}

#[test]
fn equal_languages_give_equal_tables() {
    let [left, right] = [r#"s = s "ab" | "a" "b";"#, r#"s = "a" ("ba")* t; t = "b";"#]
        .map(|text| compile(text, &Options::new()));
    assert_eq!(left.automaton().as_bytes(), right.automaton().as_bytes());
    assert_eq!(left.states(), 3);
}

#[test]
fn the_scanner_tells_incomplete_from_hopeless() {
    let switch = compile(r#"s = "on" | "off";"#, &Options::new());
    let mut scanner = switch.scanner();
    scanner.feed("of");
    assert_eq!(scanner.status(), Status::Incomplete);
    scanner.reset();
    scanner.feed("ox");
    assert_eq!((scanner.status(), switch.error_position("ox")), (Status::Hopeless, Some(1)));
}

#[test]
fn a_count_after_a_loop() {
    let line = compile(r#"line = re!(r"[^|]*panic[^|]{0,200}");"#, &Options::new());
    assert_eq!(line.method(), "exact");
    let verdict = |tail| line.verdict(format!("panic, a panic{}", "é".repeat(tail)));
    assert_eq!([verdict(200), verdict(201)], [Verdict::Yes, Verdict::No]);
}
