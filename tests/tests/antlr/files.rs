//! Grammars in several files.

use std::fs;

use approx_core::{Format, Grammar, Options, Verdict};

use crate::common::{directory, files_mean, is_error, read_files};

#[test]
fn a_grammar_overrides_its_imports_which_are_searched_depth_first() {
    let files = [
        "grammar G; import A, b = B; s: x y z EOF; x: '1';",
        "parser grammar A; import C; x: '2';",
        "parser grammar B; y: '3'; z: '4';",
        "parser grammar C; y: '5';",
    ];
    files_mean(&files, &["154"], &["254", "134"]);
}

#[test]
fn imported_tokens_come_last_and_ignore_their_own_options() {
    let files = [
        "grammar G; import L; s: (IF | ID ID | N) EOF; ID: [a-z]+; fragment D: [01];",
        "lexer grammar L; options { caseInsensitive = true; }
            IF: 'if'; N: '0x' D; WS: ' ' -> skip; fragment D: [0-9];",
    ];
    files_mean(&files, &["if if", "0x1"], &["if", "IF", "0x2", "0X1"]);
}

#[test]
fn imported_modes_are_joined() {
    let files = [
        "parser grammar P; options { tokenVocab = L; } s: OPEN (A | B)* EOF;",
        "lexer grammar L; import K; OPEN: '<' -> mode(M); mode M; A: 'a';",
        "lexer grammar K; channels { NOTES } C: 'c' -> channel(NOTES); mode M; B: 'b';",
    ];
    files_mean(&files, &["c<ab"], &["<c", "b"]);
}

#[test]
fn imports_may_form_a_cycle() {
    let files = ["grammar G; import A; s: x EOF;", "grammar A; import G, A; x: 'x';"];
    let table = read_files(&files).unwrap().compile(&Options::new()).unwrap();
    assert_eq!(table.verdict("x"), Verdict::Yes);
}

const PARSER: &str = "parser grammar P; options { tokenVocab = 'out/L'; } s: 'a' EOF;";

#[test]
fn every_file_is_listed_for_rebuilds() {
    let grammar = read_files(&[PARSER, "lexer grammar L; import K;", "lexer grammar K; A: 'a';"]);
    let grammar = grammar.unwrap();
    let names: Vec<_> = grammar.files().iter().map(|path| path.file_name().unwrap()).collect();
    assert_eq!(names, ["P.g4", "L.g4", "K.g4"]);
    assert_eq!(grammar.format(), Format::Antlr);
}

#[test]
fn a_lexer_elsewhere_comes_through_with() {
    let elsewhere = directory(&[]);
    let lexer = elsewhere.path().join("words.g4");
    fs::write(&lexer, "lexer grammar L; A: 'a'; WS: ' ' -> skip;").unwrap();
    let options = Options::new().format(Format::Antlr).with(lexer);
    for parser in [PARSER, "parser grammar P; s: A EOF;"] {
        let grammar = Grammar::from_text_with("P.g4", parser, &options).unwrap();
        assert_eq!(grammar.compile(&Options::new()).unwrap().verdict(" a"), Verdict::Yes);
    }
}

#[test]
fn what_is_missing_is_named() {
    is_error(read_files(&[PARSER]), "cannot find the grammar `L`");
    is_error(read_files(&["grammar G; import Gone; s: 'a';"]), "cannot find the grammar `Gone`");
    is_error(read_files(&["parser grammar P; s: A;"]), "names no lexer");
    is_error(read_files(&["lexer grammar L; A: 'a';"]), "no parser rules");
    is_error(read_files(&[PARSER, "lexer grammar L; A: [a];"]), "no lexer rule is just");
    is_error(read_files(&[PARSER, "lexer grammar L; A: 'a'; mode M; B: 'a';"]), "`A` and `B`");
    is_error(read_files(&[PARSER, "lexer grammar L; A: 'a"]), "L.g4:1:");
}
