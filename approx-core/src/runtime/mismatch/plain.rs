//! What a message expects when it has no names: the bytes, words or tokens that may come next.

use super::{
    super::{
        State, WordId,
        letters::{Effect, Found, Letters, Lexeme, Lexer},
        ring::Ring,
        view::View,
        walker::{Walker, with_walker},
    },
    Mismatch, Phrase,
    bytes::ByteSet,
    input::Input,
};

/// A token is spelled out if it has only one spelling, of at most this many bytes.
const MAX_SPELLING: usize = 16;

impl View<'_> {
    /// Where the table rejects `input`, and what it would have taken there.
    #[inline(always)]
    pub(crate) fn mismatch(&self, input: &dyn Input) -> Mismatch {
        let mut wrong = None;
        with_walker!(walker = self => input.read(&mut |lexeme| {
            walker.take(self, lexeme.found);
            wrong = (!walker.is_live(self)).then_some(lexeme);
            !walker.is_settled(self)
        }));
        let start = input.start_of(wrong);
        with_walker!(walker = self => {
            input.read(&mut |lexeme| lexeme.start < start && walker.take(self, lexeme.found));
            let allows = |letter| walker.allows(self, letter);
            Mismatch::plain(input, wrong, &self.letters, &allows, walker.accepts(self))
        })
    }
}

impl Mismatch {
    /// A No at the lexeme `wrong`, or at the end. `allows` tells which letters could come there.
    #[inline(always)]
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

/// Spells out the tokens that have one spelling, and describes how the others begin.
fn tokens(lexer: &Lexer<'_>, allows: &dyn Fn(u32) -> bool, list: &mut dyn FnMut(Phrase<'_>)) {
    // Which mode the lexer is in is not known here.
    if lexer.mode_count() > 1 {
        return;
    }
    let is_wanted =
        |state| matches!(lexer.effect(state), Some(Effect::Emit(Found::Letter(it))) if allows(it));
    // A state that may become skipped text may become anything, so it counts only if it is wanted.
    let leads_on = |state: State| {
        is_wanted(state) || (lexer.may_become(state, allows) && !lexer.may_become(state, |_| false))
    };
    let onward = |state| (0..=u8::MAX).filter(move |&byte| leads_on(lexer.next(state, byte)));
    let mut beginnings = ByteSet::default();
    for first in onward(lexer.start(0)) {
        let (mut spelling, mut len) = ([first; MAX_SPELLING], 1);
        let mut state = lexer.next(lexer.start(0), first);
        while !is_wanted(state) && len < MAX_SPELLING {
            let mut next = onward(state).map(|byte| (byte, byte.to_ascii_lowercase()));
            let Some((byte, lower)) = next.next() else { break };
            if next.any(|(_, other)| other != lower) {
                break;
            }
            (spelling[len], len, state) = (byte, len + 1, lexer.next(state, byte));
        }
        // A keyword that takes either case is listed once.
        let after = |byte| lexer.next(lexer.start(0), byte);
        if first.is_ascii_alphabetic() && after(first) == after(first ^ b'a' ^ b'A') {
            spelling.make_ascii_lowercase();
        }
        match core::str::from_utf8(&spelling[..len]) {
            Ok(text) if len > 1 && is_wanted(state) => list(Phrase::Text(text)),
            _ => beginnings = beginnings.with(first),
        }
    }
    beginnings.describe(list);
}
