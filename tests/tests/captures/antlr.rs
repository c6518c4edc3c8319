//! Captures from ANTLR's grammars, whose rules the reader has to rewrite.

use approx_core::{Format, Grammar, Options, Verdict};

use crate::capturing;

fn antlr(rules: &str) -> Grammar {
    Grammar::from_text(&format!("grammar G; {rules}"), Format::Antlr).unwrap()
}

#[test]
fn a_rule_that_reaches_the_end_of_the_input_is_reported() {
    let grammar = antlr("file : line+ EOF; line : WORD (';' | EOF); WORD : [a-z]+;");
    let capturer = grammar.capturer(&capturing("file line")).unwrap();
    for (input, lines) in [("a;b", ["a;", "b"]), ("a;b;", ["a;", "b;"])] {
        let parts = capturer.captures(input).unwrap();
        assert_eq!(parts.get("file"), Some(input));
        assert!(parts.all("line").map(|line| line.text()).eq(lines), "{parts:?}");

        let derivation = grammar.exact(&Options::new()).unwrap().parse(input).unwrap();
        assert_eq!(derivation.root().rule(), "file");
        assert!(derivation.root().children().map(|line| &input[line.span()]).eq(lines));
    }
}

#[test]
fn a_match_at_the_end_comes_before_one_inside_it() {
    let capturer = antlr("s : '(' s ')' EOF | 'x';").capturer(&capturing("s")).unwrap();
    assert_eq!(capturer.captures("(x)").unwrap().get("s"), Some("(x)"));
}

#[test]
fn all_rules_are_those_that_the_author_named() {
    let grammar = antlr("s : e ~'+' . EOF; e : e '+' e | '(' e ')' | N; N : [0-9];");
    let capturer = grammar.two_stage_capturer(&Options::new()).unwrap();
    assert!(capturer.rules().eq(["s", "e", "N"]), "{capturer:?}");
    assert_eq!(capturer.brackets("1+23+").unwrap(), "(s (e (N 1) + (N 2)) (N 3) +)");
}

#[test]
fn a_token_too_deep_for_the_lexers_table_is_found_and_not_blamed() {
    let grammar = antlr("s : (NEST ';')* EOF; NEST : '{' NEST* '}';");
    let token = "{".repeat(60) + &"}".repeat(60);
    let (right, wrong) = (format!("{token};{{}};"), format!("{token};;"));
    let table = grammar.compile(&Options::new()).unwrap();
    assert_eq!([table.verdict(&right), table.verdict(&wrong)], [Verdict::Maybe; 2]);

    let capturer = grammar.two_stage_capturer(&capturing("NEST")).unwrap();
    assert!(capturer.captures(&right).unwrap().all("NEST").map(|it| it.text()).eq([&token, "{}"]));
    for mismatch in [
        capturer.captures(&wrong).unwrap_err(),
        table.two_stage().unwrap().validate(&wrong).unwrap_err(),
    ] {
        assert_eq!((mismatch.verdict(), mismatch.span()), (Verdict::No, 121..122), "{mismatch}");
    }
}
