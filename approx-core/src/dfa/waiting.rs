//! Which subautomata get no DFA of their own.
//!
//! Take a chain of rules: `r1 = "a"; r2 = r1 "a"; r3 = r2 "a";` and so on. The DFA of each link holds a
//! copy of the one before, so compiling every link takes time quadratic in the length of the chain.
//!
//! Instead a root that will be copied only once may *wait*: its caller copies its machine, not its
//! DFA, and determinizes both together. The wait ends when the uncompiled machines add up to half of
//! the largest DFA beneath them. In the chain, each link that gets a DFA is then half as long again as
//! the last one that did. Their sizes form a geometric series, so their sum is linear.

use crate::network::{Machine, Network, StateId};

/// A root this small is always worth its own DFA.
const SMALL: usize = 64;

/// About how many states a copy of a root takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    /// The largest DFA in it.
    core: usize,
    /// That DFA, and all that has been built around it.
    total: usize,
}

impl Size {
    pub(super) fn of_dfa(states: usize) -> Self {
        Self { core: states, total: states }
    }
}

/// How a root is called.
#[derive(Clone, Copy, Default)]
struct Uses {
    /// Distinct states that its calls return to.
    returns: usize,
    /// Whether anything can follow a call in the caller.
    is_followed: bool,
}

/// The uses and sizes of a network's roots, by position.
pub(super) struct Waiting<'n> {
    network: &'n Network,
    uses: Vec<Uses>,
    sizes: Vec<Size>,
}

impl<'n> Waiting<'n> {
    pub(super) fn new(network: &'n Network) -> Self {
        let mut uses = vec![Uses::default(); network.roots.len()];
        for machine in &network.machines {
            for (callee, back) in copies(network, machine) {
                uses[callee].returns += 1;
                uses[callee].is_followed |= !machine.arcs_from(back).is_empty();
            }
        }
        Self { network, uses, sizes: vec![] }
    }

    /// Records the size of the next root.
    pub(super) fn push(&mut self, size: Size) {
        self.sizes.push(size);
    }

    /// How many copies of the next root its callers make.
    pub(super) fn copies(&self) -> usize {
        self.uses[self.sizes.len()].returns
    }

    /// Whether the next root, which has this size, should wait.
    pub(super) fn should_wait(&self, size: Size) -> bool {
        let uses = self.uses[self.sizes.len()];
        (uses.returns == 1 || !uses.is_followed)
            && size.core > SMALL
            && size.total < size.core + size.core / 2
    }

    pub(super) fn size(&self, machine: &Machine) -> Size {
        let (mut separate, mut overlapping, mut core) = (machine.state_count(), Size::of_dfa(0), 0);
        for (callee, _) in copies(self.network, machine) {
            let (uses, size) = (self.uses[callee], self.sizes[callee]);
            // Callees that are only ever tail-called tend to end in the same copies, so only the
            // one that was compiled furthest counts.
            if uses.returns > 1 && !uses.is_followed {
                overlapping = overlapping.max(size);
            } else {
                separate = separate.saturating_add(size.total);
            }
            core = core.max(size.core);
        }
        Size { core, total: separate.saturating_add(overlapping.total) }
    }

    /// The states of all the copies that substituting into `machine` would make.
    pub(super) fn copied_states(&self, machine: &Machine) -> usize {
        copies(self.network, machine).iter().map(|&(callee, _)| self.sizes[callee].total).sum()
    }
}

/// The distinct pairs of a callee's position and the state that it returns to.
fn copies(network: &Network, machine: &Machine) -> Vec<(usize, StateId)> {
    let calls = machine
        .arcs()
        .iter()
        .filter_map(|arc| Some((network.position(arc.label?.nonterminal()?), arc.to)));
    let mut copies: Vec<_> = calls.collect();
    copies.sort_unstable();
    copies.dedup();
    copies
}
