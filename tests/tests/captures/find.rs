//! Search, against trying every part of the text.

use std::ops::Range;

use approx_core::{Compiled, Find, Format, Grammar, Layout, Method, Options};
use approx_tests::oracle::Toy;
use fastrand::Rng;

use crate::{JSON, grammar};

fn found(compiled: &Compiled, text: &str) -> Vec<Range<usize>> {
    compiled.find_iter(text).map(|found| found.span()).collect()
}

/// The leftmost, longest matches, by asking a scanner about every part of `text`.
fn brute_force(compiled: &Compiled, text: &str) -> Vec<Range<usize>> {
    let (mut spans, mut start) = (vec![], 0);
    while start < text.len() {
        let (mut scanner, mut longest) =
            (approx_core::Scanner::<_, 256>::with_room(compiled), None);
        for end in start + 1..=text.len() {
            scanner.push(text.as_bytes()[end - 1]);
            longest = scanner.verdict().is_yes().then_some(end).or(longest);
            if scanner.is_hopeless() {
                break;
            }
        }
        spans.extend(longest.map(|end| start..end));
        start = longest.unwrap_or(start + 1);
    }
    spans
}

/// Some of `pieces` many times over, so that long attempts fail.
fn repetitive(rng: &mut Rng, pieces: &[&str], len: usize) -> String {
    let mut text = String::new();
    while text.len() < len {
        let run: String =
            (0..rng.usize(1..=3)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        text += &run.repeat([1, 1, 2, 30][rng.usize(..4)]);
    }
    text
}

#[test]
fn matches_are_leftmost_and_longest_under_any_table() {
    let methods =
        [Method::Auto, Method::Stack(Some(2)), Method::Depth(2), Method::Spine(2), Method::Rtn(1)];
    let mut count = 0;
    for seed in 0..80 {
        let rng = &mut Rng::with_seed(seed);
        let rules = Toy::random(rng, "abc").to_string();
        let layout = if rng.bool() { Layout::Fast } else { Layout::Small };
        let options =
            Options::new().method(methods[seed as usize % 5]).layout(layout).max_work(1_000_000);
        let Ok(compiled) = grammar(&rules).compile(&options) else { continue };
        let text = repetitive(
            rng,
            &["a", "b", "c", "a", "b", "c", "-"],
            if seed % 4 == 0 { 1300 } else { 200 },
        );
        let expected = brute_force(&compiled, &text);
        assert_eq!(found(&compiled, &text), expected, "{rules}{options:?}\n{text}");
        count += expected.len();
    }
    assert!(count > 2000, "{count}");
}

#[test]
fn remembered_failures_hide_no_match() {
    for (rules, pieces) in [
        (JSON, &["[", "]", "\"", "\\\"", "1,", "1", " "][..]),
        (r#"s = "a" | ("aaa" | "b")* "c";"#, &["a", "a", "a", "b", "c"]),
    ] {
        for layout in [Layout::Fast, Layout::Small] {
            let compiled = grammar(rules).compile(&Options::new().layout(layout)).unwrap();
            for seed in 0..4 {
                let text = repetitive(&mut Rng::with_seed(seed), pieces, 600);
                assert_eq!(found(&compiled, &text), brute_force(&compiled, &text), "{text}");
            }
        }
    }
}

/// In quadratic time each of these would take hours.
#[test]
fn attempts_that_never_end_are_not_repeated() {
    let tokens = r#"skip " "+; s = string+; token string = re!("\"([^\"\\\\]|\\\\.)*\"");"#;
    for (rules, lead, piece, matches) in [
        (JSON, "", "\\\"", 0),
        (JSON, "[[[[[[[[", "\\\"", 0),
        (r#"s = "a" | "a"* "b";"#, "", "a", 100_000),
        (r#"s = "aaaaaaa"* "b";"#, "", "a", 0),
        (tokens, "", "\\\"", 0),
        (tokens, "", " ", 0),
        (r#"words; s = "a"* "b";"#, "", "a ", 0),
    ] {
        let compiled = grammar(rules).compile(&Options::new()).unwrap();
        assert_eq!(
            compiled.find_iter(&format!("{lead}\"{}", piece.repeat(100_000))).count(),
            matches,
            "{rules}"
        );
    }
    let shallow = grammar(JSON).compile(&Options::new().method(Method::Stack(Some(8)))).unwrap();
    assert_eq!(
        found(&shallow, &("[".repeat(100_000) + "]")),
        [Range { start: 99_999, end: 100_001 }]
    );
}

#[test]
fn words_and_tokens_are_matched_whole_and_trimmed() {
    let texts = |rules, text| {
        let compiled = grammar(rules).compile(&Options::new()).unwrap();
        compiled.find_iter(text).map(|found| found.text()).collect::<Vec<&str>>()
    };
    let words = r#"words; s = "turn" ("on" | "off") "now"?;"#;
    assert_eq!(
        texts(words, "return on, turn onto turn  off now turn on "),
        ["turn  off now", "turn on"]
    );
    let tokens = r#"skip " "; s = name "=" (number | "(" s ")");
        token name = re!("[a-z]+"); token number = re!(r"[0-9]+(\.[0-9]+)?");"#;
    assert_eq!(texts(tokens, "! ab = 1. c=( d=2.5 ) e=(f=3 "), ["ab = 1", "c=( d=2.5 )", "f=3"]);
    let keywords = r#"skip " "; s = "select" name; token name = re!("[a-z]+");"#;
    assert_eq!(texts(keywords, "unselect a, select b"), ["select b"]);
}

#[test]
fn a_match_gets_yes_when_it_is_cut_out() {
    let rules = "grammar F; s : W+ ; TAIL : 'b' EOF ; W : [a-z] ;";
    let compiled = Grammar::from_text(rules, Format::Antlr).unwrap().compile(&Options::new());
    assert_eq!(found(&compiled.unwrap(), "aab c"), [0..2, 4..5]);
}
