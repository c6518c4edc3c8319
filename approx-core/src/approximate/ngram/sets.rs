//! Finite sets of short strings, as tries in which equal subtries are one node.
//!
//! The sets of a large grammar repeat each other heavily. Sharing makes them small, makes equality a
//! comparison of ids, and lets each operation be remembered.

use std::{collections::HashMap, rc::Rc};

use crate::budget::{Budget, Exceeded};

/// The work of finding a sum in a table that is far larger than the processor's cache.
const LOOKUP_STEPS: usize = 48;
/// With this many sums, a lookup also misses the cache of page addresses, and takes far longer.
const HUGE_TABLE: usize = 1 << 19;
const HUGE_LOOKUP_STEPS: usize = 1_000;
/// What a node takes apart from its branches, in collections that are half empty.
pub(super) const NODE_BYTES: usize = 192;
/// The same for a sum, apart from its products.
const SUM_BYTES: usize = 160;

id! {
    /// One of the [`Sets`].
    Set
}

id! {
    /// What strings are made of.
    Token
}

impl Set {
    pub(super) const NOTHING: Self = Self(0);
    /// The set of only the empty string.
    pub(super) const EMPTY_STRING: Self = Self(1);
}

/// Each string of one set followed by each string of another.
pub(super) type Product = (Set, Set);

/// Each first token, in order, with what may follow it.
type Branches = Rc<[(Token, Set)]>;

struct Node {
    branches: Branches,
    shortest: u32,
    longest: u32,
}

/// A union of products, with every string cut to a length.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Sum {
    products: Vec<Product>,
    limit: u32,
}

/// A sum whose branches are being evaluated.
struct Frame {
    sum: Sum,
    has_empty_string: bool,
    /// The products that remain after each first token, sorted.
    rests: Vec<(Token, Product)>,
    /// How many of `rests` are accounted for in `branches`.
    done: usize,
    branches: Vec<(Token, Set)>,
}

pub(super) struct Sets {
    nodes: Vec<Node>,
    ids: HashMap<(bool, Branches), Set>,
    sums: HashMap<Sum, Set>,
}

impl Sets {
    pub(super) fn new() -> Self {
        let leaf = |shortest| Node { branches: Rc::new([]), shortest, longest: 0 };
        Self { nodes: vec![leaf(u32::MAX), leaf(0)], ids: HashMap::new(), sums: HashMap::new() }
    }

    pub(super) fn branches(&self, set: Set) -> &[(Token, Set)] {
        &self.nodes[set.index()].branches
    }

    /// The length of the shortest string.
    pub(super) fn shortest(&self, set: Set) -> u32 {
        self.nodes[set.index()].shortest
    }

    /// What may follow `token` at the beginning of a string.
    pub(super) fn after(&self, set: Set, token: Token) -> Set {
        let branches = self.branches(set);
        let found = branches.binary_search_by_key(&token, |branch| branch.0);
        found.map_or(Set::NOTHING, |found| branches[found].1)
    }

    /// The set with these branches, which are sorted and lead to something.
    pub(super) fn node(
        &mut self,
        has_empty_string: bool,
        branches: Vec<(Token, Set)>,
        budget: &mut Budget,
    ) -> Result<Set, Exceeded> {
        if branches.is_empty() {
            return Ok(if has_empty_string { Set::EMPTY_STRING } else { Set::NOTHING });
        }
        let key = (has_empty_string, Branches::from(branches));
        if let Some(&known) = self.ids.get(&key) {
            return Ok(known);
        }
        budget.keep(NODE_BYTES + 8 * key.1.len())?;
        let (mut shortest, mut longest) = (if has_empty_string { 0 } else { u32::MAX }, 0);
        for (_, rest) in key.1.iter() {
            shortest = shortest.min(self.nodes[rest.index()].shortest + 1);
            longest = longest.max(self.nodes[rest.index()].longest + 1);
        }
        let set = Set::new(self.nodes.len());
        self.nodes.push(Node { branches: key.1.clone(), shortest, longest });
        self.ids.insert(key, set);
        Ok(set)
    }

