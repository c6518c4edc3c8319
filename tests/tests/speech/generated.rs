//! `score` in generated code.

use approx_core::{Options, Semiring, speech};
use approx_tests::oracle::strings;

use crate::{assert_probability, grammar};

approx_macro::grammar! {
    Answer {
        words;
        answer = "yes" "please"? @ 0.75 | "no" @ 0.25;
    }
}

approx_macro::grammar! {
    #[approx(semiring = "log")]
    Loops {
        s = x @ 0.5 | y @ 0.5;
        x = "a" x @ 0.5 | "b" x @ 0.25 | "" @ 0.25;
        y = "a" y @ 0.25 | "b" y @ 0.5 | "" @ 0.25;
    }
}

approx_macro::grammar! {
    #[approx(method = "depth:2", train_samples = 200, smoothing = 1.0)]
    Nest {
        nest = "a" nest "b" @ 0.25 | "" @ 0.75;
    }
}

/// `Loops`, as release 0.1 wrote it.
#[allow(dead_code)]
mod kept {
    include!("fixtures/weights_by_0_1.rs");
}

#[test]
fn a_weighted_grammar_has_a_score_without_being_asked() {
    assert_probability(Answer::score(" yes\tplease"), 0.75);
    assert_eq!(Answer::score("no please"), None);
    assert_eq!(Answer::score("perhaps"), None);
}

#[test]
fn paths_are_summed_on_the_stack() {
    for string in strings("ab", 6) {
        let count = |letter| string.matches(letter).count() as i32;
        let path =
            |often, seldom| 0.125 * 0.5_f64.powi(count(often)) * 0.25_f64.powi(count(seldom));
        for score in [Loops::score(&string), kept::KeptLoops::score(&string)] {
            assert_probability(score, path('a', 'b') + path('b', 'a'));
        }
    }
}

#[test]
fn trained_weights_are_those_of_the_library() {
    let options = Options::new().method("depth:2".parse().unwrap()).semiring(Semiring::Tropical);
    let read = grammar(r#"nest = "a" nest "b" @ 0.25 | "" @ 0.75;"#);
    let scorer = read.scorer(&options.train_samples(200).smoothing(1.0)).unwrap();
    assert!(strings("ab", 6).iter().all(|string| Nest::score(string) == scorer.score(string)));
    assert!(Nest::score("ab").is_some());
}

#[test]
fn weights_of_a_later_version_are_not_misread() {
    let compiled = grammar(r#"s = "a" @ 0.25 | "b" @ 0.75;"#).compile(&Options::new()).unwrap();
    let mut table = compiled.weight_table(&Options::new()).unwrap().unwrap().bytes;
    assert_eq!(table[2..4], [1, 0]);
    for (version, is_known) in [(0, true), (1, true), (2, false)] {
        table[2] = version;
        assert_eq!(speech::can_read_weights(&table), is_known);
        assert_eq!(speech::score::<0>(compiled.automaton(), &table, "a").is_some(), is_known);
    }
}
