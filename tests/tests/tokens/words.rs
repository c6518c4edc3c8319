//! Word grammars that have regexes, or that ignore case.

use approx_core::{Options, Verdict};

use crate::common::{compile, decides, means, try_compile};

#[test]
fn a_regex_matches_one_whole_word() {
    let text = r#"words; s = "call" re!("[a-z]+") "now"?;"#;
    means(
        text,
        &["call ada", " call\tcall  now\n", "call now"],
        &["callada", "call Ada", "call adanow1"],
    );
    means(r#"words; s = re!("(?s).+");"#, &["a!"], &["a b", "", " "]);
}

#[test]
fn a_word_that_is_given_whole_may_have_spaces() {
    let compiled = compile(r#"words; s = "to" word!("New York") | "by" re!("[a-z ]+");"#);
    assert_eq!(compiled.verdict_of_words(["to", "New York"]), Verdict::Yes);
    assert_eq!(compiled.verdict_of_words(["by", "night train"]), Verdict::Yes);
    assert_eq!(compiled.verdict_of_words(["by night"]), Verdict::No);
    decides(&compiled, &["by air"], &["to New York", "by night train"]);
}

#[test]
fn words_may_ignore_case_with_exceptions() {
    let options = Options::new().ignore_case(true).match_case("US");
    let compiled = try_compile(r#"words; s = "fly to" ("Tromsø" | "US");"#, &options).unwrap();
    decides(&compiled, &["FLY To tromsØ", "fly to US"], &["fly to us", "flyto US"]);
    means(r#"words; s = "fly to"i "Oslo";"#, &["FLY To Oslo"], &["fly to oslo"]);
}
