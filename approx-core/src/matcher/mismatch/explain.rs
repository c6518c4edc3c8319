//! From a verdict to its mismatch, for tables and engines alike.

use super::{
    super::{
        Guarantee, Verdict,
        letters::{Found, Lexeme},
    },
    Doubt, Mismatch,
    input::Input,
    names::{Instruction, Names},
    trace::Trace,
};

impl Mismatch {
    /// What `validate` gives for `verdict`. `without_names` is the recognizer's own account of a No.
    #[inline(always)]
    pub(crate) fn unless_yes<'n>(
        (verdict, guarantee): (Verdict, Guarantee),
        input: &dyn Input,
        names: impl FnOnce() -> &'n [u8],
        without_names: &mut dyn FnMut() -> Self,
    ) -> Result<(), Self> {
        match verdict {
            Verdict::Yes => Ok(()),
            Verdict::No => Err(explain(input, names(), without_names)),
            Verdict::Maybe => {
                let is_superset = guarantee == Guarantee::Superset;
                let doubt = if is_superset { Doubt::Superset } else { Doubt::TooDeep };
                let first = Lexeme { found: Found::Undecided, start: 0, end: 0 };
                Err(Self { doubt: Some(doubt), ..input.blame(0, Some(first), false) })
            }
        }
    }
}

/// The trace's account of a No, unless the trace ran out of room and `without_names` knows better.
fn explain(
    input: &dyn Input,
    names: &[u8],
    without_names: &mut dyn FnMut() -> Mismatch,
) -> Mismatch {
    let Some(Traced { mismatch, stop, is_complete }) =
        Names::new(names).map(|names| trace(input, names))
    else {
        return without_names();
    };
    let has_list = mismatch.expected().next().is_some();
    if is_complete && has_list {
        return mismatch;
    }
    let plain = without_names();
    // The thread that would have gone further may be one that was dropped.
    let is_early = !is_complete && plain.offset > stop;
    let is_plain_enough = !plain.is_cut && (1..=MAX_PLAIN).contains(&plain.expected().count());
    if is_early || (plain.offset == stop && (is_plain_enough || !has_list)) {
        plain
    } else {
        mismatch
    }
}

/// A whole list of up to this many bytes or words says more than a list of names that may lack some.
const MAX_PLAIN: usize = 4;

struct Traced {
    mismatch: Mismatch,
    /// The place where the last thread ended.
    stop: usize,
    is_complete: bool,
}

/// Traces `input` up to its mistake. If that is inside a character or a literal, a second trace stops
/// at the start of it, so that a message expects `true` and not `e`.
///
/// It is not inlined, so that the trace's arrays are on the stack only for as long as this runs.
#[inline(never)]
fn trace(input: &dyn Input, names: Names<'_>) -> Traced {
    let mut trace = Trace::new(names);
    let reads = |trace: &mut Trace<'_>, lexeme: Lexeme| match lexeme.found {
        Found::Letter(letter) => trace.read(letter),
        Found::Unknown | Found::Undecided => false,
    };
    // A message starts at the last place that is inside neither a character nor a literal.
    let (mut start, mut is_at_start, mut wrong) = (0, true, None);
    input.read(&mut |lexeme| {
        is_at_start =
            !trace.all_have(Instruction::IN_LITERAL) && input.floor(lexeme.start) == lexeme.start;
        if is_at_start {
            start = lexeme.start;
        }
        wrong = (!reads(&mut trace, lexeme)).then_some(lexeme);
        wrong.is_none()
    });
    if wrong.is_none() {
        is_at_start = !trace.all_have(Instruction::IN_LITERAL);
        start = if is_at_start { input.end() } else { start };
    }
    let stop = input.start_of(wrong);
    let is_complete = trace.is_complete;
    // A misspelled literal must be on the list, even if it would have gone on with a complete word.
    let keeps_words = start < stop && trace.all_have(Instruction::IN_WORD);
    if !is_at_start {
        trace.rewind();
        input.read(&mut |lexeme| lexeme.start < start && reads(&mut trace, lexeme));
    }
    let expectations = trace.expectations(keeps_words);
    let mut mismatch = input.blame(start, wrong, expectations.context().is_some());
    mismatch.is_cut = !is_complete;
    expectations.fill(&mut mismatch);
    Traced { mismatch, stop, is_complete }
}
