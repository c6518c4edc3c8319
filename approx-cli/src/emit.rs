//! `approx emit`.

use std::{
    fmt::Display,
    path::{Path, PathBuf},
};

use approx_build::{Builder, Engine};
use approx_core::Method;

use crate::{
    failure::{Failure, Outcome, Status, warn},
    grammar::{GrammarArgs, compile, named, set},
    output::{Staged, check_distinct},
    weights::{Weighed, WeightArgs},
};

/// Writes the automaton as Rust source, as a table, or for other tools.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// What to write.
    #[arg(long, value_name = "TARGET")]
    to: Target,
    /// Write to this file, which stays as it is if anything fails.
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For att: also write the symbol table to this file.
    #[arg(long, value_name = "FILE")]
    symbols: Option<PathBuf>,
    /// For att and fsg: leave out the grammar's weights.
    #[arg(long, conflicts_with = "weights")]
    unweighted: bool,
    #[command(flatten)]
    rust: RustArgs,
    #[command(flatten)]
    grammar: GrammarArgs,
    #[command(flatten)]
    weights: WeightArgs,
}

#[derive(clap::Args, Default, PartialEq)]
struct RustArgs {
    /// For rust: the recognizer's type [default: from the grammar's file name]
    #[arg(long)]
    name: Option<String>,
    /// For rust: the path to approx-core [default: ::approx_core]
    #[arg(long = "crate", value_name = "PATH")]
    crate_path: Option<String>,
    /// For rust: include the matcher, so that the file depends on no crate.
    #[arg(long, conflicts_with = "crate_path")]
    standalone: bool,
    /// For rust: opt in to the lazy matcher or the two-stage filter [default: dfa]
    #[arg(long, value_parser = named::<Engine>(&["dfa", "lazy", "two-stage"]))]
    engine: Option<Engine>,
    /// For rust: the enum whose variants are the grammar's words.
    #[arg(long, value_name = "TYPE")]
    tokens: Option<String>,
    /// For rust: a rule whose matches get an accessor; may be repeated.
    #[arg(long = "capture", value_name = "RULE")]
    captures: Vec<String>,
    /// For rust: also generate a string type of this name, which holds only text that gets yes.
    #[arg(long, value_name = "NAME")]
    newtype: Option<String>,
    /// For rust: implement serde's traits for the newtype.
    #[arg(long, requires = "newtype")]
    serde: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    /// Rust source of a recognizer.
    Rust,
    /// The table, which `Automaton::from_bytes` loads. It has a stack only under `--method stack`.
    Bin,
    /// A Graphviz graph.
    Dot,
    /// An OpenFst acceptor, as text.
    Att,
    /// A finite state grammar for PocketSphinx.
    Fsg,
    /// The grammar as the method transforms it.
    Grammar,
}

const EXAMPLES: &str = "\
Examples:
  approx emit json.abnf --to rust --name Json -o src/json.rs
  approx emit expr.approx --to dot --method rtn | dot -Tsvg -o expr.svg
  approx emit commands.gram --to att --symbols words.txt -o commands.att
  approx emit expr.approx --to grammar --method mohri-nederhof";

pub fn run(args: &Args) -> Outcome {
    args.check_flags()?;
    let output = args.output.as_deref().unwrap_or(Path::new("-"));
    let mut options = args.weights.options(&args.grammar);
    // Other tools have no stack, and neither have the loaders of version 1 that are in the field.
    if matches!(args.to, Target::Bin | Target::Att | Target::Fsg) {
        options = options.flat(true);
    }
    // The builder reads the grammar itself, and a pipe can be read only once.
    let read = || {
        let grammar = args.grammar.read(&options)?;
        args.check_outputs(grammar.files()).map(|()| grammar)
    };
    let plain = || Ok::<_, Failure>(compile(&read()?, &options)?);
    let weighed = || match args.unweighted {
        true => plain().map(Weighed::Plain),
        false => Ok(args.weights.weighed(&read()?, &options)?),
    };
    let staged = match args.to {
        Target::Rust => {
            let builder = Builder::new(&args.grammar.path).options(options.clone());
            let builder = set!(Builder: builder, args.rust; name, crate_path, engine, tokens, captures, newtype);
            let generated =
                builder.standalone(args.rust.standalone).serde(args.rust.serde).generate()?;
            warn(generated.warnings());
            args.check_outputs(generated.files())?;
            text(output, generated.source())?
        }
        Target::Bin => {
            let compiled = plain()?;
            Staged::write(output, |out| out.write_all(compiled.automaton().as_bytes()))?
        }
        Target::Grammar => {
            let grammar = read()?;
            warn(&grammar.warnings(&options)?);
            text(output, grammar.transformed(&options)?)?
        }
        Target::Dot => text(output, plain()?.to_dot())?,
        Target::Fsg => match weighed()? {
            Weighed::Plain(compiled) => text(output, compiled.to_fsg()?)?,
            Weighed::Scored(scorer) => text(output, scorer.to_fsg()?)?,
        },
        Target::Att => return att(&weighed()?, output, args.symbols.as_deref()),
    };
    staged.commit()?;
    Ok(Status::Done)
}

fn att(weighed: &Weighed, output: &Path, symbols: Option<&Path>) -> Outcome {
    let acceptor: Box<dyn Display> = match weighed {
        Weighed::Plain(compiled) => Box::new(compiled.to_att()),
        Weighed::Scored(scorer) => Box::new(scorer.to_att()?),
    };
    let symbols = symbols.map(|path| text(path, weighed.recognizer().att_symbols())).transpose()?;
    if output == "-" {
        // In `approx emit | fstcompile`, the table has to be there before the acceptor arrives.
        symbols.map(Staged::commit).transpose()?;
        text(output, acceptor)?.commit()?;
    } else {
        [text(output, acceptor)?].into_iter().chain(symbols).try_for_each(Staged::commit)?;
    }
    Ok(Status::Done)
}

fn text(path: &Path, text: impl Display) -> Result<Staged, Failure> {
    Staged::write(path, |out| write!(out, "{text}"))
}

impl Args {
    fn check_outputs(&self, read: &[PathBuf]) -> Result<(), Failure> {
        let outputs: Vec<_> =
            self.symbols.iter().chain(&self.output).map(PathBuf::as_path).collect();
        let inputs: Vec<_> =
            read.iter().map(PathBuf::as_path).chain(self.weights.corpus()).collect();
        check_distinct(&outputs, &inputs)
    }

    /// A flag that would do nothing must not pass in silence.
    fn check_flags(&self) -> Result<(), Failure> {
        use Target::{Att, Fsg, Rust};
        if matches!((self.to, self.grammar.method), (Att | Fsg, Some(Method::Stack(_)))) {
            let message = "`--to att` and `--to fsg` write a flat automaton, which has no stack; \
                use `--method depth:N`, or name no method";
            return Err(Failure::Message(message.into()));
        }
        let flags: [(_, _, &[_], _); 4] = [
            (self.rust != RustArgs::default(), "an option for Rust source", &[Rust], "rust"),
            (self.symbols.is_some(), "`--symbols`", &[Att], "att"),
            (self.unweighted, "`--unweighted`", &[Att, Fsg], "att|fsg"),
            (self.weights.are_given(), "an option for weights", &[Rust, Att, Fsg], "rust|att|fsg"),
        ];
        match flags
            .iter()
            .find(|(is_given, _, targets, _)| *is_given && !targets.contains(&self.to))
        {
            Some((_, flag, _, to)) => Err(Failure::Message(format!("{flag} needs `--to {to}`"))),
            None => Ok(()),
        }
    }
}
