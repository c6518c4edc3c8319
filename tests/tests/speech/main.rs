//! Weights and lattices.

mod carried;
mod generated;
mod inside;
mod lattices;
mod layers;
mod slf;
mod trained;

use approx_core::{Format, Grammar};

fn grammar(rules: &str) -> Grammar {
    Grammar::from_text(rules, Format::Approx).unwrap()
}

/// Whether two costs agree as far as single precision lets them.
fn is_close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() < 1e-4
}

#[track_caller]
fn assert_probability(score: Option<f64>, expected: f64) {
    let cost = score.expect("the input has a score");
    assert!(is_close(cost, -expected.ln()), "the probability is {}, not {expected}", (-cost).exp());
}
