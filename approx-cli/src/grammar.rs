//! The grammar and the options that every command shares.

use std::{ffi::OsStr, marker::PhantomData, path::PathBuf, str::FromStr};

use approx_core::{
    AbnfLists, AbnfValues, Compiled, Error, Format, Grammar, Guarantee, Layout, Method, Options,
    Scope, Warning,
};
use clap::builder::{PossibleValue, TypedValueParser};

use crate::failure::{Failure, warn};

#[derive(clap::Args)]
pub struct GrammarArgs {
    /// The grammar's file.
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,

    /// The rule to recognize [default: by the format's convention]
    #[arg(long, value_name = "RULE", help_heading = READING)]
    start: Option<String>,
    /// The grammar's notation [default: from its extension and content]
    #[arg(long, value_parser = named::<Format>(FORMATS), help_heading = READING)]
    format: Option<Format>,
    /// A file of more rules; may be repeated.
    #[arg(long, value_name = "FILE", help_heading = READING)]
    with: Vec<PathBuf>,
    /// What ABNF's numeric values stand for [default: bytes, unless one exceeds 0xFF]
    #[arg(long, value_name = "KIND", help_heading = READING)]
    #[arg(value_parser = named::<AbnfValues>(&["bytes", "unicode"]))]
    abnf_values: Option<AbnfValues>,
    /// How strictly ABNF's `#` lists are read [default: sender]
    #[arg(long, value_name = "ROLE", help_heading = READING)]
    #[arg(value_parser = named::<AbnfLists>(&["sender", "recipient"]))]
    abnf_lists: Option<AbnfLists>,
    /// Read the unquoted terminals of a BNF file as words.
    #[arg(long, help_heading = READING)]
    bare_words: bool,
    /// Let keywords, and the words of a word grammar, match in any case.
    #[arg(long, help_heading = READING)]
    ignore_case: bool,
    /// A keyword or word that --ignore-case leaves as it is written; may be repeated.
    #[arg(long, value_name = "WORD", help_heading = READING)]
    match_case: Vec<String>,

    /// How self-embedding is approximated [default: auto]
    #[arg(long, value_parser = named::<Method>(METHODS), help_heading = BUILDING)]
    pub method: Option<Method>,
    /// Keep `auto` to flat tables, which need no stack.
    #[arg(long, help_heading = BUILDING)]
    flat: bool,
    /// Keep the J outermost levels of self-embedding exact.
    #[arg(long, value_name = "J", help_heading = BUILDING)]
    unfold_outer: Option<u32>,
    /// Keep the J innermost levels of self-embedding exact.
    #[arg(long, value_name = "J", help_heading = BUILDING)]
    unfold_inner: Option<u32>,
    /// What a superset method is applied to [default: component]
    #[arg(long, value_parser = named::<Scope>(&["component", "grammar"]), help_heading = BUILDING)]
    pub scope: Option<Scope>,
    /// Whether the tables are laid out for speed or for size.
    #[arg(long, value_parser = named::<Layout>(&["fast", "small"]), help_heading = BUILDING)]
    layout: Option<Layout>,
    /// The most states that the automaton may have.
    #[arg(long, value_name = "N", help_heading = BUILDING)]
    max_states: Option<u64>,
    /// The most bytes that the tables may take.
    #[arg(long, value_name = "N", help_heading = BUILDING)]
    max_bytes: Option<u64>,
    /// The most steps that compiling may take.
    #[arg(long, value_name = "N", help_heading = BUILDING)]
    pub max_work: Option<u64>,
    /// The most bytes of memory that compiling may use.
    #[arg(long, value_name = "N", help_heading = BUILDING)]
    max_memory: Option<u64>,

    /// Fail unless the automaton gives this guarantee or a stronger one.
    #[arg(long, value_name = "GUARANTEE", help_heading = CHECKING)]
    #[arg(value_parser = named::<Guarantee>(&["exact", "superset", "subset", "two-sided"]))]
    require: Option<Guarantee>,
    /// Fail unless grammar and automaton accept this example; may be repeated.
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = CHECKING)]
    accepts: Vec<String>,
    /// Fail unless grammar and automaton reject this example; may be repeated.
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = CHECKING)]
    rejects: Vec<String>,
    /// Silence a kind of warning, or all `warnings`; may be repeated.
    #[arg(long, value_name = "WARNING", value_parser = named::<Warning>(&[]), help_heading = CHECKING)]
    allow: Vec<Warning>,
    /// Make a kind of warning, or all `warnings`, an error; may be repeated.
    #[arg(long, value_name = "WARNING", value_parser = named::<Warning>(&[]), help_heading = CHECKING)]
    deny: Vec<Warning>,
}

