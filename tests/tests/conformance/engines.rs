//! The entry points of the lazy matcher, the exact recognizer and the two-stage filter.

use approx_core::{
    ExactRecognizer, LazyRecognizer, Method, ParseError, Recognizer, Settle, TwoStage, Verdict,
    WordId,
};

use crate::case::{Answers, Case, Input, Row, verdict_of};

/// The entry points that all three have under the same names.
macro_rules! common_answers {
    ($engine:expr, $input:expr) => {{
        let mut answers = vec![
            ("whole", $engine.verdict($input.text)),
            ("words", $engine.verdict_of_words(&$input.words)),
        ];
        answers.extend($input.ids.iter().map(|ids| ("ids", $engine.verdict_of_ids(ids))));
        answers.push(("validate", verdict_of($engine.validate($input.text))));
        answers.push(("validate words", verdict_of($engine.validate_words(&$input.words))));
        answers
    }};
}

/// What the lazy matcher should say. Its stack has no bound, and otherwise it follows the table.
pub fn of_lazy(case: &Case) -> fn(&Row) -> Verdict {
    match case.method {
        Method::Auto | Method::Stack(_) => |row| row.settled,
        _ => |row| row.table,
    }
}

pub fn check_built(case: &Case) {
    let (grammar, options) = (case.grammar(), &case.options);
    let compiled = grammar.compile(options).unwrap();
    let (exact, lazy) = (grammar.exact(options).unwrap(), grammar.lazy(options).unwrap());
    check(case, &compiled, compiled.two_stage().unwrap(), exact, lazy);
}

pub fn check(
    case: &Case,
    table: &impl Settle,
    mut two_stage: TwoStage<impl Recognizer>,
    mut exact: ExactRecognizer,
    mut lazy: LazyRecognizer,
) {
    let (words, settled) = (table.vocabulary(), |row: &Row| row.settled);
    case.check("the two-stage filter", words, settled, |input| common_answers!(two_stage, input));
    case.check("the shared filter", words, settled, |input| shared_answers(table, input));
    case.check("the exact recognizer", words, settled, |input| exact_answers(&mut exact, input));

    let mut second = LazyRecognizer::from(exact.clone());
    case.check("the second stage", words, settled, |input| lazy_answers(&mut second, input));
    case.check("the lazy matcher", words, of_lazy(case), |input| lazy_answers(&mut lazy, input));
    let mut lazy = lazy.cache_bytes(0);
    case.check("a cache of no size", words, of_lazy(case), |input| lazy_answers(&mut lazy, input));

    // No text spells this id, so no row can have it.
    let unknown = [WordId::new(0), WordId::new(100_000)];
    assert_eq!(exact.verdict_of_ids(unknown), Verdict::No);
    if words.is_some() {
        assert_eq!([table.verdict_of_ids(unknown), lazy.verdict_of_ids(unknown)], [Verdict::No; 2]);
    }
}

fn shared_answers(table: &impl Settle, input: &Input) -> Answers {
    let mut answers =
        vec![("whole", table.settle(input.text)), ("words", table.settle_words(&input.words))];
    answers.extend(input.ids.iter().map(|ids| ("ids", table.settle_ids(ids))));
    answers.push(("validate", verdict_of(table.validate_settled(input.text))));
    answers
}

fn exact_answers(exact: &mut ExactRecognizer, input: &Input) -> Answers {
    let verdict = |outcome| match outcome {
        Ok(()) => Verdict::Yes,
        Err(ParseError::Rejected(_)) => Verdict::No,
        Err(_) => Verdict::Maybe,
    };
    let mut answers = common_answers!(exact, input);
    answers.push(("check", verdict(exact.check(input.text))));
    answers.push(("parse", verdict(exact.parse(input.text).map(drop))));
    answers
}

fn lazy_answers(lazy: &mut LazyRecognizer, input: &Input) -> Answers {
    let mut answers = common_answers!(lazy, input);
    for pieces in input.cuts() {
        let mut scanner = lazy.scanner();
        pieces.iter().for_each(|piece| scanner.feed(piece));
        answers.extend(scanner.is_hopeless().then_some(("hopeless", Verdict::No)));
        answers.push(("pieces", scanner.verdict()));
    }
    answers
}
