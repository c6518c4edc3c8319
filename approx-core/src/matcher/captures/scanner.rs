//! The captures of an input that arrives in pieces.

use core::{fmt, ops::Range};

use super::{
    super::{
        Verdict,
        letters::{Found, Lexeme, Reader},
    },
    Capturing,
    machine::Machine,
};

/// Reports the parts of an input that arrives in pieces, which may be cut anywhere.
///
/// It keeps none of the input, so it gives offsets. A match is reported as soon as it is certain to be
/// part of the answer if there is one, which is usually with the byte after it. Whether there is one,
/// only [`finish`](Self::finish) tells.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let rules = r#"reply = (ok | error) "\r\n"; ok = "OK"; error = "ERROR " '0'..='9'+;"#;
/// let options = Options::new().captures("ok").captures("error");
/// let reply = Grammar::from_text(rules, Format::Approx)?.capturer(&options)?;
///
/// let (mut scanner, mut parts) = (reply.capture_scanner(), vec![]);
/// for byte in *b"ERROR 42\r\n" {
///     scanner.push(byte, |rule, span| parts.push((rule, span)));
/// }
/// assert!(scanner.finish(|rule, span| parts.push((rule, span))).is_yes());
/// assert_eq!(parts, [("error", 0..8)]);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone)]
pub struct CaptureScanner<R: Capturing> {
    recognizer: R,
    machine: Machine<R::Positions>,
    reader: R::Reader,
    /// Where the last letter ended.
    end: usize,
}

/// What a scanner remembers of a word or token that is under way.
#[doc(hidden)]
#[derive(Clone)]
pub struct CaptureReader(Reader);

impl Default for CaptureReader {
    fn default() -> Self {
        Self(Reader::new())
    }
}

impl<R: Capturing> CaptureScanner<R> {
    /// A scanner at the start of an input. [`Capturing`] has an example.
    #[inline]
    pub fn new(recognizer: R) -> Self {
        let machine = Machine::new(&recognizer.capture_table());
        Self { recognizer, machine, reader: R::Reader::default(), end: 0 }
    }

    /// Goes back to the start. [`has_failed`](Self::has_failed) has an example.
    #[inline]
    pub fn reset(&mut self) {
        self.machine = Machine::new(&self.recognizer.capture_table());
        (self.reader, self.end) = (R::Reader::default(), 0);
    }

    /// Takes one byte, and hands each match that it settles to `report`. [The type](Self) has an example.
    #[inline]
    pub fn push(&mut self, byte: u8, report: impl FnMut(R::Rule, Range<usize>)) {
        self.feed([byte], report);
    }

    /// Takes a piece of the input, and hands each match that it settles to `report`. Spans count from
    /// the start of the input, not of the piece.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let rules = r#"row = cell ("," cell)*; cell = '0'..='9'+;"#;
    /// let row = Grammar::from_text(rules, Format::Approx)?.capturer(&Options::new().captures("cell"))?;
    ///
    /// let (mut scanner, mut cells) = (row.capture_scanner(), vec![]);
    /// scanner.feed("1,2", |_, span| cells.push(span));
    /// scanner.feed("3,4", |_, span| cells.push(span));
    /// assert_eq!(cells, [0..1, 2..4]); // the last cell may still grow
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn feed(&mut self, piece: impl AsRef<[u8]>, mut report: impl FnMut(R::Rule, Range<usize>)) {
        let Self { recognizer, machine, reader, end } = self;
        if let [CaptureReader(reader)] = reader.as_mut() {
            if machine.can_read(&recognizer.capture_table()) {
                let take = |lexeme| Self::take(recognizer, machine, end, Some(lexeme), &mut report);
                reader.feed(&recognizer.automaton().view.letters, piece.as_ref(), take);
            }
            return;
        }
        for &byte in piece.as_ref() {
            let lexeme =
                Lexeme { found: Found::Letter(byte as u32), start: *end, end: end.wrapping_add(1) };
            if !Self::take(recognizer, machine, end, Some(lexeme), &mut report) {
                break;
            }
        }
    }

    /// Ends the input, hands the remaining matches to `report`, and goes back to the start.
    ///
    /// What was reported holds only if the verdict is Yes. It is Maybe if the input was nested too
    /// deep, or if the lexer had to go back further than a scanner remembers.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let rules = r#"row = cell ("," cell)*; cell = '0'..='9'+;"#;
    /// let row = Grammar::from_text(rules, Format::Approx)?.capturer(&Options::new().captures("cell"))?;
    ///
    /// let (mut scanner, mut cells) = (row.capture_scanner(), vec![]);
    /// scanner.feed("1,23", |_, span| cells.push(span));
    /// assert!(scanner.finish(|_, span| cells.push(span)).is_yes());
    /// assert_eq!(cells, [0..1, 2..4]);
    ///
    /// scanner.feed("1,", |_, _| {});
    /// assert!(scanner.finish(|_, _| {}).is_no());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[must_use = "what was reported holds only if this is Yes"]
    pub fn finish(&mut self, mut report: impl FnMut(R::Rule, Range<usize>)) -> Verdict {
        let Self { recognizer, machine, reader, end } = self;
        if let ([CaptureReader(reader)], true) =
            (reader.as_mut(), machine.can_read(&recognizer.capture_table()))
        {
            let take = |lexeme| Self::take(recognizer, machine, end, Some(lexeme), &mut report);
            reader.finish(&recognizer.automaton().view.letters, take);
        }
        Self::take(recognizer, machine, end, None, &mut report);
        let verdict = machine.verdict(&recognizer.capture_table());
        self.reset();
        verdict
    }

    /// Whether [`finish`](Self::finish) is already known not to say Yes, whatever follows.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let rules = r#"row = cell ("," cell)*; cell = '0'..='9'+;"#;
    /// let row = Grammar::from_text(rules, Format::Approx)?.capturer(&Options::new().captures("cell"))?;
    ///
    /// let mut scanner = row.capture_scanner();
    /// scanner.feed("1,,", |_, _| {});
    /// assert!(scanner.has_failed());
    /// scanner.reset();
    /// assert!(!scanner.has_failed());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[inline]
    pub fn has_failed(&self) -> bool {
        !self.machine.can_read(&self.recognizer.capture_table())
    }

    /// Takes a letter or the end of the input, and tells whether more may follow.
    #[inline]
    fn take(
        recognizer: &R,
        machine: &mut Machine<R::Positions>,
        end: &mut usize,
        lexeme: Option<Lexeme>,
        report: &mut impl FnMut(R::Rule, Range<usize>),
    ) -> bool {
        let table = recognizer.capture_table();
        let (start, next_end) = lexeme.map_or((*end, *end), |next| (next.start, next.end));
        machine.read(&table, lexeme.map(|next| next.found), *end, start);
        *end = next_end;
        while let Some((number, span)) = machine.next_match(&table) {
            if let Some(rule) = recognizer.captured_rule(number) {
                report(rule, span);
            }
        }
        machine.can_read(&table)
    }
}

impl<R: Capturing + Default> Default for CaptureScanner<R> {
    fn default() -> Self {
        Self::new(R::default())
    }
}

impl<R: Capturing> fmt::Debug for CaptureScanner<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureScanner")
            .field("has_failed", &self.has_failed())
            .finish_non_exhaustive()
    }
}
