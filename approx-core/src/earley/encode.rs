//! From a grammar or a network to the bytes of a [`Program`](super::program::Program).

use std::collections::{HashMap, hash_map::Entry};

use super::{
    decode::{BYTES, GUARANTEES, TOKENS, VERSION, WORDS},
    exact_lexer,
    program::{Arc, Subautomaton},
};
use crate::{
    analysis::strong_components,
    budget::{Budget, Exceeded},
    collections::{Interner, SharedSort},
    expect,
    grammar::{Alphabet, Cfg, LetterSet, NonterminalId, Symbol, TerminalId},
    matcher::Guarantee,
    network::Network,
};

/// The bytes that are charged for a state and for an arc, here and in the loaded program together.
const STATE_COST: usize = 160;
const ARC_COST: usize = 64;

#[derive(Clone, Default)]
struct State {
    overflows: bool,
    reads: Vec<Arc>,
    calls: Vec<Arc>,
    empties: Vec<u32>,
}

/// A program under construction.
pub(super) struct Encoder<'b> {
    budget: &'b mut Budget,
    terminals: Interner<LetterSet>,
    states: Vec<State>,
    subautomata: Vec<Subautomaton>,
    goals: Vec<u32>,
}

impl<'b> Encoder<'b> {
    pub(super) fn new(budget: &'b mut Budget) -> Self {
        let terminals = Interner::default();
        Self { budget, terminals, states: vec![], subautomata: vec![], goals: vec![] }
    }

    /// Adds a goal for a grammar, with each nonterminal's productions as a trie.
    pub(super) fn grammar(&mut self, cfg: &Cfg) -> Result<(), Exceeded> {
        let first = self.subautomata.len() as u32;
        let id = |nonterminal: NonterminalId| first + nonterminal.0;
        let mut terminals = vec![None; cfg.terminals.len()];
        for nonterminal in &cfg.nonterminals {
            let (start, accept) = (self.states(1)?, self.states(1)?);
            let name = if nonterminal.is_whole_rule() { &nonterminal.rule[..] } else { "" };
            self.subautomaton(start, accept, name);
            let mut trie = HashMap::new();
            for production in &nonterminal.productions {
                let mut from = start;
                for &symbol in &production.symbols[..production.symbols.len().saturating_sub(1)] {
                    from = match trie.entry((from, symbol)) {
                        Entry::Occupied(known) => *known.get(),
                        Entry::Vacant(new) => {
                            let to = self.states(1)?;
                            self.arc((from, Some(symbol), to), cfg, &mut terminals, id)?;
                            *new.insert(to)
                        }
                    };
                }
                let last = production.symbols.last().copied();
                self.arc((from, last, accept), cfg, &mut terminals, id)?;
            }
        }
        self.goals.push(id(cfg.start));
        Ok(())
    }

    /// Adds a goal for a network.
    pub(super) fn network(&mut self, network: &Network) -> Result<(), Exceeded> {
        let first = self.subautomata.len();
        let id = |root| (first + network.position(root)) as u32;
        let mut terminals = vec![None; network.cfg.terminals.len()];
        let mut offsets = vec![];
        for machine in &network.machines {
            let offset = self.states(machine.state_count())?;
            offsets.push(offset);
            for arc in machine.arcs() {
                let arc = (offset + arc.from.0, arc.label, offset + arc.to.0);
                self.arc(arc, &network.cfg, &mut terminals, id)?;
            }
        }
        for (_, root) in &network.roots {
            let offset = offsets[root.machine.index()];
            self.subautomaton(offset + root.ends.start.0, offset + root.ends.accept.0, "");
        }
        self.goals.push(id(network.cfg.start));
        Ok(())
    }

    /// Adds states, and returns the first.
    fn states(&mut self, count: usize) -> Result<u32, Exceeded> {
        self.budget.keep(STATE_COST * count)?;
        let first = self.states.len();
        self.states.resize(first + count, State::default());
        Ok(first as u32)
    }

    fn subautomaton(&mut self, start: u32, accept: u32, name: &str) {
        let name = name.to_owned();
        self.subautomata.push(Subautomaton { start, accept, rank: 0, name, empty: None });
    }

    /// `terminals` remembers the numbers that `cfg`'s terminals have here.
    fn arc(
        &mut self,
        (from, label, to): (u32, Option<Symbol>, u32),
        cfg: &Cfg,
        terminals: &mut [Option<u32>],
        subautomaton: impl Fn(NonterminalId) -> u32,
    ) -> Result<(), Exceeded> {
        let from = &mut self.states[from as usize];
        match label {
            None => from.empties.push(to),
            Some(Symbol::Terminal(TerminalId::OVERFLOW)) => from.overflows = true,
            Some(Symbol::Terminal(id)) => {
                let label = terminals[id.index()]
                    .get_or_insert_with(|| self.terminals.intern(cfg[id].clone()).0 as u32);
                from.reads.push(Arc { label: *label, to });
            }
            Some(Symbol::Nonterminal(id)) => from.calls.push(Arc { label: subautomaton(id), to }),
        }
        self.budget.keep(ARC_COST)
    }

