//! Sets of small numbers that flow along the edges of a growing graph.

use std::collections::VecDeque;

use crate::budget::{Budget, Exceeded};

/// The least sets such that each vertex has its own members, and all those of its predecessors.
#[derive(Default)]
pub(super) struct Flow {
    vertices: Vec<Vertex>,
    /// The vertices whose successors may lack some of their members.
    stale: VecDeque<usize>,
    /// Words of all the sets, and edges.
    size: usize,
}

#[derive(Clone, Default)]
struct Vertex {
    bits: Vec<u64>,
    successors: Vec<usize>,
    is_stale: bool,
}

impl Flow {
    pub(super) fn insert(&mut self, vertex: usize, member: usize) {
        let word = &mut self.bits(vertex, member / 64 + 1)[member / 64];
        if *word & 1 << (member % 64) == 0 {
            *word |= 1 << (member % 64);
            self.mark_stale(vertex);
        }
    }

    pub(super) fn connect(&mut self, from: usize, to: usize) {
        self.bits(from.max(to), 0);
        self.vertices[from].successors.push(to);
        self.size += 1;
        self.mark_stale(from);
    }

    /// Passes members on until nothing changes, and tells `on_change` of each vertex that may have grown.
    pub(super) fn settle(
        &mut self,
        budget: &mut Budget,
        mut on_change: impl FnMut(usize),
    ) -> Result<(), Exceeded> {
        while let Some(from) = self.stale.pop_front() {
            on_change(from);
            self.vertices[from].is_stale = false;
            let bits = self.vertices[from].bits.clone();
            let successors = std::mem::take(&mut self.vertices[from].successors);
            for &to in &successors {
                let mut gained = 0;
                for (word, new) in self.bits(to, bits.len()).iter_mut().zip(&bits) {
                    gained |= new & !*word;
                    *word |= new;
                }
                if gained != 0 {
                    self.mark_stale(to);
                }
            }
            budget.spend(16 + successors.len() * (4 + bits.len() / 2))?;
            budget.check_scratch(self.memory())?;
            self.vertices[from].successors = successors;
        }
        Ok(())
    }

    /// In rising order.
    pub(super) fn members(&self, vertex: usize) -> Vec<usize> {
        let mut members = vec![];
        let bits = self.vertices.get(vertex).map_or(&[][..], |vertex| &vertex.bits);
        for (first, mut word) in (0..).step_by(64).zip(bits.iter().copied()) {
            while word != 0 {
                members.push(first + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
        members
    }

    pub(super) fn memory(&self) -> usize {
        56 * self.vertices.len() + 8 * self.size
    }

    /// The set of `vertex`, in at least this many words.
    #[inline(always)]
    fn bits(&mut self, vertex: usize, words: usize) -> &mut [u64] {
        if vertex >= self.vertices.len() {
            self.vertices.resize(vertex + 1, Vertex::default());
        }
        let bits = &mut self.vertices[vertex].bits;
        if bits.len() < words {
            self.size += words - bits.len();
            bits.resize(words, 0);
        }
        bits
    }

    fn mark_stale(&mut self, vertex: usize) {
        if !std::mem::replace(&mut self.vertices[vertex].is_stale, true) {
            self.stale.push_back(vertex);
        }
    }
}
