//! `approx compare`.

mod plot;
mod report;

use std::{
    fmt::Display,
    io::{self, IsTerminal, Write},
    path::PathBuf,
};

use approx_core::{Comparison, Diagnostic, DiagnosticKind, Error, Figures, Method, Scope};

use crate::{
    failure::{Failure, Outcome, Status, caution},
    grammar::GrammarArgs,
    input::{Input, content},
    output::{Staged, check_distinct, print},
};

/// Builds a grammar by each method, and shows what each costs and how often it errs.
///
/// With --method there is just that row, and with --scope just those of that scope. Unless --max-work says
/// otherwise, a named method gets a fifth of the usual work, and is not tried once a coarser one of its kind has
/// run out of that.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// A corpus with one input to a line; `-` is standard input [default: random sentences and near misses]
    #[arg(value_name = "FILE", help_heading = None::<&str>)]
    files: Vec<PathBuf>,
    /// Take each file as one input.
    #[arg(long, requires = "files")]
    whole: bool,
    /// The seed of the random corpus.
    #[arg(long, value_name = "N", default_value_t = 0, conflicts_with = "files")]
    seed: u64,
    /// Print one JSON object in place of the table.
    #[arg(long)]
    json: bool,
    /// Also plot size against precision.
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  approx compare json.abnf
  approx compare commands.gram heard.txt --max-bytes 65536 --svg methods.svg
  approx compare json.abnf --method depth:3 --whole cases/*.json --json";

const SUPERSETS: [Method; 13] = [
    Method::Rtn(1),
    Method::Rtn(2),
    Method::Rtn(3),
    Method::MohriNederhof,
    Method::Nederhof,
    Method::GrimleyEvans,
    Method::PereiraWright,
    Method::Lr(1),
    Method::Lr(2),
    Method::Lr(3),
    Method::Ngram(1),
    Method::Ngram(2),
    Method::Ngram(3),
];
const SUBSETS: [Method; 5] = [
    Method::NoSelfEmbedding,
    Method::Spine(1),
    Method::Spine(2),
    Method::LeftCorner(2),
    Method::LeftCorner(3),
];
const TWO_SIDED: [Method; 4] =
    [Method::Stack(None), Method::Depth(1), Method::Depth(2), Method::Depth(4)];
/// The methods that are worth trying with `scope = grammar` on any grammar.
const COARSE: [Method; 3] = [Method::Rtn(1), Method::Ngram(2), Method::Ngram(3)];

struct Row {
    method: Method,
    scope: Scope,
    outcome: Result<Figures, Error>,
}

pub fn run(args: &Args) -> Outcome {
    let options = args.grammar.options();
    let grammar = args.grammar.read(&options)?;
    let inputs: Vec<_> = grammar.files().iter().chain(&args.files).map(PathBuf::as_path).collect();
    check_distinct(args.svg.as_deref().as_slice(), &inputs)?;
    args.grammar.check_alone(&grammar, &options)?;

    let mut comparison = Comparison::new(&grammar, &options)?;
    let progress = Progress::new();
    progress.show("judging the corpus");
    add_corpus(&mut comparison, args)?;
    let rows = measure(&comparison, args, &progress)?;
    drop(progress);
    if let undecided @ 1.. = comparison.undecided() {
        caution(format_args!("inputs left out, as too much for the exact recognizer: {undecided}"));
    }

    let title = args.grammar.path.file_name().unwrap_or_default().to_string_lossy();
    let svg = |out: &mut dyn Write| plot::write(out, &title, &comparison, &rows);
    let staged = args.svg.as_deref().map(|path| Staged::write(path, svg)).transpose()?;
    staged.map(Staged::commit).transpose()?;
    if args.json {
        print(format_args!("{}\n", report::json(&comparison, &rows, args.files.is_empty())))?;
    } else {
        print(report::table(&comparison, &rows, args.files.is_empty()))?;
    }
    Ok(Status::Done)
}

fn add_corpus(comparison: &mut Comparison, args: &Args) -> Result<(), Failure> {
    if args.files.is_empty() {
        comparison.add_samples(args.seed)?;
    }
    for path in &args.files {
        if args.whole {
            comparison.add(&Input::bytes(path)?.read_all()?);
            continue;
        }
        let text = Input::text(path)?.read_all()?;
        text.split_inclusive(|&byte| byte == b'\n').for_each(|line| comparison.add(content(line)));
    }
    if comparison.inputs() == 0 {
        return Err(Failure::Message("the corpus has no input to compare the methods on".into()));
    }
    Ok(())
}

fn measure(comparison: &Comparison, args: &Args, progress: &Progress) -> Result<Vec<Row>, Error> {
    let is_self_embedding = comparison.is_self_embedding();
    let plan = plan(args.grammar.method, args.grammar.scope, is_self_embedding);
    let mut rows: Vec<Row> = vec![];
    for (done, &(method, scope)) in plan.iter().enumerate() {
        progress.show(format_args!("[{}/{}] {}", done + 1, plan.len(), name(method, scope)));
        // Without self-embedding, every method builds what `exact` does.
        let exact = rows.iter().find(|row| row.method == Method::Exact && scope == row.scope);
        let hopeless =
            coarser_out_of_work(&rows, method, scope).filter(|_| args.grammar.max_work.is_none());
        let outcome = match (exact, hopeless) {
            (Some(exact), _) => exact.outcome.clone().map(|figures| Figures { method, ..figures }),
            (None, Some(coarser)) => {
                let message = format!("not tried, since `{coarser}` ran out of work");
                Err(Diagnostic::error(DiagnosticKind::Limit, message).into())
            }
            (None, None) => comparison.measure(method, scope),
        };
        match outcome {
            // The one method that was asked for cannot be used at all.
            Err(error) if plan.len() == 1 && !error.is_limit() => return Err(error),
            outcome => rows.push(Row { method, scope, outcome }),
        }
    }
    Ok(rows)
}

/// A method that `method` refines, and that has spent all its work in vain.
fn coarser_out_of_work(rows: &[Row], method: Method, scope: Scope) -> Option<Method> {
    let is_refined = |coarser| match (coarser, method) {
        (Method::Depth(m), Method::Depth(n))
        | (Method::Rtn(m), Method::Rtn(n))
        | (Method::Lr(m), Method::Lr(n))
        | (Method::Ngram(m), Method::Ngram(n))
        | (Method::Spine(m), Method::Spine(n))
        | (Method::LeftCorner(m), Method::LeftCorner(n)) => m < n,
        (
            Method::Rtn(1),
            Method::Nederhof | Method::GrimleyEvans | Method::PereiraWright | Method::Lr(_),
        ) => true,
        _ => false,
    };
    let is_out_of_work = |error: &Error| error.diagnostics()[0].option() == Some(("max_work", 0));
    let mut coarser = rows.iter().filter(|row| row.scope == scope && is_refined(row.method));
    coarser.find(|row| row.outcome.as_ref().is_err_and(is_out_of_work)).map(|row| row.method)
}

fn plan(
    method: Option<Method>,
    scope: Option<Scope>,
    is_self_embedding: bool,
) -> Vec<(Method, Scope)> {
    let by_component =
        [Method::Auto].into_iter().chain((!is_self_embedding).then_some(Method::Exact));
    let by_component = by_component.chain(TWO_SIDED).chain(SUPERSETS).chain(SUBSETS);
    let by_component = by_component.map(|method| (method, Scope::Component));
    let whole = |method| (method, Scope::Grammar);
    match (method, scope) {
        (Some(method), _) => vec![(method, scope.unwrap_or_default())],
        (None, Some(Scope::Grammar)) => SUPERSETS.map(whole).to_vec(),
        (None, Some(_)) => by_component.collect(),
        (None, None) => by_component.chain(COARSE.map(whole)).collect(),
    }
}

fn name(method: Method, scope: Scope) -> String {
    if scope == Scope::Grammar { format!("{method} (grammar)") } else { method.to_string() }
}

impl Row {
    fn name(&self) -> String {
        match &self.outcome {
            Ok(built) if self.method == Method::Auto => {
                format!("auto = {}", name(built.method, built.scope))
            }
            _ => name(self.method, self.scope),
        }
    }
}

/// One line on standard error, if that is a terminal. Dropping it erases the line.
struct Progress {
    is_shown: bool,
}

impl Progress {
    fn new() -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
        Self { is_shown: io::stderr().is_terminal() && !is_dumb }
    }

    fn show(&self, message: impl Display) {
        if self.is_shown {
            // Progress is not worth an error.
            let _ = write!(io::stderr(), "\r\x1b[K{message}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.show("");
    }
}

#[cfg(test)]
mod tests {
    use approx_core::{Format, Grammar, Options};

    use super::*;

    #[test]
    fn only_a_lack_of_work_rules_out_the_finer_methods() {
        let grammar = Grammar::from_text("s = '(' s ')' | 'x';", Format::Approx).unwrap();
        let failed = |options: Options| {
            let (method, scope) = (Method::Rtn(2), Scope::Component);
            let outcome = Comparison::new(&grammar, &options).unwrap().measure(method, scope);
            assert!(outcome.is_err());
            [Row { method, scope, outcome }]
        };
        let rows = failed(Options::new().max_work(500));
        let cause = |method, scope| coarser_out_of_work(&rows, method, scope);
        assert_eq!(cause(Method::Rtn(3), Scope::Component), Some(Method::Rtn(2)));
        assert_eq!(cause(Method::Rtn(3), Scope::Grammar), None);
        assert_eq!(cause(Method::Lr(1), Scope::Component), None);

        let rows = failed(Options::new().max_states(1));
        assert_eq!(coarser_out_of_work(&rows, Method::Rtn(3), Scope::Component), None);
    }
}
