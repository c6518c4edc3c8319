//! Weights and lattices for grammars that get a stack or a lexer.

use approx_core::{Method, Options, Verdict, speech::Lattice};

use crate::{assert_probability, grammar};

const NESTED: &str = r#"words; s = "open" s "close" @ 0.25 | "x" @ 0.75;"#;

fn nested(opened: usize, closed: usize) -> String {
    format!("{}x{}", "open ".repeat(opened), " close".repeat(closed))
}

fn one_path(sentence: &str) -> Lattice {
    Lattice::from_candidates(sentence.split(' ').map(|word| [(word, 1.0)]))
}

#[test]
fn auto_scores_and_ranks_as_with_a_flat_table() {
    for options in [Options::new(), Options::new().train_samples(50)] {
        let [auto, flat] = [false, true]
            .map(|is_flat| grammar(NESTED).scorer(&options.clone().flat(is_flat)).unwrap());
        assert_eq!(auto.to_fsg().unwrap().to_string(), flat.to_fsg().unwrap().to_string());
        for (opened, closed) in [(0, 0), (2, 2), (2, 1), (40, 40)] {
            let sentence = nested(opened, closed);
            let lattice = one_path(&sentence);
            assert_eq!(auto.score(&sentence), flat.score(&sentence));
            assert_eq!(auto.score(&sentence).is_some(), opened == closed);
            assert_eq!(auto.best(&lattice, 1, 1.0).unwrap(), flat.best(&lattice, 1, 1.0).unwrap());
        }
    }
}

#[test]
fn a_named_stack_is_trained_and_filters_lattices() {
    let options = Options::new().method(Method::Stack(None));
    let error = grammar(NESTED).scorer(&options).unwrap_err();
    assert!(error.to_string().contains("cannot carry weights"), "{error}");
    let scorer = grammar(NESTED).scorer(&options.train_samples(50)).unwrap();
    assert!(scorer.score(nested(0, 0)).unwrap() < scorer.score(nested(2, 2)).unwrap());
    let verdict =
        |sentence: String| scorer.recognizer().lattice_verdict(&one_path(&sentence)).unwrap();
    assert_eq!([nested(2, 2), nested(2, 1)].map(verdict), [Verdict::Yes, Verdict::No]);
}

#[test]
fn words_in_any_case_and_slots_for_any_word() {
    let rules = r#"words; s = "call" re!(".+") @ 0.25 | "Stop" @ 0.75;"#;
    let scorer = grammar(rules).scorer(&Options::new().ignore_case(true)).unwrap();
    assert_probability(scorer.score("CALL Zoë"), 0.25);
    assert_probability(scorer.score("call stop"), 0.25);
    let heard = Lattice::from_candidates([
        vec![("<s>", 0.0)],
        vec![("tall", 0.1), ("Call", 0.2), ("stop(2)", 3.0)],
        vec![("ann", 0.1), ("dan", 0.2), ("[NOISE]", 0.3)],
    ]);
    let best = scorer.best(&heard, 9, 1.0).unwrap();
    let sentences: Vec<_> = best.iter().map(|hypothesis| hypothesis.words.join(" ")).collect();
    assert_eq!(sentences, ["Call ann", "Call dan", "stop"]);
    assert!(best.iter().all(|hypothesis| hypothesis.verdict == Verdict::Yes));
}

#[test]
fn text_that_is_cut_into_tokens_has_scores_but_no_lattices() {
    let read = grammar(r#"skip " "; s = "-" n @ 0.25 | n @ 0.75; token n = '0'..='9'+;"#);
    let scorer = read.scorer(&Options::new()).unwrap();
    assert_probability(scorer.score(" - 12"), 0.25);
    assert_eq!(scorer.score("1 2"), None);
    let trained = read.train(&Options::new(), ["-1", "- 2", "3"]).unwrap();
    assert!(trained.score("-9").unwrap() < trained.score("9").unwrap());
    let error = scorer.best(&one_path("- 1"), 1, 1.0).unwrap_err();
    assert!(error.to_string().contains("cuts text into tokens"), "{error}");
}
