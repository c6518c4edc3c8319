//! The parts of tokens that are made deterministic on their own, and then copied into an NFA.
//!
//! These are classes of characters, differences, recursive rules, and whole patterns with a lazy
//! repetition, whose matches must drop only their own threads.

use std::{
    collections::{HashMap, hash_map::Entry},
    ops::RangeInclusive,
    ptr,
};

use super::{
    nfa::{Nfa, Node, NodeId, PatternId, Piece},
    subsets::{Outcome, Pruning, determinize},
    thompson::{self, Unrolling},
    traits::RuleTraits,
};
use crate::{
    analysis::{Components, trim},
    budget::{Budget, Exceeded},
    compile::take_differences,
    dfa::{Compiler, Marks, minimize},
    grammar::{self, Alphabet, Expr, ExprKind, Fidelity, Name, Rule, RuleId, RuleIndex, Rules},
    network::Network,
};

/// The depths to which recursion is unrolled. Each but the last must be done in [`UNROLLING_STEPS`].
const DEPTHS: [usize; 4] = [8, 4, 2, 1];
const UNROLLING_STEPS: u64 = 4_000_000;

/// A recursive rule that no finite automaton matches, and the depth to which it was unrolled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Irregular {
    pub(crate) rule: RuleId,
    pub(crate) depth: usize,
}

pub(super) struct Pieces<'r> {
    pub(super) rules: &'r Rules,
    pub(super) index: &'r RuleIndex<'r>,
    pub(super) traits: &'r RuleTraits<'r>,
    /// What gives lazy repetition its meaning in this grammar.
    pruning: Pruning,
    classes: HashMap<&'r [RangeInclusive<char>], Piece>,
    /// By the address of the expression.
    differences: HashMap<*const Expr, Piece>,
    /// The rule whose differences are being taken.
    current: RuleId,
    regular: HashMap<RuleId, Option<Piece>>,
    pub(super) irregular: Vec<Irregular>,
}

impl<'r> Pieces<'r> {
    pub(super) fn new(
        rules: &'r Rules,
        index: &'r RuleIndex<'r>,
        traits: &'r RuleTraits<'r>,
        pruning: Pruning,
    ) -> Self {
        Self {
            rules,
            index,
            traits,
            pruning,
            classes: HashMap::new(),
            differences: HashMap::new(),
            current: RuleId(0),
            regular: HashMap::new(),
            irregular: vec![],
        }
    }

