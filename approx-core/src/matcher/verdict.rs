//! The three answers, and what each kind of automaton can promise.

use core::fmt;

/// Whether a grammar derives an input. Yes and No are never wrong.
///
/// ```
/// use approx_core::{Format, Grammar, Method, Options, Verdict};
///
/// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
/// let nest = grammar.compile(&Options::new().method(Method::Depth(2)))?;
/// assert_eq!(nest.verdict("(x)"), Verdict::Yes);
/// assert_eq!(nest.verdict("(x"), Verdict::No);
///
/// let too_deep = nest.verdict("(((x)))");
/// assert!(too_deep.is_maybe() && !too_deep.is_yes() && !too_deep.is_no());
/// assert_eq!(too_deep.as_str(), "maybe");
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The grammar derives the input.
    Yes,
    /// It does not.
    No,
    /// This automaton cannot tell.
    Maybe,
}

impl Verdict {
    /// Whether the grammar is known to derive the input.
    pub const fn is_yes(self) -> bool {
        matches!(self, Self::Yes)
    }

    /// Whether the grammar is known not to derive the input.
    pub const fn is_no(self) -> bool {
        matches!(self, Self::No)
    }

    /// Whether the question is still open.
    pub const fn is_maybe(self) -> bool {
        matches!(self, Self::Maybe)
    }

    /// `yes`, `no` or `maybe`, which is also how it is displayed.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Yes => "yes",
            Self::No => "no",
            Self::Maybe => "maybe",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// How an automaton's language relates to its grammar's.
///
/// ```
/// use approx_core::{Format, Grammar, Guarantee, Method, Options};
///
/// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
/// let nest = grammar.compile(&Options::new().method(Method::Rtn(1)))?;
/// assert_eq!(nest.guarantee(), Guarantee::Superset);
/// assert_eq!(nest.guarantee().as_str(), "superset");
/// assert!(nest.verdict("(x)").is_maybe() && nest.verdict(")x").is_no());
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guarantee {
    /// The two are equal: every verdict is Yes or No, unless a lexer has to go back further
    /// than it can.
    Exact,
    /// What the automaton accepts is Maybe, and the rest No.
    Superset,
    /// What the automaton accepts is Yes, and the rest Maybe.
    Subset,
    /// What the automaton accepts is Yes or Maybe, and the rest No.
    TwoSided,
}

/// What an automaton or an engine found out about an input, before its guarantee is considered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Accepted,
    /// The input went beyond what is known exactly, and nothing ruled it out there.
    Doubtful,
    Rejected,
    /// The input has something that is no letter of the grammar, which no method can derive.
    Foreign,
}

impl Guarantee {
    /// The one rule by which every table and every engine gives its verdict.
    #[inline(always)]
    pub(crate) const fn verdict(self, outcome: Outcome) -> Verdict {
        match (outcome, self) {
            (Outcome::Accepted, Self::Superset) | (Outcome::Rejected, Self::Subset) => {
                Verdict::Maybe
            }
            (Outcome::Accepted, _) => Verdict::Yes,
            (Outcome::Doubtful, _) => Verdict::Maybe,
            (Outcome::Rejected | Outcome::Foreign, _) => Verdict::No,
        }
    }

    /// Whether the input is in the automaton's own language. What a subset accepts must be certain,
    /// and so must what any other automaton rejects.
    #[inline(always)]
    pub(crate) const fn accepts(self, outcome: Outcome) -> bool {
        match outcome {
            Outcome::Accepted => true,
            Outcome::Doubtful => !matches!(self, Self::Subset),
            Outcome::Rejected | Outcome::Foreign => false,
        }
    }

    /// `exact`, `superset`, `subset` or `two-sided`, which is also how it is displayed.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Superset => "superset",
            Self::Subset => "subset",
            Self::TwoSided => "two-sided",
        }
    }
}

impl fmt::Display for Guarantee {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
