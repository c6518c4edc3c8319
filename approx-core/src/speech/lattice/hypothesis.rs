//! What can be asked of a lattice.

use super::{Lattice, passing::product, search::best};
use crate::{
    api::Compiled,
    budget::{Budget, Exceeded, Resource},
    dfa::{self, Marks},
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    grammar::Letter,
    matcher::{Verdict, verdict::Outcome},
    speech::{
        Scorer,
        sum::Sum,
        wfa::{Arc, Run, State, StateId, Wfa},
    },
};

/// A sentence of a [`Lattice`] that passes.
///
/// ```
/// use approx_core::{Format, Grammar, Options, speech::Lattice};
///
/// let grammar = Grammar::from_text(r#"words; answer = "no" @ 0.25;"#, Format::Approx)?;
/// let heard = Lattice::from_candidates([[("<s>", 0.0)], [("no", 2.0)]]);
/// let best = &grammar.scorer(&Options::new())?.best(&heard, 1, 1.0)?[0];
/// assert_eq!(best.words, ["no"]);
/// assert_eq!(best.lattice_cost, 2.0);
/// assert!((best.grammar_cost - 4_f64.ln()).abs() < 1e-6);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hypothesis {
    /// Its words, without markers and fillers.
    pub words: Vec<String>,
    /// Yes or Maybe.
    pub verdict: Verdict,
    /// What hypotheses are ranked by: `lattice_cost + grammar_scale * grammar_cost`.
    pub cost: f64,
    /// The cost of its cheapest path through the lattice.
    pub lattice_cost: f64,
    /// Its score, which is zero without weights.
    pub grammar_cost: f64,
}

impl Compiled {
    /// Whether the grammar derives any path of `lattice`.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, speech::Lattice};
    ///
    /// let grammar = Grammar::from_text(r#"words; answer = "yes" | "no";"#, Format::Approx)?;
    /// let answer = grammar.compile(&Options::new())?;
    /// let heard = |words: [&str; 2]| Lattice::from_candidates([words.map(|word| (word, 1.0))]);
    /// assert!(answer.lattice_verdict(&heard(["know", "no"]))?.is_yes());
    /// assert!(answer.lattice_verdict(&heard(["know", "now"]))?.is_no());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the product of lattice and automaton passes the default limits on work or memory, or the
    /// grammar cuts text into tokens.
    pub fn lattice_verdict(&self, lattice: &Lattice) -> Result<Verdict, Error> {
        let flat = self.for_lattices()?;
        let mut budget = Budget::default();
        let nodes = product(lattice, flat, &mut budget).map_err(too_large)?;
        let verdicts = nodes.iter().filter_map(|node| node.end).map(|state| flat.verdict_in(state));
        let best = verdicts.max_by_key(|verdict| verdict.is_yes());
        Ok(best.unwrap_or(flat.built.guarantee.verdict(Outcome::Rejected)))
    }

    /// The `n` cheapest different sentences of `lattice` that the automaton accepts, best first.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, speech::Lattice};
    ///
    /// let grammar = Grammar::from_text(r#"words; answer = "yes" | "no";"#, Format::Approx)?;
    /// let heard = Lattice::from_candidates([[("know", 0.5), ("yes", 3.0), ("no", 1.0)]]);
    /// let best = grammar.compile(&Options::new())?.best(&heard, 5)?;
    /// assert!(best.iter().map(|sentence| &sentence.words[0]).eq(["no", "yes"]));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`lattice_verdict`](Self::lattice_verdict).
    pub fn best(&self, lattice: &Lattice, n: usize) -> Result<Vec<Hypothesis>, Error> {
        let label = Some(Run { first: Letter(0), last: Letter(u32::MAX) });
        let anything =
            State { stop: Some(0.0), arcs: vec![Arc { label, to: StateId(0), cost: 0.0 }] };
        let free = Wfa { sum: Sum::Least, start: StateId(0), states: vec![anything] };
        best(self.for_lattices()?, &free, lattice, n, 1.0).map_err(too_large)
    }

    /// The verdict in a state that accepts.
    pub(crate) fn verdict_in(&self, accepting: dfa::StateId) -> Verdict {
        let is_certain = self.built.dfa.marks(accepting).has(Marks::ACCEPT);
        self.built.guarantee.verdict(if is_certain { Outcome::Accepted } else { Outcome::Doubtful })
    }

    /// The recognizer whose states can be paired with the nodes of a lattice.
    fn for_lattices(&self) -> Result<&Self, Diagnostic> {
        // A token such as a string may run over several words, and its end may depend on later ones.
        if self.automaton().view.letters.are_bytes() || self.automaton().vocabulary().is_some() {
            return Ok(self.flat());
        }
        let message = "a lattice has words, and this grammar cuts text into tokens";
        let help = "write it as a word grammar, or filter the hypotheses as lines of text";
        Err(Diagnostic::error(DiagnosticKind::Unsupported, message).with_help(help))
    }
}

impl Scorer {
    /// The `n` best different sentences of `lattice` that have a score, best first. A sentence costs
    /// its cheapest path through the lattice, plus `grammar_scale` times its score.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, speech::Lattice};
    ///
    /// let rules = r#"words; answer = "yes" @ 0.9 | "no" @ 0.1;"#;
    /// let scorer = Grammar::from_text(rules, Format::Approx)?.scorer(&Options::new())?;
    /// let heard = Lattice::from_candidates([[("no", 1.0), ("yes", 2.0)]]);
    /// assert_eq!(scorer.best(&heard, 1, 0.1)?[0].words, ["no"]);
    /// assert_eq!(scorer.best(&heard, 1, 1.0)?[0].words, ["yes"]);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `grammar_scale` is not positive, and those of [`Compiled::lattice_verdict`].
    pub fn best(
        &self,
        lattice: &Lattice,
        n: usize,
        grammar_scale: f64,
    ) -> Result<Vec<Hypothesis>, Error> {
        if !(grammar_scale.is_normal() && grammar_scale > 0.0) {
            let message = format!("the grammar scale is {grammar_scale}, not a positive number");
            return Err(Diagnostic::error(DiagnosticKind::Option, message).into());
        }
        best(self.recognizer().for_lattices()?, &self.wfa, lattice, n, grammar_scale)
            .map_err(too_large)
    }
}

fn too_large(exceeded: Exceeded) -> Error {
    let unit = if exceeded.resource == Resource::Memory { "bytes of memory" } else { "steps" };
    let message = format!("searching the lattice takes more than {} {unit}", exceeded.allowed);
    let remedy = "prune the lattice, ask for fewer results, or use a coarser method";
    Diagnostic::error(DiagnosticKind::Limit, message).with_help(remedy).into()
}
