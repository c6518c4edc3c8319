//! The limits on a compilation, checked while things grow.
//!
//! They count steps and bytes, never seconds, so a grammar that compiles on one machine compiles on all.
//! For the same reason the bytes are nominal: a thing costs what it takes on a typical 64-bit host,
//! written as a constant, and a name costs the same however long it is.

use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};

/// More than this could overflow the `u32` ids.
const MAX_MEMORY: u64 = 8 << 30;

/// The nominal bytes of the parts of a grammar.
pub(crate) mod cost {
    /// A nonterminal with its name, but without its productions.
    pub(crate) const NONTERMINAL: usize = 128;

    /// A production whose right side has this many symbols.
    pub(crate) const fn production(symbols: usize) -> usize {
        32 + 8 * symbols
    }
}

/// Something that is limited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resource {
    States,
    SubsetStates,
    TableBytes,
    Work,
    ProjectedWork,
    Memory,
}

impl Resource {
    pub(crate) fn option(self) -> &'static str {
        match self {
            Self::States | Self::SubsetStates => "max_states",
            Self::TableBytes => "max_bytes",
            Self::Work | Self::ProjectedWork => "max_work",
            Self::Memory => "max_memory",
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Self::States => "states",
            Self::SubsetStates => "states before minimization",
            Self::TableBytes => "bytes of tables",
            Self::Work => "steps of work",
            Self::ProjectedWork => "steps of work by projection",
            Self::Memory => "bytes of memory",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// States of the finished automaton.
    pub(crate) states: u64,
    /// Bytes of the finished tables.
    pub(crate) table_bytes: u64,
    pub(crate) work: u64,
    pub(crate) memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { states: 250_000, table_bytes: 256 << 20, work: 2_000_000_000, memory: 1 << 30 }
    }
}

/// What has been used of some [`Limits`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Budget {
    pub(crate) limits: Limits,
    work: u64,
    kept: u64,
    held: u64,
    /// Whether [`Self::check_progress`] may end the work early.
    gives_up_early: bool,
}

impl Budget {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { limits, work: 0, kept: 0, held: 0, gives_up_early: false }
    }

    /// Runs one of several attempts with at most `steps` of the work that is left.
    ///
    /// Its work counts towards the total, whether it succeeds or not. Its memory, and any limit
    /// that it changes, end with it.
    pub(crate) fn share<T>(&mut self, steps: u64, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let work = steps.min(self.remaining());
        let mut share = Self { kept: self.kept, ..Self::new(Limits { work, ..self.limits }) };
        let outcome = attempt(&mut share);
        // Work is charged before it is done, so what went past the limit was not done.
        self.work += share.work.min(work);
        outcome
    }

    /// The steps that have not been spent yet.
    pub(crate) fn remaining(&self) -> u64 {
        self.limits.work.saturating_sub(self.work)
    }

    /// Lets [`Self::check_progress`] fail. That suits a caller who has something cheaper to try, and
    /// would rather not spend a whole share to learn that it was too small.
    pub(crate) fn give_up_early(&mut self) -> &mut Self {
        self.gives_up_early = true;
        self
    }

    /// Notes that `done` of `all` parts are finished, and fails if all of them, at the same rate,
    /// would pass the limit.
    ///
    /// Later parts tend to cost more, so this projection is usually too low. One costly part at the
    /// beginning would make it too high, so it is trusted only once a quarter of the work is spent.
    pub(crate) fn check_progress(&self, done: usize, all: usize) -> Result<(), Exceeded> {
        if !self.gives_up_early || self.work < self.limits.work / 4 {
            return Ok(());
        }
        let projected = (self.work / done.max(1) as u64).saturating_mul(all as u64);
        Exceeded::check(Resource::ProjectedWork, projected, self.limits.work)
    }

    /// Charges for work. A step is about one visit to an arc: a few nanoseconds, optimized.
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.work = self.work.saturating_add(steps as u64);
        Exceeded::check(Resource::Work, self.work, self.limits.work)
    }

    /// Charges for memory that stays in use, and for the work of filling it.
    pub(crate) fn keep(&mut self, bytes: usize) -> Result<(), Exceeded> {
        self.kept = self.kept.saturating_add(bytes as u64);
        self.spend(bytes / 4)?;
        self.check_scratch(0)
    }

    /// Sets the size of the cache of subautomata, which outlives any one budget.
    pub(crate) fn hold(&mut self, bytes: usize) -> Result<(), Exceeded> {
        self.held = bytes as u64;
        self.check_scratch(0)
    }

    /// Checks that `bytes` fit beside what is kept and held.
    pub(crate) fn check_scratch(&self, bytes: usize) -> Result<(), Exceeded> {
        let used = self.kept.saturating_add(self.held).saturating_add(bytes as u64);
        Exceeded::check(Resource::Memory, used, self.limits.memory.min(MAX_MEMORY))
    }

    /// Checks an automaton that is still growing. It gets slack, since minimization will shrink it.
    pub(crate) fn check_subset_states(&self, states: usize) -> Result<(), Exceeded> {
        let allowed = self.limits.states.saturating_mul(4).max(10_000);
        Exceeded::check(Resource::SubsetStates, states as u64, allowed)
    }

    /// Runs an optional step for at most `steps`. Its work is charged, but not its memory.
    pub(crate) fn attempt<T>(
        &mut self,
        steps: u64,
        step: impl FnOnce(&mut Self) -> Result<T, Exceeded>,
    ) -> Result<Option<T>, Exceeded> {
        let mut inner = self.clone();
        inner.limits.work = self.limits.work.min(self.work.saturating_add(steps));
        let outcome = step(&mut inner).ok();
        // Work is charged before it is done, so what went past the limit was not done.
        self.work = inner.work.min(inner.limits.work);
        self.spend(0).map(|()| outcome)
    }

    pub(crate) fn work(&self) -> u64 {
        self.work
    }
}

