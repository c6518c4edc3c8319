//! Judging automata that each leave some inputs undecided.
//!
//! Which of two such automata is better depends on inputs that the compiler never sees. So it makes its
//! own, the same on every machine: random sentences, and a copy of each with one letter changed.

use super::Built;
use crate::{
    analysis::Cheapest,
    budget::{Budget, Exceeded},
    dfa::{Marks, Runner, StateId, scramble},
    grammar::{Cfg, Letter, Symbol},
    matcher::{Verdict, verdict::Outcome},
    table::Action,
};

const SENTENCES: usize = 200;
/// The most rules of a sentence that are chosen at random. The rest finish it as soon as they can.
const MAX_CHOICES: usize = 400;
/// A sentence that is not finished after this many steps is left out.
const MAX_STEPS: usize = 4_000;

pub(super) struct Probes(Vec<Vec<Letter>>);

impl Probes {
    /// As many as the budget allows.
    pub(super) fn of(cfg: &Cfg, budget: &mut Budget) -> Self {
        let cheapest = Cheapest::of(cfg);
        let mut draws = 0;
        let mut below = |bound: usize| {
            draws += 1;
            (scramble(draws) % bound as u64) as usize
        };
        let mut probes = vec![];
        for index in 0..SENTENCES {
            let choices = MAX_CHOICES * (index + 1) / SENTENCES;
            let sentence = match sentence(cfg, &cheapest, choices, &mut below, budget) {
                Ok(Some(sentence)) => sentence,
                Ok(None) => continue,
                Err(_) => break,
            };
            if !sentence.is_empty() {
                let (mut damaged, at) = (sentence.clone(), below(sentence.len()));
                match index % 2 {
                    0 => drop(damaged.remove(at)),
                    _ => damaged.insert(at, sentence[below(sentence.len())]),
                }
                probes.push(damaged);
            }
            probes.push(sentence);
        }
        Self(probes)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// How many of them get Yes or No.
    pub(super) fn decided_by(&self, cfg: &Cfg, built: &Built) -> usize {
        let runner = Runner::new(&built.dfa, &cfg.alphabet);
        let verdict = |probe: &Vec<_>| built.guarantee.verdict(outcome(built, &runner, probe));
        self.0.iter().filter(|probe| verdict(probe) != Verdict::Maybe).count()
    }
}

fn sentence(
    cfg: &Cfg,
    cheapest: &Cheapest,
    mut choices: usize,
    below: &mut impl FnMut(usize) -> usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Letter>>, Exceeded> {
    let (mut sentence, mut pending) = (vec![], vec![Symbol::from(cfg.start)]);
    for _ in 0..MAX_STEPS {
        let id = match pending.pop() {
            None => return Ok(Some(sentence)),
            Some(Symbol::Nonterminal(id)) => id,
            Some(Symbol::Terminal(terminal)) => {
                let letters = cfg[terminal].letters();
                sentence.push(letters[below(letters.len())]);
                continue;
            }
        };
        let production = match &cfg[id].productions[..] {
            [] => return Ok(None),
            [only] => only,
            all if choices > 0 => {
                choices -= 1;
                &all[below(all.len())]
            }
            _ if cheapest.steps(id.into()) == 0 => continue,
            all => &all[cheapest.choice(id)],
        };
        budget.spend(4 + production.symbols.len())?;
        pending.extend(production.symbols.iter().rev());
    }
    Ok(None)
}

/// What the table of `built` will make of `letters`, given a stack that is large enough.
fn outcome(built: &Built, runner: &Runner<'_>, letters: &[Letter]) -> Outcome {
    let (mut stack, mut has_lost) = (vec![], false);
    let mut act = |mut state: StateId| loop {
        state = match built.action(state) {
            None => return Some(state),
            Some(Action::Push { symbol, next }) => {
                stack.push(*symbol);
                *next
            }
            Some(Action::Pop { returns, .. }) => (*returns.get(stack.pop()?.index())?)?,
            Some(Action::Lose { next }) => {
                has_lost = true;
                (*next)?
            }
        }
    };
    let start = runner.start().and_then(&mut act);
    let end = start.and_then(|start| {
        letters.iter().try_fold(start, |state, &letter| act(runner.next(state, letter)?))
    });
    let marks = end.map_or(Marks::NONE, |end| built.dfa.marks(end));
    let is_too_long = built.max_letters.is_some_and(|max| letters.len() > max as usize);
    match marks {
        Marks::ACCEPT if !is_too_long => Outcome::Accepted,
        Marks::NONE if !has_lost => Outcome::Rejected,
        _ => Outcome::Doubtful,
    }
}
