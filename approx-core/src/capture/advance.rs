//! From one subset of threads to the next, which is one transition of the capture table.
//!
//! 1. Each thread *branches* into its [moves](super::moves), best first. Classes of letters that take
//!    the same branches share a transition.
//! 2. A branch is dropped if it can never win, because a better thread accepts all that it does.
//! 3. What is left is brought into a normal form, so that equal subsets are recognized: the matches
//!    that all threads have are reported, the calls that all have made are pushed, and the registers
//!    are renumbered. The instructions for that are the program of the transition.
//!
//! A thread that returns to a caller on the stack cannot go on until a pop shows which caller it is.
//! With `list = "[" list* "]";`, after `[[]` the inner `list` has ended. So on `]` the table goes to a
//! state that waits, and remembers the class. That state has a transition for each symbol that a pop
//! can find, and it is there that the caller reads the `]`.

use super::{
    inclusion::Inclusion,
    moves::Moves,
    program::{Instruction, Register, SymbolId, copy_all, renumber},
    returns::Returns,
    threads::{Callers, Group, Subset, Thread},
};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    earley::captures::nfa::{Nfa, NodeId},
};

/// A thread after a move, and the classes on which it makes that move.
struct Branch {
    group: usize,
    thread: Thread,
    classes: Vec<u32>,
}

/// Which branches are wanted.
#[derive(Clone, Copy)]
struct Asked {
    /// The number and the entry of the group that the thread is in.
    group: usize,
    entry: NodeId,
    /// The class that they must read, or `None` for any.
    class: Option<u32>,
}

/// Where some classes or a symbol lead, and what must be done on the way.
pub(super) struct Successor {
    pub(super) subset: Subset,
    pub(super) program: Vec<Instruction>,
}

pub(super) struct Advance<'n> {
    moves: Moves<'n>,
    returns: Returns,
    inclusion: Inclusion,
    symbols: Interner<Callers>,
    /// The register that holds the end of a match that a move finishes.
    end: Register,
}

impl<'n> Advance<'n> {
    pub(super) fn new(nfa: &'n Nfa, has_gaps: bool, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut moves = Moves::new(nfa);
        let returns = Returns::new(&mut moves, budget)?;
        let end = if has_gaps { Register::END } else { Register::START };
        Ok(Self {
            moves,
            returns,
            inclusion: Inclusion::default(),
            symbols: Interner::default(),
            end,
        })
    }

    /// The successors of a subset that waits for no pop, each with the classes that lead to it.
    pub(super) fn read(
        &mut self,
        subset: &Subset,
        budget: &mut Budget,
    ) -> Result<Vec<(Vec<u32>, Successor)>, Exceeded> {
        let mut branches = vec![];
        for (number, group) in subset.groups.iter().enumerate() {
            for thread in &group.threads {
                let asked = Asked { group: number, entry: group.entry, class: None };
                self.branch(thread, asked, &mut branches, budget)?;
            }
        }
        let mut by_class = vec![];
        for (index, branch) in branches.iter().enumerate() {
            by_class.extend(branch.classes.iter().map(|&class| (class, index)));
        }
        budget.spend(16 * by_class.len())?;
        by_class.sort_unstable();

        // Classes that take the same branches share a successor, unless it has to remember the class.
        let (mut kinds, mut successors) = (Interner::default(), Vec::<(Vec<u32>, _)>::new());
        for run in by_class.chunk_by(|a, b| a.0 == b.0) {
            let (class, taken) = (run[0].0, run.iter().map(|&(_, index)| &branches[index]));
            let may_wait = taken.clone().any(|branch| branch.thread.node.is_none());
            let indices: Vec<_> = run.iter().map(|&(_, index)| index).collect();
            let (kind, is_new) = kinds.intern((indices, may_wait.then_some(class)));
            if is_new {
                let mut groups = emptied(&subset.groups);
                for branch in taken {
                    self.add(&branch.thread, class, &mut groups[branch.group], budget)?;
                }
                successors.push((vec![], self.normalize(groups, class, vec![], budget)?));
            }
            successors[kind].0.push(class);
        }
        Ok(successors
            .into_iter()
            .filter_map(|(classes, successor)| Some((classes, successor?)))
            .collect())
    }

    /// The successor of a subset that waits to read `class`, if the pop finds `symbol`.
    pub(super) fn pop(
        &mut self,
        subset: &Subset,
        class: u32,
        symbol: SymbolId,
        budget: &mut Budget,
    ) -> Result<Option<Successor>, Exceeded> {
        // The saved positions go to registers above those in use.
        let in_use = subset
            .clone()
            .registers()
            .map(|used| used.plus(1))
            .fold(Register::FIRST, Register::max);
        let mut callers = self.symbols.keys()[symbol.index()].clone();
        let saved = renumber(callers.registers()).len();
        callers
            .registers()
            .for_each(|saved| *saved = in_use.plus(saved.index() - Register::FIRST.index()));
        let program = (0..saved).rev().map(|at| Instruction::Restore(in_use.plus(at))).collect();

        // The threads that waited go on in their callers. The others have read the letter already.
        let popped = subset.popped(&callers);
        let mut groups = emptied(&popped);
        for (Group { entry, threads }, group) in popped.into_iter().zip(&mut groups) {
            for mut thread in threads {
                if thread.node.is_some() {
                    self.add(&thread, class, group, budget)?;
                    continue;
                }
                thread.leave_frame();
                let mut branches = vec![];
                self.branch(
                    &thread,
                    Asked { group: 0, entry, class: Some(class) },
                    &mut branches,
                    budget,
                )?;
                for branch in branches {
                    self.add(&branch.thread, class, group, budget)?;
                }
            }
        }
        self.normalize(groups, class, program, budget)
    }

