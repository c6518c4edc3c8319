//! The figures as Markdown.

use std::collections::BTreeMap;

use crate::{
    Result,
    score::{Score, Speeds},
};

const BEGIN: &str = "<!-- bench/scoreboard writes from here -->\n";
const END: &str = "<!-- to here -->";

pub const HEADER: &str = "\
| suite | inputs | method | table bytes | compile, ms | table decides | settled \
| table, MB/s | both stages | second stage | first pass | exact |
| --- | --: | --- | --: | --: | --: | --: | --: | --: | --: | --: | --: |";

/// `page` with new figures between its two marks.
pub fn with_scores(page: &str, suites: &[Score], antlr: &[Score]) -> Result<String> {
    let (before, rest) = page.split_once(BEGIN).ok_or("the page has lost its first mark")?;
    let (_, after) = rest.split_once(END).ok_or("the page has lost its second mark")?;
    let all_antlr = together("ANTLR", antlr);
    let rows: Vec<_> = suites.iter().chain([&all_antlr]).map(row).collect();
    let (rows, spread) = (rows.join("\n"), spread(antlr));
    Ok(format!("{before}{BEGIN}\n{HEADER}\n{rows}\n\n{spread}\n\n{END}{after}"))
}

pub fn row(score: &Score) -> String {
    let share = |count: usize| format!("{}%", 100 * count / score.inputs);
    let mut cells = vec![
        score.name.clone(),
        score.inputs.to_string(),
        format!("`{}`", score.method),
        score.table_bytes.to_string(),
        rounded(1000.0 * score.compile_seconds),
        share(score.decided),
        share(score.settled),
    ];
    cells.extend(match score.speeds {
        Some(Speeds { table, two_stage, second, second_once, exact }) => {
            [table, two_stage, second, second_once, exact].map(rounded)
        }
        None => Default::default(),
    });
    format!("| {} |", cells.join(" | "))
}

/// One row for many grammars: their inputs in total, the commonest method, and medians otherwise.
fn together(name: &str, scores: &[Score]) -> Score {
    let total = |count: fn(&Score) -> usize| scores.iter().map(count).sum();
    let speed =
        |of: fn(Speeds) -> f64| median(scores.iter().filter_map(|score| score.speeds).map(of));
    Score {
        name: format!("{name}, {} grammars", scores.len()),
        method: methods(scores).first().map_or("", |method| method.0).to_owned(),
        table_bytes: median(scores.iter().map(|score| score.table_bytes as f64)) as usize,
        compile_seconds: median(scores.iter().map(|score| score.compile_seconds)),
        inputs: total(|score| score.inputs),
        decided: total(|score| score.decided),
        settled: total(|score| score.settled),
        speeds: Some(Speeds {
            table: speed(|speeds| speeds.table),
            two_stage: speed(|speeds| speeds.two_stage),
            second: speed(|speeds| speeds.second),
            second_once: speed(|speeds| speeds.second_once),
            exact: speed(|speeds| speeds.exact),
        }),
    }
}

/// What the medians hide.
fn spread(scores: &[Score]) -> String {
    let methods =
        methods(scores).into_iter().map(|(method, count)| format!("`{method}` for {count}"));
    let slowest = scores.iter().map(|score| score.compile_seconds).fold(0.0, f64::max);
    format!(
        "Among the ANTLR grammars, `auto` takes {}.\nThe slowest compiles in {} s, and the largest table has {} bytes.",
        methods.collect::<Vec<_>>().join(", "),
        rounded(slowest),
        scores.iter().map(|score| score.table_bytes).max().unwrap_or(0),
    )
}

/// Each method without its number, and how often it was taken, the commonest first.
fn methods(scores: &[Score]) -> Vec<(&str, usize)> {
    let mut counts = BTreeMap::new();
    for score in scores {
        *counts.entry(score.method.split(':').next().unwrap_or_default()).or_default() += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    counts
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

/// Two significant digits, which is as far as timings repeat.
fn rounded(value: f64) -> String {
    let exponent = value.log10().floor() as i32 - 1;
    let unit = 10_f64.powi(exponent);
    format!("{:.*}", (-exponent).max(0) as usize, (value / unit).round() * unit)
}
