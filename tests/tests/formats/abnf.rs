use approx_core::{AbnfLists, AbnfValues, DiagnosticKind, Format::Abnf, Grammar, Options, Verdict};

use crate::common::{
    Files, compile, decides, fails, has_errors, has_warning, means, plainly_means, warnings,
};

#[test]
fn names_and_literals_ignore_case() {
    means(Abnf, "s = a\nA = \"x\" %s\"y\" [%I\"z\"]", &["Xy", "xy", "xyZ"], &["xY"]);
}

#[test]
fn repetitions() {
    let text = "s = 2\"a\" 1*2\"b\" *1\"c\" 2*\"d\" *\"e\" 0<anything>";
    means(Abnf, text, &["aabdd", "aabbcdddee"], &["abdd", "aadd", "aabbbdd", "aabccdd", "aabd"]);
    means(Abnf, "s = *DIGIT \"0\"", &["10", "0"], &["01"]);
}

#[test]
fn numeric_values() {
    means(Abnf, "s = %b1100001 %d98.99 %X64-66", &["abcd", "abcf"], &["Abcd", "abcg"]);
}

#[test]
fn alternatives_may_be_added_anywhere() {
    means(Abnf, "s =/ \"a\"\nS = \"b\" / \"c\"\ns =/ \"d\" \"e\"", &["a", "b", "c", "de"], &["d"]);
    fails(Abnf, "s =/ \"a\"", &[(1, "`with`")]);
}

#[test]
fn core_rules_are_built_in_and_replaceable() {
    means(Abnf, "s = ALPHA HEXDIG LWSP DQUOTE", &["zF\"", "Za \r\n\t\""], &["zg\"", "za\r\n\""]);
    means(Abnf, "s = CHAR\nchar = \"!\"", &["!"], &["a"]);
    means(Abnf, "s = DIGIT HEXDIG\nDIGIT = \"x\"", &["x7"], &["77", "xx"]);
}

#[test]
fn text_from_an_rfc_needs_no_editing() {
    let text = "   pair = key \"=\"   ; first\n\n\nDoe & Roe      Standards Track      [Page 12]\n\u{c}\n\
                RFC 9999      Pairs, Version 2      March 2031\n\n          value\n\
                \n      key\n        = 1*ALPHA\n value = DIGIT\n / \"-\"\n";
    means(Abnf, text, &["ab=1", "a=-"], &["ab="]);
}

#[test]
fn a_line_of_prose_is_not_taken_for_a_continuation() {
    fails(Abnf, "   s = \"a\"\nSecurity Considerations\n", &[(2, "expected `=`")]);
}

#[test]
fn lists() {
    means(Abnf, "s = #DIGIT", &["", "1", "1,2", "1 ,\t2, 3"], &["1 2", "1,", ",1", " 1"]);
    means(Abnf, "s = 1#(\"a\" / \"b\")", &["a", "a, b"], &[""]);
    means(Abnf, "s = 2#3DIGIT", &["1,2", "1,2,3"], &["1", "1,2,3,4"]);
    means(Abnf, "s = \"a\" #0DIGIT", &["a"], &["a1"]);
}

#[test]
fn values_are_bytes_until_one_is_larger() {
    let read = |text, values: Option<AbnfValues>| {
        let options = values.into_iter().fold(Options::new(), Options::abnf_values);
        Grammar::from_text_with("s.abnf", text, &options).unwrap().compile(&options).unwrap()
    };
    let verdicts = |text, values| {
        let compiled = read(text, values);
        [compiled.accepts(b"\xe9"), compiled.accepts("é")]
    };
    assert_eq!(verdicts("s = %xE9", None), [true, false]);
    assert_eq!(verdicts("s = %xE9 / %x100", None), [false, true]);
    assert_eq!(verdicts("s = %xE9", Some(AbnfValues::Unicode)), [false, true]);
    assert_eq!(verdicts("s = %x80-10FFFF", Some(AbnfValues::Bytes)), [true, false]);
    assert_eq!(warnings(&read("s = %x80-100", Some(AbnfValues::Bytes))), [DiagnosticKind::Option]);
    assert_eq!(compile(Abnf, "s = %xD7FF-E000").verdict(b"\xed\xa0\x80"), Verdict::No);
}

#[test]
fn prose_and_undefined_rules_matter_only_when_reached() {
    means(Abnf, "s = \"a\"\nt = <some text> u", &["a"], &[]);
    fails(Abnf, "s = t\nt = <some\n  text> u", &[(2, "prose"), (3, "`u`")]);
    means(Abnf, "s = <t> <DIGIT>\nt = \"a\"", &["a1"], &["a"]);
}

#[test]
fn with_fills_in_prose_and_each_file_keeps_its_own_names() {
    let files = Files::new(&[
        (
            "http.abnf",
            "Host = uri-host \":\" port CHAR note\nuri-host = <host, see [URI]>\nport = <port, see [URI]>\nnote = <any mark>",
        ),
        (
            "uri.abnf",
            "host = \"[\" host-name \"]\"\nhost-name = 1*ALPHA\nport = 1*DIGIT\nchar = \"?\"\nnote = \"!\"",
        ),
    ]);
    let grammar = files.read("http.abnf", &["uri.abnf", "uri.abnf", "http.abnf"]).unwrap();
    assert_eq!(grammar.files(), [files.path("http.abnf"), files.path("uri.abnf")]);
    decides(&grammar.compile(&Options::new()).unwrap(), &["[a]:80x!"], &["[a]:80x?"]);
    decides(&grammar.compile(&Options::new().start("uri.host")).unwrap(), &["[a]"], &["a"]);
}

