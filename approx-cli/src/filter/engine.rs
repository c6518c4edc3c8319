//! The matchers behind one interface, and which of them the flags ask for.

use approx_core::{
    Compiled, ExactRecognizer, Guarantee, LazyRecognizer, Settle, Verdict, Warning, speech::Scorer,
};

use super::Args;
use crate::{
    failure::{Failure, caution, warn},
    grammar::compile,
    weights::scorer,
};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Kind {
    /// The table alone, which may answer maybe.
    Dfa,
    /// The table, and a second stage that settles each maybe.
    TwoStage,
    /// The automaton, built as the input needs it: for a grammar whose table is too large.
    Lazy,
    /// A parser, with no table and no cache.
    Exact,
}

#[derive(Clone, Copy)]
pub struct Judgement {
    pub verdict: Verdict,
    pub is_accepted: bool,
    pub cost: Option<f64>,
}

impl Judgement {
    pub const NO: Self = Self { verdict: Verdict::No, is_accepted: false, cost: None };

    #[inline]
    pub fn new(verdict: Verdict, guarantee: Guarantee) -> Self {
        // A subset's Maybe is a rejection.
        let is_accepted =
            verdict.is_yes() || (verdict.is_maybe() && guarantee != Guarantee::Subset);
        Self { verdict, is_accepted, cost: None }
    }

    /// The verdict of the grammar itself, which no method has a part in.
    #[inline]
    pub fn settled(verdict: Verdict) -> Self {
        Self::new(verdict, Guarantee::TwoSided)
    }

    /// Hands a Maybe of `table` to its second stage.
    #[inline]
    fn settle(self, table: &Compiled, input: &[u8]) -> Self {
        if !self.verdict.is_maybe() {
            return self;
        }
        table.with_second_stage(|second| second.verdict(input)).map_or(self, Self::settled)
    }
}

pub struct Engine {
    pub matcher: Matcher,
    /// Whether a Maybe is left only at a limit, or for a loosened grammar.
    pub settles: bool,
}

pub enum Matcher {
    Table(Box<Compiled>),
    Scored(Box<Scorer>),
    Lazy(Box<LazyRecognizer>),
    Exact(Box<ExactRecognizer>),
}

impl Engine {
    pub fn new(args: &Args) -> Result<Self, Failure> {
        // Whoever names a method or a budget wants to see what that table does.
        let default = if args.grammar.names_a_table() { Kind::Dfa } else { Kind::TwoStage };
        let kind = args.engine.unwrap_or(default);
        let mut options = args.weights.options(&args.grammar);
        if kind == Kind::TwoStage && !args.grammar.denies(Warning::NeverYes) {
            options = options.allow(Warning::NeverYes);
        }
        let grammar = args.grammar.read(&options)?;
        let matcher = match kind {
            Kind::Lazy | Kind::Exact if args.score => {
                let message = "`--score` needs `--engine dfa` or `--engine two-stage`";
                return Err(Failure::Message(message.into()));
            }
            _ if args.score => {
                let scorer = scorer(&grammar, &options)?;
                if !scorer.recognizer().has_weights() && !args.weights.are_given() {
                    caution("the grammar has no weights, so every cost is zero; see `--train`");
                }
                Matcher::Scored(scorer.into())
            }
            Kind::Dfa | Kind::TwoStage => Matcher::Table(compile(&grammar, &options)?.into()),
            Kind::Lazy => {
                warn(&grammar.warnings(&options)?);
                Matcher::Lazy(grammar.lazy(&options)?.into())
            }
            Kind::Exact => {
                warn(&grammar.warnings(&options)?);
                Matcher::Exact(grammar.exact(&options)?.into())
            }
        };
        Ok(Self { matcher, settles: matches!(kind, Kind::TwoStage | Kind::Exact) })
    }

    /// Hands `each` the position and the judgement of every input, in order.
    #[inline]
    pub fn judge_all(
        &mut self,
        inputs: &[&[u8]],
        mut each: impl FnMut(usize, Judgement) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if let Matcher::Table(table) = &self.matcher {
            let guarantee = table.guarantee();
            let mut verdicts = table.verdicts(inputs.iter().copied()).enumerate();
            return verdicts.try_for_each(|(at, verdict)| {
                let first = Judgement::new(verdict, guarantee);
                each(at, if self.settles { first.settle(table, inputs[at]) } else { first })
            });
        }
        inputs.iter().enumerate().try_for_each(|(at, input)| each(at, self.judge(input)))
    }

    pub fn judge(&mut self, input: &[u8]) -> Judgement {
        let (table, cost) = match &mut self.matcher {
            Matcher::Table(table) => (&**table, None),
            Matcher::Scored(scorer) => (scorer.recognizer(), scorer.score(input)),
            Matcher::Lazy(lazy) => return Judgement::new(lazy.verdict(input), lazy.guarantee()),
            Matcher::Exact(exact) => return Judgement::settled(exact.verdict(input)),
        };
        let first = Judgement::new(table.verdict(input), table.guarantee());
        let judgement = if self.settles { first.settle(table, input) } else { first };
        Judgement { cost: cost.filter(|_| judgement.is_accepted), ..judgement }
    }
}
