//! Finding the sentences of a grammar in a longer text.
//!
//! Each place is tried in turn as the start of a match, by an [`attempt`] that reads on for as long as
//! a Yes may come. Two things make that quick. An [`anchor`] passes over the places where no match can
//! start. The memory of [`failures`] stops an attempt that is bound to fail as an earlier one did, which
//! keeps the time linear.

mod anchor;
mod attempt;
mod failures;

use core::{fmt, iter::FusedIterator, ops::Range};

use self::{anchor::Anchor, attempt::Attempts};
use super::{AsText, Recognizer, Text};

/// Search, for every [`Recognizer`].
///
/// A match is a part of the text that gets Yes and is not empty. Of those, the one that starts first
/// wins, and then the longest. The search goes on where it ends, so matches never overlap. Under a word
/// or token grammar, a match is made of whole words or tokens, and has no skipped text at its edges.
///
/// ```
/// use approx_core::{Find, Format, Grammar, Options};
///
/// let grammar = Grammar::from_text(r#"list = "(" (list | 'a'..='z')* ")";"#, Format::Approx)?;
/// let list = grammar.compile(&Options::new())?;
///
/// let text = "1 (a(b)) 2 ((c) 3";
/// assert_eq!(list.find(text).map(|found| found.span()), Some(2..8));
/// assert!(list.find_iter(text).map(|found| found.text()).eq(["(a(b))", "(c)"]));
/// # Ok::<(), approx_core::Error>(())
/// ```
pub trait Find: Recognizer {
    /// The first match in `text`, which is a string or bytes.
    ///
    /// ```
    /// use approx_core::{Find, Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"number = '0'..='9'+;"#, Format::Approx)?;
    /// let number = grammar.compile(&Options::new())?;
    /// assert_eq!(number.find("room 101, floor 1").unwrap().text(), "101");
    /// assert_eq!(number.find(b"\xff42").unwrap().text(), b"42");
    /// assert_eq!(number.find("none"), None);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[inline]
    fn find<'t, I: AsText<Route> + ?Sized, Route>(
        &self,
        text: &'t I,
    ) -> Option<Match<'t, I::Text>> {
        Find::find_iter(self, text).next()
    }

    /// All the matches in `text`, from left to right. It needs no heap.
    ///
    /// ```
    /// use approx_core::{Find, Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"number = '0'..='9'+;"#, Format::Approx)?;
    /// let number = grammar.compile(&Options::new())?;
    /// assert!(number.find_iter("room 101, floor 1").map(|found| found.text()).eq(["101", "1"]));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[inline]
    fn find_iter<'t, I: AsText<Route> + ?Sized, Route>(
        &self,
        text: &'t I,
    ) -> Matches<'t, &Self, I::Text> {
        Matches {
            recognizer: self,
            text: text.as_text(),
            at: 0,
            anchor: Anchor::new(),
            attempts: Attempts::new(),
        }
    }
}

impl<R: Recognizer + ?Sized> Find for R {}

/// The iterator of [`Find::find_iter`].
///
/// It has a fixed space for remembering where the search has failed: about 8 KB on a 64-bit target,
/// and under 1 KB on others.
///
/// ```
/// use approx_core::{Find, Format, Grammar, Options};
///
/// let grammar = Grammar::from_text(r#"number = '0'..='9'+;"#, Format::Approx)?;
/// let number = grammar.compile(&Options::new())?;
/// let mut matches = number.find_iter("1 22 333");
/// assert_eq!(matches.next().unwrap().text(), "1");
/// assert_eq!(matches.count(), 2);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[must_use = "iterators are lazy"]
pub struct Matches<'t, R, T: ?Sized = str> {
    recognizer: R,
    text: &'t T,
    /// The first place that has not been tried.
    at: usize,
    anchor: Anchor,
    attempts: Attempts,
}

impl<'t, R: Recognizer, T: Text + ?Sized> Iterator for Matches<'t, R, T> {
    type Item = Match<'t, T>;

    fn next(&mut self) -> Option<Match<'t, T>> {
        let Self { recognizer, text, at, anchor, attempts } = self;
        let (table, text, bytes) = (recognizer.automaton().view, *text, (*text).as_ref());
        attempt::with_spare_levels(&table, |walker| {
            while let Some(start) = anchor.next_start(&table, bytes, *at) {
                *at = start + 1;
                if let Some(end) = attempts.longest(&table, walker, bytes, start) {
                    *at = end;
                    return Some(Match { start, end, text: text.part(start..end) });
                }
            }
            *at = bytes.len();
            None
        })
    }
}

impl<R: Recognizer, T: Text + ?Sized> FusedIterator for Matches<'_, R, T> {}

impl<R: Clone, T: ?Sized> Clone for Matches<'_, R, T> {
    fn clone(&self) -> Self {
        Self { recognizer: self.recognizer.clone(), attempts: self.attempts.clone(), ..*self }
    }
}

impl<R, T: ?Sized> fmt::Debug for Matches<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("at", &self.at).finish_non_exhaustive()
    }
}

/// A part of a text that gets Yes.
///
/// ```
/// use approx_core::{Find, Format, Grammar, Options};
///
/// let grammar = Grammar::from_text(r#"number = '0'..='9'+;"#, Format::Approx)?;
/// let number = grammar.compile(&Options::new())?;
/// let found = number.find("room 101").unwrap();
/// assert_eq!((found.span(), found.text()), (5..8, "101"));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Match<'t, T: ?Sized = str> {
    start: usize,
    end: usize,
    text: &'t T,
}

impl<'t, T: ?Sized> Match<'t, T> {
    /// Where it lies in the text, in bytes.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// What it matched. In a string, this is widened to whole characters, as [`Text`] describes.
    pub fn text(&self) -> &'t T {
        self.text
    }
}

impl<T: ?Sized> Clone for Match<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Match<'_, T> {}
