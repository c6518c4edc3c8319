//! Allowing and denying warnings.

use super::{Options, Warning};
use crate::diagnostic::DiagnosticKind;

/// What becomes of a warning instead of being shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Allow,
    Deny,
}

impl Warning {
    /// The narrowest name that covers warnings of this kind.
    pub(crate) fn of(kind: DiagnosticKind) -> Self {
        match kind {
            DiagnosticKind::UnreachableRule => Self::UnreachableRule,
            DiagnosticKind::UndefinedRule => Self::UndefinedRule,
            DiagnosticKind::AcceptsEverything => Self::AcceptsEverything,
            DiagnosticKind::ApproximatedRegular => Self::ApproximatedRegular,
            DiagnosticKind::Loosened => Self::Loosened,
            DiagnosticKind::GuessedEncoding => Self::GuessedEncoding,
            DiagnosticKind::SkippedSentence => Self::SkippedSentence,
            DiagnosticKind::SuspiciousSyntax => Self::SuspiciousSyntax,
            DiagnosticKind::ShadowedToken => Self::ShadowedToken,
            DiagnosticKind::NeverYes => Self::NeverYes,
            _ => Self::All,
        }
    }
}

impl Options {
    /// A warning's own name overrides `warnings`, in whichever order they were given.
    pub(crate) fn level(&self, warning: Warning) -> Option<Level> {
        let last = |name| self.levels.iter().rfind(|(named, _)| *named == name);
        last(warning).or_else(|| last(Warning::All)).map(|&(_, level)| level)
    }
}
