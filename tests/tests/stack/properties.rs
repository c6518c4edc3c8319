//! Random grammars against brute-force enumeration, with stacks so small that they often run out.

use approx_core::{Automaton, Layout, Options, Verdict};
use approx_tests::oracle::{Toy, strings};
use fastrand::Rng;

use crate::{compile, method};

const ALPHABET: &str = "()x";
const MAX_LEN: usize = 7;

/// Random grammars seldom nest neatly, so every other one gets a pair of brackets.
fn toys(seed: u64, count: usize) -> impl Iterator<Item = Toy> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |index| {
        let mut toy = Toy::random(&mut rng, if index % 4 == 0 { "x" } else { ALPHABET });
        if index % 2 == 0 {
            let count = toy.rules.len();
            let callee = char::from(b'A' + rng.u8(..count as u8));
            toy.rules[rng.usize(..count)].push(format!("({callee})"));
        }
        toy
    })
}

#[test]
fn yes_and_no_are_never_wrong() {
    let inputs = strings(ALPHABET, MAX_LEN);
    let settings = [method("stack:1"), method("stack:2").layout(Layout::Small), method("stack:16")];
    let (mut lossless, mut lossy, mut ran_out) = (0, 0, 0);
    for toy in toys(1, 60) {
        let sentences = toy.sentences(MAX_LEN);
        for options in &settings {
            let recognizer = compile(&toy.to_string(), &options.clone().max_work(2_000_000));
            Automaton::from_bytes(recognizer.automaton().as_bytes()).expect("the table is valid");
            let stack = recognizer.report().stack;
            let has_loss = stack.as_ref().is_some_and(|stack| stack.has_loss);
            let can_run_out = stack.as_ref().is_some_and(|stack| stack.levels < 16);
            lossy += usize::from(has_loss);
            lossless += usize::from(stack.is_some() && !has_loss);
            for input in &inputs {
                let verdict = recognizer.verdict(input);
                let is_right = match verdict {
                    Verdict::Yes => sentences.contains(input),
                    Verdict::No => !sentences.contains(input),
                    Verdict::Maybe => has_loss || can_run_out,
                };
                assert!(is_right, "{toy}{recognizer:?} says {verdict} to {input:?}");
                ran_out += usize::from(verdict == Verdict::Maybe && !has_loss);
            }
        }
    }
    assert!(lossless > 15 && lossy > 15 && ran_out > 50, "{lossless} {lossy} {ran_out}");
}

#[test]
fn auto_keeps_an_exact_table_and_loses_nothing_to_a_stack_without_loss() {
    let inputs = strings(ALPHABET, MAX_LEN - 1);
    let mut stacks = 0;
    for toy in toys(2, 40) {
        let options = Options::new().max_work(20_000_000);
        let [auto, flat] =
            [false, true].map(|it| compile(&toy.to_string(), &options.clone().flat(it)));
        if flat.guarantee() == approx_core::Guarantee::Exact {
            assert_eq!(auto.guarantee(), flat.guarantee(), "{toy}");
        }
        if auto.report().stack.is_none_or(|stack| stack.has_loss) {
            continue;
        }
        stacks += 1;
        for input in inputs.iter().filter(|input| flat.verdict(input) != Verdict::Maybe) {
            assert_eq!(auto.verdict(input), flat.verdict(input), "{toy}{input:?}");
        }
    }
    assert!(stacks > 3, "{stacks}");
}
