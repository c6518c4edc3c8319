//! Which file a rule is taken from, and which files an error depends on.

use approx_core::{Compiled, Format::Abnf, Grammar, Options};

use crate::common::{Files, compile, decides, fails, has_errors, has_warning, warnings};

/// Compiles `main.abnf` with the others in both orders.
fn both_orders(files: &[(&str, &str); 3]) -> [Compiled; 2] {
    let (place, [main, first, second]) = (Files::new(files), files.map(|(name, _)| name));
    [[first, second], [second, first]].map(|with| place.compile(main, &with).unwrap())
}

#[test]
fn the_order_of_files_does_not_matter() {
    let cases = [
        // The name of the file is in the citation.
        ("s = <id, see RFC 7>", ("rfc7.abnf", "ID = \"r\""), "id = \"w\""),
        (
            "s = <id as defined in [MAIL], Section 2.1>",
            ("mail-v2.abnf", "id = \"r\""),
            "id = \"w\"",
        ),
        ("id = <Defined in RFC7>", ("rfc7.abnf", "id = \"r\""), "id = \"w\""),
        // The spelling tells.
        ("s = <id, see [X]>", ("a.abnf", "id = \"r\""), "Id = \"w\""),
        ("s = id", ("a.abnf", "id = \"r\""), "Id = \"w\""),
        // One file has more of that document's rules.
        (
            "s = <id, see [X]> u\nu = [<t, see [X]>]",
            ("a.abnf", "id = \"r\"\nt = \"t\""),
            "id = \"w\"",
        ),
        // The other file cites that document itself.
        ("s = <id, see [X]>", ("a.abnf", "id = \"r\""), "id = \"w\"\nt = <u, see [X]>"),
    ];
    for (main, right, wrong) in cases {
        for compiled in both_orders(&[("main.abnf", main), right, ("other.abnf", wrong)]) {
            decides(&compiled, &["r"], &["w"]);
            assert_eq!(warnings(&compiled), [], "{main}");
        }
    }
}

#[test]
fn citations_may_go_back_and_forth() {
    let files = [
        ("main.abnf", "s = <t, see [A]>"),
        ("a.abnf", "t = <u, see [B]>\nv = \"r\""),
        ("b.abnf", "u = <v, see [A]>"),
    ];
    both_orders(&files).iter().for_each(|compiled| decides(compiled, &["r"], &[""]));
    let files = Files::new(&[("a.abnf", "t = <u, see [B]>"), ("b.abnf", "u = <t, see [A]>")]);
    has_errors(files.compile("a.abnf", &["b.abnf"]), &[(1, "prose")]);
}

#[test]
fn a_choice_between_files_is_reported() {
    let files = |second| [("main.abnf", "s = t"), ("a.abnf", "t = \"a\""), ("b.abnf", second)];
    both_orders(&files("t = \"b\""))
        .iter()
        .for_each(|it| has_warning(it, "several files define `t`"));
    both_orders(&files("t =  \"a\" ; too")).iter().for_each(|it| assert_eq!(warnings(it), []));

    let files = Files::new(&[
        ("main.abnf", "s = <host, see [URI]>"),
        ("mail.abnf", "Host = \"m\""),
        ("http.abnf", "Host = h \":\"\nh = <host, see RFC 3986>"),
    ]);
    has_warning(&files.compile("main.abnf", &["mail.abnf"]).unwrap(), "was taken for the `host`");
    has_errors(files.compile("main.abnf", &["http.abnf"]), &[(1, "prose")]);
}

#[test]
fn no_other_file_replaces_a_core_rule() {
    let files = Files::new(&[("main.abnf", "s = DIGIT t"), ("t.abnf", "t = DIGIT\nDIGIT = \"x\"")]);
    let compiled = files.compile("main.abnf", &["t.abnf"]).unwrap();
    decides(&compiled, &["1x"], &["xx", "11"]);
    has_warning(&compiled, "core rule");
}

#[test]
fn prose_that_says_more_than_a_name_is_no_citation() {
    let descriptions = [
        "DIGIT in base 8",
        "DIGIT from 1 to 5",
        "DIGIT in [0-7]",
        "ALPHA as upper case",
        "ALPHA, see below",
        "VCHAR, see RFC 5234, except DQUOTE",
        "char, see RFC 8259",
    ];
    for prose in descriptions {
        fails(Abnf, &format!("s = <{prose}>"), &[(1, "prose")]);
    }
    fails(Abnf, "char = <any character but a quote>", &[(1, "prose")]);
    has_warning(&compile(Abnf, "CHAR = <any octet from 0 to 127>"), "core rule");
    for rule in ["s = <DIGIT, see [RFC5234], Appendix B.1>", "DIGIT = <Defined in RFC 5234>"] {
        let compiled = compile(Abnf, rule);
        assert_eq!((compiled.accepts("7"), warnings(&compiled)), (true, vec![]));
    }
}

