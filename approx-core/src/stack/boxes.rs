//! Compiling each box to a finite automaton over letters and call letters.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use super::spans::{self, Bracketed, add_box};
use crate::{
    analysis::nullable,
    budget::{Budget, Exceeded},
    dfa::{self, Compiler, Dfa, Outliner, Paths, Root},
    grammar::{Cfg, Letter, LetterSet, NonterminalId, Production, Symbol, TerminalId},
    network::Network,
};

/// The work that a rule's DFA may take, for each node of its NFA and in any case, before the NFA is
/// kept instead.
const STEPS_PER_NODE: u64 = 1_000;
const STEPS_PER_RULE: u64 = 100_000;

/// The choices that lead to an automaton.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub(crate) unbracketed: Unbracketed,
    /// A rule with this many states gets a box of its own, if it would otherwise be copied. So does
    /// one whose DFA explodes. That keeps a large grammar small, at the price of more pushes.
    pub(crate) share_from: Option<usize>,
    /// What the subset construction finds after this many states is left unexplored, as a loss.
    pub(crate) max_states: usize,
}

/// What becomes of self-embedding that has no closing bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unbracketed {
    /// It is copied to this depth, as by `depth`, and nesting any deeper is a loss.
    Unrolled(u32),
    /// The callee gets a box. That is exact if the next letter tells where the callee ends, as in
    /// `e = "+" e e | "x"`. Otherwise the runs drift apart, and the states multiply.
    Called,
}

id! {
    /// An index into [`Boxes::boxes`].
    BoxId
}

impl BoxId {
    /// The box of the start rule, which nothing calls.
    pub(super) const TOP: Self = Self(0);
}

/// Why something has a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Top,
    /// It stands between brackets.
    Bracketed,
    /// It nests without them.
    Unbracketed,
    /// It is too large to copy.
    Shared,
}

pub(super) enum Body {
    Dfa(Arc<Dfa>),
    Nfa(Paths),
}

pub(super) struct Boxes {
    pub(super) boxes: Vec<(Kind, Body)>,
    /// The letters of the alphabet. Any others are call letters.
    pub(super) letter_count: usize,
    /// The box that each call letter calls. Boxes with the same language are one.
    pub(super) callees: Vec<BoxId>,
    /// Arcs in the compact representation.
    pub(super) network_size: usize,
}

pub(super) fn compile(
    grammar: &Bracketed,
    plan: Plan,
    budget: &mut Budget,
) -> Result<Boxes, Exceeded> {
    let bracketed = spans::boxes(grammar.nesting.cfg()).count();
    let network = Network::exact(without_nesting(grammar, plan.unbracketed, budget)?, budget)?;
    let kind = |index| match index {
        0 => Kind::Top,
        _ if index < bracketed => Kind::Bracketed,
        _ => Kind::Unbracketed,
    };
    let listed: HashMap<_, _> = spans::boxes(&network.cfg)
        .enumerate()
        .map(|(index, id)| (id, (index, kind(index))))
        .collect();
    let letter_count = network.cfg.alphabet.len();
    let mut compiler =
        Compiler::with_letters(letter_count + listed.len() + 2 * network.roots.len());
    let boxes = Boxes {
        // The top's body comes last, but it has the first place.
        boxes: vec![(Kind::Top, Body::Dfa(Arc::new(Dfa::new(vec![]))))],
        letter_count,
        callees: vec![BoxId::TOP; listed.len()],
        network_size: network.size(),
    };
    let mut collector =
        Collector { boxes, listed, share_from: plan.share_from, known: HashMap::new() };
    compiler.compile_with(&network, &mut collector, budget)?;
    Ok(collector.boxes)
}

/// A grammar in which all that is left of self-embedding goes through call letters.
fn without_nesting(
    grammar: &Bracketed,
    unbracketed: Unbracketed,
    budget: &mut Budget,
) -> Result<Cfg, Exceeded> {
    let original = grammar.nesting.cfg();
    let nullable = nullable(original);
    let mut made = HashMap::new();
    let mut beyond = |cfg: &mut Cfg, callee: NonterminalId, budget: &mut Budget| {
        if let Some(&known) = made.get(&callee) {
            return Ok(known);
        }
        let symbol = match unbracketed {
            Unbracketed::Called => add_box(cfg, callee, vec![callee.into()]),
            // Nothing is lost until the callee has read a letter.
            Unbracketed::Unrolled(_) => {
                let id = cfg.derive(callee, "beyond");
                cfg[id].productions.extend(nullable[callee.index()].then(|| Production::new([])));
                let first = first_letters(original, &nullable, callee, budget)?;
                let symbols = [TerminalId::new(cfg.terminals.len()), TerminalId::OVERFLOW];
                cfg[id].productions.push(Production::new(symbols.map(Symbol::Terminal)));
                cfg.terminals.push(first);
                id.into()
            }
        };
        made.insert(callee, symbol);
        Ok(symbol)
    };
    let depth = match unbracketed {
        Unbracketed::Unrolled(depth) => depth,
        Unbracketed::Called => 0,
    };
    grammar.nesting.unrolled(depth, &mut beyond, budget)
}