    /// The union of `products`, with every string cut to at most `limit` tokens.
    pub(super) fn sum(
        &mut self,
        products: Vec<Product>,
        limit: u32,
        budget: &mut Budget,
    ) -> Result<Set, Exceeded> {
        // Tries are as deep as the user likes, so the recursion has its own stack.
        let mut stack = vec![];
        let mut found = self.begin(Sum { products, limit }, &mut stack, budget)?;
        while let Some(frame) = stack.last_mut() {
            if let Some(set) = found {
                frame.branches.push((frame.rests[frame.done - 1].0, set));
            }
            found = if let Some(&(token, _)) = frame.rests.get(frame.done) {
                let rests = frame.rests[frame.done..].iter().take_while(|rest| rest.0 == token);
                let products: Vec<_> = rests.map(|rest| rest.1).collect();
                frame.done += products.len();
                self.begin(Sum { products, limit: frame.sum.limit - 1 }, &mut stack, budget)?
            } else {
                let frame = stack.pop().expect("the stack has a top");
                let set = self.node(frame.has_empty_string, frame.branches, budget)?;
                budget.keep(SUM_BYTES + 12 * frame.sum.products.len())?;
                self.sums.insert(frame.sum, set);
                Some(set)
            };
        }
        Ok(found.expect("the last frame gave a set"))
    }

    /// The value of `sum` if it is plain or known. Otherwise pushes a frame for it.
    fn begin(
        &self,
        mut sum: Sum,
        stack: &mut Vec<Frame>,
        budget: &mut Budget,
    ) -> Result<Option<Set>, Exceeded> {
        budget.spend(8 + 4 * sum.products.len())?;
        self.simplify(&mut sum);
        match sum.products[..] {
            [] => return Ok(Some(Set::NOTHING)),
            [(set, Set::EMPTY_STRING)] if self.nodes[set.index()].longest <= sum.limit => {
                return Ok(Some(set));
            }
            _ if sum.limit == 0 => return Ok(Some(Set::EMPTY_STRING)),
            _ => {}
        }
        budget.spend(if self.sums.len() < HUGE_TABLE {
            LOOKUP_STEPS
        } else {
            HUGE_LOOKUP_STEPS
        })?;
        if let Some(&known) = self.sums.get(&sum) {
            return Ok(Some(known));
        }
        let (mut rests, mut has_empty_string) = (vec![], false);
        for &(head, tail) in &sum.products {
            let before = rests.len();
            rests.extend(self.branches(head).iter().map(|&(token, rest)| (token, (rest, tail))));
            if self.shortest(head) == 0 {
                has_empty_string |= self.shortest(tail) == 0;
                let branches = self.branches(tail).iter();
                rests.extend(branches.map(|&(token, rest)| (token, (rest, Set::EMPTY_STRING))));
            }
            budget.spend(4 * (rests.len() - before))?;
            budget.check_scratch(36 * rests.len())?;
        }
        // This sort merges the runs that are in order already.
        rests.sort_by_key(|rest| rest.0);
        if sum.limit == 1 {
            rests.dedup_by_key(|rest| rest.0);
        }
        stack.push(Frame { sum, has_empty_string, rests, done: 0, branches: vec![] });
        Ok(None)
    }

    /// Drops what cannot affect the value, so that more sums are found to be known.
    fn simplify(&self, sum: &mut Sum) {
        sum.products.retain(|&(head, tail)| head != Set::NOTHING && tail != Set::NOTHING);
        for product in &mut sum.products {
            if product.0 == Set::EMPTY_STRING {
                *product = (product.1, Set::EMPTY_STRING);
            } else if self.shortest(product.0) >= sum.limit {
                product.1 = Set::EMPTY_STRING;
            }
        }
        sum.products.sort_unstable();
        sum.products.dedup();
    }
}
