//! Regex terminals, against `regex-automata`.

use regex_automata::{
    Anchored, Input, MatchKind,
    dfa::{Automaton, dense},
};

use crate::compile;

fn pattern(random: &mut fastrand::Rng, depth: u32) -> String {
    let atoms = ["a", "b", "é", "", ".", "[a-c]", "[^a]", "(?i:É)", "[a-z&&[^b]]", r"\s", "(?s:.)"];
    if depth == 0 {
        return atoms[random.usize(..atoms.len())].into();
    }
    let (left, right) = (pattern(random, depth - 1), pattern(random, depth - 1));
    let repeats = ["?", "*", "+", "*?", "{2}", "{0}", "{1,3}", "{2,}"];
    match random.u8(..3) {
        0 => format!("{left}{right}"),
        1 => format!("(?:{left}|{right})"),
        _ => format!("({left}){}", repeats[random.usize(..repeats.len())]),
    }
}

#[test]
fn random_patterns_match_what_regex_automata_matches() {
    let pieces: [&[u8]; 7] = [b"a", b"b", b"c", b"\n", "é".as_bytes(), "É".as_bytes(), b"\xc3"];
    let mut random = fastrand::Rng::with_seed(2);
    let mut matches = 0;
    for _ in 0..80 {
        let pattern = pattern(&mut random, 3);
        let ours = compile(&format!("s = re!({pattern:?});"));
        let config = dense::Config::new().match_kind(MatchKind::All);
        let theirs =
            dense::Builder::new().configure(config).build(&format!("(?:{pattern})$")).unwrap();
        for _ in 0..200 {
            let input: Vec<_> = (0..random.usize(..5)).map(|_| pieces[random.usize(..7)]).collect();
            let input = input.concat();
            let found = theirs.try_search_fwd(&Input::new(&input).anchored(Anchored::Yes)).unwrap();
            assert_eq!(ours.accepts(&input), found.is_some(), "{pattern} on {input:?}");
            matches += usize::from(found.is_some());
        }
    }
    assert!(matches > 1_000);
}
