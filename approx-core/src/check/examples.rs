//! `accepts` and `rejects`: examples that the grammar and the automaton must both agree with.

use super::advice;
use crate::{
    budget::Budget,
    diagnostic::{Diagnostic, DiagnosticKind, quoted},
    earley::{ExactRecognizer, ParseError, Rejection},
    grammar::{Alphabet, Cfg, Fidelity},
    matcher::letters::is_separator,
    options::{Method, Options},
};

/// The most bytes of an example that a message repeats.
const MAX_QUOTED: usize = 60;

/// `accepts` is the language of the automaton that `method` made.
pub(super) fn check(
    cfg: &Cfg,
    method: Method,
    mut accepts: impl FnMut(&[u8]) -> bool,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) {
    if options.accepts.is_empty() && options.rejects.is_empty() {
        return;
    }
    let mut exact = match ExactRecognizer::of(cfg, &mut Budget::new(options.limits())) {
        Ok(exact) => exact,
        Err(exceeded) => return found.push(exceeded.into()),
    };
    let (mut doubts, mut errors) = (vec![], vec![]);
    let lists = [("accepts", &options.accepts, true), ("rejects", &options.rejects, false)];
    for (option, examples, is_sentence) in lists {
        for (position, input) in examples.iter().enumerate() {
            let error = |cause: String| {
                let message = format!("`{option}({})` fails: {cause}", abridged(input));
                Diagnostic::error(DiagnosticKind::Assertion, message).for_option(option, position)
            };
            match (exact.check_as_read(input), is_sentence) {
                (Err(ParseError::Limit), _) => found.push(
                    error("it is too ambiguous to check".into()).with_help("use a shorter example"),
                ),
                (Err(ParseError::Rejected(rejection)), true) => found.push(
                    error("the grammar rejects this".into())
                        .with_note(describe(cfg, input, &rejection))
                        .with_help("correct the example, or let the grammar derive it"),
                ),
                (Ok(()), false) if cfg.fidelity == Fidelity::Superset => found.push(
                    error("the grammar derives this, now that a constraint was dropped".into())
                        .with_help("remove the example, or write the constraint out as rules"),
                ),
                (Ok(()), false) => found.push(
                    error("the grammar derives this".into())
                        .with_help("correct the example, or make the grammar stricter"),
                ),
                _ if accepts(input) == is_sentence => {}
                (outcome, _) => {
                    let truth = if is_sentence { "derives" } else { "rejects" };
                    let error = error(format!(
                        "the grammar {truth} this, but the approximation `{method}` cannot tell"
                    ));
                    doubts.push(&input[..]);
                    errors.push(match outcome {
                        Err(ParseError::Rejected(why)) => {
                            error.with_note(describe(cfg, input, &why))
                        }
                        _ => error,
                    });
                }
            }
        }
    }
    let settings = advice::for_inputs(cfg, method, options, &doubts);
    found.extend(errors.into_iter().zip(settings).map(|(error, setting)| {
        error.with_help(match setting {
            Some(setting) => format!("{setting} would tell"),
            None => "a short search found no method that would tell, so remove the example".into(),
        })
    }));
}

fn abridged(input: &[u8]) -> String {
    if input.len() <= MAX_QUOTED {
        return quoted(input);
    }
    let end = (0..=MAX_QUOTED).rfind(|&end| starts_character(input, end)).unwrap_or(MAX_QUOTED);
    quoted(&input[..end]) + "..."
}

fn starts_character(input: &[u8], offset: usize) -> bool {
    input.get(offset).is_none_or(|byte| byte & 0xc0 != 0x80)
}

/// `at offset 2, expected '(' or '0'..='9', but found "*"`
fn describe(cfg: &Cfg, input: &[u8], rejection: &Rejection) -> String {
    let rest = &input[rejection.offset()..];
    let ends = |&length: &usize| match cfg.alphabet {
        Alphabet::Bytes | Alphabet::Tokens(_) => starts_character(rest, length),
        Alphabet::Words(_) => rest.get(length).is_none_or(|&byte| is_separator(byte)),
    };
    let actual = (1..=rest.len()).find(ends).map_or("the end".into(), |end| abridged(&rest[..end]));
    format!(
        "at offset {}, expected {}, but found {actual}",
        rejection.offset(),
        rejection.expectation()
    )
}
