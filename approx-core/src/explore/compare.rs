//! What `approx compare` measures: each method's size, and its errors on a corpus.

use std::time::{Duration, Instant};

use super::{
    near_misses,
    witness::{self, Fault},
};
use crate::{
    analysis::Components,
    api::{Grammar, Prepared},
    budget::Budget,
    compile,
    diagnostic::Error,
    earley::{ExactRecognizer, ParseError},
    grammar::{Cfg, Fidelity, Relaxed},
    matcher::{Guarantee, Verdict},
    options::{Method, Options, Scope},
};

/// Many methods are hopeless on most grammars, and they should not take long to find that out.
const DEFAULT_MAX_WORK: u64 = 400_000_000;
/// An input that is more work than this for the exact recognizer is left out.
const MAX_WORK_PER_INPUT: u64 = 20_000_000;

/// A grammar, and a corpus that the exact recognizer has judged.
#[doc(hidden)]
pub struct Comparison {
    cfg: Cfg,
    relaxed: Vec<Relaxed>,
    options: Options,
    exact: ExactRecognizer,
    /// Each input, and whether it is a sentence.
    corpus: Vec<(Vec<u8>, bool)>,
    undecided: usize,
}

/// What one method makes of the grammar.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Figures {
    /// The method that was built, which for `auto` is its choice.
    pub method: Method,
    pub scope: Scope,
    pub guarantee: Guarantee,
    /// Arcs in the compact representation.
    pub network_size: usize,
    pub states: usize,
    pub transitions: u64,
    pub table_bytes: usize,
    /// The time to compile, once the grammar is read.
    pub time: Duration,
    pub tally: Tally,
    pub counterexample: Option<Counterexample>,
}

/// Numbers of inputs.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct Tally {
    pub accepted: usize,
    /// Accepted but no sentence, or the reverse.
    pub wrong: usize,
    pub maybe: usize,
}

/// A sentence that a subset misses, or a string that another automaton wrongly accepts.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Counterexample {
    pub text: Vec<u8>,
    /// Otherwise the search gave up, and this is only the shortest in the corpus.
    pub is_shortest: bool,
}

#[doc(hidden)]
impl Comparison {
    /// Begins with no corpus.
    pub fn new(grammar: &Grammar, options: &Options) -> Result<Self, Error> {
        let Prepared { cfg, relaxed, .. } =
            grammar.prepare(&options.clone().method(Method::Auto))?;
        let exact = ExactRecognizer::of(&cfg, &mut Budget::default())?.max_work(MAX_WORK_PER_INPUT);
        Ok(Self { cfg, relaxed, options: options.clone(), exact, corpus: vec![], undecided: 0 })
    }

    pub fn add(&mut self, input: &[u8]) {
        match self.exact.check_as_read(input) {
            Err(ParseError::Limit) => self.undecided += 1,
            outcome => self.corpus.push((input.to_vec(), outcome.is_ok())),
        }
    }

    /// Adds random sentences and near misses.
    pub fn add_samples(&mut self, seed: u64) -> Result<(), Error> {
        near_misses::corpus(&self.cfg, seed)?.iter().for_each(|input| self.add(input));
        Ok(())
    }

    pub fn inputs(&self) -> usize {
        self.corpus.len()
    }

    pub fn grammatical(&self) -> usize {
        self.corpus.iter().filter(|input| input.1).count()
    }

    /// How many inputs were left out, because the exact recognizer reached a limit.
    pub fn undecided(&self) -> usize {
        self.undecided
    }

    pub fn is_self_embedding(&self) -> bool {
        Components::of(&self.cfg).has_self_embedding()
    }

    /// Whether the grammar lost a constraint when it was read, so that its sentences may be too many.
    pub fn is_loosened(&self) -> bool {
        self.cfg.fidelity == Fidelity::Superset
    }

    pub fn measure(&self, method: Method, scope: Scope) -> Result<Figures, Error> {
        let mut options = self.options.clone().method(method).scope(scope);
        // What `auto` chooses depends on the limits, and it gives up early by itself.
        if method != Method::Auto {
            options.max_work.get_or_insert(DEFAULT_MAX_WORK);
        }
        let began = Instant::now();
        let budget = &mut Budget::new(options.limits());
        let built = compile::build_within(&self.cfg, &self.relaxed, &options, budget)?;
        let (automaton, time) = (built.table().automaton(), began.elapsed());

        let (mut tally, mut wrong) = (Tally::default(), vec![]);
        for (input, is_sentence) in &self.corpus {
            let is_accepted = automaton.accepts(input);
            tally.accepted += usize::from(is_accepted);
            tally.maybe += usize::from(automaton.verdict(input) == Verdict::Maybe);
            wrong.extend((is_accepted != *is_sentence).then_some(input));
        }
        tally.wrong = wrong.len();

        let fault = match built.guarantee {
            Guarantee::Exact => None,
            // The search knows only plain DFAs.
            _ if !built.is_flat() => None,
            Guarantee::Subset => Some(Fault::Missed),
            _ => Some(Fault::WronglyAccepted),
        };
        let alphabet = &self.cfg.alphabet;
        let searched = fault.and_then(|f| witness::shortest(f, &built.dfa, &self.exact, alphabet));
        let counterexample = match searched {
            Some(found) => Some(Counterexample { text: alphabet.spell(&found), is_shortest: true }),
            None => (wrong.into_iter().min_by_key(|input| input.len()))
                .map(|input| Counterexample { text: input.clone(), is_shortest: false }),
        };
        Ok(Figures {
            method: built.recipe.method,
            scope: built.recipe.scope,
            guarantee: built.guarantee,
            network_size: built.network_size,
            states: built.dfa.state_count(),
            transitions: built.dfa.letter_transitions(),
            table_bytes: automaton.table_bytes(),
            time,
            tally,
            counterexample,
        })
    }
}
