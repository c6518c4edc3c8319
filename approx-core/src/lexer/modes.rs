//! Numbers the stacks of modes that a lexer can get into, so that the matcher needs no stack for them.

use super::patterns::Patterns;
use crate::{
    dfa::StateId,
    grammar::{ModeChange, ModeId},
    intern::Interner,
    table::{ModeStack, ModeStackId},
};

/// The shallowest stacks are numbered, up to this many. An input that needs another gets Maybe.
const MAX_MODE_STACKS: usize = 255;

/// `changes` lists what each `ChangeId` does, and `starts` where each mode's tokens start.
pub(super) fn number(
    patterns: &Patterns<'_>,
    changes: &[&[ModeChange]],
    starts: &[Option<StateId>],
) -> Vec<ModeStack> {
    let possible: std::collections::HashSet<_> =
        patterns.actions.iter().map(|action| (action.mode, action.mode_changes)).collect();
    let mut stacks = Interner::default();
    stacks.intern(vec![ModeId(0)]);
    let mut numbered = vec![];
    while numbered.len() < MAX_MODE_STACKS
        && let Some((_, stack)) = stacks.next_unvisited()
    {
        let mode = stack[stack.len() - 1];
        let after = changes.iter().map(|&changes| {
            let changed = possible.contains(&(mode, changes)).then(|| apply(&stack, changes))??;
            let (number, _) = stacks.intern(changed);
            (number < MAX_MODE_STACKS).then(|| ModeStackId::new(number))
        });
        let start = starts.get(mode.index()).copied().flatten();
        numbered.push(ModeStack { start, after: after.collect() });
    }
    numbered
}

/// The current mode is the last of a stack. Gives nothing if there is no mode to go back to.
fn apply(stack: &[ModeId], changes: &[ModeChange]) -> Option<Vec<ModeId>> {
    let mut stack = stack.to_vec();
    for change in changes {
        match *change {
            ModeChange::Set(mode) => *stack.last_mut()? = mode,
            ModeChange::Push(mode) => stack.push(mode),
            ModeChange::Pop if stack.len() == 1 => return None,
            ModeChange::Pop => _ = stack.pop(),
        }
    }
    Some(stack)
}
