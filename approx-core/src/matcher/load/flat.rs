//! Loading only what a small firmware needs.

use core::fmt;

use super::{
    super::{
        Automaton, LoadError, Recognizer,
        format::{Encoding, Header},
        letters::Letters,
        view::View,
    },
    checked_header, is_valid,
};

/// A loaded table that is known to be flat and over bytes.
///
/// An [`Automaton`] that is loaded at run time may be of any kind, so a program that has one links
/// the code for words, tokens and stacks. This type leaves that out, which matters on a
/// microcontroller. Its methods are those of [`Recognizer`].
///
/// ```
/// use approx_core::{FlatAutomaton, Format, Grammar, LoadError, Options, Recognizer};
///
/// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
/// let flat = grammar.compile(&Options::new().flat(true))?;
/// assert!(FlatAutomaton::from_bytes(flat.automaton().as_bytes())?.verdict("(x)").is_yes());
///
/// let with_stack = grammar.compile(&Options::new())?;
/// let refused = FlatAutomaton::from_bytes(with_stack.automaton().as_bytes());
/// assert_eq!(refused.unwrap_err(), LoadError::NotFlat);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct FlatAutomaton<'a>(Automaton<'a>);

impl<'a> FlatAutomaton<'a> {
    /// Loads a table as [`Automaton::from_bytes`] does. [The type](Self) has an example.
    ///
    /// # Errors
    ///
    /// The same, and [`LoadError::NotFlat`] for a table of another kind.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LoadError> {
        let header = checked_header(bytes)?;
        if header.version > 1 || matches!(header.encoding, Encoding::Sparse) {
            return Err(LoadError::NotFlat);
        }
        let flat = Self(as_flat(Automaton::new(&header, &Header::EMPTY, bytes)));
        if is_valid(&flat.0, &Header::EMPTY) { Ok(flat) } else { Err(LoadError::Malformed) }
    }
}

/// Sets the layers that a flat table lacks to constants, so that the compiler drops their code.
#[inline(always)]
fn as_flat(mut automaton: Automaton<'_>) -> Automaton<'_> {
    automaton.view =
        View { letters: Letters::Bytes, stack: None, max_letters: None, ..automaton.view };
    automaton
}

impl Recognizer for FlatAutomaton<'_> {
    #[inline(always)]
    fn automaton(&self) -> Automaton<'_> {
        as_flat(self.0)
    }
}

impl fmt::Debug for FlatAutomaton<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FlatAutomaton").field(&self.0).finish()
    }
}
