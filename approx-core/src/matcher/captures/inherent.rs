//! Gives a generated recognizer its captures.

/// Makes the recognizer `$name` report the rules of the enum `$rule` in the struct `$captures`, by the
/// `static` byte array `$table`. A machine needs `$positions` positions, and `$readers` is 0 if the
/// letters are bytes and 1 if not.
///
/// Generated code calls this, and may have been checked in by any earlier release.
#[doc(hidden)]
#[macro_export]
macro_rules! __captures {
    ($name:ident, $rule:ident, $captures:ident, $table:ident, $rules:literal, $positions:literal, $readers:literal) => {
        impl $crate::Capturing for $name {
            type Rule = $rule;
            type Positions = [::core::primitive::usize; $positions];
            type Reader = [$crate::CaptureReader; $readers];

            #[inline(always)]
            fn capture_table(&self) -> $crate::CaptureTable<'_> {
                const { $crate::CaptureTable::new(&$table) }
            }

            #[inline(always)]
            fn captured_rule(
                &self,
                number: ::core::primitive::usize,
            ) -> ::core::option::Option<$rule> {
                $rule::ALL.get(number).copied()
            }
        }

        impl $name {
            /// The parts of `input`, which is a string or bytes.
            ///
            /// # Errors
            ///
            /// If `input` does not get Yes.
            #[inline]
            pub fn captures<Input: $crate::AsText<Route> + ?::core::marker::Sized, Route>(
                input: &Input,
            ) -> ::core::result::Result<$captures<'_, Input::Text>, $crate::Mismatch> {
                $crate::Captures::new(Self, const { &Self::automaton() }, input.as_text())
                    .map($captures)
            }

            /// A scanner that reports the parts of an input that arrives in pieces.
            #[inline]
            pub fn capture_scanner() -> $crate::CaptureScanner<Self> {
                $crate::CaptureScanner::new(Self)
            }
        }

        impl<'t, __Text: ?::core::marker::Sized> ::core::ops::Deref for $captures<'t, __Text> {
            type Target = $crate::Captures<'t, $name, __Text, $rules>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<__Text: ?::core::marker::Sized> ::core::clone::Clone for $captures<'_, __Text> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<__Text: ?::core::marker::Sized> ::core::marker::Copy for $captures<'_, __Text> {}

        impl<__Text> ::core::fmt::Debug for $captures<'_, __Text>
        where
            __Text: $crate::Text + ::core::fmt::Debug + ?::core::marker::Sized,
        {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.0, f)
            }
        }

        impl<'t, __Text> ::core::iter::IntoIterator for $captures<'t, __Text>
        where
            __Text: $crate::Text + ?::core::marker::Sized,
        {
            type Item = $crate::Capture<'t, $rule, __Text>;
            type IntoIter = $crate::CaptureIter<'t, $name, __Text>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }
    };
}

/// Gives the enum `$rule` the names of its variants.
///
/// Generated code calls this, and may have been checked in by any earlier release.
#[doc(hidden)]
#[macro_export]
macro_rules! __captured_rules {
    ($rule:ident, $count:literal, $($variant:ident = $text:literal),*) => {
        impl $rule {
            /// Every captured rule, in the order they were given.
            pub const ALL: [Self; $count] = [$(Self::$variant),*];

            /// The name of the rule, which is also how it is displayed.
            pub const fn name(self) -> &'static ::core::primitive::str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }

        impl ::core::convert::From<$rule> for ::core::primitive::usize {
            #[inline(always)]
            fn from(rule: $rule) -> Self {
                rule as Self
            }
        }

        impl ::core::convert::AsRef<::core::primitive::str> for $rule {
            fn as_ref(&self) -> &::core::primitive::str {
                self.name()
            }
        }

        impl ::core::fmt::Display for $rule {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

/// Gives the struct `$captures` a method for each variant of `$rule`.
///
/// Generated code calls this, and may have been checked in by any earlier release.
#[doc(hidden)]
#[macro_export]
macro_rules! __capture_accessors {
    ($rule:ident, $captures:ident, $(#[$doc:meta] $accessor:ident = $variant:ident),*) => {
        impl<'t, __Text: $crate::Text + ?::core::marker::Sized> $captures<'t, __Text> {
            $(
                #[$doc]
                #[inline]
                pub fn $accessor(&self) -> ::core::option::Option<&'t __Text> {
                    self.0.get($rule::$variant)
                }
            )*
        }
    };
}
