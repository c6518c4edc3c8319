//! `approx parse`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use approx_core::{DiagnosticKind, NamedCaptures, Options, TwoStageCapturer, Verdict};

use crate::{
    failure::{Failure, Outcome, Status},
    grammar::GrammarArgs,
    input::{self, Input},
    output::{stdout, stdout_failure},
};

/// Prints the parts of each line, as a JSON object from each rule to the list of its texts.
///
/// A line that the grammar does not derive gives `null`. Where a line can be read in several ways, an
/// earlier alternative and a longer repetition win, from the left.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The inputs; `-` or none is standard input.
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The rules to report; may be repeated [default: all]
    #[arg(long, value_name = "RULE", num_args = 1..)]
    capture: Vec<String>,
    /// Print the input with a labelled bracket around each match, in place of JSON.
    #[arg(long)]
    brackets: bool,
    /// Take each file as one input, untouched.
    #[arg(long)]
    whole: bool,
}

const EXAMPLES: &str = "\
Examples:
  approx parse uri.abnf --start URI links.txt --capture host port
  approx parse json.abnf --whole data.json --capture number
  echo 'turn on the light' | approx parse commands.gram --brackets";

pub fn run(args: &Args) -> Outcome {
    let (capturer, files) = build(args)?;
    let mut out = stdout();
    let (mut has_matched, mut has_given_up) = (false, false);
    let has_failed = input::read_each(&files, |path| {
        let mut parse = |out: &mut io::BufWriter<_>, text: &[u8], line: Option<u64>| {
            let verdict = print(&capturer, args.brackets, text, out).map_err(stdout_failure)?;
            has_matched |= verdict.is_yes();
            if verdict.is_maybe() {
                has_given_up = too_hard(path, line).report() == Status::Failed;
            }
            Ok(())
        };
        let result = match args.whole {
            true => {
                Input::bytes(path).and_then(|mut input| parse(&mut out, &input.read_all()?, None))
            }
            false => Input::text(path).and_then(|input| {
                input.for_each_line(&mut out, |out, text, line| parse(out, text, Some(line)))
            }),
        };
        out.flush().map_err(stdout_failure)?;
        result
    })?;
    Ok(Status::of_search(has_matched, has_failed || has_given_up))
}

/// The capturer and the inputs. `--capture` takes all the words after it, so in `--capture host a.txt`
/// it also takes the input. A word that names a file and no rule is therefore an input, and so are
/// the words after it.
fn build(args: &Args) -> Result<(TwoStageCapturer, Vec<PathBuf>), Failure> {
    let options = args.grammar.options();
    let grammar = args.grammar.read(&options)?;
    args.grammar.check_alone(&grammar, &options)?;
    let capturing = |rules: &[String]| {
        grammar.two_stage_capturer(&rules.iter().fold(options.clone(), Options::captures))
    };
    let error = match capturing(&args.capture) {
        Ok(capturer) => return Ok((capturer, args.files.clone())),
        Err(error) => error,
    };
    let mistake = error.diagnostics().iter().find(|found| found.kind() == DiagnosticKind::Option);
    match mistake.filter(|unknown| unknown.span().is_none()).and_then(|unknown| unknown.option()) {
        Some(("captures", at @ 1..))
            if args.capture[at] == "-" || Path::new(&args.capture[at]).exists() =>
        {
            let (rules, files) = args.capture.split_at(at);
            let files = args.files.iter().cloned().chain(files.iter().map(PathBuf::from));
            Ok((capturing(rules)?, files.collect()))
        }
        _ => Err(error.into()),
    }
}

/// Prints one line for `text`.
fn print(
    capturer: &TwoStageCapturer,
    has_brackets: bool,
    text: &[u8],
    out: &mut impl Write,
) -> io::Result<Verdict> {
    let printed = match has_brackets {
        true => capturer.brackets_or_verdict(text).map(|brackets| writeln!(out, "{brackets}")),
        false => {
            capturer.captures_or_verdict(text).map(|parts| print_object(capturer, &parts, out))
        }
    };
    match printed {
        Ok(written) => written.map(|()| Verdict::Yes),
        Err(verdict) => writeln!(out, "null").map(|()| verdict),
    }
}

fn print_object(
    capturer: &TwoStageCapturer,
    parts: &NamedCaptures<'_, '_, [u8]>,
    out: &mut impl Write,
) -> io::Result<()> {
    let separator = |index: usize| if index == 0 { "" } else { "," };
    write!(out, "{{")?;
    for (index, rule) in capturer.rules().enumerate() {
        write!(out, "{}{}:[", separator(index), serde_json::to_string(rule)?)?;
        for (index, part) in parts.all(rule).enumerate() {
            out.write_all(separator(index).as_bytes())?;
            serde_json::to_writer(&mut *out, &String::from_utf8_lossy(part.text()))?;
        }
        write!(out, "]")?;
    }
    writeln!(out, "}}")
}

fn too_hard(path: &Path, line: Option<u64>) -> Failure {
    let line = line.map_or(String::new(), |line| format!("line {line} of "));
    Failure::Message(format!(
        "{line}`{}` is too long or too ambiguous to parse, so it got `null`; split it, or capture fewer rules",
        path.display()
    ))
}
