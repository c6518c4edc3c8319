//! Lowers repetitions, and makes simpler grammars of those that have large counts.
//!
//! A small count is spelled out. A large one is built by doubling, so that the rules grow only with its
//! logarithm: `a{1000}` is `b{500}` with `b = a a`, and `a{0,1001}` is `b{0,500} a?`.
//!
//! The automaton of such a rule is still as large as the count. [`relax`] offers grammars without the
//! large upper bounds, for when that does not fit.

use std::collections::HashSet;

use super::{
    Alphabet, Cfg, Expr, ExprKind, Lowered, Production, RuleId, Rules, Shape, Symbol,
    lower::{Lowering, lower_over},
};
use crate::{
    budget::{Budget, Exceeded},
    diagnostic::Span,
};

/// Counts up to this are spelled out; larger ones are built by doubling.
const MAX_SPELLED_COUNT: u64 = 64;

/// Upper bounds are dropped in up to three steps, each time all that are at least this large.
const LARGE_BOUNDS: [u64; 3] = [4096, 512, MAX_SPELLED_COUNT + 1];

/// A grammar in which `a{0,20000}` has become `a*`.
///
/// It is a superset of the original. An input of at most `max_letters` letters has no room for too
/// many repetitions, so on such an input the two agree.
#[derive(Clone, Debug)]
pub(crate) struct Relaxed<G = Cfg> {
    pub(crate) cfg: G,
    pub(crate) max_letters: u32,
}

/// Lowers the grammar again without its large upper bounds, if it has any. Each result has dropped
/// more of them than the one before it.
pub(crate) fn relax(
    rules: &Rules,
    start: RuleId,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Vec<Relaxed<Lowered>>, Exceeded> {
    if !rules.has(|expr| large_bound(expr).is_some()) {
        return Ok(vec![]);
    }
    let loosenable = loosenable_rules(rules, start);
    let mut bounds = vec![];
    for &position in &loosenable {
        large_bounds(&rules.rules[position].body, &mut bounds);
    }
    let least_from = |floor| bounds.iter().copied().filter(|&bound| bound >= floor).min();
    let mut steps: Vec<_> = LARGE_BOUNDS.into_iter().filter_map(least_from).collect();
    steps.dedup();
    let variants = steps.into_iter().map(|least| {
        let mut relaxed = rules.clone();
        loosenable.iter().for_each(|&rule| drop_bounds(&mut relaxed.rules[rule].body, least));
        let cfg = lower_over(&relaxed, start, alphabet.clone(), budget)?;
        Ok(Relaxed { cfg, max_letters: u32::try_from(least).unwrap_or(u32::MAX) })
    });
    variants.collect()
}

/// The rules that `start` reaches, but for those that are subtracted. To loosen one of those would
/// tighten the grammar.
fn loosenable_rules(rules: &Rules, start: RuleId) -> Vec<usize> {
    let index = rules.index();
    let (mut reached, mut subtracted) = (index.reached_from([start.index()]), vec![]);
    for &position in &reached {
        rules.rules[position].body.walk(&mut |expr| {
            if let ExprKind::Difference(_, removed) = &expr.kind {
                subtracted.extend(index.used_in(removed));
            }
        });
    }
    let subtracted: HashSet<_> = index.reached_from(subtracted).into_iter().collect();
    reached.retain(|position| !subtracted.contains(position));
    reached
}

/// The upper bound of `expr`, if it is a repetition that leaves a wide choice of counts.
fn large_bound(expr: &Expr) -> Option<u64> {
    let ExprKind::Repeat { min, max, .. } = expr.kind else { return None };
    max.filter(|max| max - min >= MAX_SPELLED_COUNT)
}

/// How many of the children of `expr` may be loosened, from the first.
fn loosenable_children(expr: &Expr) -> usize {
    if matches!(expr.kind, ExprKind::Difference(..)) { 1 } else { usize::MAX }
}

fn large_bounds(expr: &Expr, bounds: &mut Vec<u64>) {
    bounds.extend(large_bound(expr));
    for child in expr.children().take(loosenable_children(expr)) {
        large_bounds(child, bounds);
    }
}

fn drop_bounds(expr: &mut Expr, least: u64) {
    if large_bound(expr).is_some_and(|bound| bound >= least)
        && let ExprKind::Repeat { max, .. } = &mut expr.kind
    {
        *max = None;
    }
    let loosenable = loosenable_children(expr);
    for child in expr.children_mut().take(loosenable) {
        drop_bounds(child, least);
    }
}

impl Lowering<'_> {
    /// None of these forms adds ambiguity, which would distort sums of weights.
    pub(super) fn repeat(
        &mut self,
        item: Symbol,
        min: u64,
        max: Option<u64>,
        span: &Span,
    ) -> Result<Symbol, Exceeded> {
        let mut required = self.exactly(item, min, span)?;
        match max {
            None => {
                let repeat = self.part(vec![Production::new(required)], span)?;
                self.cfg[repeat].productions.push(Production::new([repeat.into(), item]));
                self.cfg[repeat].shape = Shape::Repetition;
                Ok(repeat.into())
            }
            Some(max) => {
                required.extend(self.at_most(item, max.saturating_sub(min), span)?);
                match required[..] {
                    [optional] if min == 0 => Ok(optional),
                    _ => Ok(self.part(vec![Production::new(required)], span)?.into()),
                }
            }
        }
    }

    fn pair(&mut self, item: Symbol, span: &Span) -> Result<Symbol, Exceeded> {
        Ok(self.part(vec![Production::new([item, item])], span)?.into())
    }

    fn exactly(&mut self, item: Symbol, count: u64, span: &Span) -> Result<Vec<Symbol>, Exceeded> {
        if count <= MAX_SPELLED_COUNT {
            return Ok(vec![item; count as usize]);
        }
        let pair = self.pair(item, span)?;
        let mut symbols = self.exactly(pair, count / 2, span)?;
        symbols.extend((count % 2 == 1).then_some(item));
        Ok(symbols)
    }

    fn at_most(
        &mut self,
        item: Symbol,
        count: u64,
        span: &Span,
    ) -> Result<Option<Symbol>, Exceeded> {
        let (productions, shape) = if count == 0 {
            return Ok(None);
        } else if count > MAX_SPELLED_COUNT && count % 2 == 1 {
            let pair = self.pair(item, span)?;
            let halves = [self.at_most(pair, count / 2, span)?, self.at_most(item, 1, span)?];
            (vec![Production::new(halves.into_iter().flatten().collect::<Vec<_>>())], Shape::Choice)
        } else {
            let mut symbols = vec![item];
            symbols.extend(self.at_most(item, count - 1, span)?);
            (vec![Production::new([]), Production::new(symbols)], Shape::Optional)
        };
        let part = self.part(productions, span)?;
        self.cfg[part].shape = shape;
        Ok(Some(part.into()))
    }
}
