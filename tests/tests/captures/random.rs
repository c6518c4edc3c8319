//! Random grammars against brute force.

use approx_core::{DiagnosticKind, Grammar, Layout, Method, Options, TwoStageCapturer, Verdict};
use approx_tests::oracle::{Toy, strings};
use fastrand::Rng;

use crate::{Spans, grammar, oracle::Rules, scanned, spans};

/// Grammars whose table would take longer are left to the search.
const MAX_WORK: u64 = 500_000;

/// More seeds than the usual few can be asked for with `SEEDS=5000`.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// The matches that the search finds, read back from its brackets, each with what it is made of.
fn searched(capturer: &TwoStageCapturer, input: &str) -> Option<(Spans, Vec<String>)> {
    let brackets = capturer.brackets(input).ok()?.replace(' ', "");
    let (mut spans, mut bodies, mut open, mut offset) =
        (vec![], vec![], vec![(' ', 0, String::new())], 0);
    let mut symbols = brackets.chars();
    while let Some(symbol) = symbols.next() {
        let symbol = match symbol {
            '(' => {
                open.push((symbols.next().unwrap(), offset, String::new()));
                continue;
            }
            ')' => {
                let (rule, start, body) = open.pop().unwrap();
                spans.push((rule.to_string(), start..offset));
                bodies.push(body);
                rule
            }
            letter => {
                assert_eq!(input[offset..].chars().next(), Some(letter));
                offset += 1;
                letter
            }
        };
        open.last_mut().unwrap().2.push(symbol);
    }
    assert_eq!((offset, open.len()), (input.len(), 1));
    Some((spans, bodies))
}

/// Captures some of `rules`, and checks that every way to do so gives those of the `expected` spans.
/// Tells whether there was a table.
fn check_some(
    grammar: &Grammar,
    rules: &[&str],
    expected: &[(&String, Option<Spans>)],
    rng: &mut Rng,
    shown: &str,
) -> bool {
    let surely = rules[rng.usize(..rules.len())];
    let chosen: Vec<_> =
        rules.iter().copied().filter(|&rule| rule == surely || rng.bool()).collect();
    let options = chosen.iter().copied().fold(Options::new(), Options::captures).max_work(MAX_WORK);
    let options = options.layout(if rng.bool() { Layout::Fast } else { Layout::Small });
    let two_stage = grammar.two_stage_capturer(&options).unwrap();
    // A scanner does not ask the recognizer, so a cheap one will do.
    let capturer = grammar.capturer(&options.method(Method::Depth(1)));
    if let Err(error) = &capturer {
        assert!(
            error.is_limit() || error.diagnostics()[0].kind() == DiagnosticKind::Capture,
            "{error}"
        );
    }
    for (input, all) in expected {
        let wanted = |spans: &Spans| {
            spans.iter().filter(|span| chosen.contains(&&*span.0)).cloned().collect()
        };
        let (expected, context) =
            (all.as_ref().map(wanted).ok_or(Verdict::No), (shown, &chosen, input));
        let found = two_stage.captures_or_verdict(input.as_str());
        assert_eq!(found.map(|found| spans(&found)), expected, "{context:?}");
        if let Ok(capturer) = &capturer {
            assert_eq!(scanned(capturer, input, 2), expected, "{context:?}");
        }
    }
    capturer.is_ok()
}

#[test]
fn the_derivation_is_the_one_that_the_stated_rule_picks() {
    let (inputs, mut tables, mut sentences) = (strings("ab", 5), 0, 0);
    for seed in seeds(250) {
        let rng = &mut Rng::with_seed(seed);
        let rules = Rules::random(rng, "ab");
        let (shown, grammar) = (rules.to_string(), grammar(&rules.to_string()));
        let all = match grammar.two_stage_capturer(&Options::new().max_work(MAX_WORK)) {
            Err(error)
                if error
                    .diagnostics()
                    .iter()
                    .any(|found| found.kind() == DiagnosticKind::EndlessRule) =>
            {
                continue;
            }
            built => built.unwrap(),
        };
        let expected: Vec<_> = inputs.iter().map(|input| (input, rules.preferred(input))).collect();
        for (input, spans) in expected.iter().filter(|(_, spans)| spans.is_some()) {
            assert_eq!(searched(&all, input).map(|found| found.0), *spans, "{shown}{input:?}");
            sentences += 1;
        }
        tables += usize::from(check_some(
            &grammar,
            &all.rules().collect::<Vec<_>>(),
            &expected,
            rng,
            &shown,
        ));
    }
    assert!(tables > 150 && sentences > 1000, "{tables} tables, {sentences} sentences");
}

#[test]
fn under_any_recursion_the_spans_are_those_of_one_real_derivation() {
    let (inputs, mut tables, mut refused) = (strings("ab", 5), 0, 0);
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let toy = Toy::random(rng, "ab");
        let (shown, grammar, sentences) =
            (toy.to_string(), grammar(&toy.to_string()), toy.sentences(5));
        let all = match grammar.two_stage_capturer(&Options::new().max_work(MAX_WORK)) {
            Err(error) if error.to_string().contains("after an empty match") => {
                refused += 1;
                continue;
            }
            built => built.unwrap(),
        };
        let derive = |input| {
            let (spans, bodies) =
                sentences.contains(input).then(|| searched(&all, input).expect(&shown))?;
            for ((rule, _), body) in spans.iter().zip(&bodies) {
                assert!(
                    toy.rules[usize::from(rule.as_bytes()[0] - b'A')].contains(body),
                    "{shown}{input:?}"
                );
            }
            assert_eq!(spans.last(), Some(&("A".into(), 0..input.len())));
            Some(spans)
        };
        let expected: Vec<_> = inputs.iter().map(|input| (input, derive(input))).collect();
        tables += usize::from(check_some(
            &grammar,
            &all.rules().collect::<Vec<_>>(),
            &expected,
            rng,
            &shown,
        ));
    }
    assert!(tables > 80 && refused < tables / 3, "{tables} tables, {refused} refused");
}
