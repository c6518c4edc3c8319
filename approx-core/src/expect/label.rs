//! A short list of phrases.

use crate::runtime::mismatch::{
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
        let covers = |listed| match (listed, phrase) {
            (Phrase::Text("\n"), Phrase::Text("\r\n")) => true,
            (MOST_CHARACTERS | NON_ASCII, MOST_CHARACTERS | NON_ASCII) => true,
            _ => listed == phrase,
        };
        if self.phrases().any(covers) {
            return;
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
