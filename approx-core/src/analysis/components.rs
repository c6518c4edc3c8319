//! Sets of mutually recursive nonterminals, and how each recurses (Nederhof 2000).
//!
//! In `sum = sum "+" atom | atom; atom = "(" sum ")" | digits; digits = digits "0" | "0";` there are
//! two such *components*. The *members* of one are `sum` and `atom`, and it is self-embedding. The
//! other has only `digits`, and is left-recursive. A member that starts the grammar or is used from
//! outside its component is a *root*: here, `sum` and `digits`.

use super::strong_components;
use crate::grammar::{Cfg, NonterminalId, Production, Symbol};

/// Where the members of a component stand in its productions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recursion {
    /// Nowhere.
    None,
    /// Only alone: `a = b; b = a | "x"`.
    Cyclic,
    /// Only first: `a = a "x" | "x"`.
    Left,
    /// Only last: `a = "x" a | "x"`.
    Right,
    /// After something, and before something: `a = "(" a ")" | "x"`.
    SelfEmbedding,
}

/// A partition of a grammar's nonterminals, in which callees come before their callers.
#[derive(Clone, Debug)]
pub(crate) struct Components {
    parts: Vec<Part>,
    /// For each nonterminal, its part and its position among that part's members.
    places: Vec<(usize, usize)>,
}

#[derive(Clone, Debug)]
struct Part {
    members: Vec<NonterminalId>,
    roots: Vec<NonterminalId>,
    recursion: Recursion,
}

impl Components {
    /// The strongly connected components.
    pub(crate) fn of(cfg: &Cfg) -> Self {
        Self::from_partition(cfg, strong_components(&callees(cfg)))
    }

    /// The whole grammar as one self-embedding component, apart from the nonterminals that derive
    /// only single terminals.
    pub(crate) fn as_one(cfg: &Cfg) -> Self {
        let mut is_lexical = vec![false; cfg.nonterminals.len()];
        let (mut partition, mut rest) = (vec![], vec![]);
        for members in strong_components(&callees(cfg)) {
            members.iter().for_each(|&member| is_lexical[member] = true);
            let mut productions =
                members.iter().flat_map(|&member| &cfg.nonterminals[member].productions);
            if productions
                .all(|p| p.symbols.len() == 1 && p.nonterminals().all(|id| is_lexical[id.index()]))
            {
                partition.push(members);
            } else {
                members.iter().for_each(|&member| is_lexical[member] = false);
                rest.extend(members);
            }
        }
        let lexical = partition.len();
        rest.sort_unstable();
        partition.extend((!rest.is_empty()).then_some(rest));
        let mut components = Self::from_partition(cfg, partition);
        components.parts[lexical..]
            .iter_mut()
            .for_each(|whole| whole.recursion = Recursion::SelfEmbedding);
        components
    }

    fn from_partition(cfg: &Cfg, partition: Vec<Vec<usize>>) -> Self {
        let mut places = vec![(0, 0); cfg.nonterminals.len()];
        for (part, members) in partition.iter().enumerate() {
            members
                .iter()
                .enumerate()
                .for_each(|(position, &member)| places[member] = (part, position));
        }
        let mut is_root = vec![false; cfg.nonterminals.len()];
        is_root[cfg.start.index()] = true;
        let mut recursion = vec![Recursion::None; partition.len()];
        for (caller, production) in cfg.productions() {
            let part = places[caller.index()].0;
            for (position, symbol) in production.symbols.iter().enumerate() {
                let Symbol::Nonterminal(callee) = symbol else { continue };
                if places[callee.index()].0 == part {
                    let here = Recursion::at(position, production.symbols.len());
                    recursion[part] = recursion[part].join(here);
                } else {
                    is_root[callee.index()] = true;
                }
            }
        }
        let parts = partition.into_iter().zip(recursion).map(|(members, recursion)| {
            let members: Vec<_> = members.into_iter().map(NonterminalId::new).collect();
            let roots = members.iter().copied().filter(|member| is_root[member.index()]).collect();
            Part { members, roots, recursion }
        });
        Self { parts: parts.collect(), places }
    }

    /// `cfg` is the grammar that was analyzed.
    pub(crate) fn iter<'g>(&'g self, cfg: &'g Cfg) -> impl Iterator<Item = Component<'g>> {
        self.parts.iter().enumerate().map(move |(index, part)| Component {
            cfg,
            members: &part.members,
            roots: &part.roots,
            recursion: part.recursion,
            index,
            places: &self.places,
        })
    }

    pub(crate) fn self_embedding<'g>(
        &'g self,
        cfg: &'g Cfg,
    ) -> impl Iterator<Item = Component<'g>> {
        self.iter(cfg).filter(|component| component.recursion == Recursion::SelfEmbedding)
    }

    pub(crate) fn has_self_embedding(&self) -> bool {
        self.parts.iter().any(|part| part.recursion == Recursion::SelfEmbedding)
    }
}

fn callees(cfg: &Cfg) -> Vec<Vec<usize>> {
    let of = |id: NonterminalId| cfg[id].productions.iter().flat_map(Production::nonterminals);
    cfg.ids().map(|id| of(id).map(NonterminalId::index).collect()).collect()
}

impl Recursion {
    /// What a member at `position` among `len` symbols makes of its component.
    pub(crate) fn at(position: usize, len: usize) -> Self {
        match (position > 0, position + 1 < len) {
            (false, false) => Self::Cyclic,
            (false, true) => Self::Left,
            (true, false) => Self::Right,
            (true, true) => Self::SelfEmbedding,
        }
    }

    pub(crate) fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, kind)
            | (kind, Self::None)
            | (Self::Cyclic, kind)
            | (kind, Self::Cyclic) => kind,
            _ if self == other => self,
            _ => Self::SelfEmbedding,
        }
    }
}

/// One component of a grammar. Inside it, every other symbol counts as a terminal.
#[derive(Clone, Copy)]
pub(crate) struct Component<'g> {
    pub(crate) cfg: &'g Cfg,
    pub(crate) members: &'g [NonterminalId],
    /// The members that are the start symbol or are used from outside.
    pub(crate) roots: &'g [NonterminalId],
    pub(crate) recursion: Recursion,
    index: usize,
    places: &'g [(usize, usize)],
}

impl<'g> Component<'g> {
    /// The member that `symbol` is, if it is one.
    pub(crate) fn member(&self, symbol: Symbol) -> Option<NonterminalId> {
        symbol
            .nonterminal()
            .filter(|id| self.places.get(id.index()).is_some_and(|place| place.0 == self.index))
    }

    /// Where `member` is in [`Self::members`].
    pub(crate) fn position(&self, member: NonterminalId) -> usize {
        self.places[member.index()].1
    }

    /// The members' productions, each with its left side.
    pub(crate) fn productions(
        &self,
    ) -> impl Iterator<Item = (NonterminalId, &'g Production)> + use<'g> {
        let cfg = self.cfg;
        self.members
            .iter()
            .flat_map(move |&id| cfg[id].productions.iter().map(move |production| (id, production)))
    }
}
