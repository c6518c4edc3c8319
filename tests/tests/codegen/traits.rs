//! The traits that users count on. Losing one would break their code.

use std::{fmt::Debug, panic::RefUnwindSafe};

use approx_core::{speech::*, *};

approx_macro::grammar! { Bit { bit = '0' | '1'; } }

fn is_plain<T: Clone + Debug + Send + Sync + RefUnwindSafe + 'static>() {}

fn is_error<T: std::error::Error + Clone + Send + Sync + 'static>() {}

const _: &[fn()] = &[
    is_plain::<(Bit, Automaton<'_>, Scanner<Bit>, Expected<'_>, Vocabulary<'_>)>,
    is_plain::<(Grammar, Options, Compiled, Report, Diagnostic, Sampler)>,
    is_plain::<(ExactRecognizer, LazyRecognizer, TwoStage<Bit>, Derivation)>,
    is_plain::<(Scorer, Lattice, Hypothesis)>,
    is_plain::<(approx_build::Builder, approx_build::Generated)>,
    is_plain::<Verdicts<Bit, std::vec::IntoIter<String>>>,
    is_error::<Error>,
    is_error::<LoadError>,
    is_error::<ParseError>,
];
