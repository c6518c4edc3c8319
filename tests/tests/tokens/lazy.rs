//! Lazy repetition in tokens, against `regex-automata`.

use approx_core::{DiagnosticKind, Options};
use fastrand::Rng;
use regex_automata::{
    Anchored, Input,
    dfa::{Automaton, StartKind, dense},
};

use crate::common::{compile, decides, means, try_compile};

fn pattern(random: &mut Rng, depth: u32) -> String {
    let atoms = ["a", "b", "é", "ab", "", "[^;]", "[ab]", "[^a;]"];
    if depth == 0 {
        return atoms[random.usize(..atoms.len())].into();
    }
    let (left, right) = (pattern(random, depth - 1), pattern(random, depth - 1));
    let repeats = ["?", "*", "+", "{2}", "{1,3}", "??", "*?", "+?", "{1,3}?", "{2,}?"];
    match random.u8(..3) {
        0 => format!("{left}{right}"),
        1 => format!("(?:{left}|{right})"),
        _ => format!("(?:{left}){}", repeats[random.usize(..repeats.len())]),
    }
}

/// An input is one token just if the leftmost-first match at its start is all of it.
#[test]
fn a_token_ends_where_the_regex_crate_ends_its_match() {
    let mut random = Rng::with_seed(1);
    let (mut whole, mut cut_short) = (0, 0);
    for _ in 0..300 {
        let (before, after) = (pattern(&mut random, 2), pattern(&mut random, 2));
        let pattern = format!(";{before}(?:{}|b)*?{after}", pattern(&mut random, 1));
        let ours = compile(&format!("s = t; token t = re!({pattern:?});"));
        let theirs = dense::Config::new().start_kind(StartKind::Anchored);
        let theirs = dense::Builder::new().configure(theirs).build(&pattern).unwrap();
        for _ in 0..60 {
            let tail = (0..random.usize(..6)).map(|_| ["a", "b", "é"][random.usize(..3)]);
            let input: String = [";"].into_iter().chain(tail).collect();
            let found = theirs.try_search_fwd(&Input::new(&input).anchored(Anchored::Yes)).unwrap();
            let is_whole = found.is_some_and(|found| found.offset() == input.len());
            assert_eq!(ours.accepts(&input), is_whole, "{pattern} on {input:?}");
            whole += usize::from(is_whole);
            cut_short += usize::from(found.is_some() && !is_whole);
        }
    }
    assert!(whole > 1_000 && cut_short > 1_000, "{whole} and {cut_short}");
}

#[test]
fn laziness_reaches_to_the_end_of_the_token() {
    let text = r#"s = note "x"; token note = "<" inside ">"; inside = re!(".*?");"#;
    means(text, &["<a>x", "<>x"], &["<a>b>x"]);
}

#[test]
fn a_lazy_alternative_cuts_no_other_short() {
    let text = r#"s = t; token t = re!("<.*?>") | re!("<>+") | "<a>b";"#;
    means(text, &["<a>", "<>>>", "<a>b"], &["<a>>"]);
}

#[test]
fn each_side_of_a_difference_is_lazy_on_its_own() {
    means(r#"s = t; token t = re!("<.*?>") - "<>";"#, &["<a>"], &["<>", "<>>", "<a>>"]);
}

#[test]
fn a_token_that_starts_is_still_lazy() {
    let text = r#"skip " "; s = t+; token t = re!("<.*?>");"#;
    let compiled = try_compile(text, &Options::new().start("t")).unwrap();
    decides(&compiled, &["<a>"], &["<a>>", "<a><b>", " <a>"]);
}

#[test]
fn outside_a_token_it_is_ordinary_and_earns_a_warning() {
    for text in [r#"s = re!("<.*?>");"#, r#"words; s = re!("<.*?>");"#] {
        let compiled = compile(text);
        decides(&compiled, &["<a>", "<a>b>"], &["<a"]);
        assert_eq!(compiled.warnings()[0].kind(), DiagnosticKind::SuspiciousSyntax);
    }
}
