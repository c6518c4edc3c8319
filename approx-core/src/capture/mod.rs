//! From a grammar to the automata that find its captures.
//!
//! Where an input has several derivations, an earlier alternative and a longer repetition win, from the
//! left. The passes keep that order of preference:
//!
//! | pass | with | makes |
//! | --- | --- | --- |
//! | [`selection`] | | the nonterminals that are to be reported |
//! | [`ordered`], [`left_recursion`] | [`empty`] | a grammar in which the first derivation found is the wanted one |
//! | [`nfa`] | [`calls`] | its automaton, which the second stage can search as it is |
//! | [`determinize`] | [`threads`], [`advance`], [`moves`], [`returns`], [`inclusion`], [`tops`] | a deterministic [`transducer`] with a stack, whose transitions run a [`program`] |
//! | [`write`](mod@write) | | its table |
//!
//! Any of them may end in a [`refusal`]. To learn how the table works, begin with [`determinize`].

mod advance;
mod calls;
mod determinize;
mod empty;
mod inclusion;
mod left_recursion;
mod moves;
mod nfa;
mod ordered;
mod program;
mod refusal;
mod returns;
mod selection;
mod threads;
mod tops;
mod transducer;
mod write;

pub(crate) use selection::Selection;
pub(crate) use write::Table;

use self::{calls::Calls, ordered::Ordered, refusal::Refusal};
use crate::{
    budget::Budget,
    diagnostic::Diagnostic,
    earley::captures::nfa::Nfa,
    grammar::{Alphabet, Cfg},
    options::Layout,
};

/// The table that finds the `chosen` rules of a trimmed grammar.
pub(crate) fn table(
    cfg: &Cfg,
    chosen: &Selection,
    layout: Layout,
    budget: &mut Budget,
) -> Result<Table, Diagnostic> {
    let nfa = automaton(cfg, chosen, Calls::few, budget)?;
    let mut compile = || -> Result<Table, Refusal> {
        let transducer = determinize::determinize(&nfa, cfg.alphabet != Alphabet::Bytes, budget)?;
        Ok(write::write(&transducer.minimized(budget)?, &nfa, layout, budget)?)
    };
    compile().map_err(|refusal| refusal.diagnostic(cfg, chosen, Some(&nfa)))
}

/// The automaton in which the second stage searches for the `chosen` rules.
pub(crate) fn searchable(
    cfg: &Cfg,
    chosen: &Selection,
    budget: &mut Budget,
) -> Result<Nfa, Diagnostic> {
    automaton(cfg, chosen, |grammar, _| Ok(Calls::many(grammar)), budget)
}

fn automaton(
    cfg: &Cfg,
    chosen: &Selection,
    choose_calls: impl Fn(&Ordered, &mut Budget) -> Result<Calls, crate::budget::Exceeded>,
    budget: &mut Budget,
) -> Result<Nfa, Diagnostic> {
    let mut build = || -> Result<Nfa, Refusal> {
        let mut grammar = Ordered::new(cfg, chosen, budget)?;
        left_recursion::remove(&mut grammar, budget)?;
        grammar.write_tags(budget)?;
        let calls = choose_calls(&grammar, budget)?;
        Ok(nfa::build(cfg, chosen, &grammar, &calls, budget)?)
    };
    build().map_err(|refusal| refusal.diagnostic(cfg, chosen, None))
}
