//! The rules over tokens.

use approx_core::{DiagnosticKind, Options, Verdict};

use crate::common::{compile, means, read};

#[test]
fn what_shapes_only_the_tree_is_passed_over() {
    let rules = "tokens { UNUSED }
        options { language = Java; contextSuperClass = a.b.C; }
        /** A comment with a ; */
        s returns [int[] all] locals [String t = \"]\"] options { k = 1; }
            : first=item[1] rest+=item[2]* last=(A | 'b')? EOF # Items // another
            | (options { greedy = false; } : 'c')+ (: A<x=y>) EOF # Others
            ;
            catch [Exception e] { recover(e); } finally { }
        item[int n] : <assoc=right> 'i' ;
        A : 'a' ;";
    means(rules, &["i", "iiib", "cca"], &["", "iab", "c"]);
}

#[test]
fn names_may_be_in_any_script() {
    means("s: élan Été EOF; élan: 'a'; Été: 'b';", &["ab"], &["a"]);
}

#[test]
fn negation_and_the_wildcard_take_one_token() {
    let tokens = "A: 'a'; B: 'b'+; C: 'c' -> type(A); WS: ' ' -> skip;";
    means(&format!("s: . EOF; {tokens}"), &["a", "bb", " c"], &["", " ", "ab", "?"]);
    means(&format!("s: ~A EOF; {tokens}"), &["bb"], &["a", "c", ""]);
    means(&format!("s: ~(B | 'x' | EOF) EOF; t: 'y'; {tokens}"), &["a", "y"], &["b", "x", ""]);
}

#[test]
fn a_lazy_loop_has_the_same_sentences_as_a_greedy_one() {
    means("s: '<' .*? '>' 'a'?? EOF;", &["<>", "<a>>a"], &["<a"]);
}

#[test]
fn eof_may_stand_anywhere_and_match_again() {
    let rules = "s: line* EOF; line: 'a' end; end: ';'+ | EOF;";
    means(rules, &["", "a", "a;a", "a;a;"], &["aa", ";"]);
    // ANTLR's generated parsers take `EOF` in a set, though its interpreter does not.
    means("s: 'a' (';' | EOF) EOF;", &["a", "a;"], &["aa"]);
    means("s: 'a' EOF 'b'? EOF;", &["a"], &["ab"]);
}

#[test]
fn precedence_does_not_change_the_sentences() {
    let rules = "s: e EOF;
        e: e '[' e ']' | <assoc=right> e '^' e | '-' e | e '*' e | e '!' | 'not' e
         | e '?' e ':' e | '(' e ')' | 'x';";
    let yes = ["x", "-notx!*x", "x*notx^x!", "x?x?x:x:x[-x]", "(x!)!^-x"];
    means(rules, &yes, &["", "x*", "x-x", "!x", "x?x", "x[]", "(x"]);
    means("s: e EOF; e: e e | 'x' e | 'y';", &["y", "xyy", "yxxy"], &["yx"]);
}

#[test]
fn a_long_chain_of_operators_takes_linear_work() {
    let grammar = read("s: e EOF; e: e '*' e | e '+' e | '(' e ')' | 'x';").unwrap();
    let mut exact = grammar.exact(&Options::new()).unwrap().max_work(1_000_000);
    assert_eq!(exact.verdict(format!("{}x", "x+x*".repeat(2_000))), Verdict::Yes);
}

#[test]
fn the_start_is_the_first_rule_that_ends_the_input() {
    let start = |rules| {
        let table = compile(rules).unwrap();
        ["a", "b", "c"].into_iter().find(|input| table.verdict(input) == Verdict::Yes)
    };
    assert_eq!(start("x: 'a'; y: 'b' EOF {}; z: 'c' EOF;"), Some("b"));
    assert_eq!(start("x: 'a'; y: 'b';"), Some("a"));
    assert_eq!(start("x: 'a'; y: 'b' EOF?;"), Some("b"));
    assert_eq!(start("end: 'a' | EOF; y: 'b' end EOF;"), Some("b"));
    assert_eq!(start("x: 'b' end; end: 'a' | EOF;"), Some("b"));
}

#[test]
fn any_rule_can_start_and_must_match_all_the_input() {
    let grammar = read("s: pair+ EOF; pair: 'a' 'b'; WS: ' ' -> skip;").unwrap();
    let table = grammar.compile(&Options::new().start("pair")).unwrap();
    assert_eq!([table.verdict(" a b "), table.verdict("abab")], [Verdict::Yes, Verdict::No]);
}

#[test]
fn a_token_that_no_rule_makes_never_matches() {
    let rules = "s: (NUMBER | NUMBRE | DIGIT) EOF; NUMBER: DIGIT DIGIT; fragment DIGIT: [0-9];";
    means(rules, &["12"], &["1"]);
    let table = compile(rules).unwrap();
    let helps: Vec<_> = table.warnings().iter().map(|w| (w.kind(), w.help().unwrap())).collect();
    assert_eq!(helps[0], (DiagnosticKind::UndefinedRule, "did you mean `NUMBER`?"));
    assert!(helps[1].1.contains("fragment"), "{helps:?}");
}

#[test]
fn the_report_has_the_rules_that_end_the_input() {
    let report = crate::common::compile("s : A t; t : A t | EOF; A : 'a';").unwrap().report();
    assert_eq!((report.start.as_str(), report.rules), ("s", 3));
    assert_eq!(report.components[0].rules, ["t"]);
}
