//! Constructs that are legal and hardly meant earn a warning, and their honest twins do not.

use approx_core::{
    Format::{Abnf, Approx, Bnf, Cfg, Ebnf, Gbnf, Jsgf, Pcfg},
    Grammar, Options, Warning,
};

use crate::common::{plainly_means, warns};

#[test]
fn characters_that_look_like_operators() {
    warns(&[
        (Jsgf, "<s> = a ∣ b;", "U+2223"),
        (Jsgf, "<s> = 茶｜水;", "looks like `|`"),
        (Jsgf, "<s> = a＊;", "looks like `*`"),
        (Jsgf, "<s> = ［ a b;", "looks like `[`"),
        (Jsgf, "<s> = o\u{200b}n;", "U+200B"),
        (Bnf, "<s> ::= a │ b", "U+2502"),
        (Bnf, "<s> ::= ⟨t", "looks like `<`"),
        (Bnf, "<s> ::= [a–z] \"!\"", "looks like `-`"),
        (Gbnf, "s ::= [0−9]", "looks like `-`"),
        (Ebnf, "s ::= [ˆ<&]", "looks like `^`"),
    ]);
}

#[test]
fn signs_for_the_empty_string() {
    warns(&[
        (Bnf, "<s> ::= a | λ", "empty string"),
        (Bnf, "<s> ::= \"a\" | epsilon", "empty string"),
        (Bnf, "<s> ::= \"a\" | \"ε\"", "empty string"),
        (Abnf, "s = \"a\" / \"ε\"", "empty string"),
        (Gbnf, "s ::= \"a\" | \"ϵ\"", "empty string"),
        (Ebnf, "s ::= 'a' | 'ε'", "empty string"),
        (Jsgf, "<s> = a | ε;", "<NULL>"),
        (Cfg, "S -> 'a' | 'ε'", "leave the alternative empty"),
        (Cfg, "S -> 'a' | ε", "leave the alternative empty"),
        (Pcfg, "S -> 'a' [0.5] | 'ε' [0.5]", "leave the alternative empty"),
    ]);
}

#[test]
fn classes_from_other_dialects() {
    for format in [Gbnf, Ebnf] {
        warns(&[
            (format, "s ::= ['a'-'f']", "quotes"),
            (format, "s ::= [\"-\"] [0-9]", "quotes"),
            (format, "s ::= [ sign ] [0-9]\nsign ::= \"-\"", "option"),
            (format, "s ::= [a|b]", "`|`"),
            (format, "s ::= [a-z, A-Z, 0-9]", "`,`"),
            (format, "s ::= [:digit:]", "POSIX"),
            (format, "s ::= [a-z]+? \"!\"", "lazy"),
        ]);
    }
    warns(&[
        (Ebnf, r"s ::= [^\n]", "backslash"),
        (Ebnf, r"s ::= [ \t\r]", "backslash"),
        (Ebnf, r"s ::= [\x20-\x7e]", "backslash"),
    ]);
}

