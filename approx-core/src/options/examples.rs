//! An example for the documentation of each option.

/// The code that shows the option of this name. An option without one does not compile.
macro_rules! example {
    (start) => {
        r##"let grammar = Grammar::from_text(r#"time = hour ':' hour; hour = '0'..='9'{2};"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().start("hour"))?.verdict("12").is_yes());"##
    };
    (method) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
let superset = grammar.compile(&Options::new().method(Method::Rtn(1)))?;
assert!(superset.verdict("(x))").is_maybe());"##
    };
    (flat) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
assert_eq!(grammar.compile(&Options::new())?.method(), "stack:128");
assert_eq!(grammar.compile(&Options::new().flat(true))?.method(), "depth:8");"##
    };
    (unfold_outer) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
let options = Options::new().method(Method::Rtn(1));
assert!(grammar.compile(&options)?.verdict("x)").is_maybe());
assert!(grammar.compile(&options.unfold_outer(1))?.verdict("x)").is_no());"##
    };
    (unfold_inner) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
let options = Options::new().method(Method::Rtn(1));
assert!(grammar.compile(&options)?.verdict("(x").is_maybe());
assert!(grammar.compile(&options.unfold_inner(2))?.verdict("(x").is_no());"##
    };
    (scope) => {
        r##"let grammar = Grammar::from_text(r#"s = "a" x "b" | "c" x "d"; x = "(" x ")" | "x";"#, Format::Approx)?;
let options = Options::new().method(Method::Rtn(1));
assert!(grammar.compile(&options)?.verdict("axd").is_no());
assert!(grammar.compile(&options.scope(Scope::Grammar))?.verdict("axd").is_maybe());"##
    };
    (layout) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
let small = grammar.compile(&Options::new().layout(Layout::Small))?;
assert!(small.table_bytes() < grammar.compile(&Options::new())?.table_bytes());"##
    };
    (max_states) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().flat(true).max_states(12))?.states() <= 12);"##
    };
    (max_bytes) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().max_bytes(600))?.table_bytes() <= 600);"##
    };
    (max_work) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().max_work(10)).unwrap_err().is_limit());"##
    };
    (max_memory) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().max_memory(10)).unwrap_err().is_limit());"##
    };
    (format) => {
        r##"let grammar = Grammar::from_text_with("rules", "bit = %x30-31", &Options::new().format(Format::Abnf))?;
assert_eq!(grammar.format(), Format::Abnf);"##
    };
    (with) => {
        r##"# let path = std::env::temp_dir().join(format!("{}-bit.abnf", std::process::id()));
# std::fs::write(&path, "bit = %x30-31")?;
let options = Options::new().with(&path);
let grammar = Grammar::from_text_with("pair.abnf", "pair = 2bit", &options)?;
assert!(grammar.compile(&options)?.verdict("10").is_yes());
# std::fs::remove_file(path)?;"##
    };
    (abnf_values) => {
        r##"let options = Options::new().abnf_values(AbnfValues::Unicode);
let grammar = Grammar::from_text_with("e.abnf", "e = %xE9", &options)?;
assert!(grammar.compile(&options)?.verdict("é").is_yes());"##
    };
    (abnf_lists) => {
        r##"let options = Options::new().abnf_lists(AbnfLists::Recipient);
let grammar = Grammar::from_text_with("list.abnf", "list = 1#DIGIT", &options)?;
assert!(grammar.compile(&options)?.verdict("1,,2").is_yes());"##
    };
    (bare_words) => {
        r##"let options = Options::new().bare_words(true);
let grammar = Grammar::from_text_with("order.bnf", "<order> ::= one tea", &options)?;
assert!(grammar.compile(&options)?.verdict("one tea").is_yes());"##
    };
    (ignore_case) => {
        r##"let grammar = Grammar::from_text(r#"words; s = ("on" | "off")+;"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().ignore_case(true))?.verdict("ON Off").is_yes());"##
    };
    (match_case) => {
        r##"let grammar = Grammar::from_text(r#"words; s = ("on" | "off")+;"#, Format::Approx)?;
let switch = grammar.compile(&Options::new().ignore_case(true).match_case("off"))?;
assert!(switch.verdict("ON off").is_yes() && switch.verdict("ON OFF").is_no());"##
    };
    (captures) => {
        r##"let grammar = Grammar::from_text(r#"pair = key '=' value; key = 'a'..='z'+; value = '0'..='9'+;"#, Format::Approx)?;
let pair = grammar.capturer(&Options::new().captures("value"))?;
assert!(pair.captures("port=80")?.iter().map(|part| part.text()).eq(["80"]));"##
    };
    (semiring) => {
        r##"let grammar = Grammar::from_text(r#"s = "a" | "a";"#, Format::Approx)?;
let best = grammar.scorer(&Options::new())?.score("a");
let all = grammar.scorer(&Options::new().semiring(Semiring::Log))?.score("a");
assert!(all < best);"##
    };
    (train) => {
        r##"# let path = std::env::temp_dir().join(format!("{}-heard.txt", std::process::id()));
# std::fs::write(&path, "on\non\non off\n")?;
let grammar = Grammar::from_text(r#"words; s = ("on" | "off")+;"#, Format::Approx)?;
let scorer = grammar.scorer(&Options::new().train(&path))?;
assert!(scorer.score("on") < scorer.score("off"));
# std::fs::remove_file(path)?;"##
    };
    (train_samples) => {
        r##"let grammar = Grammar::from_text(r#"words; s = ("on" | "off")+;"#, Format::Approx)?;
let scorer = grammar.scorer(&Options::new().train_samples(100))?;
assert!(scorer.score("on") < scorer.score("on on on"));"##
    };
    (smoothing) => {
        r##"# let path = std::env::temp_dir().join(format!("{}-said.txt", std::process::id()));
# std::fs::write(&path, "on\non\n")?;
let grammar = Grammar::from_text(r#"words; s = ("on" | "off")+;"#, Format::Approx)?;
let unheard = |count| grammar.scorer(&Options::new().train(&path).smoothing(count));
assert!(unheard(5.0)?.score("off") < unheard(0.1)?.score("off"));
# std::fs::remove_file(path)?;"##
    };
    (require) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().require(Guarantee::TwoSided)).is_ok());
assert!(grammar.compile(&Options::new().require(Guarantee::Exact)).is_err());"##
    };
    (accepts) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().accepts("(x)")).is_ok());
assert!(grammar.compile(&Options::new().accepts("(x")).is_err());"##
    };
    (rejects) => {
        r##"let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().rejects("(x")).is_ok());
assert!(grammar.compile(&Options::new().rejects("(x)")).is_err());"##
    };
    (allow) => {
        r##"let grammar = Grammar::from_text(r#"s = "a"; spare = "b";"#, Format::Approx)?;
assert!(grammar.warnings(&Options::new().allow(Warning::UnreachableRule))?.is_empty());"##
    };
    (deny) => {
        r##"let grammar = Grammar::from_text(r#"s = "a"; spare = "b";"#, Format::Approx)?;
assert!(grammar.compile(&Options::new().deny(Warning::UnreachableRule)).is_err());"##
    };
}
