//! `emit --to grammar` on grammars with tokens.

use approx_core::{Format, Grammar, Method, Options};

use crate::common::means;

fn written(text: &str, format: Format, options: Options) -> String {
    let grammar = Grammar::from_text(text, format).unwrap();
    grammar.transformed(&options.method(Method::MohriNederhof)).unwrap()
}

#[test]
fn tokens_keep_their_names() {
    let text = r#"skip " "; s = "(" s ")" | name; token name = re!("[a-z]+");"#;
    let expected = r#"
s = "(" s | name s_after;
s_after = ")" s_after | "";

skip " ";
token name = re!("[a-z]+");
"#;
    let text = written(text, Format::Approx, Options::new());
    assert!(text.ends_with(expected), "{text}");
}

#[test]
fn a_w3c_grammar_keeps_its_tokens_and_its_case() {
    let text =
        "s ::= 'GO TO' NAME SIGN\n@terminals\nNAME ::= L+ - 'x'\nL ::= [a-zé]\nSIGN ::= [+-]?";
    let text = written(text, Format::Ebnf, Options::new().ignore_case(true));
    means(&text, &["go  To é+ # c", "GO TO ab"], &["goto a", "go to to", "go to x", "go to a b"]);
}

#[test]
fn a_word_grammar_keeps_its_regexes() {
    let text = r#"words; s = "Call" re!("[a-z]+") "Zoë";"#;
    let text = written(text, Format::Approx, Options::new().ignore_case(true));
    means(&text, &["CALL call zoË"], &["call Ada zoë"]);
}

#[test]
fn a_token_that_may_end_with_the_input_is_refused() {
    let text = "s ::= NOTE+\n<?TOKENS?>\nNOTE ::= '!' [a-z]* (';' | $)";
    let error = Grammar::from_text(text, Format::Ebnf).unwrap().transformed(&Options::new());
    assert!(error.unwrap_err().to_string().contains("cannot match the end of the input"));
}

#[test]
fn a_set_of_bytes_does_not_become_literals() {
    for set in ["0x41 | 0x43", "0x41 | 0x61", "0x41 - (0x42)"] {
        let text = format!(r#"s = t "!" | n "?"; token t = {set}; token n = re!("[A-Z]");"#);
        means(&written(&text, Format::Approx, Options::new()), &["A!", "A?", "B?"], &["B!"]);
    }
    let text = r#"skip " "; s = "b" (0x61 | "a");"#;
    means(&written(text, Format::Approx, Options::new()), &["b a"], &["b"]);
}
