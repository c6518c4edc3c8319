//! What must be known about an expression before its automaton can be built.

use crate::{
    analysis::strong_components,
    grammar::{Expr, ExprKind, RuleId, RuleIndex, Rules},
};

/// A repetition with a bound of this size can make very many subsets, as in `.*a.{0,20}`.
const LARGE_COUNT: u64 = 12;

/// What occurs in an expression, or in a rule that it reaches.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traits {
    pub(super) has_lazy: bool,
    pub(super) has_end: bool,
    pub(super) has_recursion: bool,
    pub(super) has_large_count: bool,
}

/// The traits of each rule, and how the rules use each other.
pub(super) struct RuleTraits<'r> {
    index: &'r RuleIndex<'r>,
    traits: Vec<Traits>,
    is_recursive: Vec<bool>,
    /// Each rule comes after those that it uses, unless they use it too.
    pub(super) bottom_up: Vec<RuleId>,
}

impl<'r> RuleTraits<'r> {
    pub(super) fn new(rules: &Rules, index: &'r RuleIndex<'r>) -> Self {
        let uses: Vec<Vec<_>> = rules.rules.iter().map(|rule| index.used_in(&rule.body)).collect();
        let mut all = Self {
            index,
            traits: vec![Traits::default(); uses.len()],
            is_recursive: vec![false; uses.len()],
            bottom_up: vec![],
        };
        for group in strong_components(&uses) {
            let is_recursive = group.len() > 1 || uses[group[0]].contains(&group[0]);
            let mut traits = Traits { has_recursion: is_recursive, ..Traits::default() };
            group.iter().for_each(|&member| all.add(&rules.rules[member].body, &mut traits));
            for member in group {
                (all.traits[member], all.is_recursive[member]) = (traits, is_recursive);
                all.bottom_up.push(RuleId::new(member));
            }
        }
        all
    }

    pub(super) fn is_recursive(&self, rule: RuleId) -> bool {
        self.is_recursive[rule.index()]
    }

    pub(super) fn of_rule(&self, rule: RuleId) -> Traits {
        self.traits[rule.index()]
    }

    pub(super) fn of(&self, expr: &Expr) -> Traits {
        let mut traits = Traits::default();
        self.add(expr, &mut traits);
        traits
    }

    /// Adds to `traits` those of `expr`.
    fn add(&self, expr: &Expr, traits: &mut Traits) {
        match &expr.kind {
            ExprKind::Lazy(_) => traits.has_lazy = true,
            ExprKind::Repeat { min, max, .. } => {
                traits.has_large_count |= max.unwrap_or(*min) >= LARGE_COUNT;
            }
            ExprKind::End => traits.has_end = true,
            ExprKind::Rule(name) => {
                let used = self.index.id(name).map(|rule| self.of_rule(rule)).unwrap_or_default();
                traits.has_lazy |= used.has_lazy;
                traits.has_end |= used.has_end;
                traits.has_recursion |= used.has_recursion;
                traits.has_large_count |= used.has_large_count;
            }
            _ => {}
        }
        expr.children().for_each(|child| self.add(child, traits));
    }
}
