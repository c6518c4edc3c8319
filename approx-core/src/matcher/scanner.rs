//! Input that arrives in pieces.

use core::{
    cmp::Ordering,
    fmt,
    hash::{Hash, Hasher},
};

use super::{Automaton, Expected, Recognizer, Verdict, WordId, memory::Memory, room::Room};

/// Matches an input that arrives in pieces, which may be cut anywhere, even within a word or token.
///
/// It is `BYTES` bytes beside `R`, and a generated recognizer takes none. Eight are enough for any
/// flat table over bytes or words. A stack and a lexer use what room is left, and the verdict is
/// Maybe where that was too little; [`with_room`](Self::with_room) gives them more.
///
/// Copy a scanner to try a continuation. Two scanners of one recognizer that compare equal behave
/// alike from then on.
///
/// ```
/// use approx_core::{Format, Grammar, Options, Status, Terminal};
///
/// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
/// let switch = grammar.compile(&Options::new())?;
///
/// let mut scanner = switch.scanner();
/// scanner.feed("of");
/// assert_eq!(scanner.status(), Status::Incomplete);
/// assert!(scanner.expected().eq([Terminal::Byte(b'f')]));
/// scanner.push(b'f');
/// assert!(scanner.verdict().is_yes());
///
/// assert_eq!(switch.scanner().try_feed("ox"), Err(1));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Scanner<R, const BYTES: usize = 8> {
    recognizer: R,
    memory: Memory<BYTES>,
}

/// What the automaton makes of the input so far.
///
/// ```
/// use approx_core::{Format, Grammar, Method, Options, Status};
///
/// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
/// let status = |method, input| {
///     let nest = grammar.compile(&Options::new().method(method)).unwrap();
///     let mut scanner = nest.scanner();
///     scanner.feed(input);
///     scanner.status()
/// };
/// assert_eq!(status(Method::Auto, "(x)"), Status::Accepted);
/// assert_eq!(status(Method::Auto, "(x"), Status::Incomplete);
/// assert_eq!(status(Method::Auto, "()"), Status::Hopeless);
/// assert_eq!(status(Method::Spine(1), "(((("), Status::Lost);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// It accepts the input as it is.
    Accepted,
    /// It does not, but it accepts some continuation.
    Incomplete,
    /// The verdict is No, whatever follows.
    Hopeless,
    /// It accepts no continuation, but it is only a subset, so the grammar may derive one.
    Lost,
}

impl<R: Recognizer> Scanner<R> {
    /// A scanner at the start of an input. It may own its recognizer or borrow it.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Scanner};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// let mut scanner = Scanner::new(switch); // can be kept in a struct, or sent to a thread
    /// scanner.feed("on");
    /// assert!(scanner.verdict().is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn new(recognizer: R) -> Self {
        Self::with_room(recognizer)
    }
}

