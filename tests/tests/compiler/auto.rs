//! `auto` stays within any budget, and a named method never falls back.

use approx_core::{Compiled, Format, Guarantee, Layout, Options, Verdict};

use crate::{DATA, compile, method, try_compile};

fn depth(recognizer: &Compiled) -> u32 {
    recognizer.method().strip_prefix("depth:").map_or(0, |depth| depth.parse().unwrap())
}

#[test]
fn every_state_budget_is_kept_and_used() {
    for max_states in [1, 2, 10, 30, 100, 300, 1000] {
        let recognizer = compile(DATA, &Options::new().flat(true).max_states(max_states));
        assert!(recognizer.states() as u64 <= max_states, "{recognizer:?}");
        assert_ne!(recognizer.verdict(r#"[[[[[[[[{"a":[1,2]}]]]]]]]]"#), Verdict::No);
        assert_ne!(recognizer.verdict("[[1]"), Verdict::Yes);
        let deeper = method(&format!("depth:{}", depth(&recognizer) + 1)).max_states(max_states);
        assert!(
            try_compile(DATA, Format::Approx, &deeper).is_err(),
            "{recognizer:?} is not the deepest"
        );
    }
}

#[test]
fn every_byte_budget_is_kept() {
    for max_bytes in [400, 1_000, 4_000, 20_000] {
        let recognizer = compile(DATA, &Options::new().max_bytes(max_bytes));
        assert!(recognizer.table_bytes() as u64 <= max_bytes, "{recognizer:?}");
    }
}

#[test]
fn the_small_layout_buys_depth_unless_a_layout_is_named() {
    let budget = Options::new().flat(true).max_bytes(8_000);
    let (free, fast) =
        (compile(DATA, &budget), compile(DATA, &budget.clone().layout(Layout::Fast)));
    assert!(depth(&free) > depth(&fast), "{free:?} against {fast:?}");
}

#[test]
fn auto_gives_the_tables_of_the_method_that_it_names() {
    let auto = compile(DATA, &Options::new());
    assert_eq!(auto.guarantee(), Guarantee::TwoSided);
    assert_eq!(
        auto.automaton().as_bytes(),
        compile(DATA, &method(auto.method())).automaton().as_bytes()
    );
}

#[test]
fn a_budget_below_any_table_is_an_error() {
    let error = try_compile(DATA, Format::Approx, &Options::new().max_bytes(4)).unwrap_err();
    assert!(error.is_limit() && error.to_string().contains("max_bytes"), "{error}");
}

#[test]
fn a_named_method_fails_with_rule_number_option_and_a_cheaper_method() {
    let states = compile(DATA, &method("depth:4")).states();
    let error = try_compile(DATA, Format::Approx, &method("depth:4").max_states(100)).unwrap_err();
    assert!(states > 100 && error.is_limit());
    for part in ["rule `value`", "states, and the limit is 100", "`max_states`", "`depth:1`"] {
        assert!(error.to_string().contains(part), "{error}");
    }
}

#[test]
fn each_limit_names_its_option() {
    for (options, name) in [
        (method("depth:6").max_work(100_000), "`max_work`"),
        (method("depth:6").max_memory(100_000), "`max_memory`"),
        (method("depth:6").max_bytes(1_000), "`max_bytes`"),
    ] {
        let error = try_compile(DATA, Format::Approx, &options).unwrap_err();
        assert!(error.is_limit() && error.to_string().contains(name), "{error}");
    }
}
