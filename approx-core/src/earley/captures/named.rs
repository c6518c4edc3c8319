//! Captures that are kept on the heap, and looked up by name.

use alloc::{vec, vec::Vec};
use core::{fmt, iter::FusedIterator, ops::Range};

use super::nfa::CapturedRule;
use crate::matcher::{Capture, Positions, Text};

/// For a grammar that was compiled at run time, the stack of input positions grows to this length.
const MAX_POSITIONS: usize = 1 << 24;

impl Positions for Vec<usize> {
    fn new(registers: usize) -> Self {
        vec![0; registers]
    }

    fn grow(&mut self) {
        self.extend((self.len() < MAX_POSITIONS).then_some(0));
    }
}

/// The parts of an input that got Yes, by the names of their rules.
///
/// A name is spelled as it was given to `captures`. One that was not given has no matches.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let rules = r#"list = "[" (item ("," item)*)? "]"; item = list | number; number = '0'..='9'+;"#;
/// let options = Options::new().captures("list").captures("number");
/// let list = Grammar::from_text(rules, Format::Approx)?.capturer(&options)?;
///
/// let parts = list.captures("[1,[22]]")?;
/// assert_eq!(parts.get("number"), Some("1"));
/// assert_eq!(parts.span("number"), Some(1..2));
/// assert!(parts.all("list").map(|list| list.text()).eq(["[1,[22]]", "[22]"]));
/// assert!(parts.iter().map(|part| part.rule()).eq(["number", "number", "list", "list"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct NamedCaptures<'c, 't, T: ?Sized = str> {
    rules: &'c [CapturedRule],
    text: &'t T,
    /// The number of each match's rule and its span, in the order in which they end.
    matches: Vec<(usize, Range<usize>)>,
}

impl<'c, 't, T: Text + ?Sized> NamedCaptures<'c, 't, T> {
    pub(crate) fn new(
        rules: &'c [CapturedRule],
        text: &'t T,
        matches: Vec<(usize, Range<usize>)>,
    ) -> Self {
        Self { rules, text, matches }
    }

    /// The text of the first match of `rule`. Of matches that nest, that is the outer one.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let rules = r#"path = ("/" name)+; name = 'a'..='z'+;"#;
    /// let path = Grammar::from_text(rules, Format::Approx)?.capturer(&Options::new())?;
    /// let parts = path.captures("/usr/bin")?;
    /// assert_eq!((parts.get("name"), parts.get("host")), (Some("usr"), None));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn get(&self, rule: impl AsRef<str>) -> Option<&'t T> {
        self.all(rule).next().map(|first| first.text())
    }

    /// Where the first match of `rule` lies in the input, in bytes.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let rules = r#"path = ("/" name)+; name = 'a'..='z'+;"#;
    /// let path = Grammar::from_text(rules, Format::Approx)?.capturer(&Options::new())?;
    /// assert_eq!(path.captures("/usr/bin")?.span("name"), Some(1..4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn span(&self, rule: impl AsRef<str>) -> Option<Range<usize>> {
        self.all(rule).next().map(|first| first.span())
    }

    /// The matches of `rule` in the order in which they start, each before those inside it.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let rules = r#"path = ("/" name)+; name = 'a'..='z'+;"#;
    /// let path = Grammar::from_text(rules, Format::Approx)?.capturer(&Options::new())?;
    /// assert!(path.captures("/usr/bin")?.all("name").map(|name| name.text()).eq(["usr", "bin"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn all(&self, rule: impl AsRef<str>) -> vec::IntoIter<Capture<'t, &'c str, T>> {
        let number = self.rules.iter().position(|known| known.name == rule.as_ref());
        let matches = self.matches.iter().filter(|found| Some(found.0) == number);
        let mut matches: Vec<_> = matches.map(|found| self.capture(found)).collect();
        if number.is_some_and(|number| self.rules[number].nests) {
            matches.reverse();
            matches.sort_by_key(|found| found.span().start);
        }
        matches.into_iter()
    }

    /// Every match of every captured rule, in the order in which they end. One that lies inside another
    /// comes before it.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let rules = r#"path = ("/" name)+; name = 'a'..='z'+;"#;
    /// let path = Grammar::from_text(rules, Format::Approx)?.capturer(&Options::new())?;
    /// let parts = path.captures("/usr/bin")?;
    /// assert!(parts.iter().map(|part| part.rule()).eq(["name", "name", "path"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = Capture<'t, &'c str, T>> + ExactSizeIterator + FusedIterator
    {
        self.matches.iter().map(|found| self.capture(found))
    }

    fn capture(&self, (number, span): &(usize, Range<usize>)) -> Capture<'t, &'c str, T> {
        Capture::new(&*self.rules[*number].name, span.clone(), self.text)
    }
}

impl<T: ?Sized> Clone for NamedCaptures<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { matches: self.matches.clone(), ..*self }
    }
}

/// It shows every match.
impl<T: Text + fmt::Debug + ?Sized> fmt::Debug for NamedCaptures<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(|found| (found.rule(), found.text()))).finish()
    }
}
