//! The order in which subautomata are compiled, and what is shared between them.

use std::{cell::OnceCell, collections::HashMap, rc::Rc, sync::Arc};

use super::{
    Dfa,
    classes::Classifier,
    nfa::Node,
    outline::{Inline, Outliner, Paths, Root},
    substitute::{Callee, PieceId, substitute},
    symbolic::Symbolic,
    waiting::{Size, Waiting},
};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    grammar::{Alphabet, Symbol},
    network::{Ends, Machine, Network},
};

/// A machine with fewer arcs has too little to share for the symbolic step to pay.
const MIN_SYMBOLIC_ARCS: usize = 8;

/// Compiles networks that have the same terminals, and remembers their subautomata.
///
/// Subautomata of equal shape or equal language are compiled and copied as one, within a network and
/// across networks. So `depth:5` costs only one level more than `depth:4`.
pub(crate) struct Compiler {
    classifier: Classifier,
    shapes: Interner<Rc<[u32]>>,
    /// The piece for a shape with a start and an accepting state.
    by_shape: HashMap<[usize; 3], PieceId>,
    by_language: HashMap<Arc<Dfa>, PieceId>,
    /// For each piece, its DFA, unless it is waiting.
    dfas: Vec<Option<Arc<Dfa>>>,
    memory: usize,
}

/// How far one network has come.
struct Progress<'n> {
    network: &'n Network,
    /// The piece of each root so far.
    pieces: Vec<PieceId>,
    waiting: Waiting<'n>,
}

impl Compiler {
    pub(crate) fn new(alphabet: &Alphabet) -> Self {
        Self::with_letters(alphabet.len())
    }

    /// For terminals that may hold more letters than the alphabet has.
    pub(crate) fn with_letters(count: usize) -> Self {
        Self {
            classifier: Classifier::new(count),
            shapes: Interner::default(),
            by_shape: HashMap::new(),
            by_language: HashMap::new(),
            dfas: vec![],
            memory: 0,
        }
    }

    /// The minimal DFA of `network`.
    pub(crate) fn compile(
        &mut self,
        network: &Network,
        budget: &mut Budget,
    ) -> Result<Arc<Dfa>, Exceeded> {
        self.compile_with(network, &mut Inline, budget)
    }

    /// The same, but for the subautomata that `outliner` takes aside.
    pub(crate) fn compile_with(
        &mut self,
        network: &Network,
        outliner: &mut dyn Outliner,
        budget: &mut Budget,
    ) -> Result<Arc<Dfa>, Exceeded> {
        budget.hold(self.memory)?;
        let top = network.cfg.start;
        let mut progress = Progress { network, pieces: vec![], waiting: Waiting::new(network) };
        for roots in
            network.roots[..=network.position(top)].chunk_by(|a, b| a.1.machine == b.1.machine)
        {
            let machine = &network.machines[roots[0].1.machine.index()];
            let (shape, size) = (self.shape(&progress, machine), progress.waiting.size(machine));
            let symbolic = OnceCell::new();
            for &(id, sub) in roots {
                let root = Root { id, copies: progress.waiting.copies() };
                let blame = |exceeded: Exceeded| exceeded.in_rule(&network.cfg[id]);
                let key = [shape, sub.ends.start.index(), sub.ends.accept.index()];
                let mut piece = self.piece(key);
                let is_due =
                    id == top || outliner.needs(root) || !progress.waiting.should_wait(size);
                if self.dfa(piece).is_none() && is_due {
                    piece = (self.subautomaton(&progress, machine, &symbolic, sub.ends, budget))
                        .and_then(|paths| outliner.dfa(paths, budget))
                        .and_then(|dfa| self.remember(piece, dfa, budget))
                        .map_err(blame)?;
                    self.by_shape.insert(key, piece);
                    budget.check_progress(progress.pieces.len() + 1, network.position(top) + 1)?;
                }
                if let Some(dfa) = self.dfa(piece).and_then(|dfa| outliner.stand_in(root, dfa)) {
                    self.dfas.push(None);
                    let new = PieceId::new(self.dfas.len() - 1);
                    piece = self.remember(new, dfa, budget).map_err(blame)?;
                }
                progress.pieces.push(piece);
                progress
                    .waiting
                    .push(self.dfa(piece).map_or(size, |dfa| Size::of_dfa(dfa.state_count())));
            }
        }
        Ok(Arc::clone(
            self.dfa(progress.pieces[network.position(top)]).expect("the top never waits"),
        ))
    }

    /// The NFA of one root: its machine, made minimal if that pays, with its callees substituted.
    fn subautomaton(
        &mut self,
        Progress { network, pieces, waiting }: &Progress<'_>,
        machine: &Machine,
        symbolic: &OnceCell<Symbolic>,
        ends: Ends,
        budget: &mut Budget,
    ) -> Result<Paths, Exceeded> {
        let mut minimal = None;
        let copied = waiting.copied_states(machine);
        if machine.arcs().len() >= MIN_SYMBOLIC_ARCS && copied > 0 {
            minimal = symbolic.get_or_init(|| Symbolic::new(machine)).minimal(ends, budget)?;
        }
        let (machine, ends) = match &minimal {
            Some((minimal, ends)) if waiting.copied_states(minimal) <= copied => (minimal, *ends),
            _ => (machine, ends),
        };
        let callee = |callee| {
            let piece = pieces[network.position(callee)];
            Callee { piece, dfa: self.dfas[piece.index()].as_deref() }
        };
        let nfa = substitute(network, machine, callee, &mut self.classifier, budget)?;
        Ok(Paths { nfa, start: Node(ends.start.0), accept: Node(ends.accept.0) })
    }

    /// A number that two machines share if they have the same arcs, calling the same languages.
    fn shape(&mut self, progress: &Progress<'_>, machine: &Machine) -> usize {
        let mut arcs = Vec::with_capacity(3 * machine.arcs().len());
        for arc in machine.arcs() {
            let label = match arc.label {
                None => 0,
                Some(Symbol::Terminal(terminal)) => 2 * terminal.0 + 1,
                Some(Symbol::Nonterminal(callee)) => {
                    2 * progress.pieces[progress.network.position(callee)].0 + 2
                }
            };
            arcs.extend_from_slice(&[arc.from.0, label, arc.to.0]);
        }
        let bytes = 4 * arcs.len();
        let (shape, is_new) = self.shapes.intern(arcs.into());
        self.memory += if is_new { bytes } else { 0 };
        shape
    }

    fn piece(&mut self, key: [usize; 3]) -> PieceId {
        *self.by_shape.entry(key).or_insert_with(|| {
            self.dfas.push(None);
            PieceId::new(self.dfas.len() - 1)
        })
    }

    fn dfa(&self, piece: PieceId) -> Option<&Arc<Dfa>> {
        self.dfas[piece.index()].as_ref()
    }

    /// Stores `dfa` as `piece`, unless another piece has the same language.
    fn remember(
        &mut self,
        piece: PieceId,
        dfa: Dfa,
        budget: &mut Budget,
    ) -> Result<PieceId, Exceeded> {
        let dfa = Arc::new(dfa);
        let first = *self.by_language.entry(Arc::clone(&dfa)).or_insert(piece);
        if first == piece {
            self.memory += dfa.memory();
            self.dfas[piece.index()] = Some(dfa);
            budget.hold(self.memory)?;
        }
        Ok(first)
    }
}
