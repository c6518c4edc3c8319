use approx_core::Verdict;

approx_macro::grammar! { FromMacro = "tag.abnf"; }

approx_grammar::grammar! { #[approx(newtype = Tag)] FromFacade = "tag.abnf"; }

include!(concat!(env!("OUT_DIR"), "/from_helper.rs"));

fn main() {
    assert_eq!(FromMacro::automaton().as_bytes(), FromHelper::automaton().as_bytes());
    assert_eq!(FromMacro::verdict("<<x>>"), Verdict::Yes);
    assert_eq!(FromHelper::verdict("<<x>"), Verdict::No);
    assert_eq!(Tag::new("<<x>").unwrap_err().offset(), 4);
}
