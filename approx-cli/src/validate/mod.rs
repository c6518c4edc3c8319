//! `approx validate`.

mod report;

use std::{
    io,
    path::{Path, PathBuf},
};

use approx_core::{Compiled, Settle, Warning};

use self::report::{Place, Report};
use crate::{
    failure::{Failure, Outcome},
    grammar::{self, GrammarArgs},
    input::{self, Input},
};

/// Checks files against the grammar, and shows where each goes wrong.
///
/// What the automaton cannot tell is settled by a stronger engine. Valid files print nothing.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The inputs; `-` or none is standard input.
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take each line as one input, in place of each file.
    #[arg(long)]
    lines: bool,
    /// Print each mistake as a JSON object on one line.
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  approx validate toml.abnf Cargo.toml rustfmt.toml
  approx validate uri.abnf --start URI --lines links.txt
  approx validate json.abnf --json data/*.json

Exit status: 0 if every input is valid, 1 if one is not, 2 after an error or if one cannot be decided.";

pub fn run(args: &Args) -> Outcome {
    // A table that never says Yes is no cause for concern where every Maybe is settled.
    let options = args.grammar.options().allow(Warning::NeverYes);
    let compiled = grammar::compile(&args.grammar.read(&options)?, &options)?;
    let mut report = Report::new(args.json);
    let check = if args.lines { each_line } else { whole };
    for path in input::paths(&args.files) {
        match check(path, &compiled, &mut report) {
            Ok(()) => {}
            Err(failure @ Failure::Input(_)) => report.status = failure.report(),
            // Whoever stops reading must still learn that there was a mistake.
            Err(Failure::ClosedPipe) => break,
            Err(failure) => return Err(failure),
        }
    }
    Ok(report.status)
}

fn whole(path: &Path, compiled: &Compiled, report: &mut Report) -> Result<(), Failure> {
    let text = Input::bytes(path)?.read_all()?;
    match compiled.validate_settled(&text) {
        Ok(()) => Ok(()),
        Err(mismatch) => report.add(&mismatch, &Place { path, first_line: 1, text: &text }),
    }
}

fn each_line(path: &Path, compiled: &Compiled, report: &mut Report) -> Result<(), Failure> {
    // The report writes each mistake at once, so there is nothing to flush.
    Input::text(path)?.for_each_line(&mut io::sink(), |_, text, number| {
        let Err(mismatch) = compiled.validate_settled(text) else { return Ok(()) };
        report.add(&mismatch, &Place { path, first_line: number as usize, text })
    })
}