/// The letters of the alphabet that `rule` can begin with.
fn first_letters(
    cfg: &Cfg,
    nullable: &[bool],
    rule: NonterminalId,
    budget: &mut Budget,
) -> Result<LetterSet, Exceeded> {
    let (mut letters, mut seen, mut pending) = (vec![], HashSet::new(), vec![Symbol::from(rule)]);
    while let Some(symbol) = pending.pop() {
        budget.spend(8)?;
        match symbol {
            _ if !seen.insert(symbol) => {}
            Symbol::Terminal(terminal) => {
                budget.spend(cfg[terminal].letters().len())?;
                for &letter in cfg[terminal].letters() {
                    match letter.index().checked_sub(cfg.alphabet.len()) {
                        None => letters.push(letter),
                        Some(call) => pending.extend(&cfg[cfg.start].productions[call].symbols),
                    }
                }
            }
            Symbol::Nonterminal(id) => {
                for Production { symbols, .. } in &cfg[id].productions {
                    let is_nullable =
                        |s: &&Symbol| s.nonterminal().is_some_and(|id| nullable[id.index()]);
                    let skipped = symbols.iter().take_while(is_nullable).count();
                    pending.extend(symbols.iter().take(skipped + 1));
                }
            }
        }
    }
    Ok(LetterSet::new(letters))
}

/// Takes the boxes aside as the compiler finishes them.
struct Collector {
    boxes: Boxes,
    /// The boxes that the grammar lists, each with the number of its call letter.
    listed: HashMap<NonterminalId, (usize, Kind)>,
    share_from: Option<usize>,
    /// The number of a call letter for each box that has a DFA.
    known: HashMap<(Kind, Arc<Dfa>), usize>,
}

impl Collector {
    /// Adds a box, and returns the number of a new call letter for it.
    fn add(boxes: &mut Boxes, kind: Kind, body: Body) -> usize {
        boxes.callees.push(BoxId::new(boxes.boxes.len()));
        boxes.boxes.push((kind, body));
        boxes.callees.len() - 1
    }

    fn call_for(&mut self, kind: Kind, dfa: &Arc<Dfa>) -> usize {
        let add = || Self::add(&mut self.boxes, kind, Body::Dfa(Arc::clone(dfa)));
        *self.known.entry((kind, Arc::clone(dfa))).or_insert_with(add)
    }

    fn calling(&self, call: usize) -> Dfa {
        Dfa::of_letter(Letter::new(self.boxes.letter_count + call))
    }
}

impl Outliner for Collector {
    fn needs(&self, root: Root) -> bool {
        self.listed.contains_key(&root.id) || (self.share_from.is_some() && root.copies > 1)
    }

    fn dfa(&mut self, paths: Paths, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        let Some(large) = self.share_from else { return paths.into_minimal(budget) };
        let node_count = paths.nfa.marks.len();
        let steps = STEPS_PER_RULE + STEPS_PER_NODE * node_count as u64;
        let dfa =
            budget.attempt(steps, |budget| dfa::minimize(paths.determinize(budget)?, budget))?;
        Ok(match dfa {
            Some(dfa) if dfa.state_count() <= large.max(2 * node_count) => dfa,
            _ => {
                budget.keep(paths.nfa.memory())?;
                let call = Self::add(&mut self.boxes, Kind::Shared, Body::Nfa(paths));
                self.calling(call)
            }
        })
    }

    fn stand_in(&mut self, root: Root, dfa: &Arc<Dfa>) -> Option<Dfa> {
        let call = match self.listed.get(&root.id) {
            Some(&(call, Kind::Top)) => {
                self.boxes.boxes[BoxId::TOP.index()].1 = Body::Dfa(Arc::clone(dfa));
                call
            }
            Some(&(call, kind)) => {
                let same = self.call_for(kind, dfa);
                self.boxes.callees[call] = self.boxes.callees[same];
                call
            }
            None if root.copies > 1 && dfa.state_count() >= self.share_from? => {
                self.call_for(Kind::Shared, dfa)
            }
            None => return None,
        };
        Some(self.calling(call))
    }
}
