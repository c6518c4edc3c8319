//! The entry points of a table.

use approx_core::{Automaton, Layout, Recognizer};

use crate::case::{Answers, Case, Input, verdict_of};

/// Both layouts, as they are compiled and as they are loaded again.
pub fn check_compiled(case: &Case) {
    for layout in [Layout::Fast, Layout::Small] {
        let compiled = case.grammar().compile(&case.options.clone().layout(layout)).unwrap();
        check(case, &format!("the {layout} table"), &compiled);
        let stored = compiled.automaton().as_bytes().to_vec();
        check(
            case,
            &format!("the loaded {layout} table"),
            &Automaton::from_bytes(&stored).unwrap(),
        );
    }
}

#[track_caller]
pub fn check(case: &Case, subject: &str, table: &impl Recognizer) {
    case.check(subject, table.vocabulary(), |row| row.table, |input| answers(table, input));

    let rows = || case.rows.iter().cycle().take(5 * case.rows.len());
    let batch: Vec<_> = table.verdicts(rows().map(|row| row.input)).collect();
    assert_eq!(batch, rows().map(|row| row.table).collect::<Vec<_>>(), "{subject} in a batch");
}

fn answers(table: &impl Recognizer, input: &Input) -> Answers {
    let mut answers = vec![
        ("whole", table.verdict(input.text)),
        ("const", table.automaton().const_verdict(input.text)),
        ("validate", verdict_of(table.validate(input.text))),
        ("words", table.verdict_of_words(&input.words)),
    ];
    answers.extend(input.ids.iter().map(|ids| ("ids", table.verdict_of_ids(ids))));
    for pieces in input.cuts() {
        let mut scanner = table.scanner();
        pieces.iter().for_each(|piece| scanner.feed(piece));
        answers.push(("pieces", scanner.verdict()));
    }
    let mut scanner = table.scanner();
    input.text.iter().for_each(|&byte| scanner.push(byte));
    answers.push(("bytes", scanner.verdict()));
    answers
}
