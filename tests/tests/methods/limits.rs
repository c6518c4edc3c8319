//! Huge parameters are refused, and huge grammars are served.

use approx_core::{Options, Verdict};

use crate::common::{compile, grammar, options, short};

#[test]
fn any_parameter_is_refused_within_the_budget() {
    let grammar = short("S -> aSb | SS | ");
    let methods = ["rtn:", "lr:", "ngram:", "spine:", "left-corner:", "rtn outer=", "rtn inner="];
    for method in methods {
        let recipe = options(&format!("{method}{}", u32::MAX));
        for limited in [recipe.clone().max_work(1_000_000), recipe.max_memory(2 << 20)] {
            assert!(grammar.compile(&limited).err().unwrap().is_limit(), "{method}");
            assert!(grammar.lazy(&limited).unwrap_err().is_limit(), "{method}");
        }
    }
}

#[test]
fn exponential_methods_are_refused_within_the_budget() {
    let rule = |i: usize| {
        format!(
            "r{i} = 'x' | '(' r{} ')' | 'y' r{} | 'z' r{};",
            (i + 1) % 30,
            (i + 7) % 30,
            (i + 11) % 30
        )
    };
    let grammar = grammar(&(0..30).map(rule).collect::<String>());
    for method in ["grimley-evans", "pereira-wright", "no-self-embedding"] {
        let error = grammar.lazy(&options(method).max_work(2_000_000)).unwrap_err();
        assert!(error.is_limit() && error.to_string().contains("rule `r0`"), "{error}");
    }
}

#[test]
fn ngrams_and_engines_take_a_long_chain_of_rules() {
    let chain: String = (0..5_000).map(|i| format!("r{i} = 'a' r{} 'b' | 'c';", i + 1)).collect();
    let grammar = grammar(&(chain + "r5000 = 'd';"));
    let trigrams = compile(&grammar, "ngram:3 whole");
    assert_eq!(["aadb", "aadbb", "adc"].map(|w| trigrams.accepts(w)), [false, true, false]);
    let deepest = format!("{}d{}", "a".repeat(5_000), "b".repeat(5_000));
    assert_eq!(grammar.exact(&Options::new()).unwrap().verdict(&deepest), Verdict::Yes);
    assert_eq!(grammar.lazy(&Options::new()).unwrap().verdict(&deepest), Verdict::Yes);
}

#[test]
fn ngrams_and_engines_take_rules_that_double_each_other() {
    let doubling: String = (0..60).map(|i| format!("r{i} = r{0} r{0};", i + 1)).collect();
    let long = grammar(&format!("{doubling} r60 = 'a' 'b';"));
    let trigrams = compile(&long, "ngram:3 whole");
    assert_eq!(["abab", "aba"].map(|w| trigrams.accepts(w)), [true, false]);
    assert_eq!(long.lazy(&Options::new()).unwrap().verdict("abab"), Verdict::No);
    assert!(long.sampler(&Options::new(), 0).unwrap_err().is_limit());

    // The first letter can be read with any of 2^60 stacks.
    let optional = grammar(&format!("{doubling} r60 = 'a'?;"));
    assert_eq!(optional.lazy(&Options::new()).unwrap().verdict("aaaa"), Verdict::Yes);
    assert!(optional.sampler(&Options::new(), 0).unwrap().take(3).all(|w| w.len() <= 20_000));
}

#[test]
fn a_window_too_wide_for_the_memory_is_refused_before_any_work() {
    let widest = options("ngram:4000000000 whole").max_work(10_000);
    let error = short("S -> aSb | ").compile(&widest).err().unwrap().to_string();
    assert!(error.contains("bytes of memory"), "{error}");
    // A finite language never fills the window.
    assert!(compile(&grammar("s = t t; t = 'a' 'b';"), "ngram:4000000000 whole").accepts("abab"));
}

#[test]
fn the_lazy_matcher_settles_for_less_only_under_auto() {
    let nest = short("S -> aSb | c");
    let fits = |bytes| nest.lazy(&Options::new().flat(true).max_memory(bytes)).ok();
    let mut chosen: Vec<_> =
        (1..400).filter_map(|kib| fits(kib << 8)).map(|lazy| lazy.method().to_owned()).collect();
    chosen.dedup();
    assert_eq!(chosen, ["rtn", "depth:1", "depth:2", "depth:4", "depth:8", "depth:16", "depth:32"]);
    assert!(nest.lazy(&options("depth:32").max_memory(8 << 10)).unwrap_err().is_limit());
}
