//! The parts of an input, by the rules that matched them.
//!
//! A capture [`table`] is an automaton of its own, so verdicts never depend on it. Most of its
//! transitions only change the state. Some also run a short program on a [`machine`], which keeps
//! positions in registers and on a stack, and reports a match once it is certain. [`whole`] drives that
//! over an input that is all there, and [`scanner`] over one that arrives in pieces.
//!
//! Take `pair = key "=" value` with `key` captured. The transition on the first letter copies its
//! position into a register, and that on `=` reports a `key` from there to the end of the letter before.
//! This is a tagged DFA (Laurikari 2000), with a stack for rules that nest.

mod inherent;
pub(crate) mod machine;
mod scanner;
pub(crate) mod table;
mod text;
pub(crate) mod whole;

pub use self::{
    machine::Positions,
    scanner::{CaptureReader, CaptureScanner},
    table::CaptureTable,
    text::{AsText, Capture, Text},
    whole::{CaptureIter, Captures},
};
use super::Recognizer;

/// A recognizer that can also tell which rules matched where.
///
/// The option `captures` implements it for a generated recognizer, and `&Capturer` has it at run time.
/// Only generic code needs the trait. Do not implement it yourself: its other items are hidden, and
/// may change in any release.
///
/// ```
/// use approx_core::{CaptureScanner, Capturing, Format, Grammar, Options};
///
/// fn count_parts(recognizer: impl Capturing, input: &str) -> Option<usize> {
///     let (mut scanner, mut count) = (CaptureScanner::new(recognizer), 0);
///     scanner.feed(input, |_, _| count += 1);
///     scanner.finish(|_, _| count += 1).is_yes().then_some(count)
/// }
///
/// let grammar = Grammar::from_text("bits = 1*BIT", Format::Abnf)?;
/// let bits = grammar.capturer(&Options::new().captures("BIT"))?;
/// assert_eq!(count_parts(&bits, "0110"), Some(4));
/// # Ok::<(), approx_core::Error>(())
/// ```
pub trait Capturing: Recognizer {
    /// What tells the captured rules apart: a generated enum, or at run time a name.
    type Rule: Copy;

    #[doc(hidden)]
    type Positions: Positions;

    /// Room for a reader of words or tokens, which a grammar over bytes does without.
    #[doc(hidden)]
    type Reader: AsMut<[CaptureReader]> + Clone + Default;

    #[doc(hidden)]
    fn capture_table(&self) -> CaptureTable<'_>;

    /// The rule that has `number` in the table.
    #[doc(hidden)]
    fn captured_rule(&self, number: usize) -> Option<Self::Rule>;
}
