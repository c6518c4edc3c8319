//! What must hold of a vocabulary, a lexer and a stack.

use super::{
    super::{
        DEAD, Guarantee, State, Vocabulary, WordId,
        format::{FIRST_LETTER, LOSE, MAX_CHAIN, MAX_LEVELS, MAX_SYMBOLS, NO_MATCH, POP, States},
        ints::Ints,
        letters::{Lexer, Mode},
        stack::Stack,
        transitions::Transitions,
        view::View,
    },
    all_below, divides, states_are_valid, transitions,
};

pub(super) fn words_are_valid(vocabulary: &Vocabulary<'_>) -> bool {
    let spellings = || (0..vocabulary.count()).map(|index| vocabulary.word(WordId::new(index)));
    divides(vocabulary.starts, vocabulary.text.len())
        && spellings().all(|word| word.is_some())
        && spellings().is_sorted_by(|a, b| a < b)
}

pub(super) fn lexer_is_valid(lexer: &Lexer<'_>, states: States) -> bool {
    let (count, modes) = (states.count, lexer.mode_count());
    let code_count = FIRST_LETTER.saturating_add(lexer.letter_count);
    let is_for_each_state = |ints: Ints<'_>| ints.len() == count && ints.get(DEAD) == 0;
    let is_optional = |ints: Ints<'_>| ints.bytes.is_empty() || is_for_each_state(ints);
    let effect_is_valid = |(state, code)| (code != NO_MATCH) == lexer.has_match(state);
    states_are_valid(states, Guarantee::Exact)
        && !matches!(lexer.transitions, Transitions::Sparse(_))
        && transitions::are_valid(&lexer.transitions, count, 256)
        && is_for_each_state(lexer.effects)
        && (0..).zip(lexer.effects.iter()).all(effect_is_valid)
        && all_below(lexer.effects, code_count)
        && is_optional(lexer.effects_at_end)
        && all_below(lexer.effects_at_end, code_count)
        && all_below(lexer.starts, count)
        && (0..modes).all(|mode| empty_matches_end(lexer, mode))
        && is_optional(lexer.changes)
        && lexer
            .next_modes
            .len()
            .checked_div(modes)
            .is_some_and(|n| all_below(lexer.changes, n + 1))
        && all_below(lexer.next_modes, modes + 1)
        && lexer.outlook_starts.len() == count
        && all_below(lexer.outlooks, lexer.letter_count.saturating_add(1))
        && lexer.vocabulary.is_none_or(|vocabulary| words_are_valid(&vocabulary))
}

/// Whether the empty matches that follow each other from `mode` on soon come to an end.
fn empty_matches_end(lexer: &Lexer<'_>, mode: Mode) -> bool {
    let after = |&mode: &Mode| {
        let start = lexer.start(mode);
        lexer.mode_after(mode, start).filter(|_| lexer.has_match(start))
    };
    core::iter::successors(Some(mode), after).nth(MAX_CHAIN as usize + 1).is_none()
}

pub(super) fn stack_is_valid(stack: &Stack<'_>, table: &View<'_>) -> bool {
    let count = table.states.count;
    let action_is_valid = |action: State| {
        let next = stack.nexts.get(action - 1);
        match stack.kinds.get(action - 1) {
            POP => {
                let end = next.checked_add(stack.symbols);
                end.is_some_and(|end| end < stack.returns.len())
                    && !stack.is_action(stack.returns.get(next))
            }
            kind => kind - 1 <= stack.symbols && next < count && chain_ends(stack, action),
        }
    };
    (1..=MAX_LEVELS).contains(&stack.levels)
        && stack.symbols <= MAX_SYMBOLS
        && (1..=table.states.first_accepting).contains(&stack.first_reading)
        && stack.nexts.len() == stack.kinds.len()
        && all_below(stack.returns, count)
        && (1..stack.first_reading).all(action_is_valid)
}

/// Whether the actions from `state` on soon come to a state that reads, or to a pop before any push.
/// Then the actions after a letter cannot go round, since each pop leaves fewer symbols.
fn chain_ends(stack: &Stack<'_>, mut state: State) -> bool {
    let mut has_pushed = false;
    for _ in 0..=MAX_CHAIN {
        if !stack.is_action(state) {
            return true;
        }
        match stack.kinds.get(state - 1) {
            POP => return !has_pushed,
            kind => has_pushed |= kind != LOSE,
        }
        state = stack.nexts.get(state - 1);
    }
    false
}
