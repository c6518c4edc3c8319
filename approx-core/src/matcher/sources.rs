//! The matcher's own source, which standalone files carry in place of a dependency.

/// Pairs each name with the text of its file.
macro_rules! sources {
    ($($module:literal),* $(; $other:literal = $path:literal)*) => {
        &[$(($module, include_str!(concat!($module, ".rs"))),)* $(($other, include_str!($path)),)*]
    };
}

/// The source of each portable module, by the path of its file within the matcher.
#[doc(hidden)]
pub const MATCHER_SOURCES: &[(&str, &str)] = sources! {
    "automaton", "batch", "columns", "expected", "format", "inherent", "ints", "memory", "mod",
    "pairs", "recognizer", "ring", "room", "scanner", "shapes", "sparse", "stack", "token_of",
    "transitions", "verdict", "view", "walker", "whole",
    "captures/inherent", "captures/machine", "captures/mod", "captures/scanner", "captures/table",
    "captures/text", "captures/whole",
    "find/anchor", "find/attempt", "find/failures", "find/mod",
    "kernel/grid", "kernel/guess", "kernel/interleave", "kernel/mod", "kernel/pushdown",
    "kernel/shift", "kernel/speculate", "kernel/tokens",
    "kernel/tests/flat", "kernel/tests/layers", "kernel/tests/mod",
    "letters/cut", "letters/lexer", "letters/mod", "letters/vocabulary",
    "letters/reader/mod", "letters/reader/pause", "letters/reader/tokens",
    "load/flat", "load/layers", "load/mod", "load/transitions",
    "mismatch/bytes", "mismatch/expectations", "mismatch/explain", "mismatch/frames",
    "mismatch/input", "mismatch/message", "mismatch/mod", "mismatch/names", "mismatch/phrase",
    "mismatch/place", "mismatch/plain", "mismatch/trace";
    "kernel/vector" = "kernel/no_vector.rs";
    "tokens" = "../generated/tokens.rs"
};
