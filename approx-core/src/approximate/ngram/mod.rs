//! `ngram:n`: the strings that look like sentences through a window of `n` symbols
//! (Nederhof 2000, section 4.6).
//!
//! Wherever the window stands on the input, some sentence must have what it shows. Where it hangs over the
//! start or the end, that sentence must start or end there too.
//!
//! With a window of 2, the sentences of `s = "a" s "b" | ""` show `aa`, `ab` and `bb`, start with `a`
//! and end with `b`. So `aab` passes, and `aba` does not.

mod lookahead;
mod sets;

use self::{
    lookahead::{Lookahead, lookahead},
    sets::{NODE_BYTES, Set},
};
use super::reachable::Reachable;
use crate::{
    analysis::{Component, Components},
    budget::Exceeded,
    network::{Ends, MachineBuilder, StateId},
};

/// What may follow the input as the beginning of a sentence, while it is shorter than `n - 1`; and what
/// may follow each of its suffixes shorter than `n`, longest first.
///
/// Naming a state by what may follow, not by what was read, merges most equivalent states at once.
type Window = (Option<Set>, Vec<Set>);

pub(super) fn ngram(
    component: &Component<'_>,
    n: u32,
    machine: &mut MachineBuilder<'_>,
) -> Result<Vec<Ends>, Exceeded> {
    // Where sentences have no greatest length, some trie is as deep as the window is wide.
    if let Err(exceeded) = machine.budget.check_scratch(NODE_BYTES.saturating_mul(n as usize - 1))
        && Components::of(component.cfg).has_self_embedding()
    {
        return Err(exceeded);
    }
    let Lookahead { sets, symbols, beginnings, grams } =
        lookahead(component, n - 1, machine.budget)?;
    let n = n as usize;
    let mut windows = Reachable::<Window, StateId>::default();
    let mut roots = vec![];
    for beginning in beginnings {
        let start = windows.state(((n > 1).then_some(beginning), vec![grams]), machine)?;
        roots.push(Ends { start, accept: machine.state()? });
    }

    while let Some(((beginning, suffixes), state)) = windows.next() {
        // The longest suffix is the most demanding.
        machine.budget.spend(sets.branches(suffixes[0]).len())?;
        for &(token, _) in sets.branches(suffixes[0]) {
            if let Some(ended) = roots.get(token.index()) {
                machine.arc(state, None, ended.accept)?;
                continue;
            }
            let beginning = beginning.map(|beginning| sets.after(beginning, token));
            if beginning == Some(Set::NOTHING) {
                continue;
            }
            let kept = &suffixes[usize::from(suffixes.len() == n)..];
            let longer = kept.iter().map(|&suffix| sets.after(suffix, token));
            let suffixes: Vec<_> = longer.chain([grams]).collect();
            let next =
                windows.state((beginning.filter(|_| suffixes.len() < n), suffixes), machine)?;
            machine.arc(state, Some(symbols[token.index() - roots.len()]), next)?;
        }
    }
    Ok(roots)
}
