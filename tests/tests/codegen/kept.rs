//! Grammars and generated code of release 0.2. The files are never written again: later releases must
//! still read and run them.

use approx_core::{Grammar, Options, Recognizer, Settle};

mod generated {
    include!("fixtures/generated_by_0_2.rs");

    pub enum Side {
        Heads,
        Tails,
    }
}

const CALLS: [(&str, bool); 8] = [
    ("f(a, /* x */ 1.5kB, /* y */ NOT g()) // z", true),
    ("f(ff H, ff)", true),
    ("f(..., #a, 1<=)", true),
    ("f(#self)", false),
    ("f(reserved)", false),
    ("f(not)", false),
    ("f(1 .5)", false),
    ("f(1< =)", false),
];

fn compile(file: &str) -> approx_core::Compiled {
    let grammar = Grammar::from_path(format!("tests/codegen/fixtures/{file}")).unwrap();
    grammar.compile(&Options::new()).unwrap()
}

#[test]
fn the_notation_for_tokens_keeps_its_meaning() {
    let calls = compile("tokens.approx");
    for (input, is_valid) in CALLS {
        assert_eq!(calls.verdict(input).as_str(), if is_valid { "yes" } else { "no" }, "{input}");
    }
    let slots = compile("slots.approx");
    assert!(slots.verdict("CALL Ann at 12").is_yes() && slots.verdict("call ann").is_no());
}

#[test]
fn checked_in_tokens_stacks_and_messages_keep_working() {
    use generated::Calls;
    for (input, is_valid) in CALLS {
        assert_eq!(Calls::verdict(input).as_str(), if is_valid { "yes" } else { "no" }, "{input}");
    }
    assert!(Calls::verdict("f(".repeat(20) + &")".repeat(20)).is_yes());
    let mismatch = Calls.validate("f(#1)").unwrap_err();
    assert_eq!(mismatch.to_string(), "line 1, column 4: expected name, found `1`");
}

#[test]
fn checked_in_string_types_and_captures_keep_working() {
    use generated::{List, Lists};
    const ONE: List = List::from_static("[1]");
    assert_eq!(serde_json::from_str::<List>(r#""[1]""#).unwrap(), ONE);
    assert_eq!(Lists::captures("[22,3]").unwrap().item(), Some("22"));
    assert_eq!(List::new("[[[[4]]]]").unwrap().item(), Some("[[[4]]]"));
    assert!(Lists::verdict("[[[[4]]]").is_maybe() && Lists.settle("[[[[4]]]").is_no());
}

#[test]
fn a_checked_in_lazy_matcher_keeps_taking_tokens() {
    use generated::{Side, Tosses};
    assert!(Tosses::verdict_of_tokens([Side::Heads, Side::Tails]).is_yes());
    assert_eq!(Tosses::lazy().validate_tokens(&[Side::Heads]).unwrap_err().offset(), 1);
}
