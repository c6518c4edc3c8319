//! That what a message says is true, also where the trace runs out of room.

use approx_core::{Automaton, Mismatch, Options, Phrase, Recognizer, Verdict};
use approx_tests::oracle::{Toy, strings};
use fastrand::Rng;

use crate::{compile, grammar, kept};

/// Whether some sentence of `toy` begins with `prefix`. Every rule of a toy can finish, so this
/// asks only which rules derive which pieces of the prefix, or reach past its end.
fn is_prefix(toy: &Toy, prefix: &str) -> bool {
    let (text, end) = (prefix.as_bytes(), prefix.len());
    // For each rule and each start, the set of ends. At the end of the prefix, anything matches.
    let mut ends = vec![vec![0_u32; end + 1]; toy.rules.len()];
    loop {
        let after = |starts: u32, symbol: u8| {
            (0..=end).filter(|at| starts >> at & 1 == 1).fold(0_u32, |all, at| match symbol {
                _ if at == end => all | 1 << end,
                b'A'..=b'Z' => all | ends[usize::from(symbol - b'A')][at],
                _ => all | u32::from(text[at] == symbol) << (at + 1),
            })
        };
        let of_rule = |rule: &Vec<String>| -> Vec<u32> {
            let from = |at: usize| {
                rule.iter().fold(0_u32, |all, it| all | it.bytes().fold(1_u32 << at, after))
            };
            (0..=end).map(from).collect()
        };
        let next: Vec<_> = toy.rules.iter().map(of_rule).collect();
        if next == ends {
            return ends[0][0] >> end & 1 == 1;
        }
        ends = next;
    }
}

#[test]
fn on_random_grammars_all_that_is_expected_can_come() {
    let (mut rng, mut expectations) = (Rng::with_seed(18), 0);
    for _ in 0..60 {
        let toy = Toy::random(&mut rng, "+-=");
        let sentences = toy.sentences(4);
        let mut exact = grammar(&toy.to_string()).exact(&Options::new()).unwrap();
        for input in strings("+-=", 4) {
            let Err(mismatch) = exact.validate(&input) else {
                assert!(sentences.contains(&input), "{toy}{input}");
                continue;
            };
            let (before, through) = (&input[..mismatch.offset()], mismatch.span().end);
            assert!(!sentences.contains(&input) && is_prefix(&toy, before), "{toy}{input}");
            // What is blamed has the mistake in it, or ends just before it.
            let blamed = input.get(..=through);
            assert!(blamed.is_none_or(|text| !is_prefix(&toy, text)), "{toy}{input} {mismatch}");
            for phrase in mismatch.expected() {
                expectations += 1;
                let can_come = match phrase {
                    Phrase::Text(text) => is_prefix(&toy, &format!("{before}{text}")),
                    Phrase::End => sentences.contains(before),
                    _ => true,
                };
                assert!(can_come, "{toy}{input} {mismatch}");
            }
        }
    }
    assert!(expectations > 5000);
}

