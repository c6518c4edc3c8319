//! What a stack decides, and what happens when it runs out.

use approx_core::{
    Guarantee, Layout,
    Verdict::{Maybe, No, Yes},
};

use crate::{DANGLING_ELSE, DATA, REMARKS, compile, method, nested, stack_of};

#[test]
fn the_table_does_not_depend_on_the_depth() {
    let [shallow, deep] = ["stack:2", "stack:4096"].map(|name| compile(DATA, &method(name)));
    assert_eq!(shallow.states(), deep.states());
    assert_eq!(deep.guarantee(), Guarantee::TwoSided);
    assert!(!stack_of(&deep).has_loss);
    assert_eq!(deep.verdict(nested(2048, r#"[{"a":"#, "1", "}]")), Yes);
}

#[test]
fn each_bracket_takes_one_level() {
    let data = compile(DATA, &method("stack:5"));
    assert_eq!(data.verdict(nested(5, "[", "1", "]")), Yes);
    assert_eq!(data.verdict(nested(6, "[", "1", "]")), Maybe);
    assert_eq!(data.verdict("[[[[[1]]]}]"), No);
}

#[test]
fn mistakes_are_still_found_after_running_out() {
    let data = compile(DATA, &method("stack:2"));
    assert_eq!(data.verdict("[".repeat(100_000)), No);
    assert_eq!(data.verdict(nested(9, "[", "1,", "]")), No);
    assert_eq!(data.verdict("[[[[[1]]]],,1]"), No);
    assert_eq!(data.verdict("[[[[[1]]]]]]"), Maybe);
}

#[test]
fn the_small_layout_has_fewer_levels_and_gives_up_on_running_out() {
    let small = compile(DATA, &method("stack").layout(Layout::Small));
    assert_eq!(small.method(), "stack:32");
    assert_eq!(compile(DATA, &method("stack")).method(), "stack:128");
    assert_eq!(small.verdict("[".repeat(100)), No);
    assert_eq!(small.verdict(nested(40, "[", "1", "]") + ",,"), Maybe);
}

#[test]
fn a_bracket_in_a_string_is_plain_text() {
    let data = compile(DATA, &method("stack:1"));
    assert_eq!(data.verdict(r#"["[[[[{{{{"]"#), Yes);
    assert_eq!(data.verdict(r#"["]""#), No);
}

#[test]
fn brackets_that_stay_ambiguous_are_a_loss() {
    let remarks = compile(REMARKS, &method("stack"));
    assert!(stack_of(&remarks).has_loss);
    assert_eq!(["(x(x)", "(x))"].map(|input| remarks.verdict(input)), [Yes, No]);
    assert_eq!(remarks.verdict(nested(20, "(", "x", ")")), Maybe);
    assert!(remarks.report().to_string().contains("depth is not the only source of Maybe"));
}

#[test]
fn a_dangling_else_does_not_disturb_the_braces() {
    let statements = compile(DANGLING_ELSE, &method("stack"));
    assert_eq!(statements.verdict(nested(60, "i{", "x", "}ex")), Yes);
    assert_eq!(statements.verdict(nested(60, "i{", "x", "}") + "exex"), No);
    assert_eq!(statements.verdict("ixe".repeat(500) + "x"), Yes);
}

#[test]
fn a_loss_counts_even_if_nothing_after_it_can_accept() {
    let text = r#"a = b | "x(" a ")(" | a a; b = c "x" | ")" | "(" a ")" b; c = "x"? | a c | b;"#;
    let recognizer = compile(text, &method("stack").max_states(200).max_work(2_000_000));
    assert!((1..12).all(|count| recognizer.verdict(")".repeat(count)) != No));
}

#[test]
fn prefix_notation_needs_no_brackets() {
    let prefix = compile(r#"e = "+" e e | "x";"#, &method("stack"));
    assert!(!stack_of(&prefix).has_loss);
    assert_eq!(prefix.verdict(nested(100, "+", "x", "x")), Yes);
    assert_eq!(prefix.verdict(nested(100, "+", "", "x")), No);
}

#[test]
fn words_nest_like_bytes() {
    let blocks = compile(r#"words; block = "begin" (block | "go")* "end";"#, &method("stack"));
    assert_eq!(blocks.verdict(nested(100, "begin ", "go", " end")), Yes);
    assert_eq!(blocks.verdict(nested(100, "begin ", "go", " end") + " end"), No);
}

#[test]
fn a_regular_grammar_gets_no_stack() {
    let digits = compile(r#"s = '0'..='9'+;"#, &method("stack"));
    assert_eq!((digits.guarantee(), digits.states()), (Guarantee::Exact, 2));
    assert!(digits.report().stack.is_none());
}

#[test]
fn callers_that_no_pop_confuses_share_a_symbol() {
    // The top, a list and a record.
    assert_eq!(stack_of(&compile(DATA, &method("stack"))).symbols, 3);
    let two_kinds =
        r#"s = "a" round | "b" square; round = "(" round? ")"; square = "[" square? "]";"#;
    assert_eq!(stack_of(&compile(two_kinds, &method("stack"))).symbols, 2);
}

#[test]
fn dot_draws_the_actions() {
    let dot = compile(REMARKS, &method("stack")).to_dot().to_string();
    assert!(dot.contains(r#"[shape=box, label="lose"]"#), "{dot}");
    let dot = compile(DATA, &method("stack")).to_dot().to_string();
    for part in [r#"[shape=box, label="push 0"]"#, r#"[shape=box, label="pop"]"#, "style=dotted"] {
        assert!(dot.contains(part), "{dot}");
    }
}
