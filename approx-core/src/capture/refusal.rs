//! Why captures cannot be compiled, in words for the grammar's author.

use super::Selection;
use crate::{
    budget::Exceeded,
    diagnostic::{Diagnostic, DiagnosticKind, quoted},
    earley::captures::nfa::Nfa,
    grammar::{Cfg, Letter, NonterminalId},
};

/// An example is cut after this many letters.
const MAX_SHOWN: usize = 48;

const SECOND_STAGE: &str = "the second stage can decide them with a heap: generate it with \
    `engine = \"two-stage\"`, or call `Grammar::two_stage_capturer`";

/// Each `input` is the classes of a shortest input that shows the cause, if one was found.
pub(super) enum Refusal {
    Limit(Exceeded),
    /// Threads disagree about ever more matches of `rule`.
    UndecidedMatches {
        rule: u32,
        input: Option<Vec<u32>>,
    },
    /// Threads disagree about ever more levels of nesting.
    UndecidedCalls {
        input: Option<Vec<u32>>,
    },
    /// The rule is left recursive behind a captured rule that matches nothing.
    EmptyBeforeLeftRecursion(NonterminalId),
}

impl From<Exceeded> for Refusal {
    fn from(exceeded: Exceeded) -> Self {
        Self::Limit(exceeded)
    }
}

impl Refusal {
    /// `nfa` is the automaton that was being determinized, if it came to that.
    pub(super) fn diagnostic(self, cfg: &Cfg, chosen: &Selection, nfa: Option<&Nfa>) -> Diagnostic {
        let error = |message: String| {
            Diagnostic::error(DiagnosticKind::Capture, message).for_option("captures", 0)
        };
        let after = |input: Option<Vec<u32>>| match input.zip(nfa) {
            Some((classes, nfa)) => format!("after {}", example(cfg, nfa, &classes)),
            None => "after some inputs".to_owned(),
        };
        match self {
            Self::Limit(exceeded) if nfa.is_none() => {
                exceeded.diagnostic("the captures do not fit")
            }
            Self::Limit(exceeded) => exceeded
                .diagnostic("the table for the captures does not fit")
                .with_note(SECOND_STAGE),
            Self::UndecidedMatches { rule, input } => {
                let name = &chosen.rules[rule as usize].name;
                let defined = chosen.nonterminal(rule).unwrap_or(cfg.start);
                error(format!("the matches of `{name}` cannot be decided with bounded memory"))
                    .at(&cfg[defined].span)
                    .for_option("captures", rule as usize)
                    .with_note(format!(
                        "{}, it depends on what follows which of more than {} matches count",
                        after(input),
                        super::determinize::MAX_UNDECIDED_MATCHES
                    ))
                    .with_note(SECOND_STAGE)
                    .with_help(format!(
                        "capture a rule around the repetition in place of `{name}`, or make the \
                         alternatives differ before it"
                    ))
            }
            Self::UndecidedCalls { input } => error(
                "the captures cannot be decided with bounded memory".into(),
            )
            .at(&cfg[cfg.start].span)
            .with_note(format!(
                "{}, it depends on what follows how deep the input is nested",
                after(input)
            ))
            .with_note(SECOND_STAGE)
            .with_help(
                "let the recursion begin and end with text that cannot be read in another way",
            ),
            Self::EmptyBeforeLeftRecursion(id) => error(format!(
                "`{}` can begin with itself after an empty match of a captured rule",
                cfg[id].rule
            ))
            .at(&cfg[id].span)
            .with_note("how many such matches there are is known only after those that follow them")
            .with_help(
                "move the part that can be empty out of the recursion, or do not capture it",
            ),
        }
    }
}

fn example(cfg: &Cfg, nfa: &Nfa, classes: &[u32]) -> String {
    let letter = |&class: &u32| {
        let members =
            Letter::all(nfa.classes.len()).filter(|letter| nfa.classes[letter.index()] == class);
        cfg.alphabet.plainest(&members.collect::<Vec<_>>())
    };
    let shown: Vec<_> = classes.iter().take(MAX_SHOWN).filter_map(letter).collect();
    let text = quoted(&cfg.alphabet.spell(&shown));
    if classes.len() > MAX_SHOWN { format!("an input that begins {text}") } else { text }
}
