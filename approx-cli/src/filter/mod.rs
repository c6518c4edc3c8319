//! `approx filter`.

mod engine;
mod held;
mod hints;
mod lines;
mod long;
mod pieces;
mod printer;

use std::path::{Path, PathBuf};

use self::{
    engine::{Engine, Kind},
    pieces::Pieces,
    printer::Printer,
};
use crate::{
    failure::{Failure, Outcome, Status},
    grammar::GrammarArgs,
    input::{self, Input},
    prefix::PrefixArgs,
    weights::WeightArgs,
};

/// Prints the lines that the grammar derives, like grep.
///
/// A table answers first, and a second stage settles each maybe. If you name a method or a budget,
/// the table answers alone, and its maybe counts as accepted.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_group("weights", |group| group.requires("score")))]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The inputs; `-` or none is standard input.
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print every line, after `yes`, `no` or `maybe` and a tab.
    #[arg(long)]
    verdicts: bool,
    /// Take each file as one input, untouched, and print its path in place of the line.
    #[arg(long, conflicts_with = "line_number")]
    whole: bool,
    /// Select the lines that are rejected.
    #[arg(short = 'v', long)]
    invert_match: bool,
    /// Print only how many lines were selected; with --verdicts, how many got each.
    #[arg(short, long)]
    count: bool,
    /// Print each line after its cost, -ln p, and a tab.
    #[arg(long, conflicts_with = "count")]
    score: bool,
    #[command(flatten)]
    prefix: PrefixArgs,
    /// What does the matching [default: two-stage, or dfa if a method or a budget is named]
    #[arg(long)]
    engine: Option<Kind>,
    #[command(flatten)]
    weights: WeightArgs,
}

const EXAMPLES: &str = "\
Examples:
  approx filter uri.abnf --start URI links.txt
  approx filter json.abnf --whole --verdicts data/*.json
  tail -f events.jsonl | approx filter json.abnf -v
  approx filter commands.gram --score hypotheses.txt | sort -n";

pub fn run(args: &Args) -> Outcome {
    let mut engine = Engine::new(args)?;
    let mut printer = Printer::new(args, engine.settles);
    let has_failed = input::read_each(&args.files, |path| {
        printer.begin_file(path);
        match args.whole {
            true => whole(path, &mut engine, &mut printer)?,
            false => lines::filter(path, &mut engine, &mut printer)?,
        }
        printer.end_file()
    })?;
    let has_selected = printer.finish()?;
    Ok(Status::of_search(has_selected || args.verdicts, has_failed))
}

fn whole(path: &Path, engine: &mut Engine, printer: &mut Printer) -> Result<(), Failure> {
    let mut input = Input::bytes(path)?;
    let head = hints::Head::of(&mut input)?;
    let judgement = long::judge(engine, &mut Pieces::whole(&mut input))?;
    if !judgement.is_accepted {
        hints::for_whole(&input.name, &head);
    }
    if printer.begin(judgement)? {
        printer.write(path.as_os_str().as_encoded_bytes())?;
        printer.write(b"\n")?;
    }
    Ok(())
}
