use approx_core::{DiagnosticKind, Format, Grammar, Options};

use crate::common::{decides, has_errors, warnings};

fn read(name: &str, text: &str) -> Result<Grammar, approx_core::Error> {
    Grammar::from_text_with(name, text, &Options::new())
}

#[test]
fn the_content_tells_the_format() {
    let cases = [
        ("a.txt", "; note: x -> y\n   s = \"a\" / t ; one, two\n   t = %x41", Format::Abnf),
        ("a.bnf", "s = 1*DIGIT", Format::Abnf),
        ("a.txt", "// x\ns = \"a\" | t;\nt = 'b';", Format::Approx),
        ("a.ebnf", "root ::= [a-z]+ \"\\n\"", Format::Gbnf),
        ("a.bnf", "s ::= \"a\"{2}", Format::Gbnf),
        ("a.ebnf", "root ::= \"a\" #x20", Format::Ebnf),
        ("a.ebnf", "root ::= [a-z] - \"a\"", Format::Ebnf),
        ("a.bnf", "[1] S ::= 'a'", Format::Ebnf),
        ("a.ebnf", "<s> ::= \"a\"", Format::Bnf),
        ("a", "public <s> = a;", Format::Jsgf),
        ("a.txt", "#JSGF V1.0; grammar a; <s> = a;", Format::Jsgf),
        ("a.gram", "grammar a; <s> = a;", Format::Jsgf),
        ("a.gram", "S -> 'a' '[' # [1]", Format::Cfg),
        ("a.cfg", "S->'a' [1.0]", Format::Pcfg),
        ("a.cfg", "S[N=1] -> 'a'", Format::Fcfg),
        ("a.G4", "grammar A; s: 'a';", Format::Antlr),
        (
            "a.txt",
            "/* x = 1 */ grammar Sum;\nsum\n  : INT ('+' INT)* ;\nINT : [0-9]+ ;",
            Format::Antlr,
        ),
        ("a.txt", "grammar a;\npublic <s> = a;", Format::Jsgf),
        ("a.txt", "s = [t] t;\nt = DIGIT;", Format::Abnf),
        ("a.ebnf", "s = 1*%x41;", Format::Abnf),
        ("a.ebnf", "#xylophones\nroot ::= [a-z]", Format::Gbnf),
        ("a.ebnf", "root ::= \"\\\" [a-z]", Format::Ebnf),
        ("A.ABNF", "s = \"a\";", Format::Abnf),
    ];
    for (name, text, format) in cases {
        assert_eq!(read(name, text).unwrap().format(), format, "{text}");
    }
}

#[test]
fn a_guess_that_changes_a_terminal_is_reported_and_can_be_overridden() {
    let text = r#"line ::= "\n""#;
    let guessed = read("a.ebnf", text).unwrap().compile(&Options::new()).unwrap();
    assert_eq!(warnings(&guessed), [DiagnosticKind::SuspiciousSyntax]);
    let options = Options::new().format(Format::Gbnf);
    let told = Grammar::from_text_with("a.ebnf", text, &options).unwrap();
    decides(&told.compile(&options).unwrap(), &["\n"], &["\\n"]);
}

#[test]
fn other_formats_are_refused_by_name() {
    let cases = [
        ("a.g", "", "ANTLR 3"),
        ("a.txt", "%token INT\n%%\nsum : INT { $$ = $1; } ;", "yacc"),
        ("a.txt", "sum = { int ~ (\"+\" ~ int)* }\nint = @{ ASCII_DIGIT+ }", "pest"),
        (
            "a.xml",
            "<?xml version=\"1.0\"?>\n<grammar root=\"a\"><rule id=\"a\">x</rule></grammar>",
            "SRGS",
        ),
        ("a.gram", "#ABNF 1.0;\n$a = x;", "SRGS"),
        ("a.abnf", "#ABNF 1.0;\n$a = x;", "SRGS"),
        ("a.ebnf", "bit = \"0\" | \"1\" ;", "ISO EBNF"),
        ("a.txt", "(* sums *)\nsum = int , { \"+\" , int } ;\nint = \"1\" ;", "ISO EBNF"),
        ("a.ebnf", "digits = { digit } .", "ISO EBNF"),
        ("a.txt", "Sum <- Int ('+' Int)*", "PEG"),
        ("a.txt", "start: INT\n%import common.INT", "Lark"),
        ("a.txt", "s -> \"a\":+ {% id %}", "nearley"),
        ("a.js", "module.exports = grammar({\n  name: 'a',\n});", "tree-sitter"),
        ("a.txt", "{\n  \"$ref\": \"#/a\"\n}", "JSON Schema"),
        ("a.yaml", "type: object\nproperties:\n  a: {}", "JSON Schema"),
        ("a.json", "[{\"a\": 1}]", "JSON data"),
        ("a.txt", "<!ELEMENT a (b)*>", "schema for XML"),
        ("a.txt", "Dear reader, this is no grammar.", "set `format`"),
    ];
    for (name, text, named) in cases {
        has_errors(read(name, text), &[(0, named)]);
    }
}

/// Each is valid in a format that looks alike, where it means something else.
#[test]
fn one_mistake_does_not_change_the_format() {
    let cases = [
        ("a.bnf", "<s> = \"a\" \"b\";", "expected `::=`"),
        ("a.ebnf", r#"root ::= "\q" "\n""#, "unknown escape"),
        ("a.txt", "root ::= \"\\t\" ; a tab", "needs no `;`"),
        ("a.txt", "t ::= \"a\"\nroot ::= t // all", "`#` before comments"),
        ("a.txt", "s = \"a\" t; t = \"b\" |* ;", "a.txt:1"),
        ("a.txt", "s = \"a\" t;\nt = \"b\"; u = ;;( ;", "a.txt:2"),
    ];
    for (name, text, cause) in cases {
        let error = read(name, text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
