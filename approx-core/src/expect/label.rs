//! A short list of phrases.

use crate::matcher::mismatch::{
    Phrase,
    bytes::{ByteSet, MOST_CHARACTERS, NON_ASCII},
    phrase::MAX_LISTED,
};

/// What a message may say comes next at some place in a rule.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Label {
    /// No more than a byte can count, and without repeats.
    pub(super) packed: Vec<u8>,
    pub(super) is_cut: bool,
}

impl Label {
    pub(super) fn of(phrase: Phrase<'_>) -> Self {
        let mut label = Self::default();
        label.add(phrase);
        label
    }

    pub(super) fn of_bytes(bytes: ByteSet) -> Self {
        let mut label = Self::default();
        bytes.describe(&mut |phrase| label.add(phrase));
        label
    }

    pub(super) fn phrases(&self) -> impl Iterator<Item = Phrase<'_>> {
        Phrase::unpack(&self.packed)
    }

    /// Whether it is whole, and has at most `count` phrases.
    pub(super) fn has_at_most(&self, count: usize) -> bool {
        !self.is_cut && self.phrases().count() <= count
    }

    pub(super) fn extend(&mut self, other: &Self) {
        self.is_cut |= other.is_cut;
        other.phrases().for_each(|phrase| self.add(phrase));
    }

    fn add(&mut self, phrase: Phrase<'_>) {
        if self.phrases().any(|listed| covers(listed, phrase)) {
            return;
        }
        if self.phrases().any(|listed| covers(phrase, listed)) {
            let old = std::mem::take(&mut self.packed);
            Phrase::unpack(&old).filter(|&it| !covers(phrase, it)).for_each(|it| self.add(it));
        }
        let is_full = self.phrases().count() == MAX_LISTED;
        phrase.pack(|head, content| {
            if is_full || self.packed.len() + content.len() >= u8::MAX.into() {
                self.is_cut = true;
            } else {
                self.packed.push(head);
                self.packed.extend(content);
            }
        });
    }
}

/// Whether a list that has `wide` would say nothing more with `narrow`.
fn covers(wide: Phrase<'_>, narrow: Phrase<'_>) -> bool {
    let pair = (wide, narrow);
    wide == narrow
        || matches!(pair, (Phrase::Text("\n"), Phrase::Text("\r\n")) | (MOST_CHARACTERS, NON_ASCII))
}
