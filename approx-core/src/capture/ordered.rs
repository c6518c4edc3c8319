//! A grammar whose alternatives are in order of preference.
//!
//! A [`Cfg`] keeps the order that its author wrote, but it spells `a*` as `"" | itself a` and `a?` as
//! `"" | a`. Here they become `a itself | ""` and `a | ""`, so that one rule covers everything: the
//! earlier alternative wins. An `a` that matches nothing does not count as a turn of `a*`.

use std::ops::{Index, IndexMut};

use super::selection::Selection;
use crate::{
    analysis::nullable,
    budget::{Budget, Exceeded},
    earley::captures::nfa::Tag,
    grammar::{Cfg, NonterminalId, Shape, Symbol, TerminalId},
};

id! {
    /// An index into [`Ordered::parts`]. The first ones are the nonterminals of the [`Cfg`].
    PartId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Read(TerminalId),
    Use(PartId),
    /// Like [`Self::Use`], without the ways to match nothing.
    UseNonEmpty(PartId),
    Tag(Tag),
}

impl Step {
    pub(super) fn part(self) -> Option<PartId> {
        match self {
            Self::Use(part) | Self::UseNonEmpty(part) => Some(part),
            Self::Read(_) | Self::Tag(_) => None,
        }
    }

    pub(super) fn non_empty(self) -> Self {
        self.part().map_or(self, Self::UseNonEmpty)
    }
}

impl From<Symbol> for Step {
    fn from(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Terminal(terminal) => Self::Read(terminal),
            Symbol::Nonterminal(id) => Self::Use(PartId(id.0)),
        }
    }
}

/// A rule, or a piece of one.
pub(super) struct Part {
    pub(super) alternatives: Vec<Vec<Step>>,
    pub(super) is_nullable: bool,
    /// The number to report it under, until that has been written out as tags.
    pub(super) capture: Option<u32>,
    /// The nonterminal that an error about it points at.
    pub(super) source: NonterminalId,
}

pub(super) struct Ordered {
    pub(super) parts: Vec<Part>,
    pub(super) start: PartId,
}

impl Ordered {
    pub(super) fn new(
        cfg: &Cfg,
        chosen: &Selection,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        budget.keep(32 * cfg.size())?;
        let parts = cfg.ids().zip(nullable(cfg)).map(|(id, is_nullable)| {
            let productions = cfg[id].productions.iter();
            let steps = productions.map(|p| p.symbols.iter().copied().map(Step::from).collect());
            let capture = chosen.captures[id.index()];
            Part { alternatives: steps.collect(), is_nullable, capture, source: id }
        });
        let mut grammar = Self { parts: parts.collect(), start: PartId(cfg.start.0) };
        for id in cfg.ids() {
            match cfg[id].shape {
                Shape::Optional => grammar[PartId(id.0)].alternatives.reverse(),
                Shape::Repetition => grammar.make_greedy(PartId(id.0), budget)?,
                Shape::Choice | Shape::Difference(_) => {}
            }
        }
        Ok(grammar)
    }

    /// Turns `required | itself item` into `required more`, where `more = item more | ""`.
    fn make_greedy(&mut self, id: PartId, budget: &mut Budget) -> Result<(), Exceeded> {
        // Trimming has removed the second alternative if the item can never match.
        if let [_, again] = &self[id].alternatives[..] {
            let (item, more) = (again[1].non_empty(), PartId::new(self.parts.len()));
            self.add(id, vec![vec![item, Step::Use(more)], vec![]], true, budget)?;
            self[id].alternatives.truncate(1);
            self[id].alternatives[0].push(Step::Use(more));
        }
        Ok(())
    }

    /// Puts each captured part between the tags that report it.
    pub(super) fn write_tags(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        for id in self.ids() {
            let Some(rule) = self[id].capture.take() else { continue };
            let alternatives = std::mem::take(&mut self[id].alternatives);
            let body = self.add(id, alternatives, self[id].is_nullable, budget)?;
            self[id].alternatives = vec![reported(rule, [Step::Use(body)])];
        }
        Ok(())
    }

    /// Adds a piece of the part `of`.
    pub(super) fn add(
        &mut self,
        of: PartId,
        alternatives: Vec<Vec<Step>>,
        is_nullable: bool,
        budget: &mut Budget,
    ) -> Result<PartId, Exceeded> {
        budget.keep(64 + size(&alternatives))?;
        self.parts.push(Part { alternatives, is_nullable, capture: None, source: self[of].source });
        Ok(PartId::new(self.parts.len() - 1))
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = PartId> + use<> {
        PartId::all(self.parts.len())
    }

    /// Whether `steps` can all be taken without reading.
    pub(super) fn is_nullable(&self, steps: &[Step]) -> bool {
        steps.iter().all(|step| match *step {
            Step::Use(part) => self[part].is_nullable,
            Step::Tag(_) => true,
            Step::Read(_) | Step::UseNonEmpty(_) => false,
        })
    }

    /// The steps of `alternative` that may be the first to read.
    pub(super) fn left_corners<'s>(&self, alternative: &'s [Step]) -> &'s [Step] {
        let reads = alternative.iter().position(|&step| !self.is_nullable(&[step]));
        &alternative[..reads.map_or(alternative.len(), |at| at + 1)]
    }

    /// For each part, the parts among what `pick` takes from its alternatives.
    pub(super) fn graph(&self, pick: impl Fn(&[Step]) -> &[Step]) -> Vec<Vec<usize>> {
        let edges = |part: &Part| {
            let steps = part.alternatives.iter().flat_map(|steps| pick(steps));
            steps.filter_map(|step| step.part()).map(PartId::index).collect()
        };
        self.parts.iter().map(edges).collect()
    }
}

/// `steps`, reported as a match of `rule`.
pub(super) fn reported(rule: u32, steps: impl IntoIterator<Item = Step>) -> Vec<Step> {
    let after = [Tag::Report(rule), Tag::Close].map(Step::Tag);
    [Step::Tag(Tag::Open)].into_iter().chain(steps).chain(after).collect()
}

/// The bytes to charge for `alternatives`.
pub(super) fn size(alternatives: &[Vec<Step>]) -> usize {
    alternatives.iter().map(|steps| 24 + 8 * steps.len()).sum()
}

impl Index<PartId> for Ordered {
    type Output = Part;

    fn index(&self, id: PartId) -> &Part {
        &self.parts[id.index()]
    }
}

impl IndexMut<PartId> for Ordered {
    fn index_mut(&mut self, id: PartId) -> &mut Part {
        &mut self.parts[id.index()]
    }
}
