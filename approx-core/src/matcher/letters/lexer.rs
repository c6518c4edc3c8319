//! The table of a lexer: an automaton over bytes, some of whose states have matched a token.
//!
//! It is a whole table in the usual format, with a few more sections. That lets the table of the
//! rules and the program of an engine carry the same bytes.

use super::{
    super::{
        DEAD, State,
        format::{self, Header, Tag},
        ints::Ints,
        transitions::Transitions,
    },
    Found, Vocabulary,
};

/// The number of a mode, together with the modes that were pushed on the way to it. Text starts in
/// mode 0, and only ANTLR grammars ever leave it.
pub(crate) type Mode = u32;

/// The mode in which a word grammar matches one whole word that it was given.
const WHOLE_WORD: Mode = 1;

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    pub(crate) transitions: Transitions<'a>,
    /// How many states there are, with the dead one.
    pub(crate) state_count: u32,
    /// The states from this one on have a match.
    pub(crate) first_matching: State,
    pub(crate) letter_count: u32,
    /// The most bytes that can be read past a match without reaching another, up to 255.
    pub(crate) lookahead: u32,
    /// For each state, the code of its [`Effect`].
    pub(crate) effects: Ints<'a>,
    /// Optional: the same for when the input ends there.
    pub(crate) effects_at_end: Ints<'a>,
    /// Optional: for each state, zero or the number of the way in which its match changes the mode.
    pub(crate) changes: Ints<'a>,
    /// For each mode, the state in which its tokens start.
    pub(crate) starts: Ints<'a>,
    /// For each change and each mode, one more than the next mode, or zero if that is not known.
    pub(crate) next_modes: Ints<'a>,
    /// For each state, where its list in `outlooks` starts. Zero means that anything may come.
    pub(crate) outlook_starts: Ints<'a>,
    /// A state's *outlook* is the list of letters that reading on from it can give. Each letter is
    /// stored plus one, and a zero ends the list.
    pub(crate) outlooks: Ints<'a>,
    /// Optional: the table of `kernel::tokens`.
    pub(crate) steps: &'a [u8],
    pub(crate) vocabulary: Option<Vocabulary<'a>>,
}

/// What becomes of the longest match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    Skip,
    /// It is the beginning of the next match.
    More,
    Emit(Found),
}

impl Effect {
    #[inline(always)]
    const fn of(code: u32) -> Option<Self> {
        Some(match code {
            format::NO_MATCH => return None,
            format::SKIP => Self::Skip,
            format::MORE => Self::More,
            format::REJECT => Self::Emit(Found::Unknown),
            format::UNDECIDED => Self::Emit(Found::Undecided),
            _ => Self::Emit(Found::Letter(code - format::FIRST_LETTER)),
        })
    }
}