const READING: &str = "Reading the grammar";
const BUILDING: &str = "Building the automaton";
const CHECKING: &str = "Checks";

const FORMATS: &[&str] =
    &["approx", "abnf", "gbnf", "ebnf", "bnf", "jsgf", "cfg", "pcfg", "fcfg", "antlr"];
const METHODS: &[&str] = &[
    "auto",
    "exact",
    "stack",
    "stack:N",
    "depth:N",
    "rtn",
    "rtn:N",
    "mohri-nederhof",
    "nederhof",
    "grimley-evans",
    "pereira-wright",
    "lr",
    "lr:N",
    "ngram:N",
    "no-self-embedding",
    "spine:N",
    "left-corner:N",
];

/// Calls the setter of each field's name, once for each value that was given.
macro_rules! set {
    ($type:ident: $builder:expr, $args:expr; $($field:ident),*) => {{
        let builder = $builder;
        $(let builder = $args.$field.iter().cloned().fold(builder, $type::$field);)*
        builder
    }};
}
pub(crate) use set;

impl GrammarArgs {
    pub fn options(&self) -> Options {
        let flags = Options::new()
            .bare_words(self.bare_words)
            .ignore_case(self.ignore_case)
            .flat(self.flat);
        set!(Options: flags, self;
            start, format, with, abnf_values, abnf_lists, match_case, method, unfold_outer,
            unfold_inner, scope, layout, max_states, max_bytes, max_work, max_memory, require,
            accepts, rejects, allow, deny)
    }

    /// Whether a method or a budget is named.
    pub fn names_a_table(&self) -> bool {
        let budgets = [self.max_states, self.max_bytes, self.max_work, self.max_memory];
        self.method.is_some() || budgets.iter().any(Option::is_some)
    }

    /// Whether `--deny` names this very warning.
    pub fn denies(&self, warning: Warning) -> bool {
        self.deny.contains(&warning)
    }

    pub fn read(&self, options: &Options) -> Result<Grammar, Error> {
        Grammar::from_path_with(&self.path, options)
    }

    /// For a command that builds no one automaton: prints the warnings, and checks the examples against
    /// the grammar itself.
    pub fn check_alone(&self, grammar: &Grammar, options: &Options) -> Result<(), Failure> {
        if self.require.is_some() {
            let message =
                "`--require` is about one automaton; give it to `check`, `filter` or `emit`";
            return Err(Failure::Message(message.into()));
        }
        warn(&grammar.warnings(options)?);
        if !self.accepts.is_empty() || !self.rejects.is_empty() {
            grammar.exact(options)?;
        }
        Ok(())
    }
}

/// Compiles a grammar, and prints the warnings.
pub fn compile(grammar: &Grammar, options: &Options) -> Result<Compiled, Error> {
    grammar.compile(options).inspect(|compiled| warn(compiled.warnings()))
}

/// Parses a value as the library does. `names` are only for help and completion.
pub fn named<T>(names: &'static [&'static str]) -> Named<T> {
    Named { names, value: PhantomData }
}

#[derive(Clone)]
pub struct Named<T> {
    names: &'static [&'static str],
    value: PhantomData<T>,
}

impl<T: FromStr<Err = Error> + Clone + Send + Sync + 'static> TypedValueParser for Named<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<T, clap::Error> {
        let parse = |text: &str| {
            text.parse().map_err(|error: Error| {
                let cause = &error.diagnostics()[0];
                [cause.message()].into_iter().chain(cause.help()).collect::<Vec<_>>().join("; ")
            })
        };
        parse.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.names.iter().map(PossibleValue::new)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_names_in_the_help_are_those_of_the_library() {
        let help = |error: Error| error.diagnostics()[0].help().unwrap().to_owned();
        assert!(help("?".parse::<Method>().unwrap_err()).ends_with(&METHODS.join(", ")));
        assert!(help("?".parse::<Format>().unwrap_err()).ends_with(&FORMATS.join(", ")));
    }
}
