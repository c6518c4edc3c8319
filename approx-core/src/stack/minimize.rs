//! Merging the states of a pushdown automaton that behave alike.
//!
//! If each action is written as a transition on a letter of its own, such as "push 2" or "pop 2", the
//! automaton is a DFA, and the usual minimization applies.

use super::control::{Control, Pushdown};
use crate::{
    budget::{Budget, Exceeded},
    dfa::{self, ClassId, Dfa, Marks, StateId, Transition},
    grammar::{Letter, LetterSet},
    table::StackSymbol,
};

/// Marks the extra state that an action leads to when it rejects. A missing transition would not do,
/// since it does not show that the action is there.
const REJECTED: Marks = Marks::ACCEPT.with(Marks::OVERFLOW);

/// The extra letters, which are numbered from the end of the alphabet.
#[derive(Clone, Copy)]
enum Step {
    /// It always leads to the extra state. A loss makes a Maybe even if nothing after it can accept,
    /// so it must not be removed as a dead end.
    Lose,
    /// Where matching goes on after a loss.
    Resume,
    Forget,
    Push(StackSymbol),
    Pop(StackSymbol),
}

impl Step {
    fn number(self) -> usize {
        match self {
            Self::Lose => 0,
            Self::Resume => 1,
            Self::Forget => 2,
            Self::Push(symbol) => 2 * symbol.index() + 4,
            Self::Pop(symbol) => 2 * symbol.index() + 5,
        }
    }

    fn from_number(number: usize) -> Self {
        match number {
            0 => Self::Lose,
            1 => Self::Resume,
            2 => Self::Forget,
            _ if number.is_multiple_of(2) => Self::Push(StackSymbol::new(number / 2 - 2)),
            _ => Self::Pop(StackSymbol::new(number / 2 - 2)),
        }
    }
}

impl Pushdown {
    pub(super) fn minimize(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        if !self.states.is_empty() {
            let dfa = dfa::minimize(self.take_dfa(), budget)?;
            budget.spend(dfa.memory() / 2)?;
            self.read_dfa(&dfa);
        }
        Ok(())
    }

    pub(super) fn symbol_count(&self) -> usize {
        let largest = |state: &Control| match state {
            Control::Push { symbol, .. } => Some(*symbol),
            _ => state.returns().last().map(|last| last.0),
        };
        self.states.iter().filter_map(largest).max().map_or(0, |symbol| symbol.index() + 1)
    }

    fn take_dfa(&mut self) -> Dfa {
        let (first_step, rejected) = (self.classes.len(), StateId::new(self.states.len()));
        let steps = self.letter_count..self.letter_count + 2 * self.symbol_count() + 4;
        self.classes.extend(steps.map(|letter| LetterSet::new([Letter::new(letter)])));
        let mut dfa = Dfa::new(std::mem::take(&mut self.classes));
        for state in std::mem::take(&mut self.states) {
            let mut add = |step: Step, target: Option<StateId>| {
                dfa.push_transition(
                    ClassId::new(first_step + step.number()),
                    target.unwrap_or(rejected),
                );
            };
            match state {
                Control::Read { marks, row } => {
                    for Transition { class, target } in row {
                        dfa.push_transition(class, target);
                    }
                    dfa.push_state(marks);
                    continue;
                }
                Control::Push { symbol, next } => add(Step::Push(symbol), Some(next)),
                Control::Pop { returns, forgotten } => {
                    forgotten.inspect(|_| add(Step::Forget, forgotten));
                    returns.into_iter().for_each(|(symbol, target)| add(Step::Pop(symbol), target));
                }
                Control::Lose { next } => {
                    add(Step::Lose, None);
                    next.inspect(|_| add(Step::Resume, next));
                }
            }
            dfa.push_state(Marks::NONE);
        }
        dfa.push_state(REJECTED);
        dfa
    }

    fn read_dfa(&mut self, dfa: &Dfa) {
        // No state has both letters and steps, so no class has, and the steps' classes come last.
        let is_real = |class: &&LetterSet| class.letters()[0].index() < self.letter_count;
        self.classes = dfa.classes().iter().take_while(is_real).cloned().collect();
        let rejected =
            dfa.states().find(|&state| dfa.marks(state) == REJECTED).map_or(u32::MAX, |it| it.0);
        let renumber = |target: StateId| StateId(target.0 - u32::from(target.0 > rejected));

        for state in dfa.states().filter(|state| state.0 != rejected) {
            let row = dfa.row(state);
            if row.first().is_none_or(|first| first.class.index() < self.classes.len()) {
                let mut row = row.to_vec();
                for transition in &mut row {
                    transition.target = renumber(transition.target);
                }
                self.states.push(Control::Read { marks: dfa.marks(state), row });
                continue;
            }
            let (mut other, mut returns, mut forgotten) = (None, vec![], None);
            for &Transition { class, target } in row {
                let next = (target.0 != rejected).then(|| renumber(target));
                for letter in dfa.classes()[class.index()].letters() {
                    match Step::from_number(letter.index() - self.letter_count) {
                        Step::Lose | Step::Resume => other = Some(Control::Lose { next }),
                        Step::Push(symbol) => {
                            other = next.map(|next| Control::Push { symbol, next })
                        }
                        Step::Forget => forgotten = next,
                        Step::Pop(symbol) => returns.push((symbol, next)),
                    }
                }
            }
            returns.sort();
            self.states.push(other.unwrap_or(Control::Pop { returns, forgotten }));
        }
    }
}
