use approx_core::{DiagnosticKind, Format};

use crate::common::{Files, decides, fails, has_errors, warnings};

/// Each has a comment outside ASCII and a rule that spans lines.
const SAMPLES: [(&str, &str); 9] = [
    ("a.abnf", "; café\ns = \"a\"\n    / t\nt = %x62\n"),
    ("a.approx", "// café\ns = \"a\"\n    | t;\nt = 'b';\n"),
    ("a.gbnf", "# café\nroot ::= \"a\" |\n    t\nt ::= [b]\n"),
    ("a.ebnf", "/* café */\n[1] S ::= 'a'\n    | T\n[2] T ::= #x62\n"),
    ("a.bnf", "; café\n<s> ::= a\n    | <t>\n<t> ::= b\n"),
    ("a.gram", "#JSGF V1.0;\n// café\npublic <s> = a\n    | <t>;\n<t> = b;\n"),
    ("a.cfg", "# café\nS -> 'a' \\\n    | T\nT -> 'b'\n"),
    ("a.pcfg", "# café\nS -> 'a' [0.5] \\\n    | T [0.5]\nT -> 'b' [1]\n"),
    ("a.fcfg", "# café\nS -> 'a' \\\n    | T[+F]\nT[+F] -> 'b'\n"),
];

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

fn resaved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let mut variants = vec![latin1(text)];
    for text in [text, &marked] {
        variants.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        variants.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        variants.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    }
    let edits = [("\n", "\r\n"), ("\n", "\r"), ("\n", " \t\n"), ("    ", "\t"), (" ", "\u{a0}")];
    variants.extend(edits.map(|(from, to)| text.replace(from, to).into_bytes()));
    variants.extend([marked.into_bytes(), text.trim_end().into(), format!("{text}\u{1a}").into()]);
    variants
}

#[test]
fn a_resaved_file_gives_the_same_recognizer() {
    for (name, text) in SAMPLES {
        let clean = Files::new(&[(name, text)]).compile(name, &[]).unwrap();
        decides(&clean, &["a", "b"], &[""]);
        for bytes in resaved(text) {
            for name in [name, "unnamed.txt"] {
                let compiled = Files::new(&[(name, &bytes)]).compile(name, &[]).unwrap();
                assert_eq!(
                    compiled.automaton().as_bytes(),
                    clean.automaton().as_bytes(),
                    "{bytes:?}"
                );
                assert_eq!(warnings(&compiled), [], "{bytes:?}");
            }
        }
    }
}

#[test]
fn a_guess_is_reported_when_a_terminal_depends_on_it() {
    let cases = [
        ("a.cfg", latin1("S -> 'niño'"), true),
        ("a.gbnf", latin1("root ::= \"ni\" [ñ] \"o\""), true),
        ("a.fcfg", latin1("S[+F] -> 'niño'"), true),
        ("a.gram", latin1("#JSGF V1.0 ISO8859-1 es;\n<s> = niño;"), false),
        ("a.gram", "#JSGF V1.0 ISO8859-1 es;\n<s> = niño;".into(), true),
    ];
    for (name, bytes, is_guess) in cases {
        let compiled = Files::new(&[(name, bytes)]).compile(name, &[]).unwrap();
        decides(&compiled, &["niño"], &[]);
        assert_eq!(warnings(&compiled) == [DiagnosticKind::GuessedEncoding], is_guess, "{name}");
    }
}

#[test]
fn a_jsgf_header_names_the_encoding() {
    let compile = |bytes: &[u8]| Files::new(&[("a.gram", bytes)]).compile("a.gram", &[]);
    decides(&compile(b"#JSGF V1.0 ISO8859-5;\n<s> = \xd4\xd0;").unwrap(), &["да"], &[]);
    decides(&compile(b"#JSGF V1.0 KOI8-R ru;\n<s> = \xc4\xc1;").unwrap(), &["да"], &[]);
    decides(&compile(b"#JSGF V1.0 GBK;\n// \xca\xc7\n<s> = yes;").unwrap(), &["yes"], &[]);
    has_errors(compile(b"#JSGF V1.0 GBK;\n<s> = \xca\xc7;"), &[(2, "`GBK`")]);
}

#[test]
fn what_is_not_text_is_refused() {
    for (bytes, reason) in [(&b"\xff\xfes\0=\0\0\xd8"[..], "UTF-16"), (b"\x7fELF\0\0", "not text")]
    {
        has_errors(Files::new(&[("a.abnf", bytes)]).compile("a.abnf", &[]), &[(0, reason)]);
    }
}

#[test]
fn typographic_quotes_are_named() {
    let cases = [
        (Format::Abnf, "s = “a”"),
        (Format::Abnf, "s = \"a”"),
        (Format::Gbnf, "root ::= “a”"),
        (Format::Ebnf, "S ::= ‘a’"),
        (Format::Bnf, "<s> ::= “a”"),
        (Format::Jsgf, "<s> = “a b”;"),
        (Format::Cfg, "S -> ‘a’"),
        (Format::Fcfg, "S -> 'a’"),
    ];
    for (format, text) in cases {
        fails(format, text, &[(1, "typographic quote")]);
    }
    has_errors(
        Files::new(&[("a.abnf", b"s = \x93a\x94")]).compile("a.abnf", &[]),
        &[(1, "typographic")],
    );
}

#[test]
fn a_comment_ends_at_a_lone_carriage_return() {
    use approx_core::Format::*;
    for (format, text) in [
        (Abnf, "s = \"a\" ; one\r ; two\r / \"b\"\n"),
        (Gbnf, "root ::= \"a\" # one\r# two\r | \"b\"\n"),
        (Ebnf, "s ::= 'a' // one\r; two\r | 'b'\n"),
        (Bnf, "<s> ::= 'a' # one\r; two\r | 'b'\n"),
        (Jsgf, "public <s> = a // one\r// two\r | b\n;"),
        (Cfg, "S -> 'a' # one\r# two\r | 'b'\n"),
        (Antlr, "grammar G; s : 'a' // one\r// two\r | 'b'\n;"),
    ] {
        crate::common::means(format, text, &["a", "b"], &["one", ""]);
    }
    crate::common::means(Gbnf, "root ::= \"a\rb\" # one\r\r\n", &["a\rb"], &["a\nb"]);
}
