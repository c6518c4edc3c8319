//! `approx rerank`.

mod list;

use std::{
    collections::HashSet,
    io::Write,
    num::NonZeroUsize,
    path::{Path, PathBuf},
};

use approx_core::{
    Error,
    speech::{Hypothesis, Lattice},
};

use crate::{
    failure::{Failure, Outcome, Status, caution},
    grammar::{GrammarArgs, compile},
    input::{self, Input},
    output::to_stdout,
    weights::{Weighed, WeightArgs, shown},
};

/// Prints the best hypotheses of speech lattices or n-best lists that pass.
///
/// Each line has the utterance, the verdict, the cost and the words, with tabs between them.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// HTK lattices or n-best lists; `-` or none is standard input.
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The most hypotheses to print for each utterance.
    #[arg(short = 'n', long, value_name = "N", default_value = "10")]
    best: NonZeroUsize,
    /// What the grammar's costs are multiplied by; 0 leaves them out.
    #[arg(long, value_name = "SCALE", default_value = "1", value_parser = scale)]
    grammar_scale: f64,
    /// What the files hold [default: from their content]
    #[arg(long, value_name = "KIND")]
    from: Option<Kind>,
    #[command(flatten)]
    weights: WeightArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// A lattice in HTK's Standard Lattice Format.
    Slf,
    /// One hypothesis on each line.
    List,
}

const EXAMPLES: &str = "\
Examples:
  approx rerank commands.gram utterance.slf -n 3
  approx rerank commands.gram lattices/*.slf -n 1 --grammar-scale 10
  printf '3.5\\tturn of the light\\n4.1\\tturn off the light\\n' | approx rerank commands.gram";

fn scale(text: &str) -> Result<f64, &'static str> {
    let is_usable = |&scale: &f64| scale == 0.0 || (scale.is_normal() && scale > 0.0);
    text.parse().ok().filter(is_usable).ok_or("expected zero or a positive number")
}

pub fn run(args: &Args) -> Outcome {
    let options = args.weights.options(&args.grammar);
    let grammar = args.grammar.read(&options)?;
    let weighed = match args.grammar_scale {
        0.0 => Weighed::Plain(compile(&grammar, &options)?),
        _ => args.weights.weighed(&grammar, &options)?,
    };
    let mut reranking = Reranking { args, weighed, has_printed: false };
    let mut has_failed = false;
    for path in input::paths(&args.files) {
        match reranking.file(path) {
            Err(failure @ (Failure::Input(_) | Failure::Diagnosed(_))) => {
                has_failed = failure.report() == Status::Failed;
            }
            other => other?,
        }
    }
    Ok(Status::of_search(reranking.has_printed, has_failed))
}

struct Reranking<'a> {
    args: &'a Args,
    weighed: Weighed,
    has_printed: bool,
}

impl Reranking<'_> {
    fn file(&mut self, path: &Path) -> Result<(), Failure> {
        let mut input = Input::text(path)?;
        let (content, n) = (input.read_all()?, self.args.best.get());
        if let Kind::Slf = self.args.from.unwrap_or_else(|| kind(path, &content)) {
            let lattice = Lattice::from_slf(&input.name, content)?;
            return self
                .print(lattice.utterance().unwrap_or(&input.name), &self.best(&lattice, n)?);
        }
        for utterance in list::read(&input.name, &content)? {
            let mut ranked = vec![];
            for hypothesis in &utterance.hypotheses {
                ranked.extend(self.best(&hypothesis.lattice(), 1)?);
            }
            // The sort is stable, so equal costs keep the recognizer's order.
            ranked.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            let mut seen = HashSet::new();
            ranked.retain(|hypothesis| seen.len() < n && seen.insert(hypothesis.words.clone()));
            self.print(&utterance.name, &ranked)?;
        }
        Ok(())
    }

    fn best(&self, lattice: &Lattice, n: usize) -> Result<Vec<Hypothesis>, Error> {
        match &self.weighed {
            Weighed::Plain(compiled) => compiled.best(lattice, n),
            Weighed::Scored(scorer) => scorer.best(lattice, n, self.args.grammar_scale),
        }
    }

    fn print(&mut self, utterance: &str, hypotheses: &[Hypothesis]) -> Result<(), Failure> {
        self.has_printed |= !hypotheses.is_empty();
        let column = |text: &str| text.replace(char::is_control, " ");
        if hypotheses.is_empty() {
            caution(format_args!("no hypothesis of `{}` passes", column(utterance)));
        }
        to_stdout(|out: &mut dyn Write| {
            hypotheses.iter().try_for_each(|Hypothesis { verdict, cost, words, .. }| {
                let (utterance, words) = (column(utterance), column(&words.join(" ")));
                writeln!(out, "{utterance}\t{verdict}\t{}\t{words}", shown(*cost))
            })
        })
    }
}

/// A lattice has its extension, or after any comments, starts with a field.
fn kind(path: &Path, content: &[u8]) -> Kind {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let mut lines = content.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    let first = lines.find(|line| !matches!(line, [] | [b'#', ..])).unwrap_or_default();
    let starts_with_field = first.iter().find(|byte| !byte.is_ascii_alphabetic()) == Some(&b'=');
    if extension == "slf" || extension == "lat" || starts_with_field {
        Kind::Slf
    } else {
        Kind::List
    }
}
