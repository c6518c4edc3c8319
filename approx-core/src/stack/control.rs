//! The deterministic automaton, in the form that the passes of this method work on.

use crate::{
    dfa::{Dfa, Marks, StateId, Transition},
    grammar::LetterSet,
    table::{Action, StackSymbol},
};

/// A symbol that a pop can meet, and where it leads.
pub(super) type Return = (StackSymbol, Option<StateId>);

/// What a state does. A target of `None` rejects.
#[derive(Clone, Debug)]
pub(super) enum Control {
    Read { marks: Marks, row: Vec<Transition> },
    Push { symbol: StackSymbol, next: StateId },
    Pop { returns: Vec<Return>, forgotten: Option<StateId> },
    Lose { next: Option<StateId> },
}

impl Control {
    /// Sorted by symbol, and empty unless this is a pop.
    pub(super) fn returns(&self) -> &[Return] {
        match self {
            Self::Pop { returns, .. } => returns,
            _ => &[],
        }
    }
}

/// A deterministic pushdown automaton. It starts in its first state, and without any it rejects all.
#[derive(Clone, Debug)]
pub(crate) struct Pushdown {
    /// The size of the alphabet.
    pub(super) letter_count: usize,
    pub(super) classes: Vec<LetterSet>,
    pub(super) states: Vec<Control>,
    /// Whether some states were left unexplored.
    pub(crate) is_truncated: bool,
    /// Arcs in the compact representation of the boxes.
    pub(crate) network_size: usize,
}

impl Pushdown {
    /// Whether an input can get Maybe although the stack has room for it.
    pub(super) fn has_loss(&self) -> bool {
        self.states.iter().any(|state| matches!(state, Control::Lose { .. }))
    }

    /// Forgets which symbols a pop can meet and rejects, which only colouring needs to know.
    pub(super) fn drop_dead_returns(&mut self) {
        for state in &mut self.states {
            if let Control::Pop { returns, .. } = state {
                returns.retain(|(_, target)| target.is_some());
            }
        }
    }

    /// The rows and the actions that a table is made from. Every pop has its `forgotten` by now.
    pub(super) fn into_parts(self) -> (Dfa, Vec<Option<Action>>) {
        let mut dfa = Dfa::new(self.classes);
        let action = |state| {
            let action = match state {
                Control::Read { marks, row } => {
                    row.iter().for_each(|&Transition { class, target }| {
                        dfa.push_transition(class, target)
                    });
                    dfa.push_state(marks);
                    return None;
                }
                Control::Push { symbol, next } => Action::Push { symbol, next },
                Control::Pop { returns: sparse, forgotten } => {
                    let mut returns =
                        vec![None; sparse.last().map_or(0, |last| last.0.index() + 1)];
                    sparse.iter().for_each(|&(symbol, target)| returns[symbol.index()] = target);
                    Action::Pop {
                        returns,
                        forgotten: forgotten.expect("a live pop leads somewhere"),
                    }
                }
                Control::Lose { next } => Action::Lose { next },
            };
            dfa.push_state(Marks::NONE);
            Some(action)
        };
        let actions = self.states.into_iter().map(action).collect();
        (dfa, actions)
    }
}
