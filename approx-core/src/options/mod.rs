//! The one options type, shared by the macro, the build helper, the command line and the core.

mod choice;
#[macro_use]
mod examples;
mod list;
mod method;
mod warning;

use std::path::PathBuf;

pub use choice::{AbnfLists, AbnfValues, Engine, Format, Layout, Scope, Semiring, Warning};
pub use method::Method;
pub(crate) use warning::Level;

use crate::{budget::Limits, matcher::Guarantee};

/// How a grammar is read and compiled.
///
/// The macro, the build helper and the command line have the same options under the same names.
/// `format`, `with`, `abnf_values`, `abnf_lists` and `bare_words` take effect when a grammar is read,
/// so give them to [`Grammar::from_path_with`](crate::Grammar::from_path_with).
///
/// ```
/// use approx_core::{Format, Grammar, Method, Options};
///
/// let grammar = Grammar::from_text(r#"list = "(" list* ")";"#, Format::Approx)?;
/// let options = Options::new().method(Method::Depth(2)).accepts("(()())").rejects("(()");
/// grammar.compile(&options)?;
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) reading: Reading,
    pub(crate) start: Option<String>,
    pub(crate) method: Method,
    pub(crate) flat: bool,
    pub(crate) ignore_case: bool,
    pub(crate) match_case: Vec<String>,
    pub(crate) captures: Vec<String>,
    pub(crate) unfold_outer: u32,
    pub(crate) unfold_inner: u32,
    pub(crate) scope: Scope,
    pub(crate) layout: Option<Layout>,
    pub(crate) max_states: Option<u64>,
    pub(crate) max_bytes: Option<u64>,
    pub(crate) max_work: Option<u64>,
    pub(crate) max_memory: Option<u64>,
    pub(crate) weighting: Weighting,
    pub(crate) require: Option<Guarantee>,
    pub(crate) accepts: Vec<Vec<u8>>,
    pub(crate) rejects: Vec<Vec<u8>>,
    pub(crate) levels: Vec<(Warning, Level)>,
}

/// The options that take effect when a grammar is read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Reading {
    pub(crate) format: Option<Format>,
    pub(crate) with: Vec<PathBuf>,
    pub(crate) abnf_values: Option<AbnfValues>,
    pub(crate) abnf_lists: Option<AbnfLists>,
    pub(crate) bare_words: bool,
}

/// The options that ask for scores.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Weighting {
    pub(crate) semiring: Option<Semiring>,
    pub(crate) train: Option<PathBuf>,
    pub(crate) train_samples: Option<u64>,
    pub(crate) smoothing: Option<f64>,
}

/// Defines the method that sets each option.
macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident($($type:tt)+) as $kind:ident => |$this:ident, $value:ident| $set:expr;)*) => {$(
        $(#[$doc])*
        ///
        #[doc = concat!("```\n# use approx_core::*;\n", example!($name))]
        #[doc = "# Ok::<(), Box<dyn std::error::Error>>(())\n```"]
        #[must_use]
        pub fn $name(mut self, $value: $($type)+) -> Self {
            let $this = &mut self;
            $set;
            self
        }
    )*};
}

impl Options {
    /// The defaults: method `auto`, from the format's own start rule.
    pub fn new() -> Self {
        Self::default()
    }

    crate::__for_each_option!(setters);

    pub(crate) fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            states: self.max_states.unwrap_or(default.states),
            table_bytes: self.max_bytes.unwrap_or(default.table_bytes).min(u32::MAX.into()),
            work: self.max_work.unwrap_or(default.work),
            memory: self.max_memory.unwrap_or(default.memory),
        }
    }
}
