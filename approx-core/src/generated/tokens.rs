//! Recognizers over the user's own enum.

/// Gives the recognizer `$name` methods that take a `$token`, whose variants are its words.
///
/// Generated code calls this, and may have been checked in by any earlier release.
#[doc(hidden)]
#[macro_export]
macro_rules! __tokens {
    ($name:ident, [$($life:lifetime)?], $token:ty, { $($variant:path => $id:literal,)* }) => {
        impl $name {
            /// The word that `token` stands for. A variant that the grammar does not use is an
            /// unknown word, which gives No.
            #[inline]
            pub const fn token_id<$($life)?>(token: &$token) -> $crate::WordId {
                $crate::WordId::new(match token {
                    $($variant { .. } => $id,)*
                    _ => ::core::primitive::u32::MAX,
                })
            }

            /// The verdict on a sequence of tokens, or of references to them.
            #[inline]
            pub fn verdict_of_tokens<$($life)?>(
                tokens: impl ::core::iter::IntoIterator<Item: ::core::borrow::Borrow<$token>>,
            ) -> $crate::Verdict {
                Self::verdict_of_ids(::core::iter::Iterator::map(
                    ::core::iter::IntoIterator::into_iter(tokens),
                    |token| Self::token_id(::core::borrow::Borrow::borrow(&token)),
                ))
            }
        }
    };
}

/// Lets `validate_tokens` and the engines take a `$token`. It follows a call of `__tokens!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __token_of {
    ($name:ident, [$($life:lifetime)?], $token:ty) => {
        impl<$($life)?> $crate::TokenOf<$name> for $token {
            #[inline]
            fn word_id(&self) -> $crate::WordId {
                $name::token_id(self)
            }
        }
    };
}
