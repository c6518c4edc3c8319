//! A grammar as plain productions.

use std::{
    ops::{Index, IndexMut},
    sync::Arc,
};

use super::{Alphabet, Fidelity, LetterSet, RuleId, Weight};
use crate::{budget::Blame, diagnostic::Span};

id! {
    /// An index into [`Cfg::nonterminals`].
    NonterminalId
}

id! {
    /// An index into [`Cfg::terminals`].
    TerminalId
}

impl TerminalId {
    /// Matches no letter, and signals that `depth` has run out of copies. No other grammar uses it.
    pub(crate) const OVERFLOW: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub(crate) fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Nonterminal(id) => Some(id),
            Self::Terminal(_) => None,
        }
    }
}

impl From<NonterminalId> for Symbol {
    fn from(id: NonterminalId) -> Self {
        Self::Nonterminal(id)
    }
}

/// One right-hand side.
#[derive(Clone, Debug)]
pub(crate) struct Production {
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) weight: Weight,
}

impl Production {
    pub(crate) fn new(symbols: impl Into<Vec<Symbol>>) -> Self {
        Self { symbols: symbols.into(), weight: Weight::ONE }
    }

    pub(crate) fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        self.symbols.iter().filter_map(|symbol| symbol.nonterminal())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Nonterminal {
    /// The rule that this stands for, is a part of, or was derived from.
    pub(crate) origin: RuleId,
    /// The name of that rule.
    pub(crate) rule: String,
    /// What sets it apart from that rule, such as `2` for its second group. Empty for the rule itself.
    pub(crate) tag: String,
    pub(crate) span: Span,
    pub(crate) shape: Shape,
    pub(crate) productions: Vec<Production>,
}

impl Nonterminal {
    /// Whether each of its matches is a match of its rule. That holds for the rule itself, and for
    /// its copy that stands last in the input.
    pub(crate) fn is_whole_rule(&self) -> bool {
        self.tag.is_empty() || self.tag == super::end::LAST
    }
}

impl Blame for Nonterminal {
    fn name(&self) -> &str {
        &self.rule
    }

    fn span(&self) -> &Span {
        &self.span
    }
}

/// What the author wrote, where the productions alone do not tell. Captures choose by it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Alternatives, in the order written.
    #[default]
    Choice,
    /// `a*`, `a{2,}`: first the required items, then itself and one more item.
    Repetition,
    /// `a?`, and each optional item of `a{2,5}`: first nothing, then the item.
    Optional,
    /// `a - b`, with the rule that is the whole of `a`, if one is.
    Difference(Option<RuleId>),
}

#[derive(Clone, Debug)]
pub(crate) struct Cfg {
    pub(crate) alphabet: Alphabet,
    /// Distinct, though they may overlap. Only [`TerminalId::OVERFLOW`] is empty.
    pub(crate) terminals: Vec<LetterSet>,
    pub(crate) nonterminals: Vec<Nonterminal>,
    pub(crate) start: NonterminalId,
    pub(crate) fidelity: Fidelity,
    /// The literals that match in either case, as they were written. Only messages use them.
    pub(crate) spellings: Arc<[Vec<u8>]>,
}

impl Cfg {
    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = NonterminalId> + Clone + use<> {
        NonterminalId::all(self.nonterminals.len())
    }

    /// Every production with its left-hand side.
    pub(crate) fn productions(&self) -> impl Iterator<Item = (NonterminalId, &Production)> {
        self.ids()
            .flat_map(|id| self[id].productions.iter().map(move |production| (id, production)))
    }

    /// The number of symbols in all productions, left sides included.
    pub(crate) fn size(&self) -> usize {
        self.productions().map(|(_, production)| 1 + production.symbols.len()).sum()
    }

    /// Adds a nonterminal without productions, named after `original` and `tag`.
    pub(crate) fn derive(
        &mut self,
        original: NonterminalId,
        tag: impl std::fmt::Display,
    ) -> NonterminalId {
        let Nonterminal { origin, rule, tag: inherited, span, .. } = &self[original];
        let tag = if inherited.is_empty() { tag.to_string() } else { format!("{inherited}_{tag}") };
        self.nonterminals.push(Nonterminal {
            origin: *origin,
            rule: rule.clone(),
            tag,
            span: span.clone(),
            shape: Shape::Choice,
            productions: vec![],
        });
        NonterminalId::new(self.nonterminals.len() - 1)
    }
}

impl Index<NonterminalId> for Cfg {
    type Output = Nonterminal;

    fn index(&self, id: NonterminalId) -> &Nonterminal {
        &self.nonterminals[id.index()]
    }
}

impl IndexMut<NonterminalId> for Cfg {
    fn index_mut(&mut self, id: NonterminalId) -> &mut Nonterminal {
        &mut self.nonterminals[id.index()]
    }
}

impl Index<TerminalId> for Cfg {
    type Output = LetterSet;

    fn index(&self, id: TerminalId) -> &LetterSet {
        &self.terminals[id.index()]
    }
}
