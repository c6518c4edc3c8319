//! All the patterns of a grammar, side by side in one minimal automaton.

use super::{
    contest::{Contest, LAST_RESORT, Label, Record},
    minimal,
    modes::Modes,
    nfa::{Arc, END, Nfa, Node, NodeId, PatternId},
    patterns::{ActionId, Patterns},
    subsets::{Blowup, Pruning, Subsets, determinize},
    translate::Translator,
    words,
};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    dfa::Marks,
    grammar::{Name, TokenId, Unit},
    table::{LexerAutomaton, ModeStack},
};

pub(super) struct Assembled {
    pub(super) lexer: LexerAutomaton,
    /// For each letter, its tokens.
    pub(super) letters: Vec<Vec<TokenId>>,
    pub(super) records: Vec<Record>,
    /// The actions that match the empty string.
    pub(super) empty: Vec<ActionId>,
}

/// `is_used` says for each token whether the start rule reaches it.
pub(super) fn assemble<'r>(
    patterns: &'r Patterns<'r>,
    translator: &mut Translator<'r>,
    is_used: &[bool],
    budget: &mut Budget,
) -> Result<Assembled, Exceeded> {
    let mut union = Union::of(patterns, translator, budget)?;
    let mut subsets = union.determinize(budget)?;
    let modes = union.starts.len();
    let at_starts = subsets.outcomes[..modes].iter().flat_map(|outcome| &outcome.accepted);
    let empty: Vec<_> = at_starts.map(|pattern| patterns.list[pattern.index()].action).collect();
    if union.add_last_resorts(&subsets, budget)? {
        subsets = union.determinize(budget)?;
    }

    let (mut contest, mut labels) = (Contest::new(patterns, is_used), Interner::default());
    let numbers = subsets.dfa.states().map(|state| {
        let label = match state.index() < modes {
            true => contest.start_label(&subsets, state),
            false => contest.label(&subsets, state),
        };
        (label != Label::default()).then(|| labels.intern(label).0)
    });
    let minimal = minimal::of(&subsets.dfa, &numbers.collect::<Vec<_>>(), modes, budget)?;
    let labels =
        minimal.labels.iter().map(|it| it.map_or_else(Label::default, |it| labels.keys()[it]));
    let (matches, mut matches_at_end): (Vec<_>, Vec<_>) =
        labels.map(|label| (label.found, label.found_at_end)).unzip();
    if matches_at_end == matches {
        matches_at_end.clear();
    }
    let mode_stacks = match translator.pieces.rules.unit {
        Unit::Bytes => {
            Modes { changes: contest.changes.keys(), starts: &minimal.starts, matches: &matches }
                .number(patterns, budget)?
        }
        Unit::Words => {
            minimal.starts.iter().map(|&start| ModeStack { start, after: vec![] }).collect()
        }
    };
    let letters = contest.letters.keys().to_vec();
    let dfa = minimal.dfa;
    let lexer =
        LexerAutomaton { dfa, matches, matches_at_end, mode_stacks, letters: letters.len() };
    Ok(Assembled { lexer, letters, records: contest.records, empty })
}

/// One NFA for all patterns, with a start for each mode.
struct Union<'r> {
    patterns: &'r Patterns<'r>,
    nfa: Nfa,
    starts: Vec<NodeId>,
    /// The first node of each pattern, in order.
    owners: Vec<(NodeId, ActionId)>,
}

impl<'r> Union<'r> {
    fn of(
        patterns: &'r Patterns<'r>,
        translator: &mut Translator<'r>,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut union = Self { patterns, nfa: Nfa::default(), starts: vec![], owners: vec![] };
        let mut modes = union.add_patterns(translator, budget)?;
        if translator.pieces.rules.unit == Unit::Words {
            // The first copy reads words in a text, and a second one reads a word that is given whole.
            modes[0].extend(words::confine(&mut union.nfa, budget)?);
            modes.extend(union.add_patterns(translator, budget)?);
        }
        for branches in modes {
            union.starts.push(union.nfa.add(Node::Fork { branches, is_lazy: false }, budget)?);
        }
        Ok(union)
    }

    /// Gives for each mode the starts of its patterns.
    fn add_patterns(
        &mut self,
        translator: &mut Translator<'r>,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<NodeId>>, Exceeded> {
        let mut modes = vec![vec![]];
        for (id, pattern) in PatternId::all(self.patterns.list.len()).zip(&self.patterns.list) {
            self.owners.push((NodeId::new(self.nfa.nodes.len()), pattern.action));
            let name = &self.patterns.action(pattern).name;
            let start = (translator.add_pattern(&mut self.nfa, (&pattern.expr, name), id, budget))
                .map_err(|exceeded| self.blame(exceeded, pattern.action))?;
            let mode = self.patterns.action(pattern).mode.index();
            modes.resize(modes.len().max(mode + 1), vec![]);
            modes[mode].push(start);
        }
        Ok(modes)
    }

    fn determinize(&self, budget: &mut Budget) -> Result<Subsets, Exceeded> {
        let subsets = determinize(&self.nfa, &self.starts, Pruning::None, |_| Marks::NONE, budget);
        subsets.map_err(|Blowup { exceeded, node }| {
            match self.owners[..self.owners.partition_point(|owner| owner.0 <= node)].last() {
                Some(&(_, action)) => self.blame(exceeded, action),
                None => exceeded,
            }
        })
    }

    fn blame(&self, exceeded: Exceeded, action: ActionId) -> Exceeded {
        let action = &self.patterns.actions[action.index()];
        exceeded.in_rule(&Name { text: action.name.clone(), span: action.span.clone() })
    }

    /// A mode that is undecided from its start must read a byte to say so, since the matcher takes
    /// an empty match only for its change of mode. Returns whether there is such a mode.
    fn add_last_resorts(
        &mut self,
        subsets: &Subsets,
        budget: &mut Budget,
    ) -> Result<bool, Exceeded> {
        let mut has_one = false;
        for (start, _) in
            self.starts.iter_mut().zip(&subsets.outcomes).filter(|it| it.1.is_undecided)
        {
            let target = self.nfa.add(Node::Accept(LAST_RESORT), budget)?;
            *start = self.nfa.add(Node::Read(vec![Arc { first: 0, last: END, target }]), budget)?;
            has_one = true;
        }
        Ok(has_one)
    }
}