#[test]
fn operators_from_other_dialects() {
    warns(&[
        (Gbnf, r"s ::= [\xC2-\xDF] [\x80-\xBF]", "bytes of UTF-8"),
        (Ebnf, "s ::= [#xC2-#xDF] [#x80-#xBF]", "bytes of UTF-8"),
        (Approx, r#"s = re!(r"[\xC2-\xDF][\x80-\xBF]");"#, "(?-u)"),
        (Pcfg, "S -> 'a' [1.0] | 'b'", "no probability"),
        (Abnf, r#"s = "a\n""#, "backslash"),
        (Abnf, "s = 0x41-5A", "`%x41`"),
        (Abnf, "s = DIGIT* ALPHA", "not the one before"),
        (Abnf, "s = \"x\" # digit", "no comment"),
        (Abnf, "s = \"é\" / %xE8", "as a byte"),
        (Abnf, "s = %xC0-D6 / %xD8-F6", "as a byte"),
        (Ebnf, r"s ::= 'a' '\t'", "backslash"),
        (Gbnf, "s ::= \"a\" #x20 \"b\"", "starts a comment"),
        (Gbnf, "s ::= <t>\nt ::= \"a\"", "angle brackets"),
        (Jsgf, "<s> = (a b)? c;", "option"),
        (Jsgf, "<s> = please? go;", "option"),
        (Jsgf, "<s> = 'on' | b;", "double quotes"),
        (Jsgf, "<s> = $t; <t> = a;", "angle brackets"),
        (Jsgf, "<s> = a {<t>}; <t> = b;", "tag"),
        (Jsgf, "<s> = a{1,3};", "tag"),
        (Jsgf, "<s> = [0-9] a;", "range"),
        (Jsgf, "<s> = a # first\n | b;", "`//`"),
    ]);
}

#[test]
fn the_two_styles_of_bnf() {
    warns(&[
        (Bnf, "<s> ::= not <t>\n<t> ::= 1", "glued"),
        (Bnf, "<s> ::= <t> <t>\n<t> ::= <u>\n<u> ::= 1 | very", "glued"),
        (Bnf, "<s> ::= any letter", "glued"),
        (Bnf, "<s> ::= 0 | 1 | ... | 9", "range"),
        (Bnf, "<s> ::= a-z", "range"),
        (Bnf, "<s> ::= <t>+\n<t> ::= 1", "read as a terminal"),
        (Bnf, "<s> ::= ( 0 | 1 )", "read as a terminal"),
        (Bnf, "<s> ::= 0 <t>;\n<t> ::= 1;", "ends each rule"),
        (Bnf, "<s> ::= 0 // a\n", "no comment"),
        (Bnf, "<s> ::= 0 +\nNote:", "rule above"),
        (Bnf, "<s> ::= \"-\" bit\n<bit> ::= \"1\"", "the rule `<bit>`"),
        (Bnf, "<s> ::= <t> + <t>\n<t> ::= \"1\"", "repeats"),
        (Bnf, "<s> ::= ( <t> )\n<t> ::= \"1\"", "parentheses"),
        (Bnf, "<s> ::= \"a\" , \"b\"", "no quotes"),
        (Bnf, "<s> ::= \"a\"{2}", "no quotes"),
        (Bnf, "<s> ::= \"a\" | # | \"b\"", "comment"),
    ]);
}

#[test]
fn what_only_resembles_those_earns_no_warning() {
    let cases = [
        (Abnf, r#"s = "\\" / "\;" / "\n""#, r"\n"),
        (Abnf, "s = 1*DIGIT*ALPHA * WSP", "1a "),
        (Abnf, "s = 1*%x80-FF / \"é\" / %xC0-DF %x80-BF", "ü"),
        (Abnf, "s = \"a\"\nunused =/ \"\\n\"", "a"),
        (Ebnf, r#"s ::= '\' [tbnrf"'\] | [\bfnrt] | '\u'"#, r"\t"),
        (Ebnf, "s ::= [^\"<&'] eE ([a-z]+)?\neE ::= [eE]", "-e"),
        (Gbnf, "s ::= ['\"] [a-z,0-9] [|&] [–—] \"α\" | \"ε\" | \"ζ\"", "ε"),
        (Bnf, "<s> ::= a <t> b | <t>+<t> | ( <t> ) | λ <t>\n<t> ::= 1 | ( | )", "a1b"),
        (Jsgf, "<s> = \"｜\" it's 'em two {2} # * x-ray ready?;", "｜ it's 'em two # x-ray ready?"),
    ];
    for (format, text, input) in cases {
        let options = Options::new().allow(Warning::UnreachableRule).deny(Warning::All);
        let compiled = Grammar::from_text(text, format).unwrap().compile(&options).unwrap();
        assert!(compiled.accepts(input), "{text}");
    }
    plainly_means(Cfg, "S -> 'δ' | 'ε'", &["ε"], &[""]);
}

#[test]
fn the_warning_can_be_allowed_or_denied() {
    let grammar = Grammar::from_text("s ::= [a|b]", Gbnf).unwrap();
    assert!(grammar.warnings(&Options::new().allow(Warning::SuspiciousSyntax)).unwrap().is_empty());
    assert!(grammar.compile(&Options::new().deny(Warning::SuspiciousSyntax)).is_err());
}