#[test]
fn with_extends_rules_and_mixes_formats() {
    let files = Files::new(&[
        ("base.abnf", "command = \"get\" / number"),
        ("more.abnf", "command =/ \"put\""),
        ("number.approx", "number = '0'..='9'+;"),
        ("words.cfg", "number -> 'one'"),
    ]);
    let compiled = files.compile("base.abnf", &["more.abnf", "number.approx"]).unwrap();
    decides(&compiled, &["get", "PUT", "42"], &["post"]);
    has_errors(files.compile("base.abnf", &["words.cfg"]), &[(1, "word and text")]);
    has_errors(files.compile("base.abnf", &["absent.abnf"]), &[(0, "absent.abnf")]);
}

#[test]
fn all_mistakes_are_reported_in_one_run() {
    let text = "s = a b c d e f g missing\na = %x39-30\nb = (\"x\"\nc = \"x\" | \"y\"\nd = 3*2\"x\"\ne = %d1F\nf = \"x\ng =\n";
    let expected = [
        (1, "`missing`"),
        (2, "backwards"),
        (3, "not closed"),
        (4, "`/`"),
        (5, "at most 2"),
        (6, "base 10"),
        (7, "not closed"),
        (8, "must follow"),
    ];
    fails(Abnf, text, &expected);
    fails(Abnf, "; nothing\n", &[(1, "no rules")]);
}

#[test]
fn the_strings_of_other_dialects() {
    plainly_means(Abnf, "s = 'On;' / <\"> \"x\" <\">", &["On;", "\"X\""], &["on;"]);
}

/// A recipient drops the empty elements and counts the rest.
#[test]
fn the_lists_of_a_recipient() {
    for (counts, allowed) in
        [("#", 0..=9), ("1#", 1..=9), ("2#3", 2..=3), ("#1", 0..=1), ("#0", 0..=0)]
    {
        let options = Options::new().abnf_lists(AbnfLists::Recipient);
        let grammar = Grammar::from_text_with("s.abnf", &format!("s = {counts}\"a\""), &options);
        let list = grammar.unwrap().compile(&options).unwrap();
        let mut inputs = vec![String::new()];
        for position in 0..3_usize.pow(7) / 2 {
            let input = inputs[position].clone();
            inputs.extend(["a", ",", " "].map(|next| input.clone() + next));
            let elements: Vec<_> = input.split(',').map(str::trim).collect();
            let has_stray_blank = input.trim_start().starts_with('a') && input.starts_with(' ')
                || input.trim_end().ends_with('a') && input.ends_with(' ')
                || !input.is_empty() && input.trim().is_empty();
            let is_list = !has_stray_blank && elements.iter().all(|element| element.len() < 2);
            let count = input.matches('a').count();
            assert_eq!(
                list.accepts(&input),
                is_list && allowed.contains(&count),
                "{counts} {input:?}"
            );
        }
    }
}

#[test]
fn bytes_stay_bytes_beside_code_points() {
    let beside = |rules: &str| format!("s = t / wide\nwide = \"w\" (%xE0-F6 / %x100-17F)\n{rules}");
    let cases = [
        ("t = \"t\" *OCTET", "t€"),
        ("t = \"t\" *octet\noctet = %x00-FF", "t€"),
        ("t = %xEF.BB.BF \"t\"", "\u{feff}t"),
        ("t = %xC2-DF %x80-BF", "é"),
        ("t = %xE2 %x82 %xAC", "€"),
        ("t = %xE1-EC 2( tail ) / %xE0 %xA0-BF tail\ntail = %x80-BF", "€"),
        ("t = lead TAIL\nlead = %xC2-DF\ntail = any\nany = %x80-BF", "é"),
        ("t = \"t\"\nt =/ %xF0.9F 2%x80-BF", "😀"),
        ("t = %xD7 / %xB7", "×"),
    ];
    for (rules, input) in cases {
        plainly_means(Abnf, &beside(rules), &[input, "wé", "wő"], &["Ã©", "w€"]);
    }
    let upper_half = compile(Abnf, &beside("t = 1*%x80-FF"));
    decides(&upper_half, &["€", "wé"], &[]);
    has_warning(&upper_half, "read as bytes");
    let halves = compile(Abnf, "s = low / high\nlow = %x80-FF\nhigh = %x100-10FFFF");
    decides(&halves, &["é", "€"], &["éé"]);
    has_warning(&halves, "read as a code point");
}

#[test]
fn utf8_stays_bytes_in_what_is_added_to_a_rule() {
    let text = "s = %x100 / two\ntwo = %xC2-DF tail\ntail = %x80-8F\ntail =/ %x90-BF";
    plainly_means(Abnf, text, &["Ā", "À", "é"], &["e", "€"]);
}
