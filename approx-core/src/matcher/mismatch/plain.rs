//! What a message expects when it has no names: the bytes, words or tokens that may come next.

use super::{
    super::{
        State, WordId,
        letters::{Effect, Found, Letters, Lexeme, Lexer},
        view::View,
        walker::Walker,
    },
    Mismatch, Phrase,
    bytes::ByteSet,
    input::Input,
};

/// The tokens with one first byte are spelled out if each has at most this many bytes.
const MAX_SPELLING: usize = 16;
/// They must also have no more than this many together.
const MAX_STEPS: u32 = 32;

/// Has a table read the lexemes that start before `end`. Then `look` gets its walker, and the lexeme
/// that it could not take, if any.
#[inline(never)]
fn read_before<'v>(
    table: &impl Fn() -> View<'v>,
    input: &dyn Input,
    end: usize,
    look: &mut dyn FnMut(&Walker<'_>, Option<Lexeme>),
) {
    table().with_walker(|walker| {
        let mut wrong = None;
        input.read(&mut |lexeme| {
            if lexeme.start >= end {
                return false;
            }
            walker.take(&table(), lexeme.found);
            wrong = (!walker.is_live(&table())).then_some(lexeme);
            !walker.is_settled(&table())
        });
        look(walker, wrong);
    });
}

impl Mismatch {
    /// Where a table rejects `input`, and what it would have taken there. `table` is a function for
    /// the reason that [`Text`](super::input::Text) gives.
    pub(crate) fn of_table<'v>(table: &impl Fn() -> View<'v>, input: &dyn Input) -> Self {
        let (mut wrong, mut mismatch) = (None, Self::new(0..0, Phrase::End));
        read_before(table, input, usize::MAX, &mut |_, lexeme| wrong = lexeme);
        read_before(table, input, input.start_of(wrong), &mut |walker, _| {
            let allows = |letter| walker.allows(&table(), letter);
            mismatch =
                Self::plain(input, wrong, &table().letters, &allows, walker.accepts(&table()));
        });
        mismatch
    }

    /// A No at the lexeme `wrong`, or at the end. `allows` tells which letters could come there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plain(
        input: &dyn Input,
        wrong: Option<Lexeme>,
        letters: &Letters<'_>,
        allows: &dyn Fn(u32) -> bool,
        may_end: bool,
    ) -> Self {
        let start = input.start_of(wrong);
        let mut mismatch = Self { may_end, ..input.blame(start, wrong, false) };
        let Self { is_cut, phrases, .. } = &mut mismatch;
        let mut list = |phrase: Phrase<'_>| *is_cut |= !phrases.list(phrase);
        match (letters, letters.vocabulary()) {
            (Letters::Tokens(lexer), None) => tokens(lexer, allows, &mut list),
            (_, None) => bytes((0..=u8::MAX).filter(|&byte| allows(byte.into())), &mut list),
            (_, Some(vocabulary)) => {
                for id in 0..vocabulary.len() as u32 {
                    let word = vocabulary.word(WordId::new(id)).unwrap_or_default();
                    let found = match letters {
                        Letters::Tokens(lexer) => lexer.word(word.as_bytes()),
                        _ => Found::Letter(id),
                    };
                    if matches!(found, Found::Letter(letter) if allows(letter)) {
                        list(Phrase::Text(word));
                    }
                }
            }
        }
        mismatch
    }
}

fn bytes(bytes: impl Iterator<Item = u8>, list: &mut dyn FnMut(Phrase<'_>)) {
    bytes.fold(ByteSet::default(), ByteSet::with).without_blanks().describe(list);
}

/// Spells out the tokens that may come next, or describes how they begin if they are patterns.
fn tokens(lexer: &Lexer<'_>, allows: &dyn Fn(u32) -> bool, list: &mut dyn FnMut(Phrase<'_>)) {
    // Which mode the lexer is in is not known here.
    if lexer.mode_count() > 1 {
        return;
    }
    let (speller, start) = (Speller { lexer, allows }, lexer.start(0));
    let mut beginnings = ByteSet::default();
    for first in speller.onward(start) {
        let (state, mut spelling) = (lexer.next(start, first), [first; MAX_SPELLING]);
        // The first pass only finds out whether there are few enough to list.
        let mut spell = |list: &mut dyn FnMut(Phrase<'_>)| {
            speller.spell(state, &mut spelling, 1, &mut { MAX_STEPS }, list).is_some()
        };
        if speller.is_wanted(state) || !spell(&mut |_| {}) {
            beginnings = beginnings.with(first);
        } else if !speller.has_lowercase_twin(start, first) {
            spell(list);
        }
    }
    beginnings.describe(list);
}

/// Finds the texts that lead a lexer to a token that may come next.
struct Speller<'s> {
    lexer: &'s Lexer<'s>,
    allows: &'s dyn Fn(u32) -> bool,
}

impl Speller<'_> {
    fn is_wanted(&self, state: State) -> bool {
        matches!(self.lexer.effect(state), Some(Effect::Emit(Found::Letter(it))) if (self.allows)(it))
    }

    /// The bytes that lead from `state` towards such a token.
    fn onward(&self, state: State) -> impl Iterator<Item = u8> + '_ {
        (0..=u8::MAX).filter(move |&byte| {
            let next = self.lexer.next(state, byte);
            // What may become skipped text may become anything, as far as the lexer tells.
            let may_be_skipped = self.lexer.may_become(next, |_| false);
            self.is_wanted(next) || (!may_be_skipped && self.lexer.may_become(next, self.allows))
        })
    }

    /// Whether `byte` is a capital that leads where its lowercase does, so that one spelling will do.
    fn has_lowercase_twin(&self, state: State, byte: u8) -> bool {
        let lower = byte.to_ascii_lowercase();
        lower != byte && self.lexer.next(state, lower) == self.lexer.next(state, byte)
    }

    /// Lists each way to finish the first `len` bytes of `spelling`, which led to `state`. It gives
    /// up if they are too long, or take more than `steps`.
    fn spell(
        &self,
        state: State,
        spelling: &mut [u8],
        len: usize,
        steps: &mut u32,
        list: &mut dyn FnMut(Phrase<'_>),
    ) -> Option<()> {
        if self.is_wanted(state) {
            list(Phrase::Text(core::str::from_utf8(spelling.get(..len)?).ok()?));
            return Some(());
        }
        self.onward(state).filter(|&byte| !self.has_lowercase_twin(state, byte)).try_for_each(
            |byte| {
                (*steps, *spelling.get_mut(len)?) = (steps.checked_sub(1)?, byte);
                self.spell(self.lexer.next(state, byte), spelling, len + 1, steps, list)
            },
        )
    }
}
