//! `approx find`.

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use approx_core::{Compiled, Find, Guarantee};

use crate::{
    failure::{Failure, Outcome, Status},
    grammar::{self, GrammarArgs},
    input::{self, Input},
    output::{stdout, stdout_failure},
    prefix::PrefixArgs,
};

/// Prints the parts of each line that get yes, like grep -o.
///
/// Of those that overlap, the first to start wins, and then the longest.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The inputs; `-` or none is standard input.
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Search each file as one text, so that a match may take several lines.
    #[arg(long)]
    whole: bool,
    #[command(flatten)]
    prefix: PrefixArgs,
}

const EXAMPLES: &str = "\
Examples:
  approx find uri.abnf --start URI -nH *.md
  tail -f service.log | approx find json.abnf --start object";

pub fn run(args: &Args) -> Outcome {
    let options = args.grammar.options();
    let compiled = grammar::compile(&args.grammar.read(&options)?, &options)?;
    if compiled.guarantee() == Guarantee::Superset {
        return Err(Failure::Message(format!(
            "nothing can be found, because the automaton by `{}` is a superset and never says yes; \
             `approx check` tells why, and `approx compare` what other methods do",
            compiled.method()
        )));
    }
    let mut out = stdout();
    let mut has_matched = false;
    let has_failed = input::read_each(&args.files, |path| {
        let mut search = |out: &mut _, text: &[u8], line| {
            has_matched |=
                print(&compiled, &args.prefix, (path, line), text, out).map_err(stdout_failure)?;
            Ok(())
        };
        let result = Input::text(path).and_then(|mut input| match args.whole {
            true => search(&mut out, &input.read_all()?, 1),
            false => input.for_each_line(&mut out, search),
        });
        out.flush().map_err(stdout_failure)?;
        result
    })?;
    Ok(Status::of_search(has_matched, has_failed))
}

/// Prints the matches in `text`, which starts at `line` of `path`, and tells whether there were any.
fn print(
    compiled: &Compiled,
    prefix: &PrefixArgs,
    (path, mut line): (&Path, u64),
    text: &[u8],
    out: &mut impl Write,
) -> std::io::Result<bool> {
    let mut previous = None;
    for found in compiled.find_iter(text) {
        let start = found.span().start;
        let passed = &text[previous.replace(start).unwrap_or(0)..start];
        line += memchr::memchr_iter(b'\n', passed).count() as u64;
        prefix.write(out, path, line)?;
        out.write_all(found.text())?;
        out.write_all(b"\n")?;
    }
    Ok(previous.is_some())
}
