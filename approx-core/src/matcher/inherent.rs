//! Gives each recognizer the methods of `Recognizer` as its own, so that nobody has to import it.

/// Makes the unit struct `$name` a recognizer for the `static` byte array `$table`. Its
/// messages take their words from the array `$names`.
///
/// Generated code calls this and nothing else, and may have been checked in by any earlier release.
#[doc(hidden)]
#[macro_export]
macro_rules! __recognizer {
    ($name:ident, $table:ident $(, $names:ident)?) => {
        impl $crate::Recognizer for $name {
            #[inline(always)]
            fn automaton(&self) -> $crate::Automaton<'_> {
                Self::automaton()
            }

            $(
                #[inline]
                fn __names(&self) -> &[::core::primitive::u8] {
                    &$names
                }
            )?
        }

        impl $name {
            $crate::__methods!(matching &Self, &'static Self);
            $crate::__methods!(facts Self::automaton(), 'static, [const]);

            /// A view of the table.
            #[inline(always)]
            pub const fn automaton() -> $crate::Automaton<'static> {
                const { $crate::Automaton::from_generated(&$table) }
            }

            /// A scanner at the start of an input that arrives in pieces.
            #[inline]
            pub const fn scanner() -> $crate::Scanner<Self> {
                $crate::Scanner::with_automaton(Self, &Self::automaton())
            }

            /// Whether the grammar derives `input`, for constant evaluation.
            #[inline]
            pub const fn const_verdict(input: &[::core::primitive::u8]) -> $crate::Verdict {
                Self::automaton().const_verdict(input)
            }

            /// Where a rejected input first went wrong, for constant evaluation.
            #[inline]
            pub const fn const_error_position(
                input: &[::core::primitive::u8],
            ) -> ::core::option::Option<::core::primitive::usize> {
                Self::automaton().const_error_position(input)
            }
        }
    };
}

/// Forwards the methods that match to `$recognizer`, or the facts to `$automaton`. They take
/// `&self` if `self` is given.
#[doc(hidden)]
#[macro_export]
macro_rules! __methods {
    (matching $recognizer:expr, $type:ty $(, $self:ident)?) => {
        /// Whether the grammar derives `input`. Yes and No are never wrong.
        #[inline]
        pub fn verdict(
            $(&$self,)? input: impl ::core::convert::AsRef<[::core::primitive::u8]>,
        ) -> $crate::Verdict {
            $crate::Recognizer::verdict($recognizer, input)
        }

        /// Whether `input` is in the automaton's own language.
        #[inline]
        pub fn accepts(
            $(&$self,)? input: impl ::core::convert::AsRef<[::core::primitive::u8]>,
        ) -> ::core::primitive::bool {
            $crate::Recognizer::accepts($recognizer, input)
        }

        /// The verdict on a sequence of words. A word outside the vocabulary gives No.
        #[inline]
        pub fn verdict_of_words(
            $(&$self,)?
            words: impl ::core::iter::IntoIterator<
                Item: ::core::convert::AsRef<[::core::primitive::u8]>,
            >,
        ) -> $crate::Verdict {
            $crate::Recognizer::verdict_of_words($recognizer, words)
        }

        /// The verdict on a sequence of word ids. An id outside the vocabulary gives No.
        #[inline]
        pub fn verdict_of_ids(
            $(&$self,)?
            ids: impl ::core::iter::IntoIterator<Item: ::core::convert::Into<$crate::WordId>>,
        ) -> $crate::Verdict {
            $crate::Recognizer::verdict_of_ids($recognizer, ids)
        }

        /// The verdicts on many inputs, in order, and quicker than one by one.
        #[inline]
        pub fn verdicts<Inputs>(
            $(&$self,)? inputs: Inputs,
        ) -> $crate::Verdicts<$type, Inputs::IntoIter>
        where
            Inputs: ::core::iter::IntoIterator<Item: ::core::convert::AsRef<[::core::primitive::u8]>>,
        {
            $crate::Recognizer::verdicts($recognizer, inputs)
        }

        /// Where a rejected input first went wrong, or `None` if it is accepted.
        #[inline]
        pub fn error_position(
            $(&$self,)? input: impl ::core::convert::AsRef<[::core::primitive::u8]>,
        ) -> ::core::option::Option<::core::primitive::usize> {
            $crate::Recognizer::error_position($recognizer, input)
        }

        /// The length in bytes of the longest prefix that the automaton accepts.
        #[inline]
        pub fn longest_prefix(
            $(&$self,)? input: impl ::core::convert::AsRef<[::core::primitive::u8]>,
        ) -> ::core::option::Option<::core::primitive::usize> {
            $crate::Recognizer::longest_prefix($recognizer, input)
        }
    };
    (facts $automaton:expr, $life:lifetime, [$($const:tt)?] $(, $self:ident)?) => {
        /// The method that made the automaton, such as `depth:4`. It is never `auto`.
        #[inline]
        pub $($const)? fn method($(&$self)?) -> &$life ::core::primitive::str {
            $automaton.method()
        }

        /// How the automaton's language relates to the grammar's.
        #[inline]
        pub $($const)? fn guarantee($(&$self)?) -> $crate::Guarantee {
            $automaton.guarantee()
        }

        /// The number of states, without the dead state.
        #[inline]
        pub $($const)? fn states($(&$self)?) -> ::core::primitive::usize {
            $automaton.states()
        }

        /// The size of all the data that matching needs.
        #[inline]
        pub $($const)? fn table_bytes($(&$self)?) -> ::core::primitive::usize {
            $automaton.table_bytes()
        }

        /// The words of a word grammar, or `None` for a text grammar.
        #[inline]
        pub $($const)? fn vocabulary(
            $(&$self)?
        ) -> ::core::option::Option<$crate::Vocabulary<$life>> {
            $automaton.vocabulary()
        }
    };
}
