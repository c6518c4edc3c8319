//! One input on its way through an engine: letters go in, and a verdict comes out.

use alloc::vec::Vec;

use super::{
    alphabet::Alphabet,
    input::{Cutter, Place},
    limits::Exhausted,
    program::{Class, Findings, Program},
};
use crate::matcher::{
    Guarantee, Verdict, WordId,
    letters::{Found, Letters, Lexeme, Reader, is_separator},
    verdict::Outcome,
};

/// What takes a program through the letters of an input: the chart alone, or the chart with a cache.
pub(super) trait Stepper {
    fn program(&self) -> &Program;

    /// The most bytes that one input may take.
    fn memory_limit(&self) -> usize;

    /// Goes to the beginning of an input.
    fn begin(&mut self);

    /// Takes a letter, and tells whether the program can still accept.
    fn read(&mut self, class: Class) -> Result<bool, Exhausted>;

    /// The same for the letters of a grammar over bytes.
    fn read_bytes(&mut self, bytes: &[u8]) -> Result<bool, Exhausted> {
        for &byte in bytes {
            if !self.read(self.program().classes[usize::from(byte)])? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// What holds at the end of the input.
    fn end(&mut self) -> Result<Findings, Exhausted>;
}

/// An input is either text, in any number of pieces, or words and ids.
pub(super) struct Run<'s, S> {
    stepper: &'s mut S,
    /// Present once the stepper gets no more letters.
    outcome: Option<Outcome>,
    /// Remembers the word that a piece ended in.
    reader: Reader<0>,
    token: UnfinishedToken,
}

/// The text from the start of the token that a piece ended in. A scanner of a table keeps only a few
/// bytes of that, and cannot always go back. With all of it, the lexer's table tells as much from
/// pieces as from a whole text.
#[derive(Default)]
struct UnfinishedToken {
    text: Vec<u8>,
    place: Place,
    /// It is read again only when it has doubled, so that a long token takes linear time.
    retry_len: usize,
}

impl<'s, S: Stepper> Run<'s, S> {
    pub(super) fn new(stepper: &'s mut S) -> Self {
        stepper.begin();
        Self { stepper, outcome: None, reader: Reader::new(), token: UnfinishedToken::default() }
    }

    /// Runs a whole text, and gives what [`Self::finish`] does.
    pub(super) fn of_text(stepper: &'s mut S, text: &[u8]) -> (Verdict, bool) {
        let mut run = Self::new(stepper);
        match run.stepper.program().alphabet {
            Alphabet::Bytes => run.feed(text),
            _ => run.take_all(&mut Cutter::new(text, run.stepper.memory_limit())),
        }
        run.judge()
    }

