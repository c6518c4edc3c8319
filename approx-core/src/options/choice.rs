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
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Method, Options, Scope};
    ///
    /// let rules = r#"s = "a" x "b" | "c" x "d"; x = "(" x ")" | "x";"#;
    /// let grammar = Grammar::from_text(rules, Format::Approx)?;
    /// let rtn = |scope| grammar.compile(&Options::new().method(Method::Rtn(1)).scope(scope));
    /// assert!(rtn(Scope::Component)?.verdict("axd").is_no());
    /// assert!(rtn(Scope::Grammar)?.verdict("axd").is_maybe());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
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
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Layout, Options};
    ///
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let table = |layout| grammar.compile(&Options::new().layout(layout));
    /// assert!(table(Layout::Small)?.table_bytes() < table(Layout::Fast)?.table_bytes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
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
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text("version = 1*DIGIT %x2E 1*DIGIT", Format::Abnf)?;
    /// assert!(grammar.compile(&Options::new())?.verdict("1.20").is_yes());
    ///
    /// // Where none is named, it is found from a file's extension and content.
    /// let found = Grammar::from_text_with("bit.txt", "<bit> ::= 0 | 1", &Options::new())?;
    /// assert_eq!(found.format(), Format::Bnf);
    /// assert_eq!("bnf".parse::<Format>()?, Format::Bnf);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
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
    ///
    /// ```
    /// use approx_core::{AbnfValues, Grammar, Options};
    ///
    /// let compile = |values| {
    ///     let options = Options::new().abnf_values(values);
    ///     Grammar::from_text_with("e.abnf", "e = %xE9", &options)?.compile(&options)
    /// };
    /// assert!(compile(AbnfValues::Bytes)?.verdict([0xE9]).is_yes());
    /// assert!(compile(AbnfValues::Unicode)?.verdict("é").is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    AbnfValues, "kind of ABNF values" {
        /// Bytes.
        Bytes = "bytes",
        /// Code points, matched in UTF-8.
        Unicode = "unicode",
    }
}

choice! {
    /// How strictly the `#` lists of HTTP's ABNF are read (RFC 9110, section 5.6.1).
    ///
    /// ```
    /// use approx_core::{AbnfLists, Grammar, Options};
    ///
    /// let compile = |lists| {
    ///     let options = Options::new().abnf_lists(lists);
    ///     Grammar::from_text_with("list.abnf", "list = 1#DIGIT", &options)?.compile(&options)
    /// };
    /// assert!(compile(AbnfLists::Sender)?.verdict("1, , 2").is_no());
    /// assert!(compile(AbnfLists::Recipient)?.verdict("1, , 2").is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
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
    ///
    /// A warning's own name overrides [`All`](Self::All), in whichever order they are given.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Warning};
    ///
    /// let grammar = Grammar::from_text(r#"s = "a"; spare = "b";"#, Format::Approx)?;
    /// let strict = Options::new().deny(Warning::All);
    /// assert!(grammar.compile(&strict).is_err());
    /// assert!(grammar.compile(&strict.allow(Warning::UnreachableRule)).is_ok());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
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
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Semiring};
    ///
    /// let grammar = Grammar::from_text(r#"s = "a" @ 0.5 | "a" @ 0.25;"#, Format::Approx)?;
    /// for (semiring, probability) in [(Semiring::Tropical, 0.5), (Semiring::Log, 0.75)] {
    ///     let cost = grammar.scorer(&Options::new().semiring(semiring))?.score("a").unwrap();
    ///     assert!(((-cost).exp() - probability).abs() < 1e-6);
    /// }
    /// # Ok::<(), approx_core::Error>(())
    /// ```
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
    ///
    /// The macro and the build helper take it as their option `engine`. At run time, the same three
    /// come from [`Grammar::compile`](crate::Grammar::compile), [`Grammar::lazy`](crate::Grammar::lazy)
    /// and [`Compiled::two_stage`](crate::Compiled::two_stage).
    ///
    /// ```
    /// use approx_core::Engine;
    ///
    /// assert_eq!("two-stage".parse::<Engine>()?, Engine::TwoStage);
    /// assert_eq!(Engine::default().to_string(), "dfa");
    /// # Ok::<(), approx_core::Error>(())
    /// ```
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
