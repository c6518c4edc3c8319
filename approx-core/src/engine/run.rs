//! One input on its way through an engine: letters go in, and a verdict comes out.

use alloc::vec::Vec;

use super::{
    limits::Exhausted,
    program::{Class, Findings, Program, is_separator},
};
use crate::runtime::{Guarantee, Verdict, WordId};

/// What takes a program through the letters of an input: the chart alone, or the chart with a cache.
pub(super) trait Stepper {
    fn program(&self) -> &Program;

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

/// Why the stepper gets no more letters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stop {
    /// The program accepts no continuation.
    Dead,
    /// Some text is no letter of the grammar.
    Unknown,
    /// A limit was reached.
    Undecided,
}

pub(super) struct Run<'s, S> {
    stepper: &'s mut S,
    stop: Option<Stop>,
    word: Vec<u8>,
}

impl<'s, S: Stepper> Run<'s, S> {
    pub(super) fn new(stepper: &'s mut S) -> Self {
        stepper.begin();
        Self { stepper, stop: None, word: Vec::new() }
    }

    pub(super) fn of_text(stepper: &'s mut S, text: &[u8]) -> (Verdict, bool) {
        let mut run = Self::new(stepper);
        run.feed(text);
        run.finish()
    }

    pub(super) fn of_words(
        stepper: &'s mut S,
        words: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Verdict {
        let mut run = Self::new(stepper);
        words.into_iter().for_each(|word| run.push_word(word.as_ref()));
        run.finish().0
    }

    pub(super) fn of_ids(
        stepper: &'s mut S,
        ids: impl IntoIterator<Item: Into<WordId>>,
    ) -> Verdict {
        let mut run = Self::new(stepper);
        ids.into_iter().for_each(|id| run.push_id(id.into()));
        run.finish().0
    }

    pub(super) fn feed(&mut self, piece: &[u8]) {
        if self.stepper.program().vocabulary.is_none() {
            return self.step(|stepper| stepper.read_bytes(piece));
        }
        for byte in piece {
            if is_separator(byte) {
                self.end_word();
            } else if self.word.len() <= 1 << 20 {
                self.word.push(*byte);
            }
        }
    }

    fn end_word(&mut self) {
        if !self.word.is_empty() {
            self.take(self.stepper.program().word(&self.word));
            self.word.clear();
        }
    }

    fn push_word(&mut self, word: &[u8]) {
        match self.stepper.program().vocabulary {
            Some(_) => self.take(self.stepper.program().word(word)),
            None => self.feed(word),
        }
    }

    fn push_id(&mut self, id: WordId) {
        self.take(self.stepper.program().classes.get(id.index()).copied());
    }

    fn take(&mut self, class: Option<Class>) {
        match class {
            Some(class) => self.step(|stepper| stepper.read(class)),
            None => self.stop = Some(Stop::Unknown),
        }
    }

    #[inline(always)]
    fn step(&mut self, read: impl FnOnce(&mut S) -> Result<bool, Exhausted>) {
        if self.stop.is_none() {
            self.stop = match read(self.stepper) {
                Ok(true) => None,
                Ok(false) => Some(Stop::Dead),
                Err(Exhausted) => Some(Stop::Undecided),
            };
        }
    }

    pub(super) fn is_hopeless(&self) -> bool {
        self.stop.is_some_and(|stop| self.judge(Err(stop)).0.is_no())
    }

    /// The verdict, and whether the program's own language has the input.
    pub(super) fn finish(mut self) -> (Verdict, bool) {
        self.end_word();
        let outcome = match self.stop {
            Some(stop) => Err(stop),
            None => self.stepper.end().map_err(|Exhausted| Stop::Undecided),
        };
        self.judge(outcome)
    }

    fn judge(&self, outcome: Result<Findings, Stop>) -> (Verdict, bool) {
        let program = self.stepper.program();
        match outcome {
            Ok(findings) => program.judge(findings),
            Err(Stop::Dead) => program.judge(Findings::default()),
            Err(Stop::Unknown) => (Verdict::No, false),
            Err(Stop::Undecided) => (Verdict::Maybe, program.guarantee != Guarantee::Subset),
        }
    }
}
