//! How text is cut into tokens.

use crate::common::means;

#[test]
fn the_longest_match_wins_and_then_the_earlier_rule() {
    let tokens = "IF: 'if'; ID: [a-z]+; OR: 'or'; WS: ' ' -> skip;";
    means(&format!("s: IF ID EOF; {tokens}"), &["if x", "if iffy", "if or"], &["ifx", "if if"]);
    means(&format!("s: OR EOF | IF EOF; {tokens}"), &["if"], &["or"]);
}

#[test]
fn the_lexer_goes_back_to_its_last_match() {
    let rules = "s: (INT '..' INT | REAL) EOF; INT: [0-9]+; REAL: INT '.' INT;";
    means(rules, &["1..2", "1.2"], &["1.", "1...2", "1.2..3"]);
}

#[test]
fn text_that_no_rule_matches_is_no() {
    means("s: A* EOF; A: 'a'; fragment B: 'b';", &["", "aa"], &["a a", "ab", "?"]);
}

#[test]
fn tokens_that_the_parser_never_names_still_take_text() {
    means("s: A+ EOF; A: 'a'; PAIR: 'aa';", &["a"], &["aa", "aaa"]);
    means("s: ID EOF; unused: 'stop'; ID: [a-z]+;", &["go", "stops"], &["stop"]);
}

#[test]
fn a_literal_is_an_alias_only_of_a_rule_that_is_nothing_else() {
    let start = "s: 'a' EOF | A A EOF;";
    means(&format!("{start} A: 'a';"), &["a", "aa"], &[]);
    means(&format!("{start} A: 'a' {{}};"), &["a", "aa"], &[]);
    means(&format!("{start} A: ('a');"), &["a"], &["aa"]);
    means(&format!("{start} A: 'a' | 'b';"), &["a", "bb"], &["aa"]);
    means(&format!("{start} A: '\\u0061';"), &["a"], &["aa"]);
    means(&format!("{start} A options {{ caseInsensitive = false; }}: 'a';"), &["a"], &["aa"]);
}

#[test]
fn an_alias_keeps_the_place_and_the_commands_of_its_rule() {
    means("s: ('if' | INT) EOF; ID: [a-z]+; IF: 'if'; INT: '1';", &["1"], &["if"]);
    means("s: 'a' ' '? 'b' ' ' EOF | 'a' 'b' 'c' EOF; WS: ' ' -> skip;", &["a b c"], &["ab "]);
    means("s: 'a' EOF | B B EOF; A: 'a' -> type(B); B: 'b';", &["ab"], &["a"]);
}

#[test]
fn sets_ranges_and_escapes() {
    means(r"s: A EOF; A: [a-c-e\]\\];", &["b", "-", "e", "]", "\\"], &["d"]);
    means(r"s: A EOF; A: [+--] | [x\-z] | [0-];", &[",", "-", "z", "0"], &["y", "1"]);
    means(r"s: A EOF; A: [--/[];", &[".", "["], &["0"]);
    means(r"s: A EOF; A: '\'\\\n\r\t\b\f';", &["'\\\n\r\t\u{8}\u{c}"], &["'"]);
    means(r"s: A EOF; A: '\u00e9' .. '\u{20AC}';", &["é", "€"], &["e"]);
}

#[test]
fn negation_and_the_wildcard_take_one_character() {
    means("s: A EOF; A: ~('a' | 'c'..'e' | [x-z]) .;", &["b\n", "😀é"], &["ab", "db", "yb", "b"]);
}

#[test]
fn surrogates_match_only_as_a_pair_in_a_literal() {
    means(r"s: A EOF; A: '\uD83D\uDE00';", &["😀"], &["a"]);
    means(r"s: A EOF; A: [\uD800-\uDBFF] [\uDC00-\uDFFF] | '\uD83D' | 'a';", &["a"], &["😀"]);
    means(r"s: A EOF; A: [\u0080-\uFFFF];", &["\u{D7FF}", "\u{E000}"], &["😀"]);
    means(r"s: A EOF; A: ~[\u0000-\u007F\uD800-\uDBFF];", &["é", "😀"], &["a"]);
}

#[test]
fn unicode_properties() {
    means(r"s: A EOF; A: [\p{Lu}] [\P{L}];", &["É1"], &["é1", "ÉÉ"]);
    means(r"s: A EOF; A: [\p{Script=Greek}\p{Decimal_Number}-];", &["λ", "٣", "-"], &["a"]);
    means(r"s: A EOF; A: [\p{InLatin-1_Supplement}\p{Block=Arrows}];", &["é", "→"], &["e", "ő"]);
    means(r"s: A EOF; A: [\p{Alnum}\p{Cs}\p{Zl}];", &["a", "1", "\u{2028}"], &["_"]);
    means(r"s: A EOF; A: [\p{Extended_Pictographic}];", &["★", "♀"], &["😀", "a"]);
    // In ANTLR, this is all of the category Other.
    means(r"s: A EOF; A: [\p{Control}];", &["\u{1}", "\u{AD}"], &["a"]);
}

