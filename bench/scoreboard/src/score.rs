//! The figures of one suite.

use std::{hint::black_box, time::Instant};

use approx_core::{Grammar, LazyRecognizer, Options, TwoStage, Verdict};

use crate::{Result, suites::Suite};

/// Speeds are taken on the valid inputs, repeated until they are this long.
const MEGABYTE: usize = 1_000_000;
/// Each speed is the best of this many runs.
const RUNS: usize = 3;

pub struct Score {
    pub name: String,
    pub method: String,
    pub table_bytes: usize,
    pub compile_seconds: f64,
    pub inputs: usize,
    /// How many inputs get Yes or No from the table alone, and how many with the second stage.
    pub decided: usize,
    pub settled: usize,
    /// Absent if no input is valid.
    pub speeds: Option<Speeds>,
}

/// In megabytes a second.
#[derive(Clone, Copy)]
pub struct Speeds {
    pub table: f64,
    pub two_stage: f64,
    /// The second stage alone, on a megabyte and on each input just once. Its cache starts empty.
    pub second: f64,
    pub second_once: f64,
    pub exact: f64,
}

impl Score {
    pub fn of(suite: &Suite) -> Result<Self> {
        let options = options(suite);
        let began = Instant::now();
        let grammar = Grammar::from_path_with(&suite.grammar, &options)?;
        let table = grammar.compile(&options)?;
        let compile_seconds = began.elapsed().as_secs_f64();

        let mut exact = grammar.exact(&options)?;
        let mut two_stage = table.two_stage()?;
        let (mut decided, mut settled, mut valid) = (0, 0, vec![]);
        for (number, input) in suite.inputs.iter().enumerate() {
            let (first, last) = (table.verdict(input), two_stage.verdict(input));
            if last != exact.verdict(input) {
                return Err(
                    format!("{}: the engines disagree on input {number}", suite.name).into()
                );
            }
            decided += usize::from(!first.is_maybe());
            settled += usize::from(!last.is_maybe());
            valid.extend(last.is_yes().then_some(&input[..]));
        }

        let bytes: usize = valid.iter().map(|input| input.len()).sum();
        let speeds = (bytes > 0).then(|| {
            let long = valid.repeat(MEGABYTE.div_ceil(bytes));
            let both = || TwoStage::new(&table, exact.clone());
            let second = || LazyRecognizer::from(exact.clone());
            Speeds {
                table: speed(&long, || &table, |table, input| table.verdict(input)),
                two_stage: speed(&long, both, |both, input| both.verdict(input)),
                second: speed(&long, second, |second, input| second.verdict(input)),
                second_once: speed(&valid, second, |second, input| second.verdict(input)),
                // It learns nothing, so repeating the inputs would only take longer.
                exact: speed(&valid, || exact.clone(), |exact, input| exact.verdict(input)),
            }
        });
        Ok(Self {
            name: suite.name.clone(),
            method: table.method().to_owned(),
            table_bytes: table.table_bytes(),
            compile_seconds,
            inputs: suite.inputs.len(),
            decided,
            settled,
            speeds,
        })
    }
}

fn options(suite: &Suite) -> Options {
    let options = suite.start.iter().fold(Options::new(), Options::start);
    match suite.ignores_case_but {
        Some(exceptions) => {
            exceptions.iter().copied().fold(options.ignore_case(true), Options::match_case)
        }
        None => options,
    }
}

/// Each run gets a new engine from `make`.
fn speed<E>(
    inputs: &[&[u8]],
    make: impl Fn() -> E,
    judge: impl Fn(&mut E, &[u8]) -> Verdict,
) -> f64 {
    let bytes: usize = inputs.iter().map(|input| input.len()).sum();
    let run = |_| {
        let (mut engine, began) = (make(), Instant::now());
        for input in inputs {
            black_box(judge(&mut engine, black_box(input)));
        }
        bytes as f64 / MEGABYTE as f64 / began.elapsed().as_secs_f64()
    };
    (0..RUNS).map(run).fold(0.0, f64::max)
}
