//! Modes, and the commands `type` and `more`.

use crate::common::pair_means;

#[test]
fn each_mode_has_its_own_tokens() {
    let lexer = "TEXT: ~'<'+; OPEN: '<' -> mode(TAG);
        mode TAG; NAME: [a-z]+; WS: ' ' -> skip; CLOSE: '>' -> mode(DEFAULT_MODE);";
    let parser = "s: (TEXT | '<' NAME '>')* EOF;";
    pair_means(parser, lexer, &["1 > 0< b >?", ""], &["<1>", "<a b>", "<a"]);
}

#[test]
fn modes_nest() {
    let lexer = "ID: [a-z]+; QUOTE: '\"' -> pushMode(STRING); END: '}' -> popMode;
        mode STRING; TEXT: ~[\"{]+; CODE: '{' -> pushMode(DEFAULT_MODE); UNQUOTE: '\"' -> popMode;";
    let parser = "s: e EOF; e: ID | QUOTE (TEXT | CODE e END)* UNQUOTE;";
    pair_means(parser, lexer, &[r#""a } {"b {c}"}""#], &[r#""{a b}""#, r#""{"}""#]);
}

#[test]
fn popping_the_last_mode_is_no() {
    pair_means("s: (A | B)* EOF;", "A: 'a' -> pushMode(0); B: 'b' -> popMode;", &["ab"], &["abb"]);
}

#[test]
fn modes_that_are_never_popped_take_no_room() {
    let lexer = "A: 'a' -> pushMode(M); mode M; B: 'b' -> pushMode(DEFAULT_MODE);";
    pair_means("s: (A | B)* EOF;", lexer, &[&"ab".repeat(1000)], &["aa"]);
}

#[test]
fn an_empty_token_can_change_the_mode() {
    let lexer = "KEY: '=' -> pushMode(VALUE); NL: '\\n'; mode VALUE; TEXT: ~'\\n'* -> popMode;";
    pair_means("s: (KEY TEXT NL)* EOF;", lexer, &["=a\n=\n"], &["=", "a\n"]);
    let lexer = "A: 'a' -> pushMode(M); C: 'c'; mode M; B: 'b'; EXIT: -> popMode, skip;";
    pair_means("s: A B* C EOF;", lexer, &["abbc", "ac"], &["acb", "ad"]);
}

#[test]
fn type_renames_a_token() {
    let lexer = "tokens { TEXT } A: 'a' -> type(TEXT); B: 'b' -> type(C); C: 'c';";
    pair_means("s: TEXT C EOF | A EOF;", lexer, &["ab", "ac"], &["a", "bc"]);
    let lexer =
        "tokens { F } fragment F: 'f'; A: 'a' F -> type(F); WS: ' ' -> skip; B: 'b' -> type(WS);";
    pair_means("s: F WS EOF;", lexer, &["af b"], &["fb", "af "]);
}

#[test]
fn of_skip_and_type_the_last_counts() {
    let lexer = "A: 'a'; B: 'b' -> skip, type(A); C: 'c' -> type(A), skip; D: 'd' -> type(A), channel(HIDDEN);";
    pair_means("s: A EOF;", lexer, &["b", "cda"], &["c", "d"]);
}

#[test]
fn the_type_eof_ends_the_input() {
    pair_means("s: A EOF;", "A: 'a'; STOP: '!' -> type(EOF);", &["a", "a!", "a!a?"], &["!a"]);
}

#[test]
fn more_joins_text_to_the_next_token() {
    let lexer = "ID: 'x'; OPEN: '\"' -> more, mode(IN);
        mode IN; STRING: '\"' -> mode(DEFAULT_MODE); INSIDE: . -> more;";
    pair_means("s: ID STRING EOF;", lexer, &["x\"a x\""], &["x\"a", "x"]);
    // ANTLR drops a token that is still open at the end, without an error.
    pair_means("s: ID EOF;", lexer, &["x\"a"], &["x\"a\""]);
    pair_means("s: ID EOF;", &format!("{lexer} UNCLOSED: EOF;"), &["x"], &["x\"a"]);
}
