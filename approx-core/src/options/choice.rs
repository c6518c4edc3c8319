//! Options that pick one of a few names.

use std::{fmt, str::FromStr};

use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    matcher::Guarantee,
};

/// Defines an enum that parses from, and displays as, the given names.
macro_rules! choice {
    ($(#[$doc:meta])* $type:ident, $what:literal { $($(#[$meta:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$meta])* $variant,)*
        }

        impl FromStr for $type {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                match text {
                    $($name => Ok(Self::$variant),)*
                    _ => Err(unknown($what, text, &[$($name),*])),
                }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $(Self::$variant => $name,)* })
            }
        }
    };
}

impl FromStr for Guarantee {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "exact" => Ok(Self::Exact),
            "superset" => Ok(Self::Superset),
            "subset" => Ok(Self::Subset),
            "two-sided" => Ok(Self::TwoSided),
            _ => Err(unknown("guarantee", text, &["exact", "superset", "subset", "two-sided"])),
        }
    }
}

fn unknown(what: &str, text: &str, choices: &[&str]) -> Error {
    Diagnostic::error(DiagnosticKind::Option, format!("unknown {what} `{text}`"))
        .with_help(format!("the choices are {}", choices.join(", ")))
        .into()
}

choice! {
    /// What a superset method is applied to.
    #[derive(Default)]
    Scope, "scope" {
        /// Each self-embedding component, leaving the rest exact.
        #[default]
        Component = "component",
        /// The whole grammar as one component: coarser, and smaller where call sites are many.
        Grammar = "grammar",
    }
}

choice! {
    /// How tables are laid out.
    #[derive(Default)]
    Layout, "layout" {
        /// For speed.
        #[default]
        Fast = "fast",
        /// For size.
        Small = "small",
    }
}

choice! {
    /// A notation for grammars.
    Format, "format" {
        /// The notation of `grammar!` and of `.approx` files.
        Approx = "approx",
        /// ABNF, as in RFC 5234 and RFC 7405.
        Abnf = "abnf",
        /// GBNF, as in llama.cpp.
        Gbnf = "gbnf",
        /// The EBNF of W3C specifications.
        Ebnf = "ebnf",
        /// BNF with names in angle brackets.
        Bnf = "bnf",
        /// The JSpeech Grammar Format.
        Jsgf = "jsgf",
        /// NLTK's context-free grammars.
        Cfg = "cfg",
        /// NLTK's probabilistic grammars.
        Pcfg = "pcfg",
        /// NLTK's feature grammars.
        Fcfg = "fcfg",
        /// The grammars of ANTLR 4.
        Antlr = "antlr",
    }
}

choice! {
    /// What the numeric values of an ABNF grammar stand for.
    AbnfValues, "kind of ABNF values" {
        /// Bytes.
        Bytes = "bytes",
        /// Code points, matched in UTF-8.
        Unicode = "unicode",
    }
}

choice! {
    /// How strictly the `#` lists of HTTP's ABNF are read (RFC 9110, section 5.6.1).
    #[derive(Default)]
    AbnfLists, "kind of ABNF lists" {
        /// What a sender may write: no empty elements.
        #[default]
        Sender = "sender",
        /// What a recipient must accept: empty elements too.
        Recipient = "recipient",
    }
}

choice! {
    /// A kind of warning, to be allowed or denied.
    Warning, "warning" {
        /// Every warning.
        All = "warnings",
        /// The start rule does not reach a rule.
        UnreachableRule = "unreachable-rule",
        /// A rule is not defined, in a format where it then derives nothing.
        UndefinedRule = "undefined-rule",
        /// The approximation accepts every string over its alphabet.
        AcceptsEverything = "accepts-everything",
        /// `auto` had to approximate a regular grammar.
        ApproximatedRegular = "approximated-regular",
        /// A construct was replaced by a superset of it.
        Loosened = "loosened",
        /// The encoding of a file was guessed, and a terminal depends on the guess.
        GuessedEncoding = "guessed-encoding",
        /// Training left out a sentence that the automaton rejects.
        SkippedSentence = "skipped-sentence",
        /// A construct is legal, but its author almost surely meant something else.
        SuspiciousSyntax = "suspicious-syntax",
        /// A token can never win, since another takes all that it matches.
        ShadowedToken = "shadowed-token",
        /// The table can never say Yes, though no superset was asked for.
        NeverYes = "never-yes",
    }
}

choice! {
    /// How the weights of an input's derivations make its score.
    #[derive(Default)]
    Semiring, "semiring" {
        /// The cost of the best derivation.
        #[default]
        Tropical = "tropical",
        /// The cost of all derivations together.
        Log = "log",
    }
}

choice! {
    /// What does the matching in a generated recognizer.
    #[derive(Default)]
    Engine, "engine" {
        /// A table that is built in full beforehand. It needs no heap.
        #[default]
        Dfa = "dfa",
        /// The lazy matcher, for a grammar whose table would be too large. It needs `alloc`.
        Lazy = "lazy",
        /// The table, and the exact recognizer to settle each Maybe. It needs `alloc`.
        TwoStage = "two-stage",
    }
}
