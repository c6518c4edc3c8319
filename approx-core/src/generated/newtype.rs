//! String types that hold only text that gets Yes.
//!
//! Generated code declares the types and calls these macros, and may have been checked in by any
//! earlier release.

/// The field of a generated string type.
///
/// A type is generated in its user's own module, where a plain field could be set by mistake.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CheckedText<T>(T);

impl<T> CheckedText<T> {
    pub const fn after_check(text: T) -> Self {
        Self(text)
    }

    pub const fn get(&self) -> &T {
        &self.0
    }

    pub fn into_inner(self) -> T {
        self.0
    }
}

/// What an owned string type holds. Only a constant borrows.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub type OwnedText = alloc::borrow::Cow<'static, str>;

/// `String`, for generated code in a crate that does not name `alloc` itself.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub type OwnedString = alloc::string::String;

/// Expands to its first block if there is a heap, and otherwise to its second.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ({ $($with:tt)* } $(else { $($without:tt)* })?) => { $($with)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ({ $($with:tt)* } $(else { $($without:tt)* })?) => { $($($without)*)? };
}

/// Gives the types `$owned` and `$borrowed` their methods. They hold what `$grammar` says Yes to,
/// where `$engine` is `dfa`, `captures` or `two_stage`.
#[doc(hidden)]
#[macro_export]
macro_rules! __newtype {
    ($owned:ident, $borrowed:ident, $grammar:ident, $engine:ident) => {
        impl<'text> $borrowed<'text> {
            /// Checks `text`, and borrows it.
            ///
            /// # Errors
            ///
            /// Where and how it goes wrong, unless its verdict is Yes.
            pub fn new(
                text: &'text ::core::primitive::str,
            ) -> ::core::result::Result<Self, $crate::Mismatch> {
                $crate::__newtype!(@$engine $grammar, text)?;
                ::core::result::Result::Ok(Self($crate::CheckedText::after_check(text)))
            }

            /// Checks a literal. In a `const` or a `static`, a wrong one fails the build.
            ///
            /// # Panics
            ///
            /// Unless the table says Yes to `text`.
            #[track_caller]
            pub const fn from_static(text: &'static ::core::primitive::str) -> Self {
                $crate::LiteralMistake::refuse(&$grammar::automaton(), text.as_bytes());
                Self($crate::CheckedText::after_check(text))
            }

            /// The text, as it was given.
            pub const fn as_str(&self) -> &'text ::core::primitive::str {
                self.0.get()
            }
        }

        impl<'text> ::core::convert::TryFrom<&'text ::core::primitive::str> for $borrowed<'text> {
            type Error = $crate::Mismatch;

            fn try_from(
                text: &'text ::core::primitive::str,
            ) -> ::core::result::Result<Self, $crate::Mismatch> {
                Self::new(text)
            }
        }

        $crate::__like_str!($borrowed<'_>);
        $crate::__if_alloc!({
            $crate::__owned_newtype!($owned, $borrowed);
            $crate::__like_str!($owned);
        });
    };
    (@dfa $grammar:ident, $text:ident) => {
        $crate::Recognizer::validate(&$grammar, $text)
    };
    (@captures $grammar:ident, $text:ident) => {
        $grammar::captures($text)
    };
    (@two_stage $grammar:ident, $text:ident) => {
        $crate::Settle::validate_settled(&$grammar, $text)
    };
}

/// Gives `$owned` its methods, all of which leave the checking to `$borrowed`.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_newtype {
    ($owned:ident, $borrowed:ident) => {
        impl $owned {
            /// Checks `text`, and keeps it.
            ///
            /// # Errors
            ///
            /// Where and how it goes wrong, unless its verdict is Yes.
            pub fn new(
                text: impl ::core::convert::Into<$crate::OwnedString>,
            ) -> ::core::result::Result<Self, $crate::Mismatch> {
                let text = ::core::convert::Into::into(text);
                $borrowed::new(&text)?;
                let text = $crate::CheckedText::after_check($crate::OwnedText::Owned(text));
                ::core::result::Result::Ok(Self(text))
            }

            /// Checks a literal. In a `const` or a `static`, a wrong one fails the build.
            ///
            /// # Panics
            ///
            /// Unless the table says Yes to `text`.
            #[track_caller]
            pub const fn from_static(text: &'static ::core::primitive::str) -> Self {
                let text = $borrowed::from_static(text).as_str();
                Self($crate::CheckedText::after_check($crate::OwnedText::Borrowed(text)))
            }

            /// The text, as it was given.
            pub const fn as_str(&self) -> &::core::primitive::str {
                match self.0.get() {
                    $crate::OwnedText::Borrowed(text) => text,
                    $crate::OwnedText::Owned(text) => text.as_str(),
                }
            }

            /// The borrowed form, which is not checked again.
            pub const fn as_borrowed(&self) -> $borrowed<'_> {
                $borrowed($crate::CheckedText::after_check(self.as_str()))
            }
        }

        impl ::core::str::FromStr for $owned {
            type Err = $crate::Mismatch;

            fn from_str(
                text: &::core::primitive::str,
            ) -> ::core::result::Result<Self, $crate::Mismatch> {
                $borrowed::new(text).map(::core::convert::From::from)
            }
        }

        impl ::core::convert::TryFrom<&::core::primitive::str> for $owned {
            type Error = $crate::Mismatch;

            fn try_from(
                text: &::core::primitive::str,
            ) -> ::core::result::Result<Self, $crate::Mismatch> {
                text.parse()
            }
        }

        impl ::core::convert::TryFrom<$crate::OwnedString> for $owned {
            type Error = $crate::Mismatch;

            fn try_from(text: $crate::OwnedString) -> ::core::result::Result<Self, $crate::Mismatch> {
                Self::new(text)
            }
        }

        impl ::core::convert::From<$borrowed<'_>> for $owned {
            fn from(text: $borrowed<'_>) -> Self {
                let text = $crate::OwnedText::Owned(::core::convert::From::from(text.as_str()));
                Self($crate::CheckedText::after_check(text))
            }
        }

        impl ::core::convert::From<$owned> for $crate::OwnedString {
            fn from(text: $owned) -> Self {
                text.0.into_inner().into_owned()
            }
        }

        $crate::__like_str!(@equal $owned, $borrowed<'_>);
        $crate::__like_str!(@equal $owned, $crate::OwnedString);
    };
}
