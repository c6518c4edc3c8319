use approx_core::{DiagnosticKind, Format::Ebnf, Grammar, Options, Verdict};

use crate::common::{compile, decides, fails, means, warnings};

#[test]
fn terminals_have_no_escape_but_hex() {
    let text = r#"S ::= #x41 '\n' "'" [a-c#x30-#x39\] [^#x0-#x7F"]"#;
    means(Ebnf, text, &["A\\n'7é", "A\\n'\\€"], &["A\n'7é", "A\\n'dé", "A\\n'7e"]);
}

#[test]
fn numbers_notes_and_comments_are_skipped() {
    let text = "/* a */ \n[1] Pair ::= Bit Bit [ WFC: Bits [differ ]\n  | '-' [VC: Rare]\n\
                # b\n[2a]\nBit ::= [01] (* c *) // d\n; e\n";
    means(Ebnf, text, &["01", "-"], &["0", "012a"]);
    means(Ebnf, "S ::= T\n  [01]\nT ::= 'a'", &["a0"], &["a"]);
}

#[test]
fn a_regular_difference_is_exact() {
    let text = "Name ::= [a-z]+ - ('if' | 'do') - 'x' '!'";
    means(Ebnf, text, &["i!", "iff!"], &["if!", "do!", "x!"]);
    means(Ebnf, "S ::= [^<]* - ([^<]* ']]>' [^<]*)", &["a]]b>"], &["a]]>b"]);
}

#[test]
fn any_other_difference_is_a_superset() {
    let compiled = compile(Ebnf, "S ::= [()]* - P\nP ::= '(' P? ')'");
    assert!(warnings(&compiled).contains(&DiagnosticKind::Loosened));
    assert_eq!(compiled.verdict(")("), Verdict::Maybe);
    assert_eq!(compiled.verdict("x"), Verdict::No);
}

#[test]
fn pass_goes_between_tokens_and_not_inside() {
    let text = "sum ::= sum '+' Number | Number\n@terminals\nNumber ::= [0-9]+\n@pass '_'";
    means(Ebnf, text, &["1+2", "_12__+_3_"], &["1_2", "1 +2"]);
    means(Ebnf, "list ::= WORD*\nWORD ::= 'a' 'b'\n@pass ' '", &["", " ", " ab ab "], &["a b"]);
    let grammar = Grammar::from_text(text, Ebnf).unwrap();
    decides(&grammar.compile(&Options::new().start("Number")).unwrap(), &["12"], &["_12"]);
}

#[test]
fn terminals_without_pass_allow_white_space_and_comments() {
    let text = "doc ::= (Name '.')*\n@terminals\nName ::= [a-z]+";
    means(Ebnf, text, &["a .\n# one\n\tb. # two"], &["a b.", "a # dot."]);
}

#[test]
fn mistakes() {
    let text = "a ::= 'x\nb ::= [#x30-39]\nc ::= #x110000\nd ::= a, b\ne ::= [a\nf ::= a - \n| b\ng ::= /* x";
    let expected = [
        (1, "not closed"),
        (2, "one end"),
        (3, "Unicode"),
        (4, "ISO"),
        (5, "not closed"),
        (7, "`|`"),
        (8, "comment"),
    ];
    fails(Ebnf, text, &expected);
}

#[test]
fn tokens_are_cut_by_the_longest_match() {
    means(Ebnf, "doc ::= ID ID\n@terminals\nID ::= [a-z]+", &["ab c"], &["abc"]);
    let text = "doc ::= ID '!'\n@terminals\nID ::= [a-z]+\n@pass ' ' | '%' [^#xA]*";
    means(Ebnf, text, &["a ! % b"], &["a % !"]);
}

#[test]
fn a_rule_is_a_token_only_if_an_ordinary_rule_names_it() {
    let text = "doc ::= ID+\n@terminals\nID ::= LETTER\nLETTER ::= [a-z]\nWORD ::= LETTER+";
    means(Ebnf, text, &["ab c"], &["A"]);
}

#[test]
fn capitals_mark_a_token_unless_the_start_has_them_too() {
    means(Ebnf, "doc ::= N '.'\nN ::= D+\n@terminals\nD ::= [0-9]", &["12 ."], &["1 2."]);
    means(Ebnf, "DOC ::= N '.'\nN ::= D+\n@terminals\nD ::= [0-9]", &["1 2."], &["."]);
}

#[test]
fn a_line_break_that_is_a_token_is_not_skipped() {
    means(Ebnf, "doc ::= 'a' NL 'b'\n@terminals\nNL ::= #xA", &["a \n b"], &["a b", "a\n\nb"]);
}

