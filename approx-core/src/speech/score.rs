//! What generated code calls. It may have been checked in by any earlier release.

use super::weights::Weights;
use crate::matcher::{Automaton, letters::Found};

/// The cost of `input` under a generated table, which says how much `SCRATCH` it needs.
#[doc(hidden)]
pub fn score<const SCRATCH: usize>(
    automaton: Automaton<'_>,
    table: &[u8],
    input: impl AsRef<[u8]>,
) -> Option<f64> {
    let scratch = [&mut [0.0; SCRATCH][..], &mut [0.0; SCRATCH]];
    score_in(automaton, &Weights::new(table)?, input.as_ref(), scratch)
}

/// The cost of `input` under a table whose scratch space is too large for the stack.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub fn score_on_heap(
    automaton: Automaton<'_>,
    table: &[u8],
    input: impl AsRef<[u8]>,
) -> Option<f64> {
    let weights = Weights::new(table)?;
    let mut scratch = alloc::vec![0.0; 2 * weights.scratch()];
    score_in(automaton, &weights, input.as_ref(), scratch.split_at_mut(weights.scratch()).into())
}

#[inline(always)]
fn score_in(
    automaton: Automaton<'_>,
    weights: &Weights<'_>,
    input: &[u8],
    scratch: [&mut [f64]; 2],
) -> Option<f64> {
    let letters = automaton.view.letters.cut(input).map(|lexeme| match lexeme.found {
        Found::Letter(letter) => Some(letter),
        Found::Unknown | Found::Undecided => None,
    });
    // The recognizer may be more precise than the automaton that carries the weights.
    automaton.accepts(input).then(|| weights.score(letters, scratch))?
}
