//! Ambiguous input: many sentences as the paths of one graph.

mod hypothesis;
mod passing;
mod search;
mod slf;

pub use hypothesis::Hypothesis;

use crate::{
    analysis::strong_components,
    collections::Interner,
    diagnostic::{Diagnostic, DiagnosticKind, Error},
};

/// What a speech recognizer or a tagger takes its input to be: a graph without cycles, each of whose
/// paths from start to end is a sentence with a cost.
///
/// Sentence markers and fillers such as `<s>`, `!NULL` and `[NOISE]` read as nothing, and `word(2)`
/// as `word`, unless the grammar has them as words. For a grammar over text, a path's words are
/// joined by single spaces.
///
/// ```
/// use approx_core::{Format, Grammar, Options, Verdict, speech::Lattice};
///
/// let rules = r#"words; command = "turn" ("on" | "off");"#;
/// let recognizer = Grammar::from_text(rules, Format::Approx)?.compile(&Options::new())?;
/// let heard = Lattice::from_candidates([
///     vec![("burn", 0.4), ("turn", 1.1)],
///     vec![("of", 0.5), ("off", 1.2), ("on", 2.3)],
/// ]);
/// assert_eq!(recognizer.lattice_verdict(&heard)?, Verdict::Yes);
/// assert_eq!(recognizer.best(&heard, 1)?[0].words, ["turn", "off"]);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lattice {
    /// The links out of each node. They lead to later nodes.
    nodes: Vec<Vec<Link>>,
    start: usize,
    end: usize,
    utterance: Option<String>,
}

#[derive(Clone, Debug)]
struct Link {
    to: usize,
    word: Option<String>,
    cost: f64,
}

impl Lattice {
    /// Several candidates for each position, each a word or tag with its cost.
    ///
    /// A candidate whose cost is not finite is left out.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, speech::Lattice};
    ///
    /// let grammar = Grammar::from_text(r#"words; phrase = "Det" "Noun";"#, Format::Approx)?;
    /// let tags = Lattice::from_candidates([vec![("Det", 0.0)], vec![("Verb", 0.25), ("Noun", 1.5)]]);
    /// let best = &grammar.compile(&Options::new())?.best(&tags, 1)?[0];
    /// assert_eq!((best.words.join(" "), best.cost), ("Det Noun".into(), 1.5));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn from_candidates<W: Into<String>>(
        positions: impl IntoIterator<Item = impl IntoIterator<Item = (W, f64)>>,
    ) -> Self {
        let nodes = positions.into_iter().zip(1..).map(|(candidates, to)| {
            let possible = candidates.into_iter().filter(|(_, cost)| cost.is_finite());
            possible.map(|(word, cost)| Link { to, word: Some(word.into()), cost }).collect()
        });
        let nodes: Vec<_> = nodes.chain([vec![]]).collect();
        Self { start: 0, end: nodes.len() - 1, nodes, utterance: None }
    }

    /// The paths from node `start` to node `end` along links `(from, to, word, cost)`.
    ///
    /// Nodes may have any numbers. A link whose cost is not finite is left out.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, speech::Lattice};
    ///
    /// let grammar = Grammar::from_text(r#"words; order = "stop";"#, Format::Approx)?;
    /// // The link without a word lets a path leave out "now".
    /// let links = [(0, 1, Some("stop"), 1.0), (1, 2, Some("now"), 0.5), (1, 2, None, 2.0)];
    /// let heard = Lattice::from_links(0, 2, links)?;
    /// assert_eq!(grammar.compile(&Options::new())?.best(&heard, 1)?[0].cost, 3.0);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the links form a cycle.
    pub fn from_links<W: Into<String>>(
        start: usize,
        end: usize,
        links: impl IntoIterator<Item = (usize, usize, Option<W>, f64)>,
    ) -> Result<Self, Error> {
        let links = links
            .into_iter()
            .map(|(from, to, word, cost)| (from, Link { to, word: word.map(W::into), cost }));
        Self::sorted(start, end, links.collect()).map_err(|position| {
            let message = format!("link {position} of the lattice is on a cycle");
            Diagnostic::error(DiagnosticKind::Syntax, message).into()
        })
    }

    /// The name of the utterance, if the lattice's file gave one.
    pub fn utterance(&self) -> Option<&str> {
        self.utterance.as_deref()
    }

    /// Renumbers the nodes so that links lead forward, or gives the position of a link on a cycle.
    fn sorted(start: usize, end: usize, mut links: Vec<(usize, Link)>) -> Result<Self, usize> {
        let mut ids = Interner::default();
        let (start, end) = (ids.intern(start).0, ids.intern(end).0);
        for (from, link) in &mut links {
            (*from, link.to) = (ids.intern(*from).0, ids.intern(link.to).0);
        }
        let mut successors = vec![vec![]; ids.keys().len()];
        links.iter().for_each(|(from, link)| successors[*from].push(link.to));

        let mut places = vec![0; successors.len()];
        for (place, component) in strong_components(&successors).iter().rev().enumerate() {
            component.iter().for_each(|&node| places[node] = place);
        }
        let on_cycle = |(from, link): &(usize, Link)| places[*from] == places[link.to];
        if let Some(position) = links.iter().rposition(on_cycle) {
            return Err(position);
        }
        let mut nodes = vec![vec![]; places.len()];
        for (from, link) in links.into_iter().filter(|(_, link)| link.cost.is_finite()) {
            nodes[places[from]].push(Link { to: places[link.to], ..link });
        }
        Ok(Self { nodes, start: places[start], end: places[end], utterance: None })
    }
}
