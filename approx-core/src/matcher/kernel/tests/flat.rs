//! The kernels of flat tables, on random automata.

use std::collections::HashSet;

use fastrand::Rng;

use super::super::{Kernel, run, run_each, run_grid, run_while_live, shift, speculate, vector};
use crate::{
    dfa::{ClassId, Dfa, Marks, StateId},
    grammar::{Alphabet, Letter, LetterSet},
    matcher::{
        Automaton, DEAD, Guarantee, State, Verdict, columns::Columns, transitions::Transitions,
    },
    options::Layout,
    table::{Contents, Table},
};

/// On both sides of every limit: of the shifts, of each shuffle, and of each width of cell.
const STATE_COUNTS: [usize; 12] = [1, 2, 10, 11, 15, 16, 63, 64, 255, 256, 1000, 32_768];
const CLASSES: usize = 6;

/// How the state depends on the input, which decides whether lanes guess right.
#[derive(Clone, Copy, Debug)]
enum Memory {
    /// Mostly on the latest byte.
    Short,
    /// On all of it.
    Long,
}

/// A random two-sided automaton, in which the last class sometimes leads nowhere.
fn random_table(states: usize, memory: Memory, rng: &mut Rng) -> Table {
    let class_of: Vec<_> =
        (0..256).map(|byte| if byte < CLASSES { byte } else { rng.usize(..=CLASSES) }).collect();
    let letters = |class| (0..256).filter(|&byte| class_of[byte] == class).collect::<Vec<_>>();
    let classes =
        (0..CLASSES).map(|class| LetterSet::new(letters(class).into_iter().map(Letter::new)));
    let mut dfa = Dfa::new(classes.collect());
    for state in 0..states {
        for class in 0..CLASSES - usize::from(state % 4 == 3) {
            let target = match memory {
                _ if class == state % 3 || class == 3 => state,
                Memory::Short if rng.usize(..8) > 0 => class * 7919 % states,
                _ => rng.usize(..states),
            };
            dfa.push_transition(ClassId::new(class), StateId::new(target));
        }
        dfa.push_state([Marks::ACCEPT, Marks::NONE, Marks::OVERFLOW][state % 3]);
    }
    let (alphabet, guarantee) = (&Alphabet::Bytes, Guarantee::TwoSided);
    Table::new(
        Contents { dfa: &dfa, alphabet, guarantee, method: None, stack: None, max_letters: None }
            .plan(Layout::Fast),
    )
}

fn for_each_table(mut test: impl FnMut(Automaton<'_>, &Columns<'_>, &mut Rng)) {
    for (seed, states) in (0..).zip(STATE_COUNTS) {
        for memory in [Memory::Short, Memory::Long] {
            let rng = &mut Rng::with_seed(seed);
            let table = random_table(states, memory, rng);
            let automaton = table.automaton();
            let Transitions::Columns(columns) = &automaton.view.transitions else { unreachable!() };
            test(automaton, columns, rng);
        }
    }
}

/// The kernels that suit these columns and this processor.
fn kernels(columns: &Columns<'_>) -> Vec<(&'static str, Kernel)> {
    let has_shifts = !columns.shifts.is_empty();
    let kernels: [(_, Option<Kernel>); _] = [
        ("chosen", Some(run)),
        ("grid", Some(run_grid)),
        ("shift", has_shifts.then_some(shift::run)),
        ("shift with BMI2", has_shifts.then(vector::shift)),
        ("narrow shuffle", vector::narrow_shuffle(columns)),
        ("wide shuffle", vector::wide_shuffle(columns)),
        ("emulated wide shuffle", vector::emulated_wide_shuffle(columns)),
        ("skip", vector::skipping()),
        (
            "speculate",
            Some(|columns, state, input| speculate::run(run_grid, columns, state, input)),
        ),
    ];
    kernels.into_iter().filter_map(|(name, kernel)| Some((name, kernel?))).collect()
}

/// A random input that stays alive and has long loops, and the state after each of its prefixes.
fn live_input(
    columns: &Columns<'_>,
    start: State,
    len: usize,
    rng: &mut Rng,
) -> (Vec<u8>, Vec<State>) {
    let (mut input, mut states, mut looping) = (vec![], vec![start], 0);
    while input.len() < len {
        let state = states[input.len()];
        // Few different bytes outside loops, so that contexts repeat.
        let byte = if looping > 0 { rng.u8(..) } else { rng.u8(..CLASSES as u8) };
        let next = columns.next(state, byte.into());
        if next != DEAD && (looping == 0 || next == state) {
            input.push(byte);
            states.push(next);
            looping = if looping > 0 {
                looping - 1
            } else {
                rng.usize(..100) * usize::from(rng.u8(..64) == 0)
            };
        }
    }
    (input, states)
}

fn plain(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    input.iter().fold(state, |state, &byte| columns.next(state, byte.into()))
}

