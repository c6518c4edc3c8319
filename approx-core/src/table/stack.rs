//! The part of a table that works the stack.

use crate::dfa::StateId;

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
    /// What a push leaves for the matching pop. The largest sets the width of the stack's cells.
    StackSymbol
}

/// One step that reads no letter. After a letter, a push is never followed by a pop.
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
