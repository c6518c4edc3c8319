//! Loads arbitrary bytes under a correct checksum. Whatever loads must be a table like any other.

use std::hint::black_box;

use approx_core::{Automaton, Find, FlatAutomaton, Recognizer};

use crate::agreement;

/// Inputs that go some way in the seeds, which are the kept files of both versions.
const INPUTS: [&str; 6] =
    ["[([(x)])]", "[1,[\"é\"]]", "( 1.5 . ) ", "a{{b}}c", "IF x THEN", "turn on the light"];

/// What follows the table is one more input.
pub fn exercise(bytes: &[u8]) {
    let Some(&len) = bytes.get(12..).and_then(<[u8]>::first_chunk) else { return };
    let (table, rest) = bytes.split_at((u32::from_le_bytes(len) as usize).clamp(16, bytes.len()));
    let table = [&table[..8], &crc32fast::hash(&table[12..]).to_le_bytes(), &table[12..]].concat();

    let flat = FlatAutomaton::from_bytes(&table);
    let Ok(automaton) = Automaton::from_bytes(&table) else { return assert!(flat.is_err()) };
    for input in INPUTS.map(str::as_bytes).into_iter().chain([rest]) {
        let verdict = agreement::verdict(&automaton, input);
        assert!(flat.iter().all(|flat| flat.verdict(input) == verdict));
        black_box(automaton.find_iter(input).count());
    }
    // Lanes begin only in long inputs.
    let long = rest.repeat(10_000 / rest.len().max(1));
    assert_eq!(automaton.verdict(&long), automaton.const_verdict(&long));
}
