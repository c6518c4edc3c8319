//! Giving parts of an input back as the type that it came in.

use core::{marker::PhantomData, ops::Deref, ops::Range};

/// `str` or `[u8]`: what the parts of an input are.
pub trait Text: AsRef<[u8]> + sealed::Sealed {
    /// What lies in `span`. If that begins or ends inside a character of a string, as it can under
    /// a grammar of raw bytes, it takes in the whole character.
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
/// The compiler infers `Route`. It lets one trait cover those types without knowing of a heap.
pub trait AsText<Route> {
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

mod sealed {
    pub trait Sealed {}

    impl Sealed for str {}
    impl Sealed for [u8] {}

    pub enum Direct {}
    pub enum Array {}
}
