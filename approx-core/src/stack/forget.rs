//! The states that carry on after the stack has forgotten a symbol.
//!
//! A full stack drops its oldest symbol. When a pop later asks for that symbol, any of the pop's
//! targets may be the right one, and so may any target of every pop after it. The subset construction
//! turns that guesswork into states that need no stack. They accept a superset, so they say only
//! Maybe, but they still reject a misspelled word or a missing comma.

use super::control::{Control, Pushdown};
use crate::{
    budget::{Budget, Exceeded, Resource},
    dfa::{ClassId, Dfa, Marks, Node, NodeSet, SetTable, StateId, Transition},
    grammar::{Letter, LetterSet},
    table::Action,
};

/// These states serve only inputs that were too deep, so they are kept few and cheap.
const MAX_STATES: u64 = 1_000;
const MAX_STEPS: u64 = 2_000_000;

impl Pushdown {
    /// The rows and the actions of the finished automaton.
    ///
    /// Unless it `is_thorough`, or if that takes too many states, all input after a forgotten symbol
    /// gets Maybe.
    pub(crate) fn finish(
        mut self,
        is_thorough: bool,
        budget: &mut Budget,
    ) -> Result<(Dfa, Vec<Option<Action>>), Exceeded> {
        if self.has_loss() {
            self.add_unused_letters();
        }
        let pops = StateId::all(self.states.len());
        let pops: Vec<_> =
            pops.filter(|state| !self.states[state.index()].returns().is_empty()).collect();
        let anything = StateId::new(self.states.len());
        let guessed = match is_thorough {
            true => {
                budget.attempt(MAX_STEPS, |budget| Guesses::new(&self).explore(&pops, budget))?
            }
            false => None,
        };
        let (targets, stackless) = guessed.unwrap_or_else(|| (vec![anything; pops.len()], vec![]));

        let loops =
            ClassId::all(self.classes.len()).map(|class| Transition { class, target: anything });
        self.states.push(Control::Read { marks: Marks::OVERFLOW, row: loops.collect() });
        self.states.extend(stackless);
        for (pop, target) in pops.iter().zip(targets) {
            if let Control::Pop { forgotten, .. } = &mut self.states[pop.index()] {
                *forgotten = Some(target);
            }
        }
        if anything == Dfa::START {
            self.states.clear();
        }
        self.minimize(budget)?;
        budget.check_scratch(pops.len().saturating_mul(12 * self.symbol_count()))?;
        Ok(self.into_parts())
    }

    /// Gives a class to the letters that no state reads, since a dropped item might have read them.
    fn add_unused_letters(&mut self) {
        let mut is_used = vec![false; self.letter_count];
        self.classes.iter().flat_map(LetterSet::letters).for_each(|it| is_used[it.index()] = true);
        let unused =
            LetterSet::new(Letter::all(self.letter_count).filter(|it| !is_used[it.index()]));
        let Some(&first) = unused.letters().first() else { return };
        let place = self.classes.partition_point(|class| class.letters()[0] < first);
        self.classes.insert(place, unused);
        for state in &mut self.states {
            let Control::Read { row, .. } = state else { continue };
            for transition in row {
                transition.class.0 += u32::from(transition.class.index() >= place);
            }
        }
    }
}

/// Sets of reading states. They are numbered after the automaton's own, and the empty one comes first
/// and stands for "anything".
struct Guesses<'p> {
    states: &'p [Control],
    class_count: usize,
    sets: SetTable,
    reached: NodeSet,
    reading: NodeSet,
    steps: usize,
}

impl<'p> Guesses<'p> {
    fn new(pushdown: &'p Pushdown) -> Self {
        let states = &pushdown.states;
        let (reached, reading) = (NodeSet::new(states.len()), NodeSet::new(states.len()));
        let mut sets = SetTable::default();
        sets.intern(&reading);
        Self { states, class_count: pushdown.classes.len(), sets, reached, reading, steps: 0 }
    }

    /// Where each of `pops` goes without its symbol, and the states from there on.
    fn explore(
        mut self,
        pops: &[StateId],
        budget: &mut Budget,
    ) -> Result<(Vec<StateId>, Vec<Control>), Exceeded> {
        let entries =
            pops.iter().map(|&pop| self.state(&[pop], budget)).collect::<Result<_, _>>()?;
        let mut targets: Box<[Vec<StateId>]> = vec![vec![]; self.class_count].into();
        let mut stackless = vec![];
        while stackless.len() + 1 < self.sets.len() {
            let mut marks = Marks::NONE;
            for member in self.sets.get(stackless.len() + 1) {
                let Control::Read { marks: own, row } = &self.states[member.index()] else {
                    continue;
                };
                if *own != Marks::NONE {
                    marks = Marks::OVERFLOW;
                }
                for transition in row {
                    targets[transition.class.index()].push(transition.target);
                }
                self.steps += row.len();
            }
            let mut row = vec![];
            for (class, targets) in ClassId::all(self.class_count).zip(&mut targets) {
                if !targets.is_empty() {
                    row.push(Transition { class, target: self.state(targets, budget)? });
                    targets.clear();
                }
            }
            self.steps += self.class_count;
            stackless.push(Control::Read { marks, row });
        }
        Ok((entries, stackless))
    }

    /// The set of reading states that `seed` can lead to, whatever is on the stack.
    fn state(&mut self, seed: &[StateId], budget: &mut Budget) -> Result<StateId, Exceeded> {
        self.reached.clear();
        self.reading.clear();
        for state in seed {
            self.reached.insert(Node(state.0));
        }
        let mut next = 0;
        while let Some(node) = self.reached.get(next) {
            match &self.states[node.index()] {
                Control::Read { .. } => self.reading.insert(node),
                Control::Push { next, .. } => self.reached.insert(Node(next.0)),
                Control::Pop { returns, .. } => {
                    self.steps += returns.len();
                    for target in returns.iter().filter_map(|(_, target)| *target) {
                        self.reached.insert(Node(target.0));
                    }
                }
                Control::Lose { .. } => {
                    self.reading.clear();
                    break;
                }
            }
            next += 1;
        }
        budget.spend(std::mem::take(&mut self.steps) + 8 + 2 * next)?;
        let (index, _) = self.sets.intern(&self.reading);
        Exceeded::check(Resource::States, index as u64, MAX_STATES)?;
        Ok(StateId::new(self.states.len() + index))
    }
}
