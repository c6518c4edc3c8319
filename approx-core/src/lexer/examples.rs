//! A short, plain text for each letter, and one that is skipped.

use std::{cmp::Reverse, collections::BinaryHeap};

use crate::{
    dfa::StateId,
    grammar::Alphabet,
    table::{Effect, LexerAutomaton, Match},
};

pub(super) struct Examples {
    /// Empty for a letter that no text gives.
    pub(super) letters: Vec<Vec<u8>>,
    pub(super) separator: Vec<u8>,
}

/// Finds the cheapest way to each state, where a byte costs more the odder it is to read.
pub(super) fn of(lexer: &LexerAutomaton) -> Examples {
    let dfa = &lexer.dfa;
    let bytes: Vec<_> = (dfa.classes().iter())
        .map(|class| Alphabet::Bytes.plainest(class.letters()).unwrap_or_default())
        .map(|letter| (letter.0 as u8, 2 + u64::from(Alphabet::Bytes.oddness(letter))))
        .collect();
    let mut costs: Box<[u64]> = vec![u64::MAX; dfa.state_count()].into();
    let mut came_from: Box<[Option<(StateId, u8)>]> = vec![None; dfa.state_count()].into();
    let mut pending = BinaryHeap::new();
    for start in lexer.mode_stacks.iter().filter_map(|stack| stack.start) {
        if std::mem::take(&mut costs[start.index()]) > 0 {
            pending.push(Reverse((0, start)));
        }
    }
    let mut examples = Examples { letters: vec![vec![]; lexer.letters], separator: vec![] };
    while let Some(Reverse((cost, state))) = pending.pop() {
        if cost > costs[state.index()] {
            continue;
        }
        let at_end = lexer.matches_at_end.get(state.index()).copied().flatten();
        for found in lexer.matches[state.index()].into_iter().chain(at_end) {
            let text = match found {
                Match { effect: Effect::Emit(letter), .. } => &mut examples.letters[letter.index()],
                Match { effect: Effect::Skip, change: None } => &mut examples.separator,
                _ => continue,
            };
            let is_space = found.effect == Effect::Skip
                && matches!(came_from[state.index()], Some((start, b' ')) if costs[start.index()] == 0);
            // A space keeps tokens apart, while the start of a comment would swallow them.
            if text.is_empty() || is_space {
                let steps = std::iter::successors(came_from[state.index()], |(before, _)| {
                    came_from[before.index()]
                });
                *text = steps.map(|(_, byte)| byte).collect();
                text.reverse();
            }
        }
        for transition in dfa.row(state) {
            let (byte, price) = bytes[transition.class.index()];
            if cost + price < costs[transition.target.index()] {
                costs[transition.target.index()] = cost + price;
                came_from[transition.target.index()] = Some((state, byte));
                pending.push(Reverse((cost + price, transition.target)));
            }
        }
    }
    examples
}
