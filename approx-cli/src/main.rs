//! The `approx` command. Each subcommand has a file with its arguments and a `run`.

mod check;
mod compare;
mod emit;
mod failure;
mod filter;
mod find;
mod grammar;
mod input;
mod output;
mod parse;
mod prefix;
mod rerank;
mod sample;
mod validate;
mod weights;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::failure::{Outcome, Status};

/// Turns a context-free grammar into a finite automaton that answers yes, no or maybe.
///
/// Yes and no are never wrong. Maybe means that this automaton cannot tell.
#[derive(Parser)]
#[command(name = "approx", version, max_term_width = 100, after_help = EXAMPLES)]
enum Command {
    Check(check::Args),
    Filter(filter::Args),
    Validate(validate::Args),
    Parse(parse::Args),
    Find(find::Args),
    Emit(emit::Args),
    Compare(compare::Args),
    Sample(sample::Args),
    Rerank(rerank::Args),
    /// Prints a completion script for a shell.
    #[command(after_help = "Example:\n  source <(approx completions bash)")]
    Completions {
        /// The shell to complete in.
        shell: clap_complete::Shell,
    },
}

const EXAMPLES: &str = "\
Examples:
  approx check json.abnf --method depth:4
  approx filter uri.abnf --start URI links.txt
  approx validate json.abnf config.json
  approx emit commands.gram --to fsg -o commands.fsg

Exit status: 0 when done, 1 when nothing matched or `validate` found a mistake, 2 after an error.";

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Check(args) => check::run(&args),
        Command::Filter(args) => filter::run(&args),
        Command::Validate(args) => validate::run(&args),
        Command::Parse(args) => parse::run(&args),
        Command::Find(args) => find::run(&args),
        Command::Emit(args) => emit::run(&args),
        Command::Compare(args) => compare::run(&args),
        Command::Sample(args) => sample::run(&args),
        Command::Rerank(args) => rerank::run(&args),
        Command::Completions { shell } => completions(shell),
    };
    ExitCode::from(outcome.unwrap_or_else(failure::Failure::report) as u8)
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    // The generator panics if it cannot write, so it gets a buffer.
    let mut script = vec![];
    clap_complete::generate(shell, &mut Command::command(), "approx", &mut script);
    output::to_stdout(|out| out.write_all(&script))?;
    Ok(Status::Done)
}
