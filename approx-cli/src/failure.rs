//! How a command ends, and what it writes to standard error.

use std::{
    fmt::Display,
    io::{self, Write},
};

use approx_core::Diagnostic;

pub type Outcome = Result<Status, Failure>;

/// The exit status, as in `grep`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done = 0,
    NothingSelected = 1,
    Failed = 2,
}

impl Status {
    /// The status of a command that looks for something in its inputs.
    pub fn of_search(has_matched: bool, has_failed: bool) -> Self {
        match (has_failed, has_matched) {
            (true, _) => Self::Failed,
            (false, true) => Self::Done,
            (false, false) => Self::NothingSelected,
        }
    }
}

#[derive(Debug)]
pub enum Failure {
    /// What the library found wrong with a grammar, its options or a lattice.
    Diagnosed(approx_core::Error),
    /// An input cannot be read, though the others may be.
    Input(String),
    Message(String),
    /// Whoever read our output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn reading(name: impl Display, reason: impl Display) -> Self {
        Self::Input(format!("cannot read `{name}`: {reason}"))
    }

    /// `target` is a quoted path, or a phrase.
    pub fn writing(target: impl Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write to {target}: {error}")),
        }
    }

    pub fn report(self) -> Status {
        match self {
            Self::ClosedPipe => return Status::Done,
            Self::Diagnosed(error) => say(error.colored()),
            Self::Input(message) | Self::Message(message) => {
                say(format_args!("\x1b[1;31merror\x1b[0m: {message}"));
            }
        }
        Status::Failed
    }
}

impl From<approx_core::Error> for Failure {
    fn from(error: approx_core::Error) -> Self {
        Self::Diagnosed(error)
    }
}

pub fn warn(warnings: &[Diagnostic]) {
    warnings.iter().for_each(|warning| say(format_args!("{}\n", warning.colored())));
}

pub fn caution(message: impl Display) {
    say(format_args!("\x1b[1;33mwarning\x1b[0m: {message}"));
}

/// The stream drops the colours unless it is a terminal and `NO_COLOR` allows them.
fn say(message: impl Display) {
    // If standard error is gone, there is nobody left to tell.
    let _ = anstream::stderr().write_all(format!("{message}\n").as_bytes());
}