/// `input` with a byte at `at` that leads nowhere from `state`.
fn killed(columns: &Columns<'_>, input: &[u8], at: usize, state: State) -> Vec<u8> {
    let mut input = input.to_vec();
    input[at] = (0..=u8::MAX).find(|&byte| columns.next(state, byte.into()) == DEAD).unwrap();
    input
}

#[test]
fn every_length_and_split() {
    for_each_table(|automaton, columns, rng| {
        let (input, states) = live_input(columns, automaton.view.states.start, 200, rng);
        for (name, kernel) in kernels(columns) {
            for split in 0..=input.len() {
                let (front, back) = input.split_at(split);
                let context = (name, columns.height, split);
                assert_eq!(kernel(columns, states[0], front), states[split], "{context:?}");
                assert_eq!(kernel(columns, states[split], back), states[200], "{context:?}");
            }
        }
    });
}

#[test]
fn death_at_every_position() {
    for_each_table(|automaton, columns, rng| {
        let (input, states) = live_input(columns, automaton.view.states.start, 130, rng);
        for (name, kernel) in kernels(columns) {
            assert_eq!(kernel(columns, DEAD, &input), DEAD, "{name}");
            for (at, &state) in states[..input.len()].iter().enumerate() {
                let input = killed(columns, &input, at, state);
                assert_eq!(kernel(columns, states[0], &input), DEAD, "{name} at {at}");
            }
        }
    });
}

#[test]
fn every_byte_ends_or_continues_a_skip() {
    for_each_table(|automaton, columns, _| {
        let start = automaton.view.states.start;
        for (name, kernel) in kernels(columns) {
            for byte in 0..=u8::MAX {
                // Class 3 is a loop in every state.
                let mut input = [3; 80];
                input[8 + byte as usize % 37] = byte;
                assert_eq!(
                    kernel(columns, start, &input),
                    columns.next(start, byte.into()),
                    "{name}"
                );
            }
        }
    });
}

#[test]
fn long_inputs_around_the_edges_of_blocks() {
    let long_block = speculate::MIN_LEN + speculate::LANES * speculate::LONG_CHUNK;
    let edges = [2048, speculate::MIN_LEN, long_block, long_block + speculate::MIN_LEN];
    for_each_table(|automaton, columns, rng| {
        let (input, states) = live_input(columns, automaton.view.states.start, 110_000, rng);
        for len in edges.into_iter().flat_map(|edge| edge - 1..=edge + 1).chain([input.len()]) {
            let (input, height) = (&input[..len], columns.height);
            assert_eq!(run(columns, states[0], input), states[len], "{height} states, {len}");
        }
        for (name, kernel) in kernels(columns) {
            assert_eq!(
                kernel(columns, states[0], &input[..long_block]),
                states[long_block],
                "{name}"
            );
        }
        for at in [rng.usize(..1024), rng.usize(..long_block), long_block - 1, long_block] {
            let input = killed(columns, &input[..edges[3]], at, states[at]);
            assert_eq!(run(columns, states[0], &input), DEAD, "at {at}");
            let (state, rest) = run_while_live(columns, states[0], &input);
            let read = input.len() - rest.len();
            assert!(read <= at && at - read < 2048 && state == states[read], "{read} for {at}");
        }
    });
}

#[test]
fn batches_of_every_size_and_verdict() {
    let mut seen = HashSet::new();
    for_each_table(|automaton, columns, rng| {
        let start = automaton.view.states.start;
        let mut inputs = vec![];
        for index in 0..300 {
            let len =
                if (20..25).contains(&index) { 10_000 } else { rng.usize(..1 << (index % 10)) };
            let (input, states) = live_input(columns, start, len, rng);
            let at = (len > 0 && rng.u8(..4) == 0).then(|| rng.usize(..len));
            inputs.push(at.map(|at| killed(columns, &input, at, states[at])).unwrap_or(input));
        }
        let inputs: Vec<&[u8]> = inputs.iter().map(Vec::as_slice).collect();
        let expected: Vec<_> = inputs.iter().map(|input| plain(columns, start, input)).collect();
        for count in (0..20).chain([40]) {
            let mut ends = vec![State::MAX; count];
            run_each(columns, start, &inputs[..count], &mut ends);
            assert_eq!(ends, expected[..count], "{} states", columns.height);
        }

        let verdicts: Vec<_> = inputs.iter().map(|input| automaton.const_verdict(input)).collect();
        assert_eq!(automaton.verdicts(&inputs).collect::<Vec<_>>(), verdicts);
        assert!(inputs.iter().map(|input| automaton.verdict(input)).eq(verdicts.iter().copied()));
        seen.extend(verdicts);
    });
    assert_eq!(seen, HashSet::from([Verdict::Yes, Verdict::No, Verdict::Maybe]));
}
