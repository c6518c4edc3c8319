//! From an ordered grammar to its automaton.
//!
//! A node stands for a step together with all that follows it, so the automaton is built from the back
//! and equal endings are built once.
//!
//! A [`Step::UseNonEmpty`] must fail if it has read nothing. For that, what follows a step comes in two
//! versions: one for paths that have read nothing since that use began, and one for the others. In
//! `("a"? "b"?)*`, the `"b"?` after a skipped `a` is a node of its own, from which skipping leads to
//! failure. So no cycle is free of letters.

use super::{
    calls::Calls,
    ordered::{Ordered, PartId, Step},
    selection::Selection,
};
use crate::{
    analysis::strong_components,
    budget::{Budget, Exceeded},
    collections::Interner,
    dfa::Classifier,
    earley::captures::nfa::{Call, Nfa, Node, NodeId, Tag},
    grammar::{Cfg, Letter, LetterSet, TerminalId},
};

/// No grammar that has captures uses this terminal, so it is free to stand for the end of the input.
const END: TerminalId = TerminalId::OVERFLOW;

/// The bytes that are charged for a node.
const NODE_BYTES: usize = 96;

pub(super) fn build(
    cfg: &Cfg,
    chosen: &Selection,
    grammar: &Ordered,
    calls: &Calls,
    budget: &mut Budget,
) -> Result<Nfa, Exceeded> {
    let mut builder =
        Builder { grammar, calls, unwrapped: unwrapped(grammar), tasks: Interner::default() };
    let [_, _, accept] = [Task::Fail, Task::Return, Task::Accept].map(|task| builder.node(task));
    let end = builder.step(Step::Read(END), false, Then::always(accept));
    let start = builder.step(Step::Use(grammar.start), false, Then::always(end));

    let mut nodes = vec![];
    while let Some((_, task)) = builder.tasks.next_unvisited() {
        let known = builder.tasks.keys().len();
        nodes.push(match task {
            Task::Fail => Node::Split([].into()),
            Task::Return => Node::Return,
            Task::Accept => Node::Accept,
            Task::Read(terminal, next) => Node::Read(terminal.0, next),
            Task::Tag(tag, next) => Node::Tag(tag, next),
            Task::Call(call) => Node::Call(call),
            Task::Copy(part, then) => {
                budget.spend(super::ordered::size(&grammar[part].alternatives))?;
                builder.copy(part, then)
            }
        });
        budget.keep(NODE_BYTES * (builder.tasks.keys().len() - known))?;
    }

    // With one more set that holds every letter, each letter gets a class.
    let everything = LetterSet::new(Letter::all(cfg.alphabet.len()));
    let sets: Vec<_> = cfg.terminals.iter().chain([&everything]).collect();
    let found = Classifier::new(cfg.alphabet.len()).classify(&sets);
    let mut classes = vec![0; cfg.alphabet.len()];
    for (class, set) in (0..).zip(&found.classes) {
        set.letters().iter().for_each(|letter| classes[letter.index()] = class);
    }
    let end = found.classes.len() as u32;
    let of_terminals = found.of_set[..cfg.terminals.len()].iter();
    let mut terminals: Vec<Box<[u32]>> =
        of_terminals.map(|set| set.iter().map(|class| class.0).collect()).collect();
    terminals[END.index()] = [end].into();
    Ok(Nfa { nodes, start, classes, end, terminals, rules: chosen.rules.clone() })
}

/// For each part, the one that it is only another name for, or itself. `a*` is such a name for its
/// loop. Seeing through it gives the two uses of `a` in `a ("+" a)*` the same ending, so that each level
/// of operators does not double the automaton.
fn unwrapped(grammar: &Ordered) -> Vec<PartId> {
    let inner = |part: PartId| match &grammar[part].alternatives[..] {
        [only] if matches!(only[..], [Step::Use(_)]) => only[0].part(),
        _ => None,
    };
    let mut unwrapped: Vec<_> = grammar.ids().collect();
    let names: Vec<_> =
        grammar.ids().map(|part| inner(part).map(PartId::index).into_iter().collect()).collect();
    for part in strong_components(&names).into_iter().flatten() {
        if let [inner] = names[part][..] {
            unwrapped[part] = unwrapped[inner];
        }
    }
    unwrapped
}

/// Where to go after some steps: if nothing was read, and otherwise.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Then {
    if_empty: NodeId,
    next: NodeId,
}

impl Then {
    fn always(next: NodeId) -> Self {
        Self { if_empty: next, next }
    }
}

/// What a node is to do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task {
    Fail,
    Return,
    Accept,
    Read(TerminalId, NodeId),
    Tag(Tag, NodeId),
    Call(Call),
    Copy(PartId, Then),
}

struct Builder<'g> {
    grammar: &'g Ordered,
    calls: &'g Calls,
    unwrapped: Vec<PartId>,
    tasks: Interner<Task>,
}

impl Builder<'_> {
    fn node(&mut self, task: Task) -> NodeId {
        NodeId(self.tasks.intern(task).0 as u32)
    }

    fn copy(&mut self, part: PartId, then: Then) -> Node {
        let alternatives = self.grammar[part].alternatives.iter();
        Node::Split(alternatives.map(|steps| self.sequence(part, steps, then)).collect())
    }

    fn sequence(&mut self, of: PartId, steps: &[Step], mut then: Then) -> NodeId {
        for (from_end, &step) in steps.iter().rev().enumerate() {
            let is_call =
                from_end > 0 && step.part().is_some_and(|part| self.calls.contains(of, part));
            let next = self.step(step, is_call, Then::always(then.next));
            let if_empty =
                if then.if_empty == then.next { next } else { self.step(step, is_call, then) };
            then = Then { if_empty, next };
        }
        then.if_empty
    }

    fn step(&mut self, step: Step, is_call: bool, then: Then) -> NodeId {
        let (part, if_empty) = match step {
            Step::Read(terminal) => return self.node(Task::Read(terminal, then.next)),
            Step::Tag(tag) => return self.node(Task::Tag(tag, then.if_empty)),
            Step::Use(part) => (part, then.if_empty),
            Step::UseNonEmpty(part) => (part, NodeId::FAIL),
        };
        let part = self.unwrapped[part.index()];
        let if_empty = self.grammar[part].is_nullable.then_some(if_empty);
        if !is_call {
            let if_empty = if_empty.unwrap_or(then.next);
            return self.node(Task::Copy(part, Then { if_empty, ..then }));
        }
        let entry = self.node(Task::Copy(part, Then::always(NodeId::RETURN)));
        let if_empty = if_empty.unwrap_or(NodeId::FAIL);
        self.node(Task::Call(Call { entry, if_empty, next: then.next }))
    }
}
