//! How `auto` chooses between a stack, a flat table and a length guard, and what it says about it.

use approx_core::{
    DiagnosticKind, Format, Grammar, Guarantee, Options,
    Verdict::{Maybe, No, Yes},
};

use crate::{DATA, compile, method, nested, stack_of};

fn warnings(text: &str, options: &Options) -> Vec<DiagnosticKind> {
    compile(text, options).warnings().iter().map(|warning| warning.kind()).collect()
}

#[test]
fn a_stack_without_loss_is_taken_unless_flat_is_set() {
    let (auto, flat) = (compile(DATA, &Options::new()), compile(DATA, &Options::new().flat(true)));
    assert_eq!(auto.automaton().as_bytes(), compile(DATA, &method("stack")).automaton().as_bytes());
    assert!(auto.report().to_string().contains("depth is the only source of Maybe"));
    assert!(flat.method().starts_with("depth:"), "{flat:?}");
    assert_eq!(auto.to_att().to_string(), flat.to_att().to_string());
}

#[test]
fn a_scanner_holds_as_many_levels_as_the_report_says_and_as_a_flat_table() {
    let auto = compile(DATA, &Options::new());
    let levels = stack_of(&auto).scanner_levels as usize;
    let streamed = |depth| {
        let mut scanner = auto.scanner();
        scanner.feed(nested(depth, "[", "1", "]"));
        scanner.verdict()
    };
    assert!(levels >= 8);
    assert_eq!([streamed(levels), streamed(levels + 1)], [Yes, Maybe]);
}

#[test]
fn a_flat_table_that_is_deeper_than_a_scanner_stays() {
    let deep = compile(r#"s = "(" s ")" | "x";"#, &Options::new().max_states(1_000));
    assert_eq!(deep.method(), "depth:64");
    assert!(deep.report().reasons.iter().any(|reason| reason.contains("scanner")));
}

#[test]
fn an_exact_flat_table_beats_a_stack() {
    let everything = r#"s = "(" s ")" | ("(" | ")")*;"#;
    assert_eq!(compile(everything, &Options::new()).guarantee(), Guarantee::Exact);
}

#[test]
fn a_large_count_costs_only_the_yes_of_long_inputs() {
    let options = Options::new().max_states(1_000);
    let post = compile(r#"s = "<" 'a'..='z'{0,20000} ">";"#, &options);
    assert_eq!((post.guarantee(), post.warnings().len()), (Guarantee::TwoSided, 0));
    let verdict = |length| post.verdict(format!("<{}>", "a".repeat(length)));
    assert_eq!([verdict(0), verdict(19_000), verdict(20_001)], [Yes, Yes, Maybe]);
    assert_eq!(post.verdict("<a"), No);

    let tree = compile(r#"s = "<" ('a'..='z'{0,20000} | s) ">";"#, &options);
    assert_eq!([tree.verdict(nested(99, "<", "abc", ">")), tree.verdict("<<a>")], [Yes, No]);
    assert_ne!(tree.verdict(nested(2, "<", &"a".repeat(20_001), ">")), Yes);
}

#[test]
fn a_table_that_never_says_yes_is_a_warning_unless_that_was_asked_for() {
    let tiny = Options::new().max_states(20);
    assert_eq!(warnings(DATA, &tiny), [DiagnosticKind::NeverYes]);
    let warning = compile(DATA, &tiny).warnings()[0].to_string();
    for part in ["`value`", "`max_states`", "`token`", "`two-stage`"] {
        assert!(warning.contains(part), "{warning}");
    }
    assert_eq!(warnings(DATA, &tiny.require(Guarantee::Superset)), []);
    assert_eq!(warnings(DATA, &method("rtn")), []);
}

#[test]
fn the_advice_for_a_guarantee_works() {
    let grammar = Grammar::from_text(DATA, Format::Approx).unwrap();
    let required = Options::new().max_states(20).require(Guarantee::TwoSided);
    let error = grammar.compile(&required).unwrap_err();
    let help = error.diagnostics().iter().find(|it| it.is_error()).unwrap().help().unwrap();
    let name = help.split('"').nth(1).unwrap();
    let states = help.split("max_states = ").nth(1).unwrap().split('`').next().unwrap();
    let advised = required.method(name.parse().unwrap()).max_states(states.parse().unwrap());
    grammar.compile(&advised).unwrap();
}

#[test]
fn the_length_of_a_name_changes_no_choice() {
    let renamed = DATA.replace("value", &"v".repeat(500));
    for max_work in (20_000..200_000).step_by(4_000) {
        let options = Options::new().flat(true).max_work(max_work);
        let [short, long] = [DATA, &renamed].map(|text| {
            let built = Grammar::from_text(text, Format::Approx).unwrap().compile(&options);
            built.map(|it| (it.method().to_owned(), it.states())).ok()
        });
        assert_eq!(short, long, "{max_work}");
    }
}
