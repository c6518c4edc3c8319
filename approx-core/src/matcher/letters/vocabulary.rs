//! The words of a word grammar, looked up by binary search in the table itself.

use core::{cmp::Ordering, fmt, ops::Range};

use super::super::{
    format::{Header, Tag},
    ints::{Ints, slice},
};

/// A word's position in its grammar's [`Vocabulary`].
///
/// ```
/// use approx_core::{Format, Grammar, Options, WordId};
///
/// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
/// let go = grammar.compile(&Options::new())?;
/// let on = go.vocabulary().unwrap().id("on").unwrap();
/// assert_eq!(on.index(), 1); // after `off`
/// assert_eq!(on, WordId::new(1));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordId(pub(super) u32);

impl WordId {
    /// The id of the word at `index`. Past the end of a vocabulary, it stands for an unknown word.
    pub const fn new(index: u32) -> Self {
        Self(index)
    }

    /// The word's position.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<&WordId> for WordId {
    fn from(id: &WordId) -> Self {
        *id
    }
}

/// The words of a word grammar, sorted by their bytes.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
/// let go = grammar.compile(&Options::new())?;
/// let words = go.vocabulary().unwrap();
/// assert_eq!(words.len(), 3);
/// assert!(words.iter().eq(["off", "on", "turn"]));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    /// Where each word starts in `text`, and where the last one ends.
    pub(crate) starts: Ints<'a>,
    pub(crate) text: &'a [u8],
}

/// The part of a word that has been read so far, in four bytes however long it is: the offset in
/// the vocabulary's text at which it ends, within the first word that begins with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Prefix(pub(super) u32);

impl Prefix {
    pub(super) const EMPTY: Self = Self(0);

    #[inline(always)]
    pub(super) const fn is_empty(self) -> bool {
        matches!(self, Self::EMPTY)
    }
}

impl<'a> Vocabulary<'a> {
    /// The vocabulary of a table, if it has one.
    #[inline(always)]
    pub(crate) const fn of(header: &Header, bytes: &'a [u8]) -> Option<Self> {
        let starts = header.section(bytes, Tag::WordStarts);
        let text = header.section(bytes, Tag::WordText).bytes;
        if starts.bytes.is_empty() { None } else { Some(Self { starts, text }) }
    }

    /// Sorted words that lie one after another in `text`. `starts` has four little-endian bytes for
    /// where each starts, and for where the last one ends.
    #[cfg(feature = "alloc")]
    pub(crate) const fn from_parts(starts: &'a [u8], text: &'a [u8]) -> Self {
        Self { starts: Ints { bytes: starts, width: 4 }, text }
    }

    /// How many words there are.
    pub const fn len(&self) -> usize {
        self.count() as usize
    }

    /// Whether there is no word.
    pub const fn is_empty(&self) -> bool {
        self.count() == 0
    }

    /// The id of `word`, if the grammar knows it.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, WordId};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// let words = go.vocabulary().unwrap();
    /// assert_eq!(words.id("turn"), Some(WordId::new(2)));
    /// assert_eq!(words.id("up"), None);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn id(&self, word: impl AsRef<[u8]>) -> Option<WordId> {
        self.find(word.as_ref())
    }

    /// The word that `id` stands for.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, WordId};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// let words = go.vocabulary().unwrap();
    /// assert_eq!(words.word(WordId::new(0)), Some("off"));
    /// assert_eq!(words.word(WordId::new(3)), None);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn word(&self, id: WordId) -> Option<&'a str> {
        if id.0 < self.count() { core::str::from_utf8(self.bytes(id.0)).ok() } else { None }
    }

    /// Every word, in the order of the ids.
    pub fn iter(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let vocabulary = *self;
        (0..self.count()).filter_map(move |index| vocabulary.word(WordId(index)))
    }

    pub(crate) const fn count(&self) -> u32 {
        self.starts.len().saturating_sub(1)
    }

    pub(super) const fn bytes(&self, index: u32) -> &'a [u8] {
        slice(self.text, self.starts.get(index) as usize, self.starts.get(index + 1) as usize)
    }

    pub(crate) const fn find(&self, word: &[u8]) -> Option<WordId> {
        match self.first_with(&[], word) {
            Some(index) if self.bytes(index).len() == word.len() => Some(WordId(index)),
            _ => None,
        }
    }

    /// `prefix`, followed by `more`, which is not empty, unless no word begins like that.
    pub(super) const fn extend(&self, prefix: Prefix, more: &[u8]) -> Option<Prefix> {
        let head = self.spelling(prefix);
        match self.first_with(head, more) {
            Some(index) => Some(Prefix(self.starts.get(index) + (head.len() + more.len()) as u32)),
            None => None,
        }
    }

    /// The word that `prefix` spells in full.
    pub(super) const fn complete(&self, prefix: Prefix) -> Option<WordId> {
        let index = self.holder(prefix);
        if self.starts.get(index + 1) == prefix.0 { Some(WordId(index)) } else { None }
    }

    /// The positions of the words that begin with `prefix`.
    pub(super) const fn completions(&self, prefix: Prefix) -> Range<u32> {
        let head = self.spelling(prefix);
        self.holder(prefix)..self.partition(head, &[], Ordering::Greater)
    }

    const fn spelling(&self, prefix: Prefix) -> &'a [u8] {
        slice(self.text, self.starts.get(self.holder(prefix)) as usize, prefix.0 as usize)
    }

    /// The position of the first word that begins with `prefix`.
    const fn holder(&self, prefix: Prefix) -> u32 {
        self.starts.search(0, self.count(), prefix.0).saturating_sub(1)
    }

    /// The position of the first word that begins with `head` and then `tail`.
    const fn first_with(&self, head: &[u8], tail: &[u8]) -> Option<u32> {
        let index = self.partition(head, tail, Ordering::Equal);
        let found = index < self.count() && compare_start(self.bytes(index), head, tail).is_eq();
        if found { Some(index) } else { None }
    }

    /// The position of the first word for which [`compare_start`] gives at least `order`.
    const fn partition(&self, head: &[u8], tail: &[u8], order: Ordering) -> u32 {
        let (mut low, mut high) = (0, self.count());
        while low < high {
            let middle = low.midpoint(high);
            if (compare_start(self.bytes(middle), head, tail) as i8) < order as i8 {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }
}

impl fmt::Debug for Vocabulary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// Compares `word` with `head` followed by `tail`, as equal if it begins with them.
const fn compare_start<'a>(mut word: &[u8], mut head: &'a [u8], mut tail: &'a [u8]) -> Ordering {
    loop {
        match (word, head) {
            (_, []) if tail.is_empty() => return Ordering::Equal,
            (_, []) => (head, tail) = (tail, &[]),
            ([found, rest @ ..], [wanted, more @ ..]) if *found == *wanted => {
                (word, head) = (rest, more)
            }
            ([found, ..], [wanted, ..]) if *found > *wanted => return Ordering::Greater,
            _ => return Ordering::Less,
        }
    }
}
