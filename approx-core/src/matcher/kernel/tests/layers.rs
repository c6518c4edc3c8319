//! The kernels for stacks and for tokens, on long random documents.

use std::collections::HashSet;

use fastrand::Rng;

use super::super::{pushdown, vector};
use crate::{
    Compiled, Format, Grammar, Layout, Method, Options, Verdict,
    matcher::{DEAD, ring::Ring, transitions::Transitions, view::View, walker::Walker},
};

/// Small enough for pairs. A bracket is also plain text within a string.
const VALUES: &str = r##"
    value = blank ("[" (value ("," value)*)? "]" | "{" member ("," member)* "}" | text | '0'..='9'+);
    member = blank text ":" value;
    text = re!(r#""[^"]*""#);
    blank = " "*;
"##;

/// The long keyword takes the table past one byte a cell, and the dangling `!` makes it lose.
const WIDE: &str = r##"
    value = " "* ("[" (value ("," value)*)? "]" | "{" member ("," member)* "}" | text | '0'..='9'+
        | "?" value "!"? | "k"{300});
    member = " "* text ":" value;
    text = re!(r#""[^"]*""#);
"##;

/// After `1.` and in `..x`, the lexer has to go back.
const TOKENS: &str = r##"
    skip " "+ | re!("#[^\n]*\n");
    value = "[" (value ("," value)*)? "]" | "{" text ":" value ("," text ":" value)* "}"
        | text | number ("." | "...")*;
    token text = re!(r#""[^"]*""#);
    token number = re!(r"[0-9]+(\.[0-9]+)?");
"##;

fn compile(grammar: &str, levels: u32) -> Compiled {
    let options = Options::new().method(Method::Stack(Some(levels))).layout(Layout::Fast);
    Grammar::from_text(grammar, Format::Approx).unwrap().compile(&options).unwrap()
}

/// A list of at least `len` bytes. With a higher `climb`, brackets open more often than they close.
fn document(len: usize, climb: u8, scalars: &[&str], rng: &mut Rng) -> Vec<u8> {
    let (mut text, mut open) = (String::from("["), vec![']']);
    loop {
        text += &" ".repeat([0, 0, 1, 40][rng.usize(..4)]);
        if open.last() == Some(&'}') {
            text += ["\"key\":", "\"]\":"][rng.usize(..2)];
        }
        if text.len() < len && rng.u8(..100) < climb {
            let (opening, closing) = [('[', ']'), ('{', '}')][rng.usize(..2)];
            text.push(opening);
            open.push(closing);
            continue;
        }
        text += scalars[rng.usize(..scalars.len())];
        while open.len() > 1 && rng.bool() {
            text.extend(open.pop());
        }
        if open.len() == 1 && text.len() >= len {
            return (text + "]").into_bytes();
        }
        text.push(',');
    }
}

/// Documents that stay shallow or go deep, each whole, cut short and damaged.
fn inputs(lens: &[usize], scalars: &[&str], rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut inputs = vec![];
    for (&len, climb) in lens.iter().flat_map(|len| [10, 40, 52].map(|climb| (len, climb))) {
        let whole = document(len, climb, scalars, rng);
        let mut damaged = whole.clone();
        let closings: Vec<_> = (0..whole.len()).filter(|&at| b"]}".contains(&whole[at])).collect();
        damaged[closings[rng.usize(..closings.len())]] ^= b']' ^ b'}';
        inputs.extend([whole[..rng.usize(..whole.len())].to_vec(), damaged, whole]);
    }
    inputs
}

/// All that a walker holds after `run`, or `None` once it is dead.
fn after(
    table: &View<'_>,
    width: u32,
    run: impl FnOnce(&mut Walker<'_>),
) -> (bool, Option<(u32, Vec<u32>)>) {
    let (mut memory, levels) = ([0; 1024], table.stack.unwrap().levels);
    let mut walker = Walker::new(table, Ring::new(&mut memory, width, levels));
    run(&mut walker);
    let symbols = (0..levels).map(|_| walker.ring.pop()).collect();
    (walker.has_lost, (walker.state != DEAD).then_some((walker.state, symbols)))
}

#[test]
fn stack_kernels_leave_the_state_and_the_stack_of_the_plain_loop() {
    let mut seen = HashSet::new();
    let scalars = ["1", "1234567890123456789", "\"\"", "\"some [text} with é in it\"", "[]"];
    for (grammar, rare, cell_width) in [(VALUES, "2", 1), (WIDE, "?????????1!", 2)] {
        for levels in [3, 16, 1000] {
            let (compiled, rng) = (compile(grammar, levels), &mut Rng::with_seed(levels.into()));
            let table = &compiled.automaton().view;
            let Transitions::Columns(columns) = &table.transitions else { unreachable!() };
            assert_eq!(
                (columns.targets.width, columns.pairs.is_empty()),
                (cell_width, cell_width > 1)
            );

            let mut inputs = inputs(&[50, 700, 9_300, 60_000], &scalars, rng);
            inputs.push(document(40_000, 30, &[&scalars.repeat(200)[..], &[rare]].concat(), rng));
            for input in &inputs {
                let expected = after(table, 8, |walker| table.walk(walker, input));
                let portable = Some(pushdown::run_portable as pushdown::Kernel);
                for kernel in [portable, vector::pushdown()].into_iter().flatten() {
                    let width = [8, table.stack.unwrap().width()][rng.usize(..2)];
                    let (front, back) = input.split_at(rng.usize(..=input.len() / 50));
                    let found = after(table, width, |walker| {
                        kernel(columns, &table.stack.unwrap(), walker, front);
                        kernel(columns, &table.stack.unwrap(), walker, back);
                    });
                    assert_eq!(found, expected, "{levels} levels, {} bytes", input.len());
                }
                seen.insert((expected.0, compiled.verdict(input)));
            }
        }
    }
    for verdict in [Verdict::Yes, Verdict::No, Verdict::Maybe] {
        assert!(seen.contains(&(false, verdict)), "{verdict}");
    }
    assert!(seen.iter().any(|&(has_lost, _)| has_lost));
}

#[test]
fn the_token_kernel_gives_the_verdicts_of_the_plain_loop() {
    let mut seen = HashSet::new();
    let long = format!("\"{}\"", "x".repeat(600));
    let scalars = ["1", "1.5", "1.", "1..", "12....", "\"a b\"", "#]\n7", &long];
    for levels in [3, 1000] {
        let (compiled, rng) = (compile(TOKENS, levels), &mut Rng::with_seed(levels.into()));
        let automaton = compiled.automaton();
        let mut inputs = inputs(&[0, 20, 250, 500, 5_000], &scalars, rng);
        let whole = document(600, 10, &scalars[..7], rng);
        for at in 0..whole.len() {
            let with = |byte: &[u8]| [&whole[..at], byte, &whole[at..]].concat();
            inputs.extend([whole[..at].to_vec(), with(b"$"), with(b"."), with(b" ")]);
        }
        inputs.extend(scalars.map(|scalar| format!("{scalar} ").into_bytes()));
        inputs.extend(scalars.map(|scalar| scalar.as_bytes().to_vec()));
        for input in &inputs {
            let expected = automaton.const_verdict(input);
            assert_eq!(automaton.verdict(input), expected, "{}", input.escape_ascii());
            seen.insert(expected);
        }
    }
    assert_eq!(seen, HashSet::from([Verdict::Yes, Verdict::No, Verdict::Maybe]));
}