    /// Finds the subautomata that accept the empty string, by searching back from their ends.
    fn find_empty_paths(&mut self) -> Result<(), Exceeded> {
        let mut incoming = vec![vec![]; self.states.len()];
        for (from, state) in (0..).zip(&self.states) {
            state.empties.iter().for_each(|&to| incoming[to as usize].push((from, None)));
            state.calls.iter().for_each(|c| incoming[c.to as usize].push((from, Some(c.label))));
        }
        // A lead is a state, an end that it reaches without reading, and the first step there.
        let (mut leads, mut by_ends) = (vec![], HashMap::<_, Vec<_>>::new());
        for (id, subautomaton) in self.subautomata.iter().enumerate() {
            by_ends.entry((subautomaton.start, subautomaton.accept)).or_default().push(id);
            leads.push((subautomaton.accept, subautomaton.accept, (None, subautomaton.accept)));
        }
        let mut blocked = vec![vec![]; self.subautomata.len()];
        let mut steps = HashMap::new();
        while let Some((state, end, step)) = leads.pop() {
            if steps.contains_key(&(state, end)) {
                continue;
            }
            steps.insert((state, end), step);
            self.budget.keep(64 + 32 * incoming[state as usize].len())?;
            for &id in by_ends.get(&(state, end)).into_iter().flatten() {
                let (mut calls, mut at) = (vec![], state);
                while at != end {
                    self.budget.keep(16)?;
                    let (callee, next) = steps[&(at, end)];
                    calls.extend(callee);
                    at = next;
                }
                self.subautomata[id].empty = Some(calls);
                leads.append(&mut blocked[id]);
            }
            for &(from, callee) in &incoming[state as usize] {
                let lead = (from, end, (callee, state));
                match callee.filter(|&callee| self.subautomata[callee as usize].empty.is_none()) {
                    Some(callee) => blocked[callee as usize].push(lead),
                    None => leads.push(lead),
                }
            }
        }
        Ok(())
    }

    /// Orders the subautomata by which can call which before reading. See [`Subautomaton::rank`].
    fn find_ranks(&mut self) {
        let before_reading = |state: &State| {
            let calls = state.calls.iter().flat_map(|call| {
                let callee = &self.subautomata[call.label as usize];
                [callee.start].into_iter().chain(callee.empty.as_ref().map(|_| call.to))
            });
            calls.chain(state.empties.iter().copied()).map(|next| next as usize).collect()
        };
        let successors: Vec<_> = self.states.iter().map(before_reading).collect();
        let mut ranks = vec![0; self.states.len()];
        for (rank, states) in (0..).zip(strong_components(&successors)) {
            states.into_iter().for_each(|state| ranks[state] = rank);
        }
        self.subautomata.iter_mut().for_each(|each| each.rank = ranks[each.start as usize]);
    }

    pub(super) fn finish(
        mut self,
        cfg: &Cfg,
        guarantee: Guarantee,
        method: &str,
    ) -> Result<Vec<u8>, Exceeded> {
        let alphabet = &cfg.alphabet;
        self.find_empty_paths()?;
        self.find_ranks();
        self.states.iter_mut().for_each(|state| state.reads.sort_shared_by_key(|read| read.label));
        let mut matched_by = vec![vec![]; alphabet.len()];
        for (terminal, letters) in (0..).zip(self.terminals.keys()) {
            letters.letters().iter().for_each(|letter| matched_by[letter.index()].push(terminal));
        }
        let mut classes = Interner::default();
        classes.intern(vec![]);
        let letters: Vec<_> =
            matched_by.into_iter().map(|by| classes.intern(by).0 as u32).collect();

        let mut out = Output(vec![]);
        out.number(VERSION);
        out.number(GUARANTEES.iter().take_while(|&&known| known != guarantee).count() as u32);
        out.text(method);
        out.alphabet(alphabet);
        out.numbers(&letters);
        out.list(classes.keys(), |out, terminals| out.numbers(terminals));
        out.list(&self.states, Output::state);
        out.list(&self.subautomata, Output::subautomaton);
        out.numbers(&self.goals);
        out.bytes(&expect::names(cfg));
        out.list(&exact_lexer::rows(alphabet), |out, row| out.numbers(row));
        Ok(out.0)
    }
}

struct Output(Vec<u8>);

impl Output {
    fn number(&mut self, mut number: u32) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.number(items.len() as u32);
        items.iter().for_each(|item| write(self, item));
    }

    fn numbers(&mut self, numbers: &[u32]) {
        self.list(numbers, |out, &number| out.number(number));
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u32);
        self.0.extend_from_slice(bytes);
    }

    fn text(&mut self, text: &str) {
        self.bytes(text.as_bytes());
    }

    fn alphabet(&mut self, alphabet: &Alphabet) {
        match alphabet {
            Alphabet::Bytes => self.number(BYTES),
            Alphabet::Words(words) => {
                self.number(WORDS);
                self.list(words, |out, word| out.text(word));
            }
            Alphabet::Tokens(lexicon) => {
                self.number(TOKENS);
                self.bytes(&lexicon.fast_table);
                self.list(&lexicon.names, |out, name| out.text(name));
            }
        }
    }

    fn state(&mut self, state: &State) {
        self.number(state.overflows.into());
        for arcs in [&state.reads, &state.calls] {
            self.list(arcs, |out, arc| [arc.label, arc.to].into_iter().for_each(|n| out.number(n)));
        }
        self.numbers(&state.empties);
    }

    fn subautomaton(&mut self, subautomaton: &Subautomaton) {
        let Subautomaton { start, accept, rank, name, empty } = subautomaton;
        [start, accept, rank].into_iter().for_each(|&number| self.number(number));
        self.text(name);
        self.number(empty.is_some().into());
        if let Some(calls) = empty {
            self.numbers(calls);
        }
    }
}