#[test]
fn keywords_are_split_at_spaces_and_their_quotes_may_tell_their_case() {
    let with_terminals = |rule: &str| format!("{rule}\n@terminals\nID ::= [a-z]+");
    means(Ebnf, &with_terminals("s ::= 'GO TO' ID"), &["GO\n TO a"], &["go to a", "GO a"]);
    means(Ebnf, &with_terminals("s ::= \"GO\" 'TO' ID"), &["go TO a"], &["GO to a"]);
    means(Ebnf, &with_terminals("s ::= \"GO\" '=' ID"), &["GO = a"], &["go = a"]);
}

#[test]
fn a_token_may_be_empty_or_nest() {
    let compiled = compile(Ebnf, "s ::= SIGN 'x'\n@terminals\nSIGN ::= [+-]?");
    decides(&compiled, &["x", "- x"], &["- - x"]);
    assert_eq!(warnings(&compiled), [DiagnosticKind::SuspiciousSyntax]);

    let compiled = compile(Ebnf, "s ::= 'x'\n@terminals\nNOTE ::= '{' NOTE* '}'\n@pass NOTE");
    let nested = |depth| format!("{}{}x", "{".repeat(depth), "}".repeat(depth));
    decides(&compiled, &["{{}{}}x", &nested(8)], &["{{}x"]);
    assert_eq!(compiled.verdict(nested(12)), Verdict::Maybe);
    assert_eq!(warnings(&compiled), [DiagnosticKind::Loosened]);
}

#[test]
fn the_notation_of_rex() {
    let text = "<?pi x?>\ns ::= 'a' C EOF\nSpace ::= S\n /* ws: definition */\n<?TOKENS?>\n\
                S ::= '_'\nC ::= '?' .\nEOF ::= $\n<?ENCORE?>\n<?java }{ ?>";
    means(Ebnf, text, &["_a_?é_"], &["a ?b", "a?"]);
}

#[test]
fn a_negated_class_lies_within_char() {
    means(Ebnf, "s ::= [^a] | Char 'x'\nChar ::= #x9 | [#x20-#xFF]", &["\t", "é"], &["\n", "€"]);
    means(Ebnf, "s ::= [^a] | Char 'x'\nChar ::= [a-z]", &["\n", "€"], &["a"]);
}

#[test]
fn a_link_is_prose() {
    fails(Ebnf, "s ::= t\nt ::= [https://example.org/a#t]", &[(2, "prose")]);
}

#[test]
fn habits_from_other_notations_earn_a_warning() {
    let suspicious = [
        ("s ::= 'a' - 'c'", "b"),
        ("s ::= #x30-#x39", "5"),
        ("s ::= 'a' ** ','", "aa,"),
        ("s ::= 'a' #20 'b'", "a"),
        ("s ::= [any other character]", "y"),
        ("s ::= 'a' t\nt ::= /* as in the standard */", "a"),
    ];
    for (text, sentence) in suspicious {
        let compiled = compile(Ebnf, text);
        assert_eq!(warnings(&compiled), [DiagnosticKind::SuspiciousSyntax], "{text}");
        decides(&compiled, &[sentence], &[]);
    }
    for text in ["s ::= 'a' t\nt ::= /* empty */", "#1 is first\ns ::= 'a' #add more"] {
        assert_eq!(warnings(&compile(Ebnf, text)), [], "{text}");
    }
    fails(Ebnf, "a ::= 'x'{2,3}\nb ::= 'a'..'z'", &[(1, "no counts"), (2, "[a-z]")]);
}

#[test]
fn a_name_without_case_is_not_in_capitals() {
    means(Ebnf, "query ::= 条件+\n条件 ::= 'a' 'b'\n@pass [ ]+", &["a b", "ab a b"], &["a"]);
}

#[test]
fn only_a_token_can_have_the_end_of_the_input_in_a_difference() {
    let tokens = "\n<?TOKENS?>\nEOF ::= $";
    for rule in ["s ::= ('x' EOF) - 'y'", "s ::= ('x' | 'y') - t t ::= 'x' EOF"] {
        fails(Ebnf, &format!("{rule}{tokens}"), &[(1, "the end of the input")]);
    }
    let text = format!("s ::= T{tokens}\nT ::= ([xy] EOF) - ('y' EOF)");
    means(Ebnf, &text, &["x"], &["y", "x "]);
    let token = Grammar::from_text(&text, Ebnf).unwrap().compile(&Options::new().start("T"));
    decides(&token.unwrap(), &["x"], &["y", "x "]);
}
