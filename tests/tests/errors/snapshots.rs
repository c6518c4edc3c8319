//! What the person who made an ordinary mistake gets to read.

use approx_core::{Automaton, Options, Recognizer};

use crate::{compile, kept};

/// Each input must get its message, and the same one from the table and from every engine.
#[track_caller]
fn assert_messages(file: &str, cases: &[(&str, &str)]) {
    let (grammar, options) = (kept(file), Options::new());
    let table = grammar.compile(&options).unwrap();
    let (mut exact, mut lazy) = (grammar.exact(&options).unwrap(), grammar.lazy(&options).unwrap());
    let mut two_stage = table.two_stage().unwrap();
    for &(input, _) in cases {
        let others = [exact.validate(input), lazy.validate(input), two_stage.validate(input)];
        assert!(others.iter().all(|other| *other == table.validate(input)), "{input:?} {others:?}");
    }
    assert_all(&table, cases);
}

#[track_caller]
fn assert_loaded(file: &str, cases: &[(&str, &str)]) {
    let compiled = kept(file).compile(&Options::new()).unwrap();
    assert_all(Automaton::from_bytes(compiled.automaton().as_bytes()).unwrap(), cases);
}

#[track_caller]
fn assert_all(recognizer: impl Recognizer, cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|&(input, expected)| {
        let message = recognizer.validate(input).map_or_else(|it| it.to_string(), |()| "ok".into());
        (message != expected).then(|| format!("({input:?}, {message:?}),\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "these got other messages:\n{wrong}");
}

#[test]
fn json() {
    assert_messages(
        "json.abnf",
        &[
            ("{\n  \"a\": 1,\n  \"b\": [1, 2,]\n}", "line 3, column 14: expected value, found `]`"),
            ("{\"a\": 1,}", "line 1, column 9: expected string, found `}`"),
            ("{\"a\": 1 \"b\": 2}", "line 1, column 9: expected `,` or `}`, found `\"`"),
            ("{name: \"Ann\"}", "line 1, column 2: expected string or `}`, found `name`"),
            ("{\"a\" = 1}", "line 1, column 6: expected `:`, found `=`"),
            ("[True]", "line 1, column 2: expected value or `]`, found `True`"),
            ("[nul]", "line 1, column 2: expected value or `]`, found `nul`"),
            (
                "[\"it\n\"]",
                "line 1, column 5: expected character, `\\` or `\"` in string, found newline",
            ),
            (
                "[\"C:\\dir\"]",
                "line 1, column 6: expected `\"`, `\\`, `/`, `b`, `f`, `n`, `r`, `t` or `u` in escape, found `d`",
            ),
            ("[1.]", "line 1, column 4: expected digit in fraction, found `]`"),
            ("[1x]", "line 1, column 3: expected `,` or `]`, found `x`"),
            ("[[1, 2]", "line 1, column 8: expected `,` or `]`, found end of input"),
            ("[“a”]", "line 1, column 2: expected value or `]`, found `“`"),
            ("{} {}", "line 1, column 4: expected end of input, found `{`"),
        ],
    );
}

#[test]
fn toml() {
    assert_messages(
        "toml.approx",
        &[
            ("name = Ann", "line 1, column 8: expected value, found `Ann`"),
            ("a = 1\nname \"Ann\"", "line 2, column 6: expected `.` or `=`, found `\"`"),
            ("port: 80", "line 1, column 5: expected `.` or `=`, found `:`"),
            ("a = 1 b = 2", "line 1, column 7: expected newline or end of input, found `b`"),
            ("a =\n", "line 1, column 4: expected value, found newline"),
            ("[server\nport = 80", "line 1, column 8: expected `.` or `]`, found newline"),
            ("day = 2024-1-05", "line 1, column 13: expected digit in month, found `-`"),
            ("a = [1, # one\n 2\nb = 3", "line 3, column 1: expected `,` or `]`, found `b`"),
            (
                "a = 'open\n",
                "line 1, column 10: expected valid character or `'` in string, found newline",
            ),
            ("= 1", "line 1, column 1: expected name, heading, newline or end of input, found `=`"),
        ],
    );
}

#[test]
fn uri() {
    assert_messages(
        "uri.abnf",
        &[
            (
                "https://example.org/a b",
                "line 1, column 22: expected plain, `%`, `:`, `@`, `/`, `?`, `#` or end of input, found space",
            ),
            (
                "example.org/index",
                "line 1, column 12: expected letter, digit, `+`, `-`, `.` or `:`, found `/`",
            ),
            ("//example.org", "line 1, column 1: expected scheme, found `/`"),
            ("https://example.org:http/", "line 1, column 21: expected port, found `http`"),
            (
                "https://example.org/100%",
                "line 1, column 25: expected hex digit in percent, found end of input",
            ),
            (
                "https://example.org/it’s",
                "line 1, column 23: expected plain, `%`, `:`, `@`, `/`, `?`, `#` or end of input, found `’`",
            ),
            (
                "https://[::1/",
                "line 1, column 13: expected hex digit, `:` or `]` in address, found `/`",
            ),
            ("https://", "line 1, column 9: expected user or host, found end of input"),
        ],
    );
}

#[test]
fn where_clause() {
    assert_messages(
        "where.approx",
        &[
            (
                "age >",
                "line 1, column 6: expected `-`, name, number, string, `null`, `true`, `false`, `(` or `[`, found end of input",
            ),
            (
                "age == 1",
                "line 1, column 6: expected `-`, name, number, string, `null`, `true`, `false`, `(` or `[`, found `=`",
            ),
            (
                "age 18",
                "line 1, column 5: expected `(`, `*`, `/`, `+`, `-`, `=`, `<>`, `!=`, `and`, `or` or end of input (among others), found `18`",
            ),
            (
                "(a = 1 or b = 2",
                "line 1, column 16: expected `*`, `/`, `+`, `-`, `and`, `or` or `)`, found end of input",
            ),
            ("name = 'Ann", "line 1, column 8: `'Ann` is never closed"),
            (
                "name = \"Ann\"",
                "line 1, column 8: expected `-`, name, number, string, `null`, `true`, `false`, `(` or `[`, found `\"`",
            ),
            (
                "a between 1 or 2",
                "line 1, column 13: expected `*`, `/`, `+`, `-` or `and`, found `or`",
            ),
            ("a is 1", "line 1, column 6: expected `not` or `null`, found `1`"),
            ("a in 1, 2", "line 1, column 6: expected `[` or `(`, found `1`"),
            (
                "a = 1 -- first\n  and and b",
                "line 2, column 7: expected `not`, `-`, name, number, string, `null`, `true`, `false`, `(` or `[`, found `and`",
            ),
        ],
    );
}

#[test]
fn a_misspelled_keyword_is_blamed_whole() {
    let search = compile(r#"term = field ":" re!("[a-z]+"); field = "from" | "to" | "subject";"#);
    let keywords = "line 1, column 1: expected `from`, `to` or `subject`";
    assert_all(
        &search,
        &[
            ("form:ann", &format!("{keywords}, found `form`")),
            ("subj", &format!("{keywords}, found `subj`")),
            ("cc:ann", &format!("{keywords}, found `cc`")),
            ("fromm:ann", "line 1, column 5: expected `:`, found `m`"),
        ],
    );
}

#[test]
fn a_literal_in_either_case_is_shown_as_it_was_written() {
    let header = compile(r#"s = ("Content-"i "Type"i | "ETag"i | "x-id") ":" "T"i;"#);
    assert_all(
        &header,
        &[
            ("etg:", "line 1, column 1: expected `Content-Type`, `ETag` or `x-id`, found `etg`"),
            ("etag:", "line 1, column 5: expected `:T`, found `:`"),
        ],
    );
}

#[test]
fn a_long_literal_is_shown_whole_or_marked_as_cut() {
    let kinds =
        compile(r#"s = "https://example.org/kinds#integer" | "https://example.org/kinds#text";"#);
    assert_all(
        kinds,
        &[
            (
                "x",
                "line 1, column 1: expected `https://example.org/kinds#integer` or `https://example.org/kinds#text`, found `x`",
            ),
            (
                "https://example.org/kinds#int",
                "line 1, column 27: expected `integer` or `text`, found `int`",
            ),
        ],
    );
    let message = format!("line 1, column 1: expected `{}`..., found `y`", "x".repeat(63));
    assert_all(compile(&format!("s = {:?};", "x".repeat(70))), &[("y", &message)]);
}

#[test]
fn a_token_that_goes_wrong_inside_is_blamed_whole() {
    let rules =
        r#"skip " " | re!(r"(?s)/\*.*?\*/"); s = text+; token text = re!(r"'([^'\\]|\\n)*'");"#;
    assert_all(
        compile(rules),
        &[
            ("'a' /* b", "line 1, column 5: `/* b` is never closed"),
            ("'a' 'b\\q'", "line 1, column 5: `'b\\q` is malformed"),
        ],
    );
}

#[test]
fn a_class_of_unicode_characters_is_one_item() {
    assert_all(
        compile(r#"s = key "=" key; key = re!(r"\w+");"#),
        &[
            ("größe=", "line 1, column 7: expected key, found end of input"),
            (
                "a b",
                "line 1, column 2: expected non-ASCII character, letter, digit, `_` or `=`, found space",
            ),
        ],
    );
    let message = "line 1, column 1: expected another non-ASCII character, found `Ж`";
    assert_all(compile("s = 'α'..='ω'+;"), &[("Ж", message)]);
}

#[test]
fn left_recursion_through_another_rule_keeps_the_closing_bracket() {
    let rules = r#"s = "(" e ")"; e = t | e "+" t; t = "x" | e "!";"#;
    let message = "line 1, column 3: expected `!`, `)` or `+`, found end of input";
    assert_all(compile(rules), &[("(x", message)]);
}

#[test]
fn white_space_that_may_begin_many_rules_changes_nothing() {
    let rules = r#"
        value = "[" gap value gap ("," gap value)* "]" | object | '0'..='9'+ | "'" re!("[a-z]*") "'";
        object = gap "{" gap "}";
        gap = " "*;"#;
    assert_all(
        compile(rules),
        &[
            ("[1,]", "line 1, column 4: expected value, found `]`"),
            ("[1, ]", "line 1, column 5: expected value, found `]`"),
        ],
    );
}

#[test]
fn white_space_is_named_only_where_it_is_needed() {
    let pair = compile(
        r#"pair = "let" gap+ name gap* "=" gap* name "\n"; gap = " " | "\t"; name = 'a'..='z'+;"#,
    );
    assert_all(
        &pair,
        &[
            ("let(", "line 1, column 4: expected white space, found `(`"),
            ("let a ;", "line 1, column 7: expected `=`, found `;`"),
            ("let a = b", "line 1, column 10: expected newline, found end of input"),
            ("let a = b\r\n", "line 1, column 10: expected newline, found CRLF"),
        ],
    );
}

#[test]
fn operators_are_not_called_by_their_levels() {
    let rules = r#"
        statement = "print" "(" add_expr ")" | "exit" "(" term ")";
        add_expr = add_expr "+" term | term;
        term = factor ("*" factor)*;
        factor = number | "(" add_expr ")";
        number = '0'..='9'+;"#;
    assert_all(
        compile(rules),
        &[
            ("print()", "line 1, column 7: expected expression, found `)`"),
            ("print(1+)", "line 1, column 9: expected number or `(`, found `)`"),
            ("print((1)", "line 1, column 10: expected `*`, `+` or `)`, found end of input"),
            ("exit(1*x)", "line 1, column 8: expected number or `(`, found `x`"),
        ],
    );
}

#[test]
fn what_is_found_cannot_steer_a_terminal() {
    let long = "x".repeat(100);
    assert_all(
        compile(r#"s = "a";"#),
        &[
            ("\u{202e}", "line 1, column 1: expected `a`, found U+202E"),
            ("a\u{a0}", "line 1, column 2: expected end of input, found U+00A0"),
            (&long, "line 1, column 1: expected `a`, found `xxxxxxxxxxxxxxxxxxxxxxxxxxxxxx`..."),
        ],
    );
    let mismatch = compile(r#"s = "a";"#).validate(b"\xff").unwrap_err();
    assert_eq!(mismatch.message().to_string(), "expected `a`, found byte 0xFF");
}

#[test]
fn a_loaded_table_tells_of_bytes() {
    assert_loaded(
        "json.abnf",
        &[
            (
                "[1,]",
                "line 1, column 4: expected digit, `\"`, `-`, `[`, `f`, `n`, `t` or `{`, found `]`",
            ),
            ("{\"a\" 1}", "line 1, column 6: expected `:`, found `1`"),
            ("[\"a\n", "line 1, column 4: expected valid character, found newline"),
            (
                "[“",
                "line 1, column 2: expected digit, `\"`, `-`, `[`, `]`, `f`, `n`, `t` or `{`, found `“`",
            ),
        ],
    );
}

#[test]
fn a_loaded_table_tells_of_tokens() {
    assert_loaded(
        "where.approx",
        &[
            ("a is 1", "line 1, column 6: expected `not` or `null`, found `1`"),
            (
                "a =",
                "line 1, column 4: expected letter, digit, `'`, `(`, `-`, `[` or `_`, found end of input",
            ),
            ("a in 1", "line 1, column 6: expected `(` or `[`, found `1`"),
        ],
    );
}