/// A limit was passed.
#[derive(Clone, Debug)]
pub(crate) struct Exceeded {
    pub(crate) resource: Resource,
    pub(crate) reached: u64,
    pub(crate) allowed: u64,
    rule: Option<Box<(String, Span)>>,
}

impl Exceeded {
    pub(crate) fn check(resource: Resource, reached: u64, allowed: u64) -> Result<(), Self> {
        if reached > allowed {
            Err(Self { resource, reached, allowed, rule: None })
        } else {
            Ok(())
        }
    }

    /// An error that begins with `headline`.
    pub(crate) fn diagnostic(&self, headline: &str) -> Diagnostic {
        let error = Diagnostic::error(DiagnosticKind::Limit, format!("{headline}: {self}"))
            .with_help(format!("raise `{}`", self.resource.option()))
            .for_option(self.resource.option(), 0);
        match &self.rule {
            Some(rule) => error.at(&rule.1),
            None => error,
        }
    }

    /// The name and the place of the rule that is blamed.
    pub(crate) fn rule(&self) -> Option<&(String, Span)> {
        self.rule.as_deref()
    }

    /// Blames `rule`, unless one is blamed already.
    pub(crate) fn in_rule(mut self, rule: &impl Blame) -> Self {
        self.rule.get_or_insert_with(|| Box::new((rule.name().to_owned(), rule.span().clone())));
        self
    }
}

/// A rule, or a part of one, that an error can point at.
pub(crate) trait Blame {
    fn name(&self) -> &str;
    fn span(&self) -> &Span;
}

impl std::fmt::Display for Exceeded {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.rule {
            Some(rule) => write!(f, "rule `{:.100}`", rule.0)?,
            None => write!(f, "the grammar")?,
        }
        write!(
            f,
            " reached {} {}, and the limit is {}",
            self.reached,
            self.resource.unit(),
            self.allowed
        )
    }
}

impl From<Exceeded> for Diagnostic {
    fn from(exceeded: Exceeded) -> Self {
        exceeded.diagnostic("a limit was reached")
    }
}

impl From<Exceeded> for crate::diagnostic::Error {
    fn from(exceeded: Exceeded) -> Self {
        Diagnostic::from(exceeded).into()
    }
}
