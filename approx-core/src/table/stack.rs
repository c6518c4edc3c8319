//! The part of a table that works the stack.

use super::plan::Plan;
use crate::{
    dfa::StateId,
    matcher::format::{LOSE, POP, Tag},
};

/// What makes a DFA a pushdown automaton with a bounded stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stack {
    /// How many symbols the matcher keeps: the `n` of `stack:n`, up to `MAX_LEVELS`.
    pub(crate) levels: u32,
    /// For each state of the DFA, what it does in place of reading. Such a state has no marks and
    /// no transitions. The start may be one.
    pub(crate) actions: Vec<Option<Action>>,
}

id! {
    /// What a push leaves for the matching pop. The largest sets the width of the stack's cells,
    /// and is below `MAX_SYMBOLS`.
    StackSymbol
}

/// One step that reads no letter. After a letter, a push is never followed by a pop, and at most
/// `MAX_CHAIN` pushes and losses follow each other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Push {
        symbol: StackSymbol,
        next: StateId,
    },
    Pop {
        /// Where each symbol leads. A missing one leads nowhere.
        returns: Vec<Option<StateId>>,
        /// Where to go if the symbol was forgotten for lack of room. That is a reading state, from
        /// which no Yes and no action can be reached.
        forgotten: StateId,
    },
    /// Notes that a possibility was dropped, after which a No is only a Maybe. Without a `next`,
    /// nothing else is left.
    Lose {
        next: Option<StateId>,
    },
}

impl Stack {
    /// How many symbols there are.
    pub(crate) fn symbol_count(&self) -> usize {
        let pushed = self.actions.iter().filter_map(|action| match action {
            Some(Action::Push { symbol, .. }) => Some(symbol.index() + 1),
            _ => None,
        });
        pushed.max().unwrap_or(0)
    }

    /// Both encodings number the action states in the order of the DFA, so that is their order here.
    pub(super) fn add_to(&self, plan: &mut Plan<'_>) {
        let symbols = self.symbol_count();
        let (mut kinds, mut nexts, mut rows) = (vec![], vec![], vec![]);
        for action in self.actions.iter().flatten() {
            let (kind, next) = match action {
                // The matcher counts symbols from 1, since 0 is a forgotten one.
                Action::Push { symbol, next } => (symbol.0 + 2, plan.number(Some(*next))),
                Action::Lose { next } => (LOSE, plan.number(*next)),
                Action::Pop { returns, forgotten } => {
                    let start = rows.len() as u32;
                    rows.push(plan.number(Some(*forgotten)));
                    let target = |symbol| returns.get(symbol).copied().flatten();
                    rows.extend((0..symbols).map(|symbol| plan.number(target(symbol))));
                    (POP, start)
                }
            };
            kinds.push(kind);
            nexts.push(next);
        }
        plan.add(Tag::StackLimits, vec![self.levels, symbols as u32]);
        plan.add(Tag::ActionKinds, kinds);
        plan.add(Tag::ActionNexts, nexts);
        plan.add(Tag::Returns, rows);
    }
}