    /// Appends all that `thread` can do next, best first. It recurses once for each frame.
    fn branch(
        &mut self,
        thread: &Thread,
        asked: Asked,
        branches: &mut Vec<Branch>,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        for taken in self.moves.of(thread.node.unwrap_or(NodeId::FAIL), budget)?.iter() {
            budget.spend(1 + taken.classes.len() / 8)?;
            if taken.to.is_some()
                && asked.class.is_some_and(|class| !taken.classes.contains(&class))
            {
                continue;
            }
            let mut thread = thread.after(taken, self.end);
            budget.spend(thread.size())?;
            budget.check_scratch(8 * thread.size() * branches.len())?;
            if taken.to.is_none() && thread.leave_frame() {
                self.branch(&thread, asked, branches, budget)?;
                continue;
            }
            let classes = match (asked.class, taken.to) {
                (Some(class), _) => vec![class],
                (None, Some(_)) => taken.classes.clone(),
                (None, None) => self.returns.classes(asked.entry).collect(),
            };
            branches.push(Branch { group: asked.group, thread, classes });
        }
        Ok(())
    }

    /// Adds `thread` to `group`, unless a better thread at the same node accepts all that it does. A
    /// thread that needs a pop is added only if a caller could do something new with `class`.
    fn add(
        &self,
        thread: &Thread,
        class: u32,
        group: &mut Group,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        budget.spend(thread.size() + group.threads.len())?;
        let rivals = |node| group.threads.iter().filter(move |rival| rival.node == node);
        let is_beaten =
            rivals(thread.node).any(|rival| self.returns.covers(rival.calls(), thread.calls()));
        let is_needed = thread.node.is_some()
            || self.returns.sequel(group.entry, class).is_some_and(|sequel| {
                sequel.needs_pop
                    || !sequel.places.iter().all(|(node, calls)| {
                        rivals(Some(*node))
                            .any(|rival| self.returns.covers(rival.calls(), calls.iter().copied()))
                    })
            });
        if is_needed && !is_beaten {
            group.threads.push(thread.clone());
        }
        Ok(())
    }

    /// Reports the matches that all threads have, pushes the calls that all have made, and renumbers
    /// the registers. Gives nothing if no thread is left.
    fn normalize(
        &mut self,
        groups: Vec<Group>,
        class: u32,
        mut program: Vec<Instruction>,
        budget: &mut Budget,
    ) -> Result<Option<Successor>, Exceeded> {
        let mut subset = Subset { groups, waiting_for: None };
        if subset.threads().next().is_none() {
            return Ok(None);
        }
        let is_waiting = subset.threads().any(|thread| thread.node.is_none());
        subset.waiting_for = is_waiting.then_some(class);
        // The costly test is worth its time only where a thread holds back the matches of another.
        let first = subset.threads().next().map(|first| &first.matches);
        if subset.threads().any(|thread| Some(&thread.matches) != first) {
            subset.groups.iter_mut().try_for_each(|group| self.drop_hopeless(group, budget))?;
        }
        program.extend(subset.take_agreed().into_iter().map(Instruction::from));
        while let Some(mut callers) = subset.push() {
            program.extend(renumber(callers.registers()).into_iter().map(Instruction::Save));
            program.push(Instruction::Push(SymbolId::new(self.symbols.intern(callers).0)));
        }
        // The positions around the letter stay where they are until it has been read.
        let lasting =
            subset.registers().filter(|register| !is_waiting || **register >= Register::FIRST);
        copy_all(&renumber(lasting), &mut program);
        Ok(Some(Successor { subset, program }))
    }

    /// A more thorough search than that of [`Self::add`] for threads that can never win.
    fn drop_hopeless(&mut self, group: &mut Group, budget: &mut Budget) -> Result<(), Exceeded> {
        for thread in std::mem::take(&mut group.threads) {
            budget.spend(16 + group.threads.len())?;
            let rivals = group
                .threads
                .iter()
                .filter(|rival| self.returns.covers(rival.calls(), thread.calls()));
            let better: Vec<_> = rivals.filter_map(|rival| rival.node).collect();
            match thread.node.filter(|_| !better.is_empty()) {
                Some(node) if self.inclusion.holds(node, better, &mut self.moves, budget)? => {}
                _ => group.threads.push(thread),
            }
        }
        Ok(())
    }
}

fn emptied(groups: &[Group]) -> Vec<Group> {
    groups.iter().map(|group| Group { entry: group.entry, threads: vec![] }).collect()
}
