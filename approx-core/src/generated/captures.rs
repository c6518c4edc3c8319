//! The methods of generated captures that need a heap.
//!
//! Generated code calls this macro, and may have been checked in by any earlier release.

/// Gives `$name` captures from the second stage, by the `static` byte arrays `$table`, which may be
/// empty, and `$program`. Its method `$engine` makes an exact recognizer or a lazy matcher.
#[doc(hidden)]
#[macro_export]
macro_rules! __two_stage_captures {
    ($name:ident, $table:ident, $program:ident, $engine:ident) => {
        $crate::__with_alloc! {
            impl $name {
                /// Finds the captures of any input, with a heap. Keep it for many inputs.
                pub fn two_stage_capturer() -> $crate::TwoStageCapturer {
                    $crate::TwoStageCapturer::from_bytes(&$table, &$program, Self::$engine())
                }
            }
        }
    };
}
