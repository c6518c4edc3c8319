//! The product of a lattice and a recognizer: the paths that may pass, still as a graph.

use std::{collections::BTreeSet, rc::Rc};

use super::Lattice;
use crate::{
    api::Compiled,
    budget::{Budget, Exceeded},
    dfa::{self, Runner},
    grammar::Letter,
    matcher::letters::{Found, Letters},
};

/// What recognizers write for silence and for the ends of a sentence.
const MARKERS: [&str; 10] = [
    "!NULL",
    "!ENTER",
    "!EXIT",
    "!SENT_START",
    "!SENT_END",
    "!SIL",
    "<s>",
    "</s>",
    "<sil>",
    "<eps>",
];

/// What a step of the product is charged, with its share of the search's tables.
const STEP_BYTES: usize = 192;

/// A word as the grammar reads it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Word<'l> {
    pub(super) text: &'l str,
    pub(super) letters: Rc<[Letter]>,
}

pub(super) struct Step<'l> {
    pub(super) word: Option<Word<'l>>,
    pub(super) to: usize,
    pub(super) cost: f64,
}

pub(super) struct Node<'l> {
    /// They lead to later nodes.
    pub(super) steps: Vec<Step<'l>>,
    /// Where the lattice ends and the recognizer accepts, the state that it accepts in.
    pub(super) end: Option<dfa::StateId>,
}

/// A node of the lattice, a state of the recognizer, and whether a space goes before the next word.
type Place = (usize, dfa::StateId, bool);

/// The nodes of the product, the start first. There are none if the recognizer accepts nothing.
/// It must be flat, and read bytes or words.
pub(super) fn product<'l>(
    lattice: &'l Lattice,
    recognizer: &Compiled,
    budget: &mut Budget,
) -> Result<Vec<Node<'l>>, Exceeded> {
    let letters = recognizer.automaton().view.letters;
    let dfa = Runner::new(&recognizer.built.dfa, &recognizer.cfg.alphabet);
    let mut pending: BTreeSet<Place> =
        dfa.start().map(|start| (lattice.start, start, false)).into_iter().collect();
    let (mut places, mut rows) = (vec![], vec![]);
    while let Some(place @ (node, state, is_spaced)) = pending.pop_first() {
        let mut row = vec![];
        for link in &lattice.nodes[node] {
            budget.spend(32 + link.word.as_ref().map_or(0, String::len))?;
            let text = link.word.as_deref().and_then(|word| spoken(word, &letters));
            let (word, target) = match text {
                None => (None, (link.to, state, is_spaced)),
                Some(text) => {
                    let Some(spelled) = spell(text, is_spaced, &letters) else { continue };
                    let next = spelled.iter().try_fold(state, |from, &on| dfa.next(from, on));
                    let Some(next) = next else { continue };
                    budget.keep(4 * spelled.len())?;
                    (Some(Word { text, letters: spelled }), (link.to, next, letters.are_bytes()))
                }
            };
            budget.keep(STEP_BYTES)?;
            pending.insert(target);
            row.push((word, target, link.cost));
        }
        places.push(place);
        rows.push(row);
    }
    let nodes = rows.into_iter().zip(&places).map(|(row, &(node, state, _))| {
        let steps = row.into_iter().map(|(word, target, cost)| Step {
            word,
            to: places.partition_point(|&place| place < target),
            cost,
        });
        let end = (node == lattice.end && dfa.accepts(state)).then_some(state);
        Node { steps: steps.collect(), end }
    });
    Ok(nodes.collect())
}

/// The word that was spoken, without the number of its pronunciation; nothing for a marker or noise.
fn spoken<'w>(word: &'w str, letters: &Letters<'_>) -> Option<&'w str> {
    if letters.vocabulary().is_some_and(|vocabulary| vocabulary.id(word).is_some()) {
        return Some(word);
    }
    let is_number = |digits: &str| digits.parse::<u8>().is_ok();
    let word = match word.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) {
        Some((bare, digits)) if !bare.is_empty() && is_number(digits) => bare,
        _ => word,
    };
    let is_within = |open, close| {
        let name = word.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        name.is_some_and(|name| name.starts_with(char::is_alphabetic))
    };
    let is_silent = word.is_empty()
        || MARKERS.iter().any(|marker| marker.eq_ignore_ascii_case(word))
        || is_within("[", "]")
        || is_within("++", "++");
    (!is_silent).then_some(word)
}

/// The letters of a word, unless it is outside the vocabulary.
fn spell(word: &str, is_spaced: bool, letters: &Letters<'_>) -> Option<Rc<[Letter]>> {
    let letter = match letters {
        Letters::Bytes => {
            let bytes = is_spaced.then_some(b' ').into_iter().chain(word.bytes());
            return Some(bytes.map(|byte| Letter(byte.into())).collect());
        }
        Letters::Words(vocabulary) => Letter::new(vocabulary.id(word)?.index()),
        Letters::Tokens(lexer) => match lexer.word(word.as_bytes()) {
            Found::Letter(letter) => Letter(letter),
            Found::Unknown | Found::Undecided => return None,
        },
    };
    Some(Rc::new([letter]))
}
