//! The methods that generated recognizers opt in to.
//!
//! Generated code calls these macros, and may have been checked in by any earlier release.

/// Gives `$name` the lazy matcher, from the `static` byte array `$program`, in place of a table.
#[doc(hidden)]
#[macro_export]
macro_rules! __lazy {
    ($name:ident, $program:ident) => {
        $crate::__with_alloc! {
            static APPROX_MATCHERS: $crate::EnginePool = $crate::EnginePool::new();

            impl $name {
                /// A lazy matcher. Keep it for many inputs, since it gets quicker as it learns.
                pub fn lazy() -> $crate::LazyRecognizer {
                    $crate::LazyRecognizer::from_bytes(&$program)
                }

                /// Whether the grammar derives `input`. Threads borrow a [`Self::lazy`] in turn.
                /// Without the feature `std`, each call loads a new one.
                pub fn verdict(
                    input: impl ::core::convert::AsRef<[::core::primitive::u8]>,
                ) -> $crate::Verdict {
                    APPROX_MATCHERS
                        .lend(|| ::core::option::Option::Some(Self::lazy()), |lazy| lazy.verdict(input))
                        .unwrap_or($crate::Verdict::Maybe)
                }

                /// Whether `input` is in the automaton's own language.
                pub fn accepts(
                    input: impl ::core::convert::AsRef<[::core::primitive::u8]>,
                ) -> ::core::primitive::bool {
                    APPROX_MATCHERS
                        .lend(|| ::core::option::Option::Some(Self::lazy()), |lazy| lazy.accepts(input))
                        .unwrap_or(false)
                }
            }
        }
    };
}

/// Gives the recognizer `$name` a second stage, from the `static` byte array `$program`.
#[doc(hidden)]
#[macro_export]
macro_rules! __two_stage {
    ($name:ident, $program:ident) => {
        $crate::__with_alloc! {
            impl $name {
                /// The exact recognizer of the grammar.
                pub fn exact() -> $crate::ExactRecognizer {
                    $crate::ExactRecognizer::from_bytes(&$program)
                }

                /// The table, with a second stage to settle each Maybe. Keep it for many inputs.
                pub fn two_stage() -> $crate::TwoStage<Self> {
                    $crate::TwoStage::new(Self, Self::exact())
                }
            }

            impl $crate::Settle for $name {
                fn with_second_stage<Output>(
                    &self,
                    work: impl ::core::ops::FnOnce(&mut $crate::LazyRecognizer) -> Output,
                ) -> ::core::option::Option<Output> {
                    static APPROX_MATCHERS: $crate::EnginePool = $crate::EnginePool::new();
                    let load = || $crate::LazyRecognizer::from_bytes(&$program);
                    APPROX_MATCHERS.lend(|| ::core::option::Option::Some(load()), work)
                }
            }
        }
    };
}

/// Gives a lazy recognizer `$name` the `verdict_of_ids` that `__tokens!` calls, and that a table has
/// anyway.
#[doc(hidden)]
#[macro_export]
macro_rules! __lazy_ids {
    ($name:ident) => {
        $crate::__with_alloc! {
            impl $name {
                /// The verdict on a sequence of word ids. An id outside the vocabulary gives No.
                pub fn verdict_of_ids(
                    ids: impl ::core::iter::IntoIterator<Item: ::core::convert::Into<$crate::WordId>>,
                ) -> $crate::Verdict {
                    let load = || ::core::option::Option::Some(Self::lazy());
                    APPROX_MATCHERS
                        .lend(load, |lazy| lazy.verdict_of_ids(ids))
                        .unwrap_or($crate::Verdict::Maybe)
                }
            }
        }
    };
}

#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($item:tt)*) => {
        ::core::compile_error!(
            "this recognizer needs a heap\nhelp: turn on the feature `alloc` of `approx-core`"
        );
    };
}

/// Gives the recognizer `$name` a `score`, from the `static` byte array `$weights`. Without the size
/// of its scratch space, it uses the heap.
#[doc(hidden)]
#[macro_export]
macro_rules! __score {
    ($name:ident, $weights:ident, $scratch:literal) => {
        $crate::__score!(@with $name, $weights, $crate::speech::score::<$scratch>);
    };
    ($name:ident, $weights:ident) => {
        $crate::__with_alloc!($crate::__score!(@with $name, $weights, $crate::speech::score_on_heap););
    };
    (@with $name:ident, $weights:ident, $score:path) => {
        impl $name {
            /// The cost of `input`, which is the negative logarithm of its probability, or `None`
            /// if it is rejected.
            pub fn score(
                input: impl ::core::convert::AsRef<[::core::primitive::u8]>,
            ) -> ::core::option::Option<::core::primitive::f64> {
                $score(Self::automaton(), &$weights, input)
            }
        }
    };
}