#[test]
fn jsgf_does_not_mix_up_packages() {
    let files = Files::new(&[
        ("one.gram", "import <com.a.size.*>; public <s> = <x>;"),
        ("size.gram", "grammar org.b.size; public <x> = big;"),
        ("two.gram", "import <p.size.*>; import <q.size.*>;\npublic <s> = <size.x> <size.y>;"),
        ("p/size.gram", "public <x> = p;"),
        ("q/size.gram", "public <x> = q; public <y> = y;"),
        ("three.gram", "public <s> = <x>;"),
    ]);
    has_warning(&files.compile("one.gram", &[]).unwrap(), "`org.b.size`");
    has_errors(files.compile("two.gram", &[]), &[(2, "both")]);
    has_warning(&files.compile("three.gram", &["p/size.gram", "q/size.gram"]).unwrap(), "both");
}

#[test]
fn an_added_file_is_rather_in_the_format_of_the_main_one() {
    let files = Files::new(&[("main.gbnf", "root ::= end"), ("more.ebnf", r#"end ::= "\n""#)]);
    decides(&files.compile("main.gbnf", &["more.ebnf"]).unwrap(), &["\n"], &[r"\n"]);
}

#[test]
fn tokens_come_from_every_file() {
    let files = Files::new(&[
        ("main.approx", "s = name number; token name = 'a'..='z'+;"),
        ("more.approx", "token number = name+; name = '0'..='9'; skip ' ';"),
    ]);
    decides(
        &files.compile("main.approx", &["more.approx"]).unwrap(),
        &["ab 12", " a1"],
        &["a b 1", "a 1 2"],
    );
}

#[test]
fn an_error_lists_the_files_that_could_mend_it() {
    let files = Files::new(&[
        ("main.abnf", "s = t"),
        ("broken.abnf", "t = ("),
        ("main.gram", "import <a.*>; public <s> = <t>;"),
        ("a.jsgf", "import <b.*>; public <t> = <u>;"),
    ]);
    let cases: [(_, &[_], &[_]); 4] = [
        ("absent.abnf", &[], &["absent.abnf"]),
        ("main.abnf", &["absent.abnf"], &["main.abnf", "absent.abnf"]),
        ("main.abnf", &["broken.abnf"], &["main.abnf", "broken.abnf"]),
        ("main.gram", &[], &["main.gram", "a.gram", "a.jsgf", "b.gram", "b.jsgf"]),
    ];
    for (main, with, expected) in cases {
        let expected: Vec<_> = expected.iter().map(|name| files.path(name)).collect();
        assert_eq!(files.read(main, with).unwrap_err().files(), expected);
    }
    let options = Options::new().train(files.path("absent.txt"));
    let error = Grammar::from_text("s = DIGIT", Abnf).unwrap().scorer(&options).unwrap_err();
    assert_eq!(error.files(), [files.path("absent.txt")]);
}

#[test]
fn an_antlr_lexer_is_not_joined_with_another() {
    let files = Files::new(&[
        ("plain.approx", "s = name;"),
        ("skipping.approx", "skip \" \"; s = name;"),
        ("K.g4", "grammar K; key : IF; name : ID;\nIF : [i][f]; ID : [a-z]+;"),
    ]);
    decides(&files.compile("plain.approx", &["K.g4"]).unwrap(), &["of"], &["if"]);
    has_errors(files.compile("skipping.approx", &["K.g4"]), &[(2, "cannot join an ANTLR lexer")]);
    has_errors(files.compile("K.g4", &["skipping.approx"]), &[(1, "cannot join an ANTLR lexer")]);
}

#[test]
fn prose_about_another_document_is_not_silently_a_core_rule() {
    let text = "s = CHAR\nCHAR = <any letter but those that RFC 822 reserves>";
    has_warning(&compile(Abnf, text), "replaced by the core rule");
    assert!(compile(Abnf, "s = CHAR\nCHAR = <a core rule of RFC 5234>").warnings().is_empty());
}
