//! Random grammars, against a naive longest-match lexer.

use approx_core::{
    Compiled, DiagnosticKind, Format, Grammar, Layout, Method, Options, Scanner, Verdict,
};
use fastrand::Rng;

use crate::naive::{Naive, damaged};

/// Calls `test` with each of `count` random grammars that has a sentence, and with inputs for it.
fn for_each_grammar(seed: u64, count: usize, mut test: impl FnMut(&Naive, &Grammar, &[String])) {
    let mut random = Rng::with_seed(seed);
    let (mut sentences, mut others) = (0, 0);
    for _ in 0..count {
        let naive = Naive::random(&mut random);
        let grammar = Grammar::from_text(&naive.text(), Format::Approx).unwrap();
        let mut inputs = vec![String::new()];
        match grammar.sampler(&Options::new(), seed) {
            Ok(sampler) => {
                for sample in sampler.take(8).map(|it| String::from_utf8(it).unwrap()) {
                    if sample.len() <= 20 {
                        assert!(naive.accepts(&sample), "{sample:?} from\n{}", naive.text());
                        inputs.push(sample);
                    }
                }
            }
            Err(error) => {
                let kind = error.diagnostics().last().unwrap().kind();
                let is_empty = [DiagnosticKind::EmptyLanguage, DiagnosticKind::EndlessRule];
                assert!(is_empty.contains(&kind), "{error}");
                continue;
            }
        }
        for _ in 0..30 {
            inputs.push(damaged(&inputs[random.usize(..inputs.len())], &mut random));
        }
        let accepted = inputs.iter().filter(|input| naive.accepts(input)).count();
        (sentences, others) = (sentences + accepted, others + inputs.len() - accepted);
        test(&naive, &grammar, &inputs);
    }
    assert!(sentences > 4 * count && others > 4 * count, "{sentences} and {others}");
}

fn verdict(is_sentence: bool) -> Verdict {
    if is_sentence { Verdict::Yes } else { Verdict::No }
}

fn in_two_pieces<const BYTES: usize>(compiled: &Compiled, input: &[u8], at: usize) -> Verdict {
    let mut scanner = Scanner::<_, BYTES>::with_room(compiled);
    scanner.feed(&input[..at]);
    scanner.feed(&input[at..]);
    scanner.verdict()
}

#[test]
fn tables_agree_whole_and_in_pieces() {
    let mut layouts = [Layout::Fast, Layout::Small].into_iter().cycle();
    for_each_grammar(1, 100, |naive, grammar, inputs| {
        let compiled = grammar.compile(&Options::new().layout(layouts.next().unwrap())).unwrap();
        for input in inputs {
            let (right, bytes) = (verdict(naive.accepts(input)), input.as_bytes());
            let case = format!("{input:?} in\n{}", naive.text());
            assert_eq!(compiled.verdict(input), right, "{case}");
            for at in 0..=bytes.len() {
                assert_eq!(in_two_pieces::<64>(&compiled, bytes, at), right, "at {at} of {case}");
                let small = in_two_pieces::<8>(&compiled, bytes, at);
                assert!(small == right || small == Verdict::Maybe, "at {at} of {case}");
            }
            let mut scanner = Scanner::<_, 64>::with_room(&compiled);
            bytes.iter().for_each(|&byte| scanner.push(byte));
            assert_eq!(scanner.verdict(), right, "byte by byte, {case}");
        }
    });
}

#[test]
fn other_methods_and_engines_agree() {
    for_each_grammar(2, 60, |naive, grammar, inputs| {
        let mut exact = grammar.exact(&Options::new()).unwrap();
        let mut lazy = grammar.lazy(&Options::new()).unwrap();
        let methods = [Method::Rtn(1), Method::Depth(2), Method::Spine(1)];
        let tables = methods.map(|method| grammar.compile(&Options::new().method(method)));
        for input in inputs {
            let (right, case) =
                (verdict(naive.accepts(input)), format!("{input:?} in\n{}", naive.text()));
            assert_eq!(exact.verdict(input), right, "{case}");
            let verdicts = tables.iter().flatten().map(|table| table.verdict(input));
            for found in verdicts.chain([lazy.verdict(input)]) {
                assert!(found == right || (naive.nests && found == Verdict::Maybe), "{case}");
            }
        }
    });
}

#[test]
fn a_grammar_that_is_written_out_keeps_its_language() {
    for_each_grammar(3, 50, |naive, grammar, inputs| {
        let text = grammar.transformed(&Options::new().method(Method::MohriNederhof)).unwrap();
        let again =
            Grammar::from_text(&text, Format::Approx).and_then(|it| it.compile(&Options::new()));
        let again = again.unwrap_or_else(|error| panic!("{error}\n{text}"));
        for input in inputs.iter().filter(|input| !naive.nests || naive.accepts(input)) {
            let case = format!("{input:?} in\n{}\nand\n{text}", naive.text());
            assert_eq!(again.verdict(input), verdict(naive.accepts(input)), "{case}");
        }
    });
}
