//! From a whole pattern to NFA nodes that can stand beside those of any other.
//!
//! Most patterns are simply added. Three kinds are made deterministic on their own first:
//!
//! - One with a lazy repetition, so that a match drops only its own threads (see `subsets`).
//! - One with recursion. It is unrolled to the greatest of a few depths that can be afforded.
//! - One with a large count, whose subsets would otherwise multiply with those of the other patterns.
//!
//! A difference `a - b` runs both sides as two patterns, and accepts where only the first matches.

use std::ptr;

use super::{
    nfa::{Nfa, Node, NodeId, PatternId, Piece},
    pieces::{Pieces, as_grammar},
    subsets::{Outcome, Pruning, determinize},
    thompson::{self, Unrolling},
};
use crate::{
    budget::{Budget, Exceeded},
    dfa::{Marks, minimize},
    grammar::{Expr, ExprKind, Name, Rule, RuleId, RuleIndex, Rules},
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

pub(super) struct Translator<'r> {
    pub(super) pieces: Pieces<'r>,
    /// What gives lazy repetition its meaning in this grammar.
    pruning: Pruning,
    pub(super) irregular: Vec<Irregular>,
}

impl<'r> Translator<'r> {
    pub(super) fn new(pieces: Pieces<'r>, pruning: Pruning) -> Self {
        Self { pieces, pruning, irregular: vec![] }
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
        let traits = self.pieces.traits.of(expr);
        let pruning = if traits.has_lazy { self.pruning } else { Pruning::None };
        // The compiler of rules knows how to keep the subsets of a large count few.
        if traits.has_large_count && !traits.has_lazy && !traits.has_end {
            let (rules, start) =
                with_rule(self.pieces.rules, self.pieces.index, (expr, name), budget)?;
            if let Some(piece) = as_grammar(&rules, start, budget)? {
                return nfa.embed(&piece, accept, budget);
            }
        }
        if pruning == Pruning::None && !traits.has_recursion {
            let unrolling = Unrolling { max_depth: 0, pruning };
            return Ok(
                thompson::build(&mut self.pieces, nfa, (expr, accept), unrolling, budget)?.start
            );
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
        let built = thompson::build(&mut self.pieces, &mut nfa, (expr, accept), unrolling, budget)?;
        let piece = minimal(&nfa, built.start, unrolling.pruning, budget)?;
        if let Some(rule) = built.cut_short.filter(|_| piece.has_undecided()) {
            self.irregular.push(Irregular { rule, depth: unrolling.max_depth });
        }
        Ok(piece)
    }

    /// Takes the differences in `rule`. Those in the rules that it uses must have been taken.
    pub(super) fn take_differences(
        &mut self,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        self.pieces.current = rule;
        let name = &self.pieces.rules.rule(rule).name.text;
        let mut outermost_first = vec![];
        self.pieces.rules.rule(rule).body.walk(&mut |expr| {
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
            self.pieces.differences.insert(ptr::from_ref(expr), piece);
        }
        Ok(())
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