impl<'a> Lexer<'a> {
    /// A view of bytes that the compiler wrote, of which only the header is checked. Anything else
    /// gives a lexer that matches nothing.
    #[cfg(feature = "alloc")]
    pub(crate) const fn new(bytes: &'a [u8]) -> Self {
        Self::with_header(&Header::of_lexer(bytes), bytes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn with_header(header: &Header, bytes: &'a [u8]) -> Self {
        let limits = header.section(bytes, Tag::LexerLimits);
        Self {
            transitions: Transitions::new(header, bytes),
            state_count: header.states.count,
            first_matching: header.states.first_accepting,
            letter_count: limits.get_inlined(0),
            lookahead: limits.get_inlined(1),
            effects: header.section(bytes, Tag::Effects),
            effects_at_end: header.section(bytes, Tag::EffectsAtEnd),
            changes: header.section(bytes, Tag::Changes),
            starts: header.section(bytes, Tag::ModeStarts),
            next_modes: header.section(bytes, Tag::NextModes),
            outlook_starts: header.section(bytes, Tag::OutlookStarts),
            outlooks: header.section(bytes, Tag::Outlooks),
            steps: header.section(bytes, Tag::Steps).bytes,
            vocabulary: Vocabulary::of(header, bytes),
        }
    }

    #[inline(always)]
    pub(crate) const fn mode_count(&self) -> u32 {
        self.starts.len()
    }

    #[inline(always)]
    pub(crate) const fn start(&self, mode: Mode) -> State {
        self.starts.get_inlined(mode)
    }

    #[inline]
    pub(crate) const fn next(&self, state: State, byte: u8) -> State {
        self.transitions.next(state, byte as u32)
    }

    #[inline(always)]
    pub(crate) const fn has_match(&self, state: State) -> bool {
        state >= self.first_matching
    }

    #[inline]
    pub(crate) const fn effect(&self, state: State) -> Option<Effect> {
        Effect::of(self.effects.get_inlined(state))
    }

    /// What has been matched if the input ends in `state`.
    #[inline]
    pub(crate) const fn effect_at_end(&self, state: State) -> Option<Effect> {
        if self.effects_at_end.bytes.is_empty() {
            return self.effect(state);
        }
        Effect::of(self.effects_at_end.get(state))
    }

    /// ANTLR tries one more match at the end of an input that is empty, or that ends with the
    /// beginning of a token. This is the token that it finds there.
    pub(crate) const fn last_token(&self, mode: Mode) -> Option<Found> {
        match self.effect_at_end(self.start(mode)) {
            Some(Effect::Emit(found)) => Some(found),
            Some(Effect::More) => Some(Found::Unknown),
            Some(Effect::Skip) | None => None,
        }
    }

    /// The mode after the match of `state`, unless modes nest deeper than the table knows.
    #[inline]
    pub(crate) const fn mode_after(&self, mode: Mode, state: State) -> Option<Mode> {
        match self.changes.get_inlined(state) {
            0 => Some(mode),
            change => {
                let row = (change - 1).wrapping_mul(self.mode_count());
                self.next_modes.get(row.wrapping_add(mode)).checked_sub(1)
            }
        }
    }

    /// What becomes of a match with `effect` in `state`, and the mode after it. A mode without a
    /// start follows what ANTLR refuses, such as leaving a mode that was never entered.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn conclude(
        &self,
        effect: Effect,
        mode: Mode,
        state: State,
        is_last: bool,
    ) -> (Effect, Mode) {
        match self.mode_after(mode, state) {
            Some(next) if next == mode || self.start(next) != DEAD => (effect, next),
            Some(_) => (Effect::Emit(Found::Unknown), mode),
            // After the last byte the mode matters only to a token that is still unfinished.
            None if is_last && !matches!(effect, Effect::More) => (effect, mode),
            None => (Effect::Emit(Found::Undecided), mode),
        }
    }

    /// A cell of the section `steps`. Its low half is the state after `byte`, which may be the first
    /// of a new token. Its high half is one more than the letter that has just ended, or zero.
    pub(crate) const fn step(&self, state: State, byte: u8) -> u32 {
        let (next, restart) = (self.next(state, byte), self.next(self.start(0), byte));
        match (next, self.effect(state)) {
            (DEAD, Some(Effect::Skip)) => restart,
            (DEAD, Some(Effect::Emit(Found::Letter(letter)))) => restart | (letter + 1) << 16,
            _ => next,
        }
    }

    /// Whether reading on from `state` may give a letter that `is_wanted`, or something skipped.
    pub(crate) fn may_become(&self, state: State, is_wanted: impl FnMut(u32) -> bool) -> bool {
        let start = self.outlook_starts.get(state);
        let list = (start..u32::MAX).map_while(|index| self.outlooks.get(index).checked_sub(1));
        state != DEAD && (start == 0 || { list }.any(is_wanted))
    }

    /// The letter of one whole word of a word grammar.
    pub(crate) fn word(&self, word: &[u8]) -> Found {
        let end = word.iter().fold(self.start(WHOLE_WORD), |state, &byte| self.next(state, byte));
        match self.effect(end) {
            Some(Effect::Emit(found)) => found,
            _ => Found::Unknown,
        }
    }
}