impl<R: Recognizer, const BYTES: usize> Scanner<R, BYTES> {
    /// A scanner of `BYTES` bytes, at least eight, at the start of an input.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Scanner};
    ///
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "[" s "]" | "x";"#, Format::Approx)?;
    /// let brackets = grammar.compile(&Options::new())?;
    /// let deep = format!("{}x{}", "(".repeat(100), ")".repeat(100));
    ///
    /// let mut scanner = Scanner::<_, 64>::with_room(&brackets);
    /// assert!(scanner.levels() >= 100);
    /// scanner.feed(&deep);
    /// assert!(scanner.verdict().is_yes());
    ///
    /// let mut scanner = brackets.scanner();
    /// scanner.feed(&deep);
    /// assert!(scanner.verdict().is_maybe());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn with_room(recognizer: R) -> Self {
        Self { memory: Memory::new(&recognizer.automaton().view), recognizer }
    }

    /// [`Self::with_room`] for a `const fn`, which cannot ask `recognizer` for its automaton. For a
    /// generated `Json`, write `Scanner::with_automaton(Json, &Json::automaton())`.
    ///
    /// `automaton` must be that of `recognizer`, or the verdicts mean nothing.
    ///
    /// ```
    /// use approx_core::{Automaton, Format, Grammar, Options, Scanner};
    ///
    /// const fn roomy(automaton: Automaton<'_>) -> Scanner<Automaton<'_>, 64> {
    ///     Scanner::with_automaton(automaton, &automaton)
    /// }
    ///
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let nest = grammar.compile(&Options::new())?;
    /// assert!(roomy(nest.automaton()).levels() > nest.scanner().levels());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[inline(always)]
    pub const fn with_automaton(recognizer: R, automaton: &Automaton<'_>) -> Self {
        Self { recognizer, memory: Memory::new(&automaton.view) }
    }

    /// How many open brackets this scanner remembers. That is zero for a table without a stack.
    /// [`with_room`](Self::with_room) has an example.
    pub fn levels(&self) -> usize {
        Room::new(&self.recognizer.automaton().view, BYTES).levels as usize
    }

    /// Goes back to the start.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// let mut scanner = switch.scanner();
    /// scanner.feed("up");
    /// scanner.reset();
    /// assert_eq!(scanner, switch.scanner());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn reset(&mut self) {
        self.memory = Memory::new(&self.recognizer.automaton().view);
    }

    /// Takes one byte.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// let mut scanner = switch.scanner();
    /// scanner.push(b'o');
    /// assert!(scanner.is_incomplete());
    /// scanner.push(b'x');
    /// assert!(scanner.is_hopeless());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn push(&mut self, byte: u8) {
        self.memory.push(&self.recognizer.automaton().view, byte);
    }

    /// Takes a piece of the input.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// let mut scanner = go.scanner();
    /// for piece in ["tu", "rn o", "ff"] {
    ///     scanner.feed(piece);
    /// }
    /// assert!(scanner.verdict().is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) {
        self.memory.feed(&self.recognizer.automaton().view, piece.as_ref());
    }

    /// Takes a piece of the input as far as the automaton can still accept.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// let mut scanner = go.scanner();
    /// assert_eq!(scanner.try_feed("turn up"), Err(5));
    /// assert_eq!(scanner.try_feed("on"), Ok(()));
    /// assert!(scanner.verdict().is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The offset in `piece` of the first byte, word or token with which it cannot, or zero if that
    /// began in an earlier piece. The scanner stops just before that offset, so
    /// [`expected`](Self::expected) tells what should have come.
    pub fn try_feed(&mut self, piece: impl AsRef<[u8]>) -> Result<(), usize> {
        let (table, piece) = (self.recognizer.automaton().view, piece.as_ref());
        let read = if table.letters.are_bytes() {
            self.memory.advance_over_bytes(&table, piece)
        } else {
            self.memory.advance(&table, piece)
        };
        if read == piece.len() { Ok(()) } else { Err(read) }
    }

    /// Takes one whole word. A text grammar takes its bytes, and no separator.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// let mut scanner = go.scanner();
    /// scanner.push_word("turn");
    /// scanner.push_word("on");
    /// assert!(scanner.verdict().is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn push_word(&mut self, word: impl AsRef<[u8]>) {
        let table = self.recognizer.automaton().view;
        if table.letters.are_bytes() {
            return self.memory.feed(&table, word.as_ref());
        }
        self.memory.update(&table, |walker, reader| {
            reader.word(&table.letters, word.as_ref(), |lexeme| walker.take(&table, lexeme.found));
        });
    }

    /// Takes one word by its id. For a text grammar, an id is the value of a byte.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Terminal};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// let mut scanner = go.scanner();
    /// scanner.push_id(go.vocabulary().unwrap().id("turn").unwrap());
    /// assert!(scanner.expected().eq([Terminal::Word("off"), Terminal::Word("on")]));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn push_id(&mut self, id: impl Into<WordId>) {
        let table = self.recognizer.automaton().view;
        self.memory.update(&table, |walker, reader| {
            reader.id(&table.letters, id.into(), |lexeme| walker.take(&table, lexeme.found));
        });
    }

    /// The verdict if the input ends here.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// let mut scanner = switch.scanner();
    /// scanner.feed("of");
    /// assert!(scanner.verdict().is_no());
    /// scanner.feed("f"); // asking did not end the input
    /// assert!(scanner.verdict().is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn verdict(&self) -> Verdict {
        let table = self.recognizer.automaton().view;
        table.guarantee.verdict(self.memory.outcome(&table))
    }

    /// Whether the automaton accepts the input if it ends here, as [`Recognizer::accepts`] tells.
    pub fn accepts(&self) -> bool {
        let table = self.recognizer.automaton().view;
        table.guarantee.accepts(self.memory.outcome(&table))
    }

    /// Whether the input is accepted, may yet be, or never will be. With tokens, an input may
    /// still count as incomplete for a few bytes after it has become hopeless. [`Status`] has an
    /// example.
    pub fn status(&self) -> Status {
        let table = self.recognizer.automaton().view;
        if self.accepts() {
            Status::Accepted
        } else if self.memory.is_live(&table) {
            Status::Incomplete
        } else if self.memory.rejection_is_proof(&table) {
            Status::Hopeless
        } else {
            Status::Lost
        }
    }

    /// Whether the status is [`Status::Incomplete`].
    pub fn is_incomplete(&self) -> bool {
        self.status() == Status::Incomplete
    }

    /// Whether the status is [`Status::Hopeless`].
    pub fn is_hopeless(&self) -> bool {
        self.status() == Status::Hopeless
    }

    /// The bytes or words with which the automaton can still accept, in order. Until white space
    /// has ended a word, these are the words that it may turn out to be.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Terminal};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// let mut scanner = go.scanner();
    /// scanner.feed("turn o");
    /// assert!(scanner.expected().eq([Terminal::Word("off"), Terminal::Word("on")]));
    /// scanner.feed("f");
    /// assert!(scanner.expected().eq([Terminal::Word("off")]));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn expected(&self) -> Expected<'_> {
        self.memory.expected(self.recognizer.automaton().view)
    }
}

impl<R: Recognizer + Default> Default for Scanner<R> {
    fn default() -> Self {
        Self::new(R::default())
    }
}

impl<R: Recognizer, const BYTES: usize> fmt::Debug for Scanner<R, BYTES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state = self.memory.look(&self.recognizer.automaton().view, |walker, _| walker.state);
        f.debug_struct("Scanner").field("state", &state).field("status", &self.status()).finish()
    }
}

impl<R, const BYTES: usize> PartialEq for Scanner<R, BYTES> {
    fn eq(&self, other: &Self) -> bool {
        self.memory == other.memory
    }
}

impl<R, const BYTES: usize> Eq for Scanner<R, BYTES> {}

impl<R, const BYTES: usize> PartialOrd for Scanner<R, BYTES> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<R, const BYTES: usize> Ord for Scanner<R, BYTES> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.memory.cmp(&other.memory)
    }
}

impl<R, const BYTES: usize> Hash for Scanner<R, BYTES> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.memory.hash(hasher);
    }
}
