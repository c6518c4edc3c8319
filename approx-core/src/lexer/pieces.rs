//! The parts of tokens that are made deterministic once, and then copied into an NFA where needed.
//!
//! These are classes of characters, differences and recursive rules.

use std::{
    collections::{HashMap, hash_map::Entry},
    ops::RangeInclusive,
    ptr,
};

use super::{nfa::Piece, traits::RuleTraits};
use crate::{
    analysis::{Components, trim},
    budget::{Budget, Exceeded},
    compile::take_differences,
    dfa::Compiler,
    grammar::{self, Alphabet, Expr, Fidelity, RuleId, RuleIndex, Rules},
    network::Network,
};

pub(super) struct Pieces<'r> {
    pub(super) rules: &'r Rules,
    pub(super) index: &'r RuleIndex<'r>,
    pub(super) traits: &'r RuleTraits<'r>,
    classes: HashMap<&'r [RangeInclusive<char>], Piece>,
    /// By the address of the expression.
    pub(super) differences: HashMap<*const Expr, Piece>,
    /// The rule whose differences are being taken.
    pub(super) current: RuleId,
    regular: HashMap<RuleId, Option<Piece>>,
}

impl<'r> Pieces<'r> {
    pub(super) fn new(
        rules: &'r Rules,
        index: &'r RuleIndex<'r>,
        traits: &'r RuleTraits<'r>,
    ) -> Self {
        Self {
            rules,
            index,
            traits,
            classes: HashMap::new(),
            differences: HashMap::new(),
            current: RuleId(0),
            regular: HashMap::new(),
        }
    }

    pub(super) fn class(
        &mut self,
        ranges: &'r [RangeInclusive<char>],
        budget: &mut Budget,
    ) -> Result<&Piece, Exceeded> {
        budget.spend(8 * ranges.len())?;
        Ok(self.classes.entry(ranges).or_insert_with(|| Piece::of_chars(ranges)))
    }

    /// The automaton of the difference `expr`. Differences are taken from the inside out, so one that
    /// is missing is part of a recursion. The error is then the rule in which that was found.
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

/// Compiles `start` like any grammar over bytes, unless that would need an approximation.
pub(super) fn as_grammar(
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
