//! The captures of an input that is all there.

use core::{fmt, iter::FusedIterator, ops::Range};

use super::{
    super::{
        Automaton, Guarantee, Mismatch, Recognizer, Verdict,
        letters::{Cut, Letters},
        mismatch::Doubt,
    },
    Capture, Capturing, Text,
    machine::{Machine, Positions},
    table::CaptureTable,
};

/// A machine, and the input that it still has to read.
#[derive(Clone)]
pub(crate) struct Run<'t, P> {
    machine: Machine<P>,
    cut: Cut<'t>,
    /// The input, if its letters are bytes.
    bytes: Option<&'t [u8]>,
    /// Where the last letter ended.
    offset: usize,
}

impl<'t, P: Positions> Run<'t, P> {
    #[inline(always)]
    pub(crate) fn new(table: &CaptureTable<'_>, letters: &'t Letters<'t>, input: &'t [u8]) -> Self {
        let bytes = letters.are_bytes().then_some(input);
        Self { machine: Machine::new(table), cut: letters.cut(input), bytes, offset: 0 }
    }

    /// The number and the span of the next rule to end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_match(&mut self, table: &CaptureTable<'_>) -> Option<(usize, Range<usize>)> {
        loop {
            let found = self.machine.next_match(table);
            if found.is_some() || !self.machine.can_read(table) {
                return found;
            }
            match self.bytes {
                Some(bytes) => self.read_bytes(table, bytes),
                None => self.read_letter(table),
            }
        }
    }

    /// Reads up to the next transition that has a program.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_bytes(&mut self, table: &CaptureTable<'_>, bytes: &[u8]) {
        let (mut cell, mut offset) = (self.machine.at, self.offset);
        loop {
            // While the state stays as it is, no step has to wait for the one before.
            let state = cell;
            let rest = bytes.get(offset..).unwrap_or_default();
            let stays = rest.iter().position(|&byte| {
                cell = table.next(state, table.classes.get_inlined(byte as u32));
                cell != state
            });
            offset += stays.unwrap_or(rest.len());
            if stays.is_none() {
                cell = table.next(state, table.end).max(table.states);
            }
            if cell >= table.states {
                break;
            }
            offset += 1;
        }
        self.machine.enter(cell, offset, offset);
        self.offset = offset + 1;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_letter(&mut self, table: &CaptureTable<'_>) {
        let lexeme = self.cut.next_lexeme();
        let (start, end) = lexeme.map_or((self.offset, self.offset), |next| (next.start, next.end));
        self.machine.read(table, lexeme.map(|next| next.found), self.offset, start);
        self.offset = end;
    }

    /// The verdict, once there is no next match.
    #[inline(always)]
    pub(crate) fn verdict(&self, table: &CaptureTable<'_>) -> Verdict {
        self.machine.verdict(table)
    }

    /// Succeeds if both the capture table and `recognizer` say Yes, once there is no next match. An
    /// exact recognizer would only agree, so it is not asked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn check(
        &self,
        table: &CaptureTable<'_>,
        recognizer: &impl Recognizer,
        input: &[u8],
    ) -> Result<(), Mismatch> {
        let is_accepted = self.verdict(table).is_yes();
        if is_accepted
            && (recognizer.guarantee() == Guarantee::Exact || recognizer.verdict(input).is_yes())
        {
            return Ok(());
        }
        Err(mismatch(recognizer, input, self.offset.min(input.len())))
    }
}

#[cold]
fn mismatch(recognizer: &impl Recognizer, input: &[u8], offset: usize) -> Mismatch {
    recognizer
        .validate(input)
        .err()
        .unwrap_or_else(|| Mismatch::undecided(input, offset, Doubt::TooDeep))
}

/// The parts of an input that got Yes, as generated code returns them.
///
/// A grammar called `Uri` with the option `captures` gets a type `UriCaptures`, which has an accessor for
/// each rule and dereferences to this.
///
/// ```
/// approx_macro::grammar! {
///     #[approx(captures("list", "number"))]
///     List { list = "[" (list | number | ",")* "]"; number = '0'..='9'{2}; }
/// }
///
/// let parts = List::captures("[[10],20]")?;
/// assert_eq!(parts.number(), Some("10"));
/// assert_eq!(List::captures("[1]").unwrap_err().offset(), 2);
/// # Ok::<(), approx_core::Mismatch>(())
/// ```
pub struct Captures<'t, R, T: ?Sized, const RULES: usize> {
    recognizer: R,
    automaton: &'static Automaton<'static>,
    text: &'t T,
    /// For each rule, its first span or [`NO_SPAN`].
    firsts: [(usize, usize); RULES],
}

const NO_SPAN: (usize, usize) = (usize::MAX, usize::MAX);

