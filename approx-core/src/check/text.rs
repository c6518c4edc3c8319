//! A report as the text that `approx check` prints.

use std::fmt;

use super::{ComponentReport, MAX_SHOWN, RecursionKind, Report, StackReport};
use crate::{
    collections::SharedSort,
    diagnostic::{counted, listed, visible},
    matcher::Guarantee,
    options::Scope,
};

impl Report {
    /// What the guarantee means for this automaton.
    pub(super) fn meaning(&self) -> &'static str {
        match self.guarantee {
            Guarantee::TwoSided if self.has_shallow_doubts => {
                "Yes and No are right, and some inputs get Maybe"
            }
            guarantee => meaning(guarantee),
        }
    }
}

pub(super) fn meaning(guarantee: Guarantee) -> &'static str {
    match guarantee {
        Guarantee::Exact => "every verdict is Yes or No",
        Guarantee::Superset => "every verdict is No or Maybe",
        Guarantee::Subset => "every verdict is Yes or Maybe",
        Guarantee::TwoSided => "Yes or No within the depth, and No or Maybe beyond it",
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "start        {} ({})", visible(&self.start), counted(self.rules, "rule"))?;
        write!(f, "method       {}", self.method)?;
        match &self.fallback {
            Some(fallback) => write!(f, ", and {fallback} beyond")?,
            None if self.scope == Scope::Grammar => write!(f, ", on the whole grammar")?,
            None => {}
        }
        writeln!(f, "\nguarantee    {}: {}", self.guarantee, self.meaning())?;
        if let Some(StackReport { levels, scanner_levels, symbols, .. }) = self.stack {
            let (levels, symbols) = (counted(levels as usize, "level"), counted(symbols, "symbol"));
            writeln!(
                f,
                "stack        {levels}, or {scanner_levels} in an 8-byte scanner; {symbols}"
            )?;
            let is_only = !self.has_shallow_doubts && self.guarantee == Guarantee::TwoSided;
            writeln!(
                f,
                "             depth is {}the only source of Maybe",
                if is_only { "" } else { "not " }
            )?;
        }
        let (unit, count) = match (self.vocabulary, self.tokens) {
            (Some(words), _) => ("word", Some(words)),
            (_, Some(tokens)) => ("token", Some(tokens)),
            _ => ("byte", None),
        };
        if let Some(max) = self.max_letters {
            writeln!(f, "length       no Yes beyond {}", counted(max as usize, unit))?;
        }
        let letters = count.map_or("bytes".into(), |count| counted(count, unit));
        writeln!(f, "input        {letters}")?;
        writeln!(f, "classes      {}", self.classes)?;
        writeln!(f, "network      {}", counted(self.network_size, "arc"))?;
        writeln!(f, "states       {}", self.states)?;
        writeln!(f, "transitions  {}", self.transitions)?;
        write!(f, "table bytes  {} (layout {})", self.table_bytes, self.layout)?;

        let mut components: Vec<_> = self.components.iter().collect();
        components
            .sort_shared_by_key(|component| component.recursion != RecursionKind::SelfEmbedding);
        f.write_str(if components.is_empty() {
            "\n\nno rule is recursive"
        } else {
            "\n\nrecursive rules"
        })?;
        components.iter().take(MAX_SHOWN).try_for_each(|component| write!(f, "\n{component}"))?;
        if let Some(hidden @ 1..) = components.len().checked_sub(MAX_SHOWN) {
            write!(f, "\n  and {}", counted(hidden, "more group"))?;
        }
        if !self.reasons.is_empty() {
            f.write_str("\n\nwhy it is not more precise")?;
        }
        self.reasons.iter().try_for_each(|reason| write!(f, "\n  {}", visible(reason)))
    }
}

impl fmt::Display for ComponentReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let treatment = if self.is_approximated { "approximated" } else { "exact" };
        let rules = listed(self.rules.iter().map(|rule| visible(rule)), 8);
        write!(f, "  {}, {treatment}: {rules}", self.recursion)?;
        let lines = [("cycle  ", &self.cycle), ("example", &self.derivation)];
        lines.iter().try_for_each(|(label, text)| match text {
            Some(text) => write!(f, "\n    {label}  {}", visible(text)),
            None => Ok(()),
        })
    }
}

impl fmt::Display for RecursionKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Cyclic => "cyclic",
            Self::Left => "left-recursive",
            Self::Right => "right-recursive",
            Self::SelfEmbedding => "self-embedding",
        })
    }
}
