//! The methods of approximation, by name.

use std::{fmt, str::FromStr};

use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    matcher::format::MAX_LEVELS,
};

/// How a self-embedding grammar is made regular.
///
/// Parses from, and displays as, the name that the macro and the command line use.
///
/// ```
/// use approx_core::Method;
///
/// assert_eq!("depth:4".parse::<Method>()?, Method::Depth(4));
/// assert_eq!(Method::Rtn(1).to_string(), "rtn");
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// `auto`: the most precise method that fits the budget.
    #[default]
    Auto,
    /// `exact`: no approximation, and an error on a self-embedding grammar.
    Exact,
    /// `depth:n`: Yes or No for inputs nested at most `n` deep, and No or Maybe beyond.
    Depth(u32),
    /// `rtn:d`: a superset that remembers the last `d - 1` call sites (Nederhof 2000).
    Rtn(u32),
    /// `mohri-nederhof`: a superset by a readable transformation (Mohri and Nederhof 2001).
    MohriNederhof,
    /// `nederhof`: the language of `rtn`, by a transformation (Nederhof 2000).
    Nederhof,
    /// `grimley-evans`: `rtn`, with each rule's positions visited in order (Grimley Evans 1997).
    GrimleyEvans,
    /// `pereira-wright`: a superset from LR(0) stacks without loops (Pereira and Wright 1991).
    PereiraWright,
    /// `lr:d`: a superset from the top `d` states of LR(0) stacks.
    Lr(u32),
    /// `ngram:n`: the superset that knows which `n` terminals may stand together.
    Ngram(u32),
    /// `no-self-embedding`: the subset that needs no self-embedding.
    NoSelfEmbedding,
    /// `spine:d`: the subset with at most `d` unconstrained rules on a spine.
    Spine(u32),
    /// `left-corner:d`: the subset that a left-corner recognizer finds with a stack of `d`.
    LeftCorner(u32),
    /// `stack:n`: one small table and a stack of `n` symbols, so Yes or No for inputs nested at most
    /// `n` deep. Without a number, `stack` has 128 levels, or 32 under `layout = small`.
    Stack(Option<u32>),
}

impl Method {
    const CHOICES: &str = "auto, exact, stack, stack:N, depth:N, rtn, rtn:N, mohri-nederhof, nederhof, \
        grimley-evans, pereira-wright, lr, lr:N, ngram:N, no-self-embedding, spine:N, left-corner:N";

    /// Refuses a parameter for which the method is not defined.
    pub(crate) fn checked(self) -> Result<Self, Error> {
        if matches!(
            self,
            Self::Rtn(0)
                | Self::Lr(0)
                | Self::Ngram(0)
                | Self::LeftCorner(0)
                | Self::Stack(Some(0))
        ) {
            let error =
                Diagnostic::error(DiagnosticKind::Option, format!("`{self}` is not a method"));
            return Err(error.with_help("the number after the colon starts at 1").into());
        }
        if matches!(self, Self::Stack(Some(levels)) if levels > MAX_LEVELS) {
            let error = Diagnostic::error(DiagnosticKind::Option, format!("`{self}` is too deep"));
            let help =
                format!("a stack has at most {MAX_LEVELS} levels; the second stage has no limit");
            return Err(error.with_help(help).into());
        }
        Ok(self)
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, parameter) = match text.split_once(':') {
            Some((name, parameter)) => (name, Some(parameter.parse().ok())),
            None => (text, None),
        };
        let method = match (name, parameter) {
            ("auto", None) => Self::Auto,
            ("exact", None) => Self::Exact,
            ("stack", None) => Self::Stack(None),
            ("stack", Some(Some(n))) => Self::Stack(Some(n)),
            ("depth", Some(Some(n))) => Self::Depth(n),
            ("rtn", None) => Self::Rtn(1),
            ("rtn", Some(Some(d))) => Self::Rtn(d),
            ("mohri-nederhof", None) => Self::MohriNederhof,
            ("nederhof", None) => Self::Nederhof,
            ("grimley-evans", None) => Self::GrimleyEvans,
            ("pereira-wright", None) => Self::PereiraWright,
            ("lr", None) => Self::Lr(1),
            ("lr", Some(Some(d))) => Self::Lr(d),
            ("ngram", Some(Some(n))) => Self::Ngram(n),
            ("no-self-embedding", None) => Self::NoSelfEmbedding,
            ("spine", Some(Some(d))) => Self::Spine(d),
            ("left-corner", Some(Some(d))) => Self::LeftCorner(d),
            ("stack" | "depth" | "ngram" | "spine" | "left-corner" | "rtn" | "lr", _) => {
                let message = format!("the method `{name}` takes a whole number after a colon");
                let error = Diagnostic::error(DiagnosticKind::Option, message);
                return Err(error.with_help(format!("write it like `{name}:2`")).into());
            }
            _ => {
                let error =
                    Diagnostic::error(DiagnosticKind::Option, format!("unknown method `{text}`"));
                return Err(error.with_help(format!("the methods are {}", Self::CHOICES)).into());
            }
        };
        method.checked()
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => write!(f, "auto"),
            Self::Exact => write!(f, "exact"),
            Self::Stack(None) => write!(f, "stack"),
            Self::Stack(Some(n)) => write!(f, "stack:{n}"),
            Self::Depth(n) => write!(f, "depth:{n}"),
            Self::Rtn(1) => write!(f, "rtn"),
            Self::Rtn(d) => write!(f, "rtn:{d}"),
            Self::MohriNederhof => write!(f, "mohri-nederhof"),
            Self::Nederhof => write!(f, "nederhof"),
            Self::GrimleyEvans => write!(f, "grimley-evans"),
            Self::PereiraWright => write!(f, "pereira-wright"),
            Self::Lr(1) => write!(f, "lr"),
            Self::Lr(d) => write!(f, "lr:{d}"),
            Self::Ngram(n) => write!(f, "ngram:{n}"),
            Self::NoSelfEmbedding => write!(f, "no-self-embedding"),
            Self::Spine(d) => write!(f, "spine:{d}"),
            Self::LeftCorner(d) => write!(f, "left-corner:{d}"),
        }
    }
}
