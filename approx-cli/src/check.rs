//! `approx check`.

use approx_core::{Compiled, Grammar};
use serde_json::{Value, json};

use crate::{
    failure::{Outcome, Status},
    grammar::{GrammarArgs, compile},
    output::print,
};

/// Finds mistakes in a grammar, and reports what its automaton is like.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Print the report as one JSON object.
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    grammar: GrammarArgs,
}

const EXAMPLES: &str = "\
Examples:
  approx check json.abnf
  approx check uri.abnf --start URI --require exact --accepts 'https://example.org/'
  approx check json.abnf --method depth:4 --layout small --json";

pub fn run(args: &Args) -> Outcome {
    let options = args.grammar.options();
    let grammar = args.grammar.read(&options)?;
    let compiled = compile(&grammar, &options)?;
    if args.json {
        print(format_args!("{}\n", object(&grammar, &compiled)))?;
    } else {
        print(format_args!("format       {}\n{}\n", grammar.format(), compiled.report()))?;
    }
    Ok(Status::Done)
}

fn object(grammar: &Grammar, compiled: &Compiled) -> Value {
    let report = compiled.report();
    let components = report.components.iter().map(|component| {
        json!({
            "rules": component.rules,
            "recursion": component.recursion.to_string(),
            "cycle": component.cycle,
            "derivation": component.derivation,
            "approximated": component.is_approximated,
        })
    });
    let warnings = compiled.warnings().iter().map(|warning| {
        json!({
            "message": warning.message(),
            "file": warning.span().map(|span| span.file()),
            "line": warning.span().map(|span| span.line()),
            "column": warning.span().map(|span| span.column()),
        })
    });
    json!({
        "format": grammar.format().to_string(),
        "start": report.start,
        "method": report.method,
        "scope": report.scope.to_string(),
        "fallback": report.fallback,
        "guarantee": report.guarantee.as_str(),
        "stack": report.stack.as_ref().map(|stack| json!({
            "levels": stack.levels,
            "scanner_levels": stack.scanner_levels,
            "symbols": stack.symbols,
            "loss": stack.has_loss,
        })),
        "max_letters": report.max_letters,
        "states": report.states,
        "transitions": report.transitions,
        "table_bytes": report.table_bytes,
        "layout": report.layout.to_string(),
        "classes": report.classes,
        "network_size": report.network_size,
        "rules": report.rules,
        "vocabulary": report.vocabulary,
        "tokens": report.tokens,
        "components": components.collect::<Value>(),
        "reasons": report.reasons,
        "warnings": warnings.collect::<Value>(),
    })
}