#[test]
fn the_offset_is_never_inside_a_character() {
    let accents = compile(r#"s = ("é" | "‘" | "x")*;"#);
    let loaded = Automaton::from_bytes(accents.automaton().as_bytes()).unwrap();
    for input in ["xè", "é’s", "é😀"] {
        let last = input.char_indices().nth(1).unwrap();
        for mismatch in [accents.validate(input), loaded.validate(input)].map(Result::unwrap_err) {
            assert_eq!((mismatch.offset(), mismatch.column()), (last.0, 2));
            assert!(input[mismatch.span()].starts_with(last.1));
        }
    }
}

#[test]
fn a_span_that_is_cut_short_still_ends_between_characters() {
    let texts = compile(r#"skip " "; s = text; token text = re!("'[^']*'");"#);
    for lead in ["'", "'x", "'xx", "'xxx"] {
        let input = lead.to_owned() + &"😀".repeat(17_000);
        let span = texts.validate(&input).unwrap_err().span();
        assert!(span.len() > 65_000 && input.get(span.clone()).is_some(), "{span:?}");
    }
}

#[test]
fn a_maybe_is_told_from_a_no() {
    let nest = grammar(r#"s = "(" s ")" | "x";"#);
    for (method, cause) in [
        ("depth:1", "it is too deep or too complex for this recognizer"),
        ("spine:1", "it is too deep or too complex for this recognizer"),
        ("rtn", "this recognizer only approximates its grammar"),
    ] {
        let table = nest.compile(&Options::new().method(method.parse().unwrap())).unwrap();
        let mismatch = table.validate("(((x)))").unwrap_err();
        assert_eq!(mismatch.verdict(), Verdict::Maybe);
        assert_eq!(
            mismatch.to_string(),
            format!("cannot tell whether the input is valid: {cause}")
        );
    }
}

#[test]
fn a_superset_names_the_first_mistake_and_not_the_one_that_it_notices() {
    let options = Options::new().method("rtn".parse().unwrap());
    let table = grammar(r#"s = "(" s ")" | "x";"#).compile(&options).unwrap();
    assert_eq!(table.error_position("(x))x"), Some(4));
    assert_eq!(table.validate("(x))x").unwrap_err().offset(), 3);
}

#[test]
fn long_and_deep_inputs_get_a_message() {
    let json = kept("json.abnf");
    let (table, mut exact) = (json.compile(&Options::new()), json.exact(&Options::new()).unwrap());
    let table = table.unwrap();
    let message = |mismatch: Result<(), Mismatch>| mismatch.unwrap_err().message().to_string();

    // Each way of nesting is a new stack, so the old ones have to be freed on the way.
    let mut rng = Rng::with_seed(1);
    let mut nested = || {
        (0..30).fold("1".to_owned(), |it, _| {
            if rng.bool() { format!("[{it}]") } else { format!("{{\"\":{it}}}") }
        })
    };
    let long = format!("[{},]", (0..100).map(|_| nested()).collect::<Vec<_>>().join(","));
    assert_eq!(message(exact.validate(&long)), "expected value, found `]`");

    let deep = "{\"\":".repeat(3000) + "{\"\"]";
    for outcome in [table.validate(&deep), exact.validate(&deep)] {
        assert_eq!(outcome.clone().unwrap_err().offset(), deep.len() - 1);
        assert_eq!(message(outcome), "expected `:`, found `]`");
    }
}

#[test]
fn ambiguity_and_left_recursion_do_not_move_the_place() {
    for (rules, valid) in [
        (r#"e = e "+" e | e "*" e | "-" e | "x";"#, "x+-x*".repeat(200)),
        (r#"a = b "+" | "x"; b = a "*";"#, format!("x{}", "*+".repeat(400))),
        (r#"s = s s s | "x" s "x" | "x" | "";"#, "x".repeat(60)),
    ] {
        let mut exact = grammar(rules).exact(&Options::new()).unwrap();
        let mismatch = exact.validate(valid.clone() + "?").unwrap_err();
        assert_eq!(mismatch.offset(), valid.len(), "{rules}");
        assert!(mismatch.expected().next().is_some(), "{rules}");
    }
}

#[test]
fn damaged_names_make_nothing_panic() {
    struct Damaged<'r>(Automaton<'r>, Vec<u8>);
    impl Recognizer for Damaged<'_> {
        fn automaton(&self) -> Automaton<'_> {
            self.0
        }
        fn __names(&self) -> &[u8] {
            &self.1
        }
    }
    let json = kept("json.abnf").compile(&Options::new().method("rtn".parse().unwrap())).unwrap();
    let mut rng = Rng::with_seed(2);
    for _ in 0..300 {
        let mut names = json.__names().to_vec();
        let len = names.len();
        (0..20).for_each(|_| names[rng.usize(2..len)] = rng.u8(..));
        let input = "{\"a\": [1, tru]}";
        let mismatch = Damaged(json.automaton(), names).validate(input).unwrap_err();
        assert!(mismatch.verdict().is_no() && mismatch.to_string().starts_with("line 1"));
    }
}
