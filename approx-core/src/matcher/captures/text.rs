//! Giving parts of an input back as the type that it came in.

use core::{
    marker::PhantomData,
    ops::{Deref, Range},
};

/// `str` or `[u8]`: what the parts of an input are.
///
/// Under a grammar of raw bytes, a span can begin or end inside a character. The text of such a part
/// of a `str` takes in the whole character. No other type can implement this trait.
///
/// ```
/// use approx_core::{AbnfValues, Find, Format, Grammar, Options};
///
/// let options = Options::new().format(Format::Abnf).abnf_values(AbnfValues::Bytes);
/// let lead = Grammar::from_text_with("lead", "lead = %xC3", &options)?.compile(&options)?;
/// assert_eq!(lead.find("é".as_bytes()).unwrap().text(), [0xc3]);
/// assert_eq!(lead.find("é").unwrap().text(), "é");
/// # Ok::<(), approx_core::Error>(())
/// ```
pub trait Text: AsRef<[u8]> + sealed::Sealed {
    /// What lies in `span`, widened to whole characters.
    #[doc(hidden)]
    fn part(&self, span: Range<usize>) -> &Self;
}

impl Text for [u8] {
    #[inline]
    fn part(&self, span: Range<usize>) -> &Self {
        self.get(span).unwrap_or_default()
    }
}

impl Text for str {
    #[inline]
    fn part(&self, span: Range<usize>) -> &Self {
        let widened =
            || self.get(self.floor_char_boundary(span.start)..self.ceil_char_boundary(span.end));
        self.get(span.clone()).or_else(widened).unwrap_or_default()
    }
}

/// A string or bytes, or anything that dereferences to them, such as a `String` or a `Vec<u8>`.
///
/// The compiler infers `Route`, which records how many references lead to the text. It lets one trait
/// cover those types without knowing of a heap. The trait is sealed; implement `Deref` instead.
///
/// ```
/// use approx_core::{AsText, Find, Format, Grammar, Options};
///
/// fn count<I: AsText<Route> + ?Sized, Route>(recognizer: &impl Find, text: &I) -> usize {
///     recognizer.find_iter(text).count()
/// }
///
/// let grammar = Grammar::from_text(r#"number = '0'..='9'+;"#, Format::Approx)?;
/// let number = grammar.compile(&Options::new())?;
/// assert_eq!(count(&number, "1 2"), 2);
/// assert_eq!(count(&number, &String::from("1 2")), 2);
/// assert_eq!(count(&number, &b"1 2".to_vec()), 2);
/// # Ok::<(), approx_core::Error>(())
/// ```
pub trait AsText<Route>: sealed::Leads<Route> {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;

    /// All of it.
    fn as_text(&self) -> &Self::Text;
}

impl<T: Text + ?Sized> AsText<sealed::Direct> for T {
    type Text = T;

    #[inline(always)]
    fn as_text(&self) -> &T {
        self
    }
}

impl<const LEN: usize> AsText<sealed::Array> for [u8; LEN] {
    type Text = [u8];

    #[inline(always)]
    fn as_text(&self) -> &[u8] {
        self
    }
}

impl<Route, P: Deref<Target: AsText<Route>> + ?Sized> AsText<PhantomData<Route>> for P {
    type Text = <P::Target as AsText<Route>>::Text;

    #[inline(always)]
    fn as_text(&self) -> &Self::Text {
        <P::Target as AsText<Route>>::as_text(self)
    }
}

/// One match of a captured rule.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let grammar = Grammar::from_text("pair = 1*DIGIT \"=\" name\nname = 1*ALPHA", Format::Abnf)?;
/// let pair = grammar.capturer(&Options::new().captures("name"))?;
///
/// let name = pair.captures("12=ann")?.iter().next().unwrap();
/// assert_eq!((name.rule(), name.span(), name.text()), ("name", 3..6, "ann"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Capture<'t, Rule, T: ?Sized = str> {
    rule: Rule,
    start: usize,
    end: usize,
    text: &'t T,
}

impl<'t, Rule: Copy, T: Text + ?Sized> Capture<'t, Rule, T> {
    #[inline]
    pub(crate) fn new(rule: Rule, span: Range<usize>, input: &'t T) -> Self {
        Self { rule, start: span.start, end: span.end, text: input.part(span) }
    }

    /// The rule that matched.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Where it lies in the input, in bytes. Skipped text at either edge is left out.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// What it matched. In a string, this is widened to whole characters, as [`Text`] describes.
    pub fn text(&self) -> &'t T {
        self.text
    }
}

impl<Rule: Copy, T: ?Sized> Clone for Capture<'_, Rule, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Rule: Copy, T: ?Sized> Copy for Capture<'_, Rule, T> {}

mod sealed {
    use core::{marker::PhantomData, ops::Deref};

    pub trait Sealed {}

    impl Sealed for str {}
    impl Sealed for [u8] {}

    pub enum Direct {}
    pub enum Array {}

    /// The types that lead to text by `Route`.
    pub trait Leads<Route> {}

    impl<T: Sealed + ?Sized> Leads<Direct> for T {}
    impl<const LEN: usize> Leads<Array> for [u8; LEN] {}
    impl<Route, P: Deref<Target: Leads<Route>> + ?Sized> Leads<PhantomData<Route>> for P {}
}
