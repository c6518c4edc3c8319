//! What lies ahead of each state of a lexer, which a scanner needs to know between pieces.
//!
//! With the tokens `<` and `<=`, the state after `<` can still become either, so a scanner is
//! hopeless there only if the rules want neither. With a token for numbers, the lexer reads one byte
//! past `1` in `1.x` before it knows that the match ends, so a scanner must have room to go back that
//! far.

use std::collections::HashMap;

use super::lexer::{Effect, LexerAutomaton};
use crate::{analysis::strong_components, dfa::StateId};

/// What a lexer that can read on without end past a match gives as its lookahead.
const UNBOUNDED: u32 = 255;

/// A state that can still become more letters than this is said to allow anything. That keeps the
/// lists linear in the lexer, and only makes a scanner notice a mistake a few bytes later.
const MAX_LISTED: usize = 256;

/// The most bytes that the lexer can read past a match without reaching another.
pub(super) fn lookahead(lexer: &LexerAutomaton) -> u32 {
    let successors = successors(lexer, |target| lexer.matches[target.index()].is_none());
    let mut lengths = vec![0; successors.len()];
    for group in strong_components(&successors) {
        let next = || group.iter().flat_map(|&state| &successors[state]);
        let is_cycle = group.len() > 1 || next().any(|&next| next == group[0]);
        let longest = next().map(|&next| lengths[next] + 1).max().unwrap_or(0);
        let length = if is_cycle { UNBOUNDED } else { longest.min(UNBOUNDED) };
        group.iter().for_each(|&state| lengths[state] = length);
    }
    let of_matches = lengths.iter().zip(&lexer.matches).filter(|(_, found)| found.is_some());
    of_matches.map(|(&length, _)| length).max().unwrap_or(0)
}

/// For each state, where the list of the letters that it can still become starts, and the lists.
pub(super) fn lists(lexer: &LexerAutomaton) -> (Vec<u32>, Vec<u32>) {
    const ANYTHING: u32 = 0;
    let successors = successors(lexer, |_| true);
    let (mut starts, mut lists) = (vec![None; successors.len()], vec![0]);
    let mut known = HashMap::new();
    for group in strong_components(&successors) {
        let (mut letters, mut allows_anything) = (vec![], false);
        for &state in &group {
            let at_end = lexer.matches_at_end.get(state).copied().flatten();
            for found in lexer.matches[state].into_iter().chain(at_end) {
                match found.effect {
                    Effect::Emit(letter) => letters.push(letter.0 + 1),
                    Effect::Reject => {}
                    Effect::Skip | Effect::More | Effect::Undecided => allows_anything = true,
                }
            }
            for start in successors[state].iter().filter_map(|&next| starts[next]) {
                allows_anything |= start == ANYTHING;
                letters.extend(lists[start as usize..].iter().take_while(|&&letter| letter != 0));
            }
        }
        letters.sort_unstable();
        letters.dedup();
        let start = if allows_anything || letters.len() > MAX_LISTED {
            ANYTHING
        } else {
            *known.entry(letters).or_insert_with_key(|letters| {
                let start = lists.len() as u32;
                lists.extend(letters.iter().chain(&[0]));
                start
            })
        };
        group.iter().for_each(|&state| starts[state] = Some(start));
    }
    (starts.into_iter().flatten().collect(), lists)
}

/// For each state, those of its targets that are `wanted`.
fn successors(lexer: &LexerAutomaton, wanted: impl Fn(StateId) -> bool) -> Vec<Vec<usize>> {
    let of_state = |state| {
        let targets = lexer.dfa.row(state).iter().map(|step| step.target);
        let mut targets: Vec<_> = targets.filter(|&t| wanted(t)).map(StateId::index).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    };
    lexer.dfa.states().map(of_state).collect()
}
