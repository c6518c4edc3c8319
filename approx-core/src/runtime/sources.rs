//! The matcher's own source, which standalone files carry in place of a dependency.

/// Pairs each name with the text of its file.
macro_rules! sources {
    ($($module:literal),* $(; $other:literal = $path:literal)*) => {
        &[$(($module, include_str!(concat!($module, ".rs"))),)* $(($other, include_str!($path)),)*]
    };
}

/// The source of each portable module, by its path within the matcher.
#[doc(hidden)]
pub const MATCHER_SOURCES: &[(&str, &str)] = sources! {
    "automaton", "batch", "columns", "expected", "format", "inherent", "ints", "recognizer", "ring",
    "room", "scanner", "shapes", "sparse", "stack", "token_of", "transitions", "verdict", "view", "walker",
    "whole", "letters/cut", "letters/lexer", "letters/reader", "letters/vocabulary",
    "memory", "load/layers", "load/transitions",
    "mismatch/bytes", "mismatch/frames", "mismatch/message", "mismatch/names", "mismatch/phrase",
    "mismatch/explain", "mismatch/input", "mismatch/outlook", "mismatch/place", "mismatch/plain",
    "mismatch/trace",
    "kernel/grid", "kernel/guess", "kernel/interleave", "kernel/shift", "kernel/speculate";
    "" = "mod.rs";
    "letters" = "letters/mod.rs";
    "load" = "load/mod.rs";
    "mismatch" = "mismatch/mod.rs";
    "kernel" = "kernel/mod.rs";
    "kernel/vector" = "kernel/no_vector.rs";
    "tokens" = "../generated/tokens.rs"
};
