//! What must hold among the ways of running one table.

use std::hint::black_box;

use approx_core::{Find, Recognizer, Scanner, Verdict};

/// The verdict on `input`, which the kernels, the plain loop, a scanner and a message must share.
pub fn verdict(recognizer: &impl Recognizer, input: &[u8]) -> Verdict {
    let verdict = recognizer.verdict(input);
    assert_eq!(recognizer.automaton().const_verdict(input), verdict, "{}", input.escape_ascii());
    assert!(recognizer.verdicts([input, input]).all(|other| other == verdict));

    let mut scanner = Scanner::<_, 64>::with_room(recognizer);
    input.chunks(3).for_each(|piece| scanner.feed(piece));
    assert_consistent(scanner.verdict(), verdict, input);
    black_box((scanner.status(), scanner.expected().count(), recognizer.longest_prefix(input)));

    let explained = recognizer.validate(input).map_or_else(
        |mismatch| {
            black_box(format!("{mismatch:#}"));
            mismatch.verdict()
        },
        |()| Verdict::Yes,
    );
    assert_eq!(explained, verdict, "{}", input.escape_ascii());
    verdict
}

/// Searches `text`, in which no match may be one that gets No.
pub fn search(recognizer: &impl Recognizer, text: &[u8]) {
    for found in recognizer.find_iter(text) {
        assert_consistent(recognizer.verdict(found.text()), Verdict::Yes, text);
    }
}

/// Either verdict may be Maybe, but not one Yes and the other No.
#[track_caller]
pub fn assert_consistent(one: Verdict, other: Verdict, input: &[u8]) {
    let is_consistent = one == other || one.is_maybe() || other.is_maybe();
    assert!(is_consistent, "{one} and {other} for {}", input.escape_ascii());
}
