//! Repeats the experiment of Nederhof (2000, section 6) on the ATIS grammar.
//!
//! ```sh
//! cargo run --release -p approx-tests --example nederhof -- docs/nederhof.svg
//! ```
//!
//! Grammars are grown from the derivations of the first sentences, and each method is applied to each until it
//! passes a limit. Prints a table, and plots states and share accepted against the number of rules.

mod plot;
mod treebank;

use std::{error::Error, fs};

use approx_core::{Grammar, Method, Options, Verdict};

use crate::{plot::Series, treebank::Treebank};

/// The paper stopped each method at 400 to 600 MB.
const MAX_MEMORY: u64 = 500_000_000;
const MAX_STATES: u64 = 10_000_000;

/// By panel, each method with the number of rules that the paper last reached, where it says.
const METHODS: [&[(&str, Option<usize>)]; 3] = [
    &[
        ("rtn", None),
        ("rtn:2", None),
        ("rtn:3", Some(156)),
        ("mohri-nederhof", None),
        ("nederhof", None),
        ("grimley-evans", Some(19)),
        ("stack", None),
    ],
    &[
        ("lr", None),
        ("lr:2", Some(217)),
        ("lr:3", Some(156)),
        ("pereira-wright", Some(47)),
        ("ngram:1", None),
        ("ngram:2", None),
        ("ngram:3", None),
    ],
    &[
        ("no-self-embedding", None),
        ("spine:1", Some(156)),
        ("spine:2", Some(62)),
        ("left-corner:2", None),
        ("left-corner:3", Some(139)),
        ("left-corner:4", Some(62)),
        ("depth:1", None),
    ],
];

/// One method on one grammar.
#[derive(Clone, Copy)]
struct Measurement {
    rules: usize,
    states: usize,
    percent_accepted: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of the SVG file to write")?;
    let treebank = Treebank::atis()?;
    let (grammars, inputs) = (treebank.grammars()?, treebank.inputs());
    let percent = |count: usize| 100.0 * count as f64 / inputs.len() as f64;

    let mut grammatical = vec![];
    for (rules, grammar) in &grammars {
        let mut exact = grammar.exact(&Options::new())?;
        let count = inputs.iter().filter(|input| exact.verdict(input) == Verdict::Yes).count();
        grammatical.push((*rules, percent(count)));
    }
    let regular = grammars.iter().take_while(|(_, grammar)| !is_self_embedding(grammar)).count();
    println!(
        "{} grammars of up to {} rules, self-embedding from {} rules on; {} inputs\n",
        grammars.len(),
        grammars[grammars.len() - 1].0,
        grammars[regular].0,
        inputs.len()
    );

    println!("| method | paper | DFA | compact | states | accepted | grammatical |");
    println!("| --- | --: | --: | --: | --: | --: | --: |");
    let mut panels = vec![];
    for methods in METHODS {
        let mut panel = vec![];
        for &(name, paper) in methods {
            let options = limits().method(name.parse()?);
            let mut measurements = vec![];
            for (rules, grammar) in &grammars {
                let compiled = match grammar.compile(&options) {
                    Err(error) if error.is_limit() => break,
                    outcome => outcome?,
                };
                let accepted = inputs.iter().filter(|input| compiled.accepts(input)).count();
                let (states, percent_accepted) = (compiled.states(), percent(accepted));
                measurements.push(Measurement { rules: *rules, states, percent_accepted });
            }
            let Measurement { rules, states, percent_accepted } =
                measurements[measurements.len() - 1];
            let larger = grammars[measurements.len()..].iter();
            let fitting = larger.take_while(|(_, grammar)| grammar.lazy(&options).is_ok());
            let compact = fitting.last().map_or(rules, |(rules, _)| *rules);
            println!(
                "| `{name}` | {} | {rules} | {compact} | {states} | {percent_accepted:.1}% | {:.1}% |",
                paper.map_or(String::new(), |rules| rules.to_string()),
                grammatical[measurements.len() - 1].1
            );
            panel.push(Series { name, measurements });
        }
        panels.push(panel);
    }
    Ok(fs::write(path, plot::svg(&panels, &grammatical))?)
}

fn limits() -> Options {
    Options::new().max_memory(MAX_MEMORY).max_bytes(MAX_MEMORY).max_states(MAX_STATES)
}

fn is_self_embedding(grammar: &Grammar) -> bool {
    grammar.lazy(&Options::new().method(Method::Exact)).is_err()
}