    pub(super) fn of_words(
        stepper: &'s mut S,
        words: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Verdict {
        let mut run = Self::new(stepper);
        let has_words = run.stepper.program().letters().vocabulary().is_some();
        for word in words {
            match has_words {
                true => run.take_one(|reader, letters, to| reader.word(letters, word.as_ref(), to)),
                false => run.feed(word.as_ref()),
            }
        }
        run.finish().0
    }

    pub(super) fn of_ids(
        stepper: &'s mut S,
        ids: impl IntoIterator<Item: Into<WordId>>,
    ) -> Verdict {
        let mut run = Self::new(stepper);
        let has_words = run.stepper.program().letters().vocabulary().is_some();
        for id in ids.into_iter().map(Into::into) {
            match u8::try_from(id.index()) {
                Ok(byte) if !has_words => run.feed(&[byte]),
                _ => run.take_one(|reader, letters, to| reader.id(letters, id, to)),
            }
        }
        run.finish().0
    }

    pub(super) fn feed(&mut self, piece: &[u8]) {
        match self.stepper.program().alphabet {
            _ if piece.is_empty() || !self.wants_more() => {}
            Alphabet::Bytes => self.step(|stepper| stepper.read_bytes(piece)),
            Alphabet::Words { .. } => {
                for part in piece.split_inclusive(|&byte| is_separator(byte)) {
                    self.take_one(|reader, letters, to| reader.feed(letters, part, to));
                }
            }
            Alphabet::Tokens { .. } => self.feed_tokens(piece),
        }
    }

    fn feed_tokens(&mut self, piece: &[u8]) {
        let UnfinishedToken { mut text, place, retry_len } = core::mem::take(&mut self.token);
        if text.len() + piece.len() < retry_len {
            text.extend(piece);
            self.token = UnfinishedToken { text, place, retry_len };
            return;
        }
        let joined = if text.is_empty() {
            piece
        } else {
            text.extend(piece);
            &text
        };
        let mut cutter = Cutter::resume(joined, place, false);
        self.take_all(&mut cutter);
        let rest = &joined[cutter.place().at..];
        if rest.len() > self.stepper.memory_limit() / 4 {
            self.take(Found::Undecided);
        } else if self.wants_more() {
            let (place, retry_len) = (cutter.place(), 2 * rest.len());
            self.token = UnfinishedToken { text: rest.to_vec(), place, retry_len };
        }
    }

    fn take_all(&mut self, cutter: &mut Cutter<'_>) {
        while self.wants_more()
            && let Some(lexeme) = cutter.next_lexeme(self.stepper.program())
        {
            self.take(lexeme.found);
        }
    }

    /// Has the reader take something that ends at most one letter.
    fn take_one(
        &mut self,
        read: impl FnOnce(&mut Reader<0>, &Letters<'_>, &mut dyn FnMut(Lexeme) -> bool) -> bool,
    ) {
        let mut found = None;
        if self.wants_more() {
            let letters = self.stepper.program().letters();
            read(&mut self.reader, &letters, &mut |lexeme| found.replace(lexeme.found).is_none());
        }
        found.into_iter().for_each(|found| self.take(found));
    }

    #[inline]
    fn take(&mut self, found: Found) {
        match found {
            Found::Letter(letter) => {
                self.step(|stepper| stepper.read(stepper.program().classes[letter as usize]));
            }
            Found::Unknown => self.outcome = Some(Outcome::Foreign),
            Found::Undecided if self.wants_more() => self.outcome = Some(Outcome::Doubtful),
            Found::Undecided => {}
        }
    }

    #[inline(always)]
    fn step(&mut self, read: impl FnOnce(&mut S) -> Result<bool, Exhausted>) {
        if self.outcome.is_none() {
            self.outcome = match read(self.stepper) {
                Ok(true) => None,
                Ok(false) => Some(Outcome::Rejected),
                Err(Exhausted) => Some(Outcome::Doubtful),
            };
        }
    }

    /// Whether more input can change the verdict. What a subset rejects is only Maybe, and a later
    /// unknown word or token can still turn that into No.
    #[inline]
    fn wants_more(&self) -> bool {
        match self.outcome {
            None => true,
            Some(Outcome::Rejected) => self.guarantee() == Guarantee::Subset,
            Some(_) => false,
        }
    }

    fn guarantee(&self) -> Guarantee {
        self.stepper.program().guarantee
    }

    pub(super) fn is_hopeless(&self) -> bool {
        self.outcome.is_some_and(|outcome| self.guarantee().verdict(outcome).is_no())
    }

    /// The verdict, and whether the program's own language has the input.
    pub(super) fn finish(mut self) -> (Verdict, bool) {
        if matches!(self.stepper.program().alphabet, Alphabet::Tokens { .. }) {
            let UnfinishedToken { text, place, .. } = core::mem::take(&mut self.token);
            self.take_all(&mut Cutter::resume(&text, place, true));
        } else if !self.reader.is_between_letters() {
            self.take_one(|reader, letters, to| reader.finish(letters, to));
        }
        self.judge()
    }

    /// What [`Self::finish`] gives, once every letter has been taken.
    fn judge(self) -> (Verdict, bool) {
        let outcome = self.outcome.unwrap_or_else(|| match self.stepper.end() {
            Ok(findings) => findings.outcome(),
            Err(Exhausted) => Outcome::Doubtful,
        });
        (self.guarantee().verdict(outcome), self.guarantee().accepts(outcome))
    }
}
