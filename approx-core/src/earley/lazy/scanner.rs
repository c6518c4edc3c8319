//! Input in pieces, for the lazy matcher.

use core::fmt;

use super::LazyRecognizer;
use crate::{earley::run::Run, matcher::Verdict};

/// One input on its way through a [`LazyRecognizer`], in memory that does not grow with its length.
///
/// It grows only with what has to be remembered: open brackets, and a token that is not finished.
/// Where the table of an ANTLR lexer cannot tell, pieces get Maybe; only a whole text is settled.
///
/// ```
/// use approx_core::{Format, Grammar, Options, Verdict};
///
/// let grammar = Grammar::from_text(r#"words; s = "open" s "close" | "go";"#, Format::Approx)?;
/// let mut lazy = grammar.lazy(&Options::new())?;
/// let mut scanner = lazy.scanner();
/// scanner.feed("open g");
/// scanner.feed("o close");
/// assert_eq!(scanner.verdict(), Verdict::Yes);
/// # Ok::<(), approx_core::Error>(())
/// ```
pub struct LazyScanner<'l>(Run<'l, LazyRecognizer>);

impl<'l> LazyScanner<'l> {
    pub(super) fn new(lazy: &'l mut LazyRecognizer) -> Self {
        Self(Run::new(lazy))
    }

    /// Reads the next piece, which may end inside a character, a word or a token. See
    /// [`LazyScanner`] for an example.
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) {
        self.0.feed(piece.as_ref());
    }

    /// Whether the verdict is No, whatever follows.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let mut lazy = grammar.lazy(&Options::new())?;
    /// let mut scanner = lazy.scanner();
    /// scanner.feed("((x)");
    /// assert!(!scanner.is_hopeless());
    /// scanner.feed("(");
    /// assert!(scanner.is_hopeless());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn is_hopeless(&self) -> bool {
        self.0.is_hopeless()
    }

    /// Ends the input, and tells whether the grammar derives it. See [`LazyScanner`] for an example.
    pub fn verdict(self) -> Verdict {
        self.finish().0
    }

    /// Ends the input, and tells whether it is in the automaton's own language. See
    /// [`LazyRecognizer::accepts`] for an example.
    pub fn accepts(self) -> bool {
        self.finish().1
    }

    /// Both [`Self::verdict`] and [`Self::accepts`].
    #[doc(hidden)]
    pub fn finish(self) -> (Verdict, bool) {
        self.0.finish()
    }
}

impl fmt::Debug for LazyScanner<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LazyScanner").finish_non_exhaustive()
    }
}
