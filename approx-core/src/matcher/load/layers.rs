//! What must hold of a vocabulary, a lexer and a stack.

use super::{
    super::{
        DEAD, Guarantee, State, Vocabulary, WordId,
        columns::Columns,
        format::{FIRST_LETTER, LOSE, MAX_CHAIN, MAX_LEVELS, MAX_SYMBOLS, NO_MATCH, POP, States},
        ints::Ints,
        letters::{Lexer, Mode},
        pairs::Pairs,
        stack::Stack,
        transitions::Transitions,
        view::View,
    },
    all_below, are_starts_of, states_are_valid, transitions,
};

pub(super) fn words_are_valid(vocabulary: &Vocabulary<'_>) -> bool {
    let spellings = || (0..vocabulary.count()).map(|index| vocabulary.word(WordId::new(index)));
    are_starts_of(vocabulary.starts, vocabulary.text.len())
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
        && (lexer.steps.is_empty() || steps_agree(lexer))
        && lexer.vocabulary.is_none_or(|vocabulary| words_are_valid(&vocabulary))
}

/// Whether the section `steps` says what the rest of the lexer does.
fn steps_agree(lexer: &Lexer<'_>) -> bool {
    let (steps, start) = (Ints { bytes: lexer.steps, width: 4 }, lexer.start(0));
    let column_agrees = |byte: u8| {
        let first = steps.get(byte.into()).saturating_add(256);
        first.checked_add(lexer.state_count).is_some_and(|end| end <= steps.len())
            && (0..lexer.state_count)
                .all(|state| steps.get(first + state) == lexer.step(state, byte))
    };
    lexer.state_count.max(lexer.letter_count) <= u16::MAX.into()
        && lexer.changes.bytes.is_empty()
        && !lexer.has_match(start)
        && (0..=u8::MAX).all(column_agrees)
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
        && match &table.transitions {
            Transitions::Columns(columns) if table.letters.are_bytes() => {
                actions_wait(stack, columns) && pairs_agree(stack, columns)
            }
            _ => true,
        }
}

/// Whether each action state leads to itself on every byte, and has no bytes to skip. The vector
/// kernel relies on that to let a lane wait there until it is time to work the stack.
fn actions_wait(stack: &Stack<'_>, columns: &Columns<'_>) -> bool {
    (columns.loops.is_empty() || columns.loops.len() == columns.height as usize)
        && (DEAD..stack.first_reading).all(|action| {
            columns.loop_set(action).is_none()
                && (0..256).all(|byte| columns.next(action, byte) == action)
        })
}

/// Whether each step over two bytes ends where two single steps do, and passes no action.
fn pairs_agree(stack: &Stack<'_>, columns: &Columns<'_>) -> bool {
    let Some(pairs) = Pairs::new(columns.pairs) else { return true };
    let first_like = |byte: u8| {
        let class = pairs.classes[byte as usize];
        pairs.classes.iter().position(|&other| other == class).map_or(byte, |first| first as u8)
    };
    let firsts = || (0..=u8::MAX).filter(|&byte| first_like(byte) == byte);
    let pair_agrees = |first: u8, second: u8| {
        (DEAD..columns.height).all(|state| {
            let between = columns.next(state, first.into());
            let after = columns.next(between, second.into());
            let found = pairs.next(state as usize, first, second) as State;
            found == DEAD || found == after && between.min(after) >= stack.first_reading
        })
    };
    let column = |byte: u8| columns.starts.get(byte.into());
    columns.height <= 256
        && pairs.is_complete(columns.height as usize)
        && (0..=u8::MAX).all(|byte| column(byte) == column(first_like(byte)))
        && firsts().all(|first| firsts().all(|second| pair_agrees(first, second)))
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