impl<'t, R: Capturing + Copy, T: Text + ?Sized, const RULES: usize> Captures<'t, R, T, RULES> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(
        recognizer: R,
        automaton: &'static Automaton<'static>,
        text: &'t T,
    ) -> Result<Self, Mismatch> {
        let (table, mut firsts) = (recognizer.capture_table(), [NO_SPAN; RULES]);
        let mut run = Run::<R::Positions>::new(&table, &automaton.view.letters, text.as_ref());
        while let Some((rule, span)) = run.next_match(&table) {
            // Matches come in the order in which they end. So one that encloses the first so far comes
            // later, and starts no later.
            let encloses = |first: usize| span.start <= first && table.nests.get(rule as u32) != 0;
            if let Some(first) =
                firsts.get_mut(rule).filter(|first| **first == NO_SPAN || encloses(first.0))
            {
                *first = (span.start, span.end);
            }
        }
        run.check(&table, &recognizer, text.as_ref())?;
        Ok(Self { recognizer, automaton, text, firsts })
    }

    /// The text of the first match of `rule`. Of matches that nest, that is the outer one.
    ///
    /// ```
    /// approx_macro::grammar! {
    ///     #[approx(captures("list", "number"))]
    ///     List { list = "[" (list | number | ",")* "]"; number = '0'..='9'{2}; }
    /// }
    ///
    /// assert_eq!(List::captures("[[10],20]")?.get(ListRule::List), Some("[[10],20]"));
    /// assert_eq!(List::captures("[]")?.get(ListRule::Number), None);
    /// # Ok::<(), approx_core::Mismatch>(())
    /// ```
    #[inline]
    pub fn get(&self, rule: R::Rule) -> Option<&'t T>
    where
        R::Rule: Into<usize>,
    {
        self.span(rule).map(|span| self.text.part(span))
    }

    /// Where the first match of `rule` lies in the input, in bytes.
    ///
    /// ```
    /// approx_macro::grammar! {
    ///     #[approx(captures("list", "number"))]
    ///     List { list = "[" (list | number | ",")* "]"; number = '0'..='9'{2}; }
    /// }
    ///
    /// assert_eq!(List::captures("[[10],20]")?.span(ListRule::Number), Some(2..4));
    /// # Ok::<(), approx_core::Mismatch>(())
    /// ```
    #[inline]
    pub fn span(&self, rule: R::Rule) -> Option<Range<usize>>
    where
        R::Rule: Into<usize>,
    {
        self.firsts
            .get(rule.into())
            .filter(|&&first| first != NO_SPAN)
            .map(|first| first.0..first.1)
    }

    /// Every match of every captured rule, in the order in which they end. One that lies inside another
    /// comes before it. Since nothing was stored, this reads the input again.
    ///
    /// ```
    /// approx_macro::grammar! {
    ///     #[approx(captures("list", "number"))]
    ///     List { list = "[" (list | number | ",")* "]"; number = '0'..='9'{2}; }
    /// }
    ///
    /// let texts = List::captures("[[10],20]")?.iter().map(|part| part.text());
    /// assert!(texts.eq(["10", "[10]", "20", "[[10],20]"]));
    /// # Ok::<(), approx_core::Mismatch>(())
    /// ```
    #[inline]
    pub fn iter(&self) -> CaptureIter<'t, R, T> {
        let Self { recognizer, automaton, text, .. } = *self;
        let run = Run::new(&recognizer.capture_table(), &automaton.view.letters, text.as_ref());
        CaptureIter { recognizer, text, run }
    }
}

impl<R: Copy, T: ?Sized, const RULES: usize> Clone for Captures<'_, R, T, RULES> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Copy, T: ?Sized, const RULES: usize> Copy for Captures<'_, R, T, RULES> {}

/// It shows the first match of each rule.
impl<R, T, const RULES: usize> fmt::Debug for Captures<'_, R, T, RULES>
where
    R: Capturing<Rule: fmt::Debug + Into<usize>> + Copy,
    T: Text + fmt::Debug + ?Sized,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rules = (0..RULES).filter_map(|number| self.recognizer.captured_rule(number));
        f.debug_map().entries(rules.map(|rule| (rule, self.get(rule)))).finish()
    }
}

/// The iterator of [`Captures::iter`].
///
/// ```
/// approx_macro::grammar! {
///     #[approx(captures("list", "number"))]
///     List { list = "[" (list | number | ",")* "]"; number = '0'..='9'{2}; }
/// }
///
/// let numbers = List::captures("[[10],20]")?.iter().filter(|part| part.rule() == ListRule::Number);
/// assert!(numbers.map(|number| number.span()).eq([2..4, 6..8]));
/// # Ok::<(), approx_core::Mismatch>(())
/// ```
#[must_use = "iterators are lazy"]
pub struct CaptureIter<'t, R: Capturing, T: ?Sized> {
    recognizer: R,
    text: &'t T,
    run: Run<'t, R::Positions>,
}

impl<'t, R: Capturing, T: Text + ?Sized> Iterator for CaptureIter<'t, R, T> {
    type Item = Capture<'t, R::Rule, T>;

    fn next(&mut self) -> Option<Self::Item> {
        let (number, span) = self.run.next_match(&self.recognizer.capture_table())?;
        Some(Capture::new(self.recognizer.captured_rule(number)?, span, self.text))
    }
}

impl<R: Capturing, T: Text + ?Sized> FusedIterator for CaptureIter<'_, R, T> {}

impl<R: Capturing + Clone, T: ?Sized> Clone for CaptureIter<'_, R, T> {
    fn clone(&self) -> Self {
        Self { recognizer: self.recognizer.clone(), text: self.text, run: self.run.clone() }
    }
}

impl<R: Capturing, T: ?Sized> fmt::Debug for CaptureIter<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureIter").finish_non_exhaustive()
    }
}