#[test]
fn case_is_ignored_for_the_grammar_or_for_one_rule() {
    let (on, off) = ("options { caseInsensitive = true; }", "options { caseInsensitive = false; }");
    means(&format!("{on} s: 'né' A EOF; A: [x-z];"), &["NÉX", "néy"], &["nex"]);
    means(&format!("{on} s: A B EOF; A {off}: 'a'; B: 'b';"), &["aB"], &["AB"]);
    means(&format!("s: A EOF; A {on}: 'a' B; fragment B: 'b';"), &["Ab"], &["AB"]);
    means(&format!("{on} s: A EOF; A: ~[a-c];"), &["d"], &["a", "B"]);
}

#[test]
fn ignoring_case_maps_the_ends_of_a_range() {
    let on = "options { caseInsensitive = true; } s: A EOF;";
    means(&format!("{on} A: [a-z];"), &["K", "S"], &["\u{212A}", "ſ"]);
    means(&format!("{on} A: [X-b];"), &["X", "a"], &["x", "A"]);
    means(&format!("{on} A: [0-c];"), &["b", "B"], &["d"]);
    means(&format!("{on} A: [а-я] | 'ß' | 'ᾀ';"), &["Ж", "ß", "ᾈ"], &["SS", "Ё"]);
    means(&format!("{on} A: [\\p{{Lu}}];"), &["A"], &["a"]);
}

#[test]
fn a_lazy_loop_ends_at_the_first_chance() {
    means("s: C EOF; C: '/*' .*? '*/';", &["/**/", "/* * / */"], &["/* */ */", "/*/"]);
    means("s: A 'b'* EOF; A: 'a' 'b'+?;", &["ab", "abbb"], &["a"]);
    means("s: A EOF; A: 'a' 'b'??;", &["a"], &["ab"]);
}

#[test]
fn alternatives_before_a_lazy_one_live_on() {
    means(r#"s: S EOF; S: '"' ('\\"' | .)*? '"';"#, &[r#""a\"b""#, r#""\""#], &[r#""a"b""#]);
    means(r#"s: S EOF; S: '"' (. | '\\"')*? '"';"#, &[r#""\""#], &[r#""a\"b""#]);
    means("s: A EOF; A: 'a' .*? 'b' | 'abbc';", &["ab", "abbc"], &["abb"]);
}

#[test]
fn a_token_may_end_at_the_end_of_the_input() {
    means("s: A* EOF; A: 'a'; C: '#' ~'\\n'* ('\\n' | EOF) -> skip;", &["a#x", "#\na"], &["b"]);
    means("s: A LAST EOF; A: 'a'; LAST: 'a' EOF;", &["aa"], &["a", "aaa"]);
}

#[test]
fn a_token_that_may_be_empty_still_matches_text() {
    means("s: A B EOF; A: 'a'*; B: 'b'; WS: ' '* -> skip;", &["aa b"], &["b", "a?b"]);
}

#[test]
fn a_token_is_looked_for_even_in_an_empty_input() {
    means("s: A EOF; A: 'a'*;", &["", "aa"], &["b"]);
    means("s: B? EOF; A: 'a'*; B: 'b';", &["b"], &[""]);
}

#[test]
fn lexer_rules_may_recurse() {
    means("s: C EOF; C: '{' (C | ~[{}])* '}';", &["{}", "{a{b{}}c}"], &["{{}", "{}}"]);
    means("s: C EOF; C: '/*' (C | .)*? '*/';", &["/* /* */ */", "/* /* */"], &["/* */ */"]);
    means("s: A EOF; A: 'a' A | 'b';", &["b", &format!("{}b", "a".repeat(100))], &["aa"]);
}

#[test]
fn the_parser_sees_only_the_default_channel() {
    let rules =
        "s: A+ C? EOF; A: 'a' -> channel(0); B: 'b' -> channel(HIDDEN); C: 'c' -> channel(2);";
    means(rules, &["a", "cbacab"], &["b", "c"]);
}

#[test]
fn the_commands_of_a_called_rule_do_nothing() {
    means("s: A EOF; A: 'a' WS 'a'; WS: ' ' -> skip;", &["a a", " a a "], &["aa"]);
}
