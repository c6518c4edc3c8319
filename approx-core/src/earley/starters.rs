//! Which subautomata can begin with a letter, so that no other is called there.
//!
//! This is the FIRST relation, found backwards and only for the letters that inputs have. The search
//! starts at the states that read the letter, and goes to those that get there without reading: by an
//! empty arc, by a call, or past a callee that accepts the empty string.

use alloc::{vec, vec::Vec};

use super::program::{Class, Program};
use crate::collections::Rows;

/// A set of subautomata for each class of letters, worked out when the class is first met.
#[derive(Clone, Debug)]
pub(super) struct Starters {
    /// For each terminal, the states that read it.
    readers: Rows<u32>,
    /// For each state, those that get there without reading.
    sources: Rows<u32>,
    known: Vec<Option<Vec<u64>>>,
    memory: usize,
}

/// A set of subautomata, with a bit for each.
#[derive(Clone, Copy)]
pub(super) struct Subautomata<'s>(&'s [u64]);

impl Subautomata<'_> {
    #[inline(always)]
    pub(super) fn contains(self, id: u32) -> bool {
        self.0[id as usize / 64] >> (id % 64) & 1 == 1
    }
}

impl Starters {
    pub(super) fn new(program: &Program) -> Self {
        let (mut readers, mut sources) = (vec![], vec![]);
        for state in 0..program.reads.len() as u32 {
            readers.extend(program.reads[state].iter().map(|read| (read.label, state)));
            sources.extend(program.empties[state].iter().map(|&to| (to, state)));
            for call in &program.calls[state] {
                let callee = program.subautomaton(call.label);
                sources.push((callee.start, state));
                sources.extend(callee.empty.as_ref().map(|_| (call.to, state)));
            }
        }
        let terminals = readers.iter().map(|reader| reader.0 as usize + 1).max().unwrap_or(0);
        Self {
            readers: Rows::gather(terminals, &readers),
            sources: Rows::gather(program.reads.len(), &sources),
            known: vec![None; program.terminals.len()],
            memory: 0,
        }
    }

    /// The subautomata that can begin by reading `class`, or by overflowing.
    pub(super) fn of(&mut self, class: Class, program: &Program) -> Subautomata<'_> {
        let bits = self.known[class.0 as usize].get_or_insert_with(|| {
            let overflowing = (0..).zip(&program.overflows).filter(|state| *state.1);
            let mut pending: Vec<u32> = overflowing.map(|state| state.0).collect();
            pending.extend(program.terminals[class.0].iter().flat_map(|&t| &self.readers[t]));
            let mut can_begin = vec![false; self.sources.len()];
            while let Some(state) = pending.pop() {
                if !core::mem::replace(&mut can_begin[state as usize], true) {
                    pending.extend(&self.sources[state]);
                }
            }
            let mut bits = vec![0; program.subautomata.len().div_ceil(64)];
            for (id, subautomaton) in program.subautomata.iter().enumerate() {
                bits[id / 64] |= u64::from(can_begin[subautomaton.start as usize]) << (id % 64);
            }
            self.memory += size_of_val(&bits[..]);
            bits
        });
        Subautomata(bits)
    }

    pub(super) fn memory(&self) -> usize {
        self.memory
    }

    pub(super) fn clear(&mut self) {
        self.known.fill(None);
        self.memory = 0;
    }
}
