//! A deterministic automaton with a stack, whose transitions run programs.

use std::collections::HashSet;

use super::program::{Instruction, SymbolId};
use crate::{
    budget::{Budget, Exceeded},
    collections::{Interner, SharedSort},
    dfa::{self, ClassId, Dfa, Marks, StateId},
    grammar::{Letter, LetterSet},
};

/// The search for an example gives up after this many stacks, and skips those that are deeper than this.
const MAX_SEARCHED: usize = 200_000;
const MAX_SEARCHED_DEPTH: usize = 12;

id! {
    /// An index into [`Transducer::programs`].
    ProgramId
}

/// What a transition depends on. All transitions of a state have labels of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Label {
    Read(u32),
    Pop(SymbolId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Edge {
    pub(super) label: Label,
    pub(super) program: ProgramId,
    pub(super) target: StateId,
}

/// It starts in the first state, if it has any. Reading the end of the input leads to `accept`.
#[derive(Default)]
pub(super) struct Transducer {
    pub(super) rows: Vec<Vec<Edge>>,
    pub(super) programs: Interner<Vec<Instruction>>,
    pub(super) accept: Option<StateId>,
}

impl Transducer {
    pub(super) fn program(&self, id: ProgramId) -> &[Instruction] {
        &self.programs.keys()[id.index()]
    }

    pub(super) fn pushes(&self, id: ProgramId) -> impl Iterator<Item = SymbolId> {
        self.program(id).iter().filter_map(|instruction| match *instruction {
            Instruction::Push(symbol) => Some(symbol),
            _ => None,
        })
    }

    /// Joins the states that act alike, which removes all trace of the rules that are not captured.
    /// For that it is a plain DFA, whose letters are pairs of a label and a program.
    pub(super) fn minimized(self, budget: &mut Budget) -> Result<Self, Exceeded> {
        let letter = |edge: &Edge| (edge.label, edge.program);
        let letters: HashSet<_> = self.rows.iter().flatten().map(letter).collect();
        let mut letters: Vec<_> = letters.into_iter().collect();
        letters.sort_shared();

        let mut plain =
            Dfa::new(Letter::all(letters.len()).map(|one| LetterSet::new([one])).collect());
        for (state, mut row) in StateId::all(self.rows.len()).zip(self.rows) {
            row.sort_shared();
            for edge in row {
                let class = letters.partition_point(|&known| known < letter(&edge));
                plain.push_transition(ClassId::new(class), edge.target);
            }
            plain.push_state(if self.accept == Some(state) { Marks::ACCEPT } else { Marks::NONE });
        }
        let minimal = dfa::minimize(plain, budget)?;

        let row = |state| {
            let mut row = vec![];
            for &dfa::Transition { class, target } in minimal.row(state) {
                let pairs = minimal.classes()[class.index()]
                    .letters()
                    .iter()
                    .map(|one| letters[one.index()]);
                row.extend(pairs.map(|(label, program)| Edge { label, program, target }));
            }
            row.sort_shared();
            row
        };
        let accept = minimal.states().find(|&state| minimal.marks(state).has(Marks::ACCEPT));
        Ok(Self { rows: minimal.states().map(row).collect(), programs: self.programs, accept })
    }

    /// The classes of a shortest input that leads to `goal`, if one is found.
    pub(super) fn input_to(&self, goal: StateId) -> Option<Vec<u32>> {
        let (mut reached, mut came_by) = (Interner::default(), vec![]);
        reached.intern((Dfa::START, vec![]));
        while let Some((mut index, (state, stack))) =
            reached.next_unvisited().filter(|next| next.0 < MAX_SEARCHED)
        {
            if state == goal {
                let mut classes = vec![];
                while let Some(&(before, label)) = index.checked_sub(1).map(|at| &came_by[at]) {
                    classes.extend(if let Label::Read(class) = label { Some(class) } else { None });
                    index = before;
                }
                classes.reverse();
                return Some(classes);
            }
            for edge in self.rows[state.index()].iter().take(MAX_SEARCHED - came_by.len()) {
                let mut stack: Vec<SymbolId> = stack.clone();
                if matches!(edge.label, Label::Pop(symbol) if stack.pop() != Some(symbol)) {
                    continue;
                }
                stack.extend(self.pushes(edge.program));
                if stack.len() <= MAX_SEARCHED_DEPTH && reached.intern((edge.target, stack)).1 {
                    came_by.push((index, edge.label));
                }
            }
        }
        None
    }
}
