//! The longest match from one start.
//!
//! An *attempt* reads on from its start for as long as a Yes may come, and notes each place where it
//! has one. What it reads after the last of those is *waste*. Once there has been much of that, each
//! attempt asks [`Failures`] at every checkpoint whether an earlier one was there in the same condition.

use super::{
    super::{
        DEAD,
        columns::Columns,
        format::{MAX_CHAIN, MAX_LEVELS, States},
        ints::Ints,
        letters::{Found, Letters, Lexeme, Reader},
        transitions::Transitions,
        verdict::Outcome,
        view::View,
        walker::{Walker, ring_bytes},
    },
    failures::Failures,
};

/// Failures are remembered once attempts have read this many bytes in vain for each one of the text,
/// and the constant. Ordinary text never comes to that.
const WASTE_PER_BYTE: usize = 8;
const SPARE_WASTE: usize = 256;

/// How many bytes the lexer can go back.
const AHEAD: usize = 128;

/// As many levels as one letter can push, and one for the cell that is on top at the start.
const SPARE_LEVELS: u32 = MAX_CHAIN + 1;

/// Gives `run` a walker whose stack has [`SPARE_LEVELS`]. Such a ring never forgets, so its top tells
/// its depth, and an attempt can stop as soon as it is too deep for a Yes.
#[inline(always)]
pub(super) fn with_spare_levels<T>(table: &View<'_>, run: impl FnOnce(&mut Walker<'_>) -> T) -> T {
    let mut roomy = *table;
    if let Some(stack) = &mut roomy.stack {
        stack.levels = stack.levels.saturating_add(SPARE_LEVELS);
    }
    roomy.with_walker_within::<{ ring_bytes(MAX_LEVELS + SPARE_LEVELS) }, T>(run)
}

/// What the attempts on one text have in common.
#[derive(Clone)]
pub(super) struct Attempts {
    waste: usize,
    failures: Option<Failures>,
}

/// How far an attempt came, and where its longest match ends. Without a match, that is its start.
struct Progress {
    at: usize,
    end: usize,
}

impl Attempts {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self { waste: 0, failures: None }
    }

    /// Where the longest match from `start` ends. `walker` has [spare levels](with_spare_levels).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn longest(
        &mut self,
        table: &View<'_>,
        walker: &mut Walker<'_>,
        text: &[u8],
        start: usize,
    ) -> Option<usize> {
        let mut progress = Progress { at: start, end: start };
        match table.transitions {
            Transitions::Columns(columns) if table.is_plain() && self.failures.is_none() => {
                progress = over_columns(columns, table.states, text, start);
            }
            _ => {
                (walker.has_lost, walker.is_foreign, walker.count, walker.ring.top) =
                    (false, false, 0, 0);
                walker.enter(table, table.states.start);
                match table.letters {
                    Letters::Bytes => self.over_bytes(table, walker, text, &mut progress),
                    _ => {
                        let mut shorter = start;
                        self.over_letters(table, walker, text, &mut progress, &mut shorter);
                        progress.end = confirmed(table, text, start, [progress.end, shorter]);
                    }
                }
            }
        }
        self.waste = self.waste.saturating_add(progress.at - progress.end);
        if self.waste.saturating_sub(SPARE_WASTE) / WASTE_PER_BYTE > start
            && self.failures.is_none()
        {
            self.failures = Some(Failures::new());
        }
        (progress.end > start).then_some(progress.end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn over_bytes(
        &mut self,
        table: &View<'_>,
        walker: &mut Walker<'_>,
        text: &[u8],
        progress: &mut Progress,
    ) {
        let mut checkpoint =
            if self.failures.is_some() { Failures::first_after(progress.at) } else { usize::MAX };
        loop {
            let stretch = &text[..checkpoint.min(text.len())];
            while let Some(&byte) = stretch.get(progress.at) {
                walker.step(table, byte as u32);
                progress.at += 1;
                if !may_reach_yes(table, walker) {
                    return;
                }
                if is_yes(table, walker) {
                    progress.end = progress.at;
                }
            }
            if progress.at == text.len() || self.repeats(checkpoint, table, walker, &[]) {
                return;
            }
            checkpoint = Failures::next_after(checkpoint);
        }
    }

    /// An attempt over words or tokens. `shorter` becomes the end of the second longest match.
    ///
    /// It stops at each checkpoint even within a token, since the waste may lie in one token that never
    /// ends. So what the lexer has under way is a part of the attempt's condition.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn over_letters(
        &mut self,
        table: &View<'_>,
        walker: &mut Walker<'_>,
        text: &[u8],
        progress: &mut Progress,
        shorter: &mut usize,
    ) {
        let (start, letters) = (progress.at, &table.letters);
        let (mut reader, mut has_begun) = (Reader::<AHEAD>::new(), false);
        let mut checkpoint = Failures::first_after(start);
        loop {
            let Progress { at, end } = progress;
            let mut take = |lexeme: Lexeme| {
                has_begun |= lexeme.start == 0;
                let goes_on = has_begun
                    && matches!(lexeme.found, Found::Letter(_))
                    && walker.take(table, lexeme.found)
                    && may_reach_yes(table, walker);
                if goes_on && is_yes(table, walker) {
                    *shorter = core::mem::replace(end, start + lexeme.end);
                }
                goes_on
            };
            let piece = &text[*at..checkpoint.min(text.len())];
            *at += piece.len();
            if !reader.feed(letters, piece, &mut take) {
                return;
            }
            if *at == text.len() {
                reader.finish(letters, take);
                return;
            }
            let (pause, ahead) = reader.pause(letters, AHEAD);
            let mut lexer = [0; 9 + AHEAD];
            lexer[..4].copy_from_slice(&pause.place.to_le_bytes());
            lexer[4..8].copy_from_slice(&pause.mode.to_le_bytes());
            lexer[8] =
                pause.has_begun as u8 | (pause.has_forgotten as u8) << 1 | (has_begun as u8) << 2;
            lexer[9..][..ahead.len()].copy_from_slice(ahead);
            let began_with_skipped_text = !has_begun && reader.start() > 0;
            if began_with_skipped_text
                || self.repeats(checkpoint, table, walker, &lexer[..9 + ahead.len()])
            {
                return;
            }
            checkpoint = Failures::next_after(checkpoint);
        }
    }

    /// Whether an earlier attempt came to `checkpoint` in the same condition: with the same state,
    /// stack and count of letters, and with the same bytes for what the `lexer` has under way.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn repeats(
        &mut self,
        checkpoint: usize,
        table: &View<'_>,
        walker: &mut Walker<'_>,
        lexer: &[u8],
    ) -> bool {
        let Some(failures) = &mut self.failures else { return false };
        if table.is_plain() && Failures::has_a_bit_for(table.states.count) {
            return failures.repeats_state(checkpoint, walker.state);
        }
        let mut numbers = [0; 12];
        for (bytes, number) in
            numbers.chunks_mut(4).zip([walker.state, walker.ring.top, walker.count])
        {
            bytes.copy_from_slice(&number.to_le_bytes());
        }
        let numbers = &numbers[..if table.is_plain() { 4 } else { 12 }];
        // Cells above the top may be left from another attempt.
        let bits = ((walker.ring.top + 1) * walker.ring.width) as usize;
        let cells = walker.ring.memory.get_mut(..bits.div_ceil(8)).unwrap_or_default();
        if let (Some(last), 1..) = (cells.last_mut(), bits % 8) {
            *last &= (1 << (bits % 8)) - 1;
        }
        failures.repeats(checkpoint, [numbers, cells, lexer])
    }
}

