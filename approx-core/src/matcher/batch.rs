//! Verdicts on many inputs.

use core::{
    array, fmt,
    iter::{Fuse, FusedIterator},
    ops::Range,
};

use super::{
    DEAD, Recognizer, State, Verdict,
    columns::Columns,
    kernel::{self, BATCH},
    transitions::Transitions,
};

/// The iterator of [`Recognizer::verdicts`]. It reads ahead in its inputs.
///
/// ```
/// use approx_core::{Format, Grammar, Options, Verdict};
///
/// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
/// let switch = grammar.compile(&Options::new())?;
/// let lines = ["on", "up", "off"];
/// let mut judged = lines.iter().zip(switch.verdicts(lines));
/// assert_eq!(judged.find(|(_, verdict)| verdict.is_no()), Some((&"up", Verdict::No)));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Verdicts<R, I> {
    recognizer: R,
    inputs: Fuse<I>,
    /// The states in which the latest batch ended.
    ends: [State; BATCH],
    /// Those of `ends` that have not been reported.
    pending: Range<usize>,
}

impl<R, I: Iterator> Verdicts<R, I> {
    pub(super) fn new(recognizer: R, inputs: I) -> Self {
        Self { recognizer, inputs: inputs.fuse(), ends: [DEAD; BATCH], pending: 0..0 }
    }
}

impl<R: Recognizer, I: Iterator<Item: AsRef<[u8]>>> Iterator for Verdicts<R, I> {
    type Item = Verdict;

    #[inline]
    fn next(&mut self) -> Option<Verdict> {
        let table = self.recognizer.automaton().view;
        let (Transitions::Columns(columns), true) = (&table.transitions, table.is_plain()) else {
            return self.inputs.next().map(|input| self.recognizer.verdict(input));
        };
        if self.pending.is_empty() {
            self.pending =
                0..run_batch(*columns, table.states.start, &mut self.inputs, &mut self.ends);
        }
        self.pending
            .next()
            .map(|index| table.guarantee.verdict(table.states.outcome(self.ends[index])))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let ((low, high), pending) = (self.inputs.size_hint(), self.pending.len());
        (low.saturating_add(pending), high.and_then(|high| high.checked_add(pending)))
    }
}

impl<R: Recognizer, I: Iterator<Item: AsRef<[u8]>>> FusedIterator for Verdicts<R, I> {}

/// Takes the next batch from `inputs`, and tells how many there were.
#[inline(never)]
fn run_batch<I: Iterator<Item: AsRef<[u8]>>>(
    columns: Columns<'_>,
    start: State,
    inputs: &mut Fuse<I>,
    ends: &mut [State; BATCH],
) -> usize {
    let held: [Option<I::Item>; BATCH] = array::from_fn(|_| inputs.next());
    let (mut batch, mut count) = ([&[][..]; BATCH], 0);
    for (slot, input) in batch.iter_mut().zip(held.iter().flatten()) {
        (*slot, count) = (input.as_ref(), count + 1);
    }
    kernel::run_each(&columns, start, &batch[..count], ends);
    count
}

impl<R, I> fmt::Debug for Verdicts<R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Verdicts").finish_non_exhaustive()
    }
}
