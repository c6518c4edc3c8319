//! Other people's grammars, unedited.

use approx_core::{Grammar, NamedCaptures};
use approx_tests::corpus;

use crate::{capturing, scanned, spans};

/// The texts of each of `names`, with `|` between the rules.
#[track_caller]
fn parts(file: &str, start: &str, names: &str, input: &str) -> String {
    let options = capturing(names).start(start);
    let capturer = Grammar::from_path(corpus(file)).unwrap().capturer(&options).unwrap();
    let found: NamedCaptures<'_, '_> = capturer.captures(input).unwrap();
    assert_eq!(scanned(&capturer, input, 1), Ok(spans(&found)));
    let texts = |rule| found.all(rule).map(|part| part.text()).collect::<Vec<_>>().join(" ");
    capturer.rules().map(texts).collect::<Vec<_>>().join("|")
}

#[test]
#[ignore = "reads the corpus"]
fn standards_give_their_parts() {
    let uri = |names, input| parts("abnf/rfcref-source/rfc3986.abnf", "URI", names, input);
    let all = "scheme userinfo host port query fragment";
    assert_eq!(uri(all, "ftp://ann:1@[::1]:21/a?b?#c"), "ftp|ann:1|[::1]|21|b?|c");
    assert_eq!(uri("IPv4address reg-name", "x://1.2.3.4"), "1.2.3.4|");
    assert_eq!(uri("IPv4address reg-name", "x://1.2.3.4x"), "|1.2.3.4x");

    let mail = "a.b(c(d))@e.org";
    assert_eq!(
        parts("abnf/rfcref-source/rfc5322.abnf", "addr-spec", "local-part domain", mail),
        "a.b(c(d))|e.org"
    );
    let toml = "a.b = { c = [1, { d = 2 }] } # e = 3\n[f]";
    assert_eq!(
        parts("abnf/toml-1.0.0/toml.abnf", "toml", "key comment", toml),
        "a.b c d f|# e = 3"
    );
    let xml = "<a b='1'><c d=\"2\"/><!-- e='3' --></a>";
    assert_eq!(parts("suites/xml/xml-mended.bnf", "document", "Attribute", xml), "b='1' d=\"2\"");
    let turtle = "<a> <b> [ <c> 1 ] . # <d>";
    assert_eq!(
        parts("ebnf/w3c-turtle/turtle.bnf", "turtleDoc", "verb object", turtle),
        "<b> <c>|[ <c> 1 ] 1"
    );
}

#[test]
#[ignore = "reads the corpus"]
fn every_member_of_a_large_document_is_found() {
    let (grammar, options) =
        (corpus("abnf/go-abnf/json.abnf"), capturing("member").start("JSON-text"));
    let json = Grammar::from_path(grammar).unwrap().capturer(&options).unwrap();
    let text = std::fs::read_to_string(corpus("bench/twitter.json")).unwrap();
    // As many as Python's `json` module finds keys.
    assert_eq!(json.captures(&text).unwrap().all("member").len(), 13_345);
}
