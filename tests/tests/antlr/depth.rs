//! What a lexer's table cannot tell, the engines settle.

use approx_core::{Options, Verdict};

use crate::common::read_files;

/// Asserts that the table gives Maybe for both inputs, and that the engines decide them.
#[track_caller]
fn settles(parser: &str, lexer: &str, yes: &str, no: &str) {
    let parser = format!("parser grammar P; options {{ tokenVocab = L; }} {parser}");
    let grammar = read_files(&[&parser, &format!("lexer grammar L; {lexer}")]).unwrap();
    let table = grammar.compile(&Options::new()).unwrap();
    let (mut settled, mut exact) =
        (table.two_stage().unwrap(), grammar.exact(&Options::new()).unwrap());
    for (input, verdict) in [(yes, Verdict::Yes), (no, Verdict::No)] {
        let verdicts = [table.verdict(input), settled.verdict(input), exact.verdict(input)];
        assert_eq!(verdicts, [Verdict::Maybe, verdict, verdict], "{input:.80}");
    }
    assert_eq!(exact.parse(yes).unwrap().root().children().count(), 2);
}

#[test]
fn a_token_nests_to_any_depth() {
    let lexer = "ID: [a-zé]+; C: '{' (C | ~[{}])* '}' -> skip;";
    let (open, close) = ("{é".repeat(200), "}".repeat(200));
    settles("s: ID ID EOF;", lexer, &format!("é{open}{close}b"), &format!("a{open}{close}}}b"));
}

#[test]
fn a_lazy_token_may_stay_open_to_the_end() {
    let lexer = "A: 'a'; B: 'b'; C: '/*' (C | .)*? '*/' -> skip;";
    let comments = "/* /* */".repeat(30);
    settles("s: A B EOF;", lexer, &format!("a{comments}b"), &format!("a{comments}"));
}

#[test]
fn modes_nest_to_any_depth() {
    let lexer = "X: 'x'; OPEN: '(' -> skip, pushMode(M); END: ']' -> skip, popMode;
        mode M; Y: 'x'; CLOSE: ')' -> skip, popMode; BEGIN: '[' -> more, pushMode(DEFAULT_MODE);";
    let nested = format!("{}{}", "([".repeat(100), "])".repeat(100));
    settles("s: X Y EOF;", lexer, &format!("{nested}x(x"), &format!("{nested}]x(x"));
}

#[test]
fn empty_tokens_may_leave_many_modes() {
    let lexer = "A: 'a' -> pushMode(M); END: '.';
        mode M; IN: '(' -> skip, pushMode(M); LOOP: '!' -> skip, pushMode(N); OUT: -> skip, popMode;
        mode N; AGAIN: -> skip, pushMode(N);";
    let open = "(".repeat(300);
    settles("s: A END EOF;", lexer, &format!("a{open}."), &format!("a{open}!."));
}

#[test]
fn ends_that_never_come_are_looked_for_once() {
    let lexer = "START: '^'; STOP: '$'; SHORT: [ab] -> skip; A: 'a' .*? '!'; B: 'b' .*? '?';";
    let text = "ab".repeat(5_000);
    settles("s: START STOP EOF;", lexer, &format!("^{text}$"), &format!("^{text}$$"));
}