    /// Adds to `nfa` the nodes that match `expr` and then accept as `pattern`, and gives their start.
    /// They need no pruning. `name` is that of its token.
    pub(super) fn add_pattern(
        &mut self,
        nfa: &mut Nfa,
        (expr, name): (&'r Expr, &str),
        pattern: PatternId,
        budget: &mut Budget,
    ) -> Result<NodeId, Exceeded> {
        let accept = nfa.add(Node::Accept(pattern), budget)?;
        let traits = self.traits.of(expr);
        let pruning = if traits.has_lazy { self.pruning } else { Pruning::None };
        // The compiler of rules knows how to keep the subsets of a large count few.
        if traits.has_large_count && !traits.has_lazy && !traits.has_end {
            let (rules, start) = with_rule(self.rules, self.index, (expr, name), budget)?;
            if let Some(piece) = as_grammar(&rules, start, budget)? {
                return nfa.embed(&piece, accept, budget);
            }
        }
        if pruning == Pruning::None && !traits.has_recursion {
            let unrolling = Unrolling { max_depth: 0, pruning };
            return Ok(thompson::build(self, nfa, (expr, accept), unrolling, budget)?.start);
        }
        let [deeper @ .., least] = DEPTHS;
        for max_depth in deeper.into_iter().filter(|_| traits.has_recursion) {
            let attempt =
                |budget: &mut _| self.alone(expr, Unrolling { max_depth, pruning }, budget);
            if let Some(piece) = budget.attempt(UNROLLING_STEPS, attempt)? {
                return nfa.embed(&piece, accept, budget);
            }
        }
        nfa.embed(
            &self.alone(expr, Unrolling { max_depth: least, pruning }, budget)?,
            accept,
            budget,
        )
    }

    fn alone(
        &mut self,
        expr: &'r Expr,
        unrolling: Unrolling,
        budget: &mut Budget,
    ) -> Result<Piece, Exceeded> {
        let mut nfa = Nfa::default();
        let accept = nfa.add(Node::Accept(PatternId(0)), budget)?;
        let built = thompson::build(self, &mut nfa, (expr, accept), unrolling, budget)?;
        let piece = minimal(&nfa, built.start, unrolling.pruning, budget)?;
        if let Some(rule) = built.cut_short.filter(|_| piece.has_undecided()) {
            self.irregular.push(Irregular { rule, depth: unrolling.max_depth });
        }
        Ok(piece)
    }

    pub(super) fn class(
        &mut self,
        ranges: &'r [RangeInclusive<char>],
        budget: &mut Budget,
    ) -> Result<&Piece, Exceeded> {
        budget.spend(8 * ranges.len())?;
        Ok(self.classes.entry(ranges).or_insert_with(|| Piece::of_chars(ranges)))
    }

    /// Takes the differences in `rule`. Those in the rules that it uses must have been taken.
    pub(super) fn take_differences(
        &mut self,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        self.current = rule;
        let name = &self.rules.rule(rule).name.text;
        let mut outermost_first = vec![];
        self.rules.rule(rule).body.walk(&mut |expr| {
            if let ExprKind::Difference(kept, removed) = &expr.kind {
                outermost_first.push((expr, [kept, removed]));
            }
        });
        for (expr, [kept, removed]) in outermost_first.into_iter().rev() {
            let mut nfa = Nfa::default();
            let branches = vec![
                self.add_pattern(&mut nfa, (kept, name), PatternId(0), budget)?,
                self.add_pattern(&mut nfa, (removed, name), PatternId(1), budget)?,
            ];
            let start = nfa.add(Node::Fork { branches, is_lazy: false }, budget)?;
            let piece = minimal(&nfa, start, Pruning::None, budget)?;
            self.differences.insert(ptr::from_ref(expr), piece);
        }
        Ok(())
    }

    /// A difference that has not been taken yet is needed by itself. The error is its rule.
    pub(super) fn difference(&self, expr: &Expr) -> Result<&Piece, RuleId> {
        self.differences.get(&ptr::from_ref(expr)).ok_or(self.current)
    }

    /// The automaton of a recursive rule, if it is not self-embedding and needs nothing that only
    /// tokens have.
    pub(super) fn regular(
        &mut self,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Result<Option<&Piece>, Exceeded> {
        let traits = self.traits.of_rule(rule);
        if traits.has_lazy || traits.has_end {
            return Ok(None);
        }
        let vacant = match self.regular.entry(rule) {
            Entry::Occupied(known) => return Ok(known.into_mut().as_ref()),
            Entry::Vacant(vacant) => vacant,
        };
        Ok(vacant.insert(as_grammar(self.rules, rule, budget)?).as_ref())
    }
}

/// The rules that `expr` uses, and one more whose body it is. That one comes last, so its `name`
/// hides no other, and serves only to be blamed.
fn with_rule(
    rules: &Rules,
    index: &RuleIndex<'_>,
    (expr, name): (&Expr, &str),
    budget: &mut Budget,
) -> Result<(Rules, RuleId), Exceeded> {
    budget.spend(rules.rules.len())?;
    let used = index.reached_from(index.used_in(expr)).into_iter();
    let mut used: Vec<_> = used.map(|position| rules.rules[position].clone()).collect();
    let start = Name { text: name.to_owned(), span: expr.span.clone() };
    used.push(Rule::new(start.clone(), expr.clone()));
    let last = RuleId::new(used.len() - 1);
    Ok((Rules { rules: used, start, tokens: None, ..*rules }, last))
}

/// Compiles `start` like any grammar over bytes, unless that would need an approximation.
fn as_grammar(
    rules: &Rules,
    start: RuleId,
    budget: &mut Budget,
) -> Result<Option<Piece>, Exceeded> {
    budget.spend(32 * rules.rules.len())?;
    let lowered = grammar::lower_over(rules, start, Alphabet::Bytes, budget)?;
    let cfg = trim(take_differences(lowered, budget, &mut vec![]));
    // A difference that ran out of work must not pass for one that is not regular.
    budget.spend(0)?;
    if cfg.fidelity == Fidelity::Superset || Components::of(&cfg).has_self_embedding() {
        return Ok(None);
    }
    let dfa = Compiler::new(&Alphabet::Bytes).compile(&Network::exact(cfg, budget)?, budget)?;
    Ok(Some(Piece::of_dfa(&dfa)))
}

/// The minimal automaton for what pattern 0 matches and no other does.
fn minimal(
    nfa: &Nfa,
    start: NodeId,
    pruning: Pruning,
    budget: &mut Budget,
) -> Result<Piece, Exceeded> {
    let marks = |outcome: &Outcome| match outcome.accepted.iter().max() {
        _ if outcome.is_undecided => Marks::OVERFLOW,
        Some(PatternId(0)) => Marks::ACCEPT,
        _ => Marks::NONE,
    };
    let subsets = determinize(nfa, &[start], pruning, marks, budget).map_err(|it| it.exceeded)?;
    Ok(Piece::of_dfa(&minimize(subsets.dfa, budget)?))
}