/// The first of `ends` at which a match of tokens still gets Yes when it is cut out, or else `start`.
/// The lexer saw what follows it, and a token that mentions the end of the input may tell the difference.
#[cfg_attr(not(debug_assertions), inline(always))]
fn confirmed(table: &View<'_>, text: &[u8], start: usize, ends: [usize; 2]) -> usize {
    let has_lexer = matches!(table.letters, Letters::Tokens(_));
    let holds = |&end: &usize| {
        end == start || !has_lexer || table.outcome(&text[start..end]) == Outcome::Accepted
    };
    ends.iter().copied().find(holds).unwrap_or(start)
}

/// An attempt in the usual case: a plain table in the fast layout, and no failures to look up.
fn over_columns(columns: Columns<'_>, states: States, text: &[u8], start: usize) -> Progress {
    // Each arm gets a loop of its own, in which the widths are constants.
    let with = |width| Columns {
        starts: Ints { width: 4, ..columns.starts },
        targets: Ints { width, ..columns.targets },
        ..columns
    };
    match columns.targets.width {
        1 => follow(with(1), states, text, start),
        2 => follow(with(2), states, text, start),
        _ => follow(with(4), states, text, start),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn follow(columns: Columns<'_>, states: States, text: &[u8], start: usize) -> Progress {
    let (mut state, mut at, mut end) = (states.start, start, start);
    while let Some(&byte) = text.get(at) {
        (state, at) = (columns.next(state, byte as u32), at + 1);
        if state == DEAD {
            break;
        }
        // While the state stays as it is, no step has to wait for the one before.
        while at < text.len() && columns.next(state, text[at] as u32) == state {
            at += 1;
        }
        if states.outcome(state) == Outcome::Accepted {
            end = at;
        }
    }
    Progress { at, end }
}

#[inline(always)]
fn may_reach_yes(table: &View<'_>, walker: &Walker<'_>) -> bool {
    walker.state != DEAD
        && !matches!(&table.stack, Some(stack) if walker.ring.top > stack.levels)
        && !matches!(table.max_letters, Some(most) if walker.count > most)
}

#[inline(always)]
fn is_yes(table: &View<'_>, walker: &Walker<'_>) -> bool {
    table.guarantee.verdict(walker.outcome(table)).is_yes()
}
