//! Actions, predicates and members.

use approx_core::{DiagnosticKind, Options, Verdict};

use crate::common::{compile, is_error, means, read, read_files};

#[test]
fn actions_that_only_compute_are_skipped() {
    let rules = r#"options { superClass = ParserBase; }
        @header { import a.b.Token; }
        @members { int count; boolean is(int type) { return _input.LA(1) == type; } }
        s @init { count = 0; } @after { done('}'); }
            : (A { if (count++ > 0) { print("} \" {"); /* } */ } // }
              })+ EOF;
        A: 'a' B { setText(getText() + "skip()"); count++; };
        fragment B: 'b' { skip(); };"#;
    means(rules, &["abab"], &["", "a"]);
    assert!(compile(rules).unwrap().warnings().is_empty());
}

#[test]
fn an_apostrophe_in_a_comment_opens_no_string() {
    let table = compile("s: 'a' {\n# don't\n} 'b' EOF;").unwrap();
    assert_eq!(table.verdict("ab"), Verdict::Yes);
}

#[test]
fn what_can_only_reject_loosens_its_rule() {
    for rules in [
        "s: x EOF; x: {isOn()}?<fail='off'> 'a';",
        "s: x EOF; x: 'a' { notifyErrorListeners(\"no\"); };",
        "@parser::members { void check() { throw new Bad(); } } s: x EOF; x: 'a' { check(); };",
        "s: x EOF; x: e<p=2>; e: e '*' e | 'a';",
    ] {
        let table = compile(rules).unwrap();
        assert_eq!([table.verdict("a"), table.verdict("aa")], [Verdict::Maybe, Verdict::No]);
        let warning = &table.warnings()[0];
        assert_eq!(warning.kind(), DiagnosticKind::Loosened);
        assert!(warning.message().contains("rule `x`"), "{warning}");
        let mut exact = read(rules).unwrap().exact(&Options::new()).unwrap();
        assert_eq!(exact.verdict("a"), Verdict::Maybe);
    }
}

#[test]
fn a_predicate_in_an_unused_rule_costs_nothing() {
    let table = compile("s: 'a' EOF; unused: {false}? 'b';").unwrap();
    assert_eq!(table.verdict("a"), Verdict::Yes);
}

#[test]
fn code_that_steers_the_lexer_is_refused_by_name() {
    for (rules, name) in [
        ("A: 'a' {atLineStart()}?;", "a predicate in rule `A`"),
        ("A: B; fragment B: {ok()}? 'a';", "a predicate in rule `B`"),
        ("A: 'a' { skip(); };", "`skip`"),
        ("A: 'a' { self._channel = 2 };", "`_channel`"),
        ("A: 'a' { $type = B; };", "`type`"),
        ("A: 'a' { l.PushMode(1) };", "`PushMode`"),
        ("A: 'a' { Helper.adjust(this); };", "`this`"),
        ("A: 'a' { adjust(self, 1) };", "`self`"),
        ("A: 'a' { hide(); }; @lexer::members { void hide() { _channel = 1; } }", "`_channel`"),
        ("A: 'a'; @lexer::members { public Token nextToken() { return null; } }", "`nextToken`"),
        ("A: 'a'; t: A { _input.consume(); };", "`consume`"),
    ] {
        is_error(read(&format!("s: A EOF; {rules}")), name);
    }
    let parser = "parser grammar P; options { tokenVocab = L; } s: A;";
    let lexer = "lexer grammar L; options { superClass = Indents; } A: 'a';";
    is_error(read_files(&[parser, lexer]), "`superClass`, `Indents`");
}

#[test]
fn a_method_of_python_may_take_self() {
    let members = "@lexer::members {\ndef count(self):\n    self.total += 1\n}";
    means(&format!("{members} s: A EOF; A: 'a' {{ self.count() }};"), &["a"], &["aa"]);
}
