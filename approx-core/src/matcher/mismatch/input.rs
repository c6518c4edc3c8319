//! An input that can be read again and again, as making a message requires.

use core::{iter::Map, ops::Range};

use super::{
    super::{
        TokenOf, WordId,
        letters::{Found, Letters, Lexeme, Reader},
    },
    Flaw, Mismatch, Phrase, place,
};

/// A mismatch stores its length in two bytes, and a span may need three more to finish a character.
const MAX_SPAN: usize = u16::MAX as usize - 3;

/// A text, in which places are offsets, or a sequence of words, in which they are indices.
pub(crate) trait Input {
    /// Hands over each lexeme from the start, for as long as `take` asks for more.
    fn read(&self, take: &mut dyn FnMut(Lexeme) -> bool);

    /// The place at the end.
    fn end(&self) -> usize;

    /// The last place up to `place` that a message may point at.
    fn floor(&self, place: usize) -> usize {
        place
    }

    /// The place that a message points at for the lexeme `wrong`, or else for the end.
    fn start_of(&self, wrong: Option<Lexeme>) -> usize {
        self.floor(wrong.map_or_else(|| self.end(), |lexeme| lexeme.start))
    }

    /// A No, with nothing expected yet, for `lexeme` or else for the end. It is put at `start`,
    /// which is earlier if the lexeme is in the middle of a character or a literal.
    fn blame(&self, start: usize, lexeme: Option<Lexeme>, is_in_word: bool) -> Mismatch;
}

/// `letters` is a function, so that the compiler sees a generated table's constant through it, and
/// links only the one way of cutting text that the table needs.
pub(crate) struct Text<'t, L> {
    pub(crate) letters: L,
    pub(crate) text: &'t [u8],
}

impl<'l, L: Fn() -> Letters<'l>> Input for Text<'_, L> {
    fn read(&self, take: &mut dyn FnMut(Lexeme) -> bool) {
        (self.letters)().cut(self.text).all(take);
    }

    fn end(&self) -> usize {
        self.text.len()
    }

    fn floor(&self, place: usize) -> usize {
        place::floor_to_character(self.text, place)
    }

    fn blame(&self, start: usize, lexeme: Option<Lexeme>, is_in_word: bool) -> Mismatch {
        let (letters, text) = ((self.letters)(), self.text);
        let stop = self.start_of(lexeme);
        let (end, flaw) = match lexeme {
            _ if start < stop => (place::end_of_literal(text, stop), None),
            Some(Lexeme { found: Found::Unknown, end, .. }) if letters.vocabulary().is_none() => {
                broken_token(text, start..end)
            }
            Some(Lexeme { end, .. }) if !letters.are_bytes() => (end, None),
            _ if is_in_word => (place::end_of_character(text, start), None),
            _ => (place::end_of_word(text, start), None),
        };
        let end = end.max(place::end_of_character(text, start)).min(start + MAX_SPAN);
        Mismatch { flaw, ..Mismatch::over(text, start..place::ceil_to_character(text, end)) }
    }
}

/// The lexer read `begun` and found no token. This tells where the text to blame ends, and what is
/// wrong with it. A misspelled word, or a sign or two, has no flaw and is merely unexpected.
fn broken_token(text: &[u8], begun: Range<usize>) -> (usize, Option<Flaw>) {
    let is_quoted = !begun.is_empty() && matches!(text.get(begun.start), Some(b'"' | b'\'' | b'`'));
    match text.get(begun.end) {
        None | Some(b'\n' | b'\r') if is_quoted => (begun.end, Some(Flaw::Unclosed)),
        _ if text.get(begun.start).is_some_and(u8::is_ascii_alphabetic) => {
            (place::end_of_letters(text, begun.start).max(begun.end), None)
        }
        None if begun.len() > 2 && !text[begun.start].is_ascii_digit() => {
            (begun.end, Some(Flaw::Unclosed))
        }
        Some(_) if is_quoted || begun.len() > 2 => (begun.end + 1, Some(Flaw::Malformed)),
        _ => (begun.end, None),
    }
}

pub(crate) fn of_words<'l, I>(letters: Letters<'l>, words: I) -> impl Input + use<'l, I>
where
    I: IntoIterator<Item: AsRef<[u8]>> + Clone,
{
    Sequence { letters, words: move || words.clone().into_iter().map(Word::Spelled) }
}

pub(crate) fn of_ids<'l, I>(letters: Letters<'l>, ids: I) -> impl Input + use<'l, I>
where
    I: IntoIterator<Item: Into<WordId>> + Clone,
{
    let word = |id: I::Item| Word::<[u8; 0]>::Id(id.into());
    Sequence { letters, words: move || ids.clone().into_iter().map(word) }
}

/// The ids of the user's own tokens, as a sequence that can be begun again.
pub(crate) struct Ids<I: IntoIterator>(I, fn(I::Item) -> WordId);

impl<I: IntoIterator> Ids<I> {
    pub(crate) fn of<G>(tokens: I) -> Self
    where
        I::Item: TokenOf<G>,
    {
        Self(tokens, |token| token.word_id())
    }
}

impl<I: IntoIterator + Clone> Clone for Ids<I> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1)
    }
}

impl<I: IntoIterator> IntoIterator for Ids<I> {
    type Item = WordId;
    type IntoIter = Map<I::IntoIter, fn(I::Item) -> WordId>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter().map(self.1)
    }
}

/// One of a sequence of words, by its spelling or by its id.
enum Word<W> {
    Spelled(W),
    Id(WordId),
}

/// `words` begins the sequence anew each time it is called.
struct Sequence<'l, F> {
    letters: Letters<'l>,
    words: F,
}

impl<F: Fn() -> I, I: Iterator<Item = Word<W>>, W: AsRef<[u8]>> Input for Sequence<'_, F> {
    fn read(&self, take: &mut dyn FnMut(Lexeme) -> bool) {
        let (letters, mut reader, mut last) = (&self.letters, <Reader>::new(), 0);
        let mut take_at = |start, lexeme| take(Lexeme { start, end: start + 1, ..lexeme });
        let goes_on = (self.words)().enumerate().all(|(index, word)| {
            last = index;
            match word {
                Word::Spelled(word) => reader.word(letters, word.as_ref(), |it| take_at(index, it)),
                Word::Id(id) => reader.id(letters, id, |it| take_at(index, it)),
            }
        });
        if goes_on {
            reader.finish(letters, |lexeme| take_at(last, lexeme));
        }
    }

    fn end(&self) -> usize {
        (self.words)().count()
    }

    fn blame(&self, start: usize, _: Option<Lexeme>, _: bool) -> Mismatch {
        let word = (self.words)().nth(start);
        let found = match &word {
            None => Phrase::End,
            Some(Word::Spelled(word)) if word.as_ref().is_empty() => Phrase::Text(""),
            Some(Word::Spelled(word)) => place::found(word.as_ref()),
            Some(Word::Id(id)) => (self.letters.vocabulary().and_then(|words| words.word(*id)))
                .map_or(Phrase::Name("unknown word"), |word| place::found(word.as_bytes())),
        };
        Mismatch::new(start..start + usize::from(word.is_some()), found)
    }
}
