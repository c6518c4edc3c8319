use approx_core::{Format::Jsgf, Grammar, Options, Verdict};

use crate::common::{
    Files, compile, decides, fails, has_errors, has_warning, means, plainly_means,
};

#[test]
fn operators_tags_and_tokens() {
    let text = r#"#JSGF V1.0 UTF-8 en;
        /** Doc. */ grammar a.b;
        public <s> = [please] don't {a \} b} (go | "New  York" | "a\"|b")+ and/or* <NULL> // end
                   | never <VOID>;"#;
    let yes = ["don't go", "please don't New York a\"|b and/or and/or"];
    means(Jsgf, text, &yes, &["don't", "never", "don't New", "Please don't go"]);
}

#[test]
fn every_kind_of_recursion() {
    means(Jsgf, "<c> = go | go then <c>;", &["go", "go then go"], &["go then"]);
    means(Jsgf, "<c> = go | <c> then go;", &["go", "go then go"], &["then go"]);
    means(Jsgf, "<c> = go | <d>; <d> = stop | <c>;", &["go", "stop"], &["go stop"]);
    means(Jsgf, "<c> = x | open <c> close;", &["open x close"], &["open x", "open x close close"]);
}

#[test]
fn any_public_rule_may_be_spoken() {
    let text = "<hidden> = c; public <a> = a <hidden>; public <b> = b;";
    means(Jsgf, text, &["a c", "b"], &["c"]);
    let grammar = Grammar::from_text(text, Jsgf).unwrap();
    decides(&grammar.compile(&Options::new().start("b")).unwrap(), &["b"], &["a c"]);
}

#[test]
fn weights_become_probabilities() {
    let text = "public <s> = /3/ a | /1.0e0f/ b (/1e308/ c | /1e308/ d) | /0/ e;";
    assert_eq!(compile(Jsgf, text).verdict("e"), Verdict::No);
    let scorer = Grammar::from_text(text, Jsgf).unwrap().scorer(&Options::new()).unwrap();
    for (input, probability) in [("a", 0.75_f64), ("b d", 0.125)] {
        let cost = scorer.score(input).unwrap();
        assert!((cost + probability.ln()).abs() < 1e-5, "{input} costs {cost}");
    }
}

#[test]
fn only_a_weight_of_zero_takes_an_alternative_away() {
    assert_eq!(compile(Jsgf, "<s> = /1e300/ a | /1e-300/ b;").verdict("b"), Verdict::Yes);
    assert_eq!(compile(Jsgf, "<s> = /1/ a | /0.0e5/ b;").verdict("b"), Verdict::No);
    fails(Jsgf, "<s> = /1/ a | /1e-400/ b;", &[(1, "not a weight")]);
}

#[test]
fn imports() {
    let files = Files::new(&[
        ("com/x/main.gram", "grammar com.x.main; import <com.y.colors.*>; import <sizes.size>;
            public <s> = <size> <color> <colors.shade> <com.y.shapes.shape> <own>; public <own> = own;"),
        ("com/y/colors.gram", "grammar com.y.colors; import <com.x.main.own>;
            public <color> = red | <own> <size>; public <shade> = dark; <size> = tint;"),
        ("com/y/shapes.jsgf", "public <shape> = box; public <own> = other;"),
        ("com/x/sizes.gram", "public <size> = big;"),
    ]);
    let grammar = files.read("com/x/main.gram", &[]).unwrap();
    assert_eq!(grammar.files().len(), 4);
    let yes = ["big red dark box own", "big own tint dark box own"];
    decides(&grammar.compile(&Options::new()).unwrap(), &yes, &["big own big dark box own"]);
}

#[test]
fn with_supplies_grammars_from_anywhere() {
    let files = Files::new(&[
        ("main.gram", "import <org.names.name>; public <s> = call <name> <when>;"),
        ("far/away.gram", "grammar org.names; public <name> = ann; public <when> = now;"),
    ]);
    decides(&files.compile("main.gram", &["far/away.gram"]).unwrap(), &["call ann now"], &["ann"]);
    has_errors(files.compile("main.gram", &[]), &[(1, "org.names.gram")]);
}

#[test]
fn mistakes_in_imports() {
    let files = Files::new(&[
        (
            "main.gram",
            "import <a.*>; import <b.*>;\nimport <a.secret>;\nimport <a.absent>;\npublic <s> = <x> <absent>;",
        ),
        ("a.gram", "public <x> = a; <secret> = s;"),
        ("b.gram", "public <x> = b;"),
    ]);
    has_errors(files.compile("main.gram", &[]), &[(2, "private"), (3, "not defined"), (4, "both")]);
}

#[test]
fn mistakes() {
    let text = "<a> = x / y;\n<b> = /-1/ x;\n<c> = /0/ x;\n<d> = x | ;\n<e> = x\n<f> = (x;\n<NULL> = x;\n<g> = /nan/ x;\n<h> = x {tag;\n";
    let expected = [
        (1, "`|` between"),
        (2, "not a weight"),
        (3, "zero"),
        (4, "<NULL>"),
        (5, "`;`"),
        (6, "`)`"),
        (7, "reserved"),
        (8, "not a weight"),
        (9, "tag"),
    ];
    fails(Jsgf, text, &expected);
}

#[test]
fn what_pocketsphinx_loads() {
    let text = "#jsgf v1.0;\n# A comment.\ngrammar a;;\npublic <s> = go <the way>;\nprivate <the way> = home;";
    plainly_means(Jsgf, text, &["go home"], &["home"]);
    let scorer =
        Grammar::from_text("<s> = /3/ a | b;", Jsgf).unwrap().scorer(&Options::new()).unwrap();
    assert!((scorer.score("b").unwrap() - 4_f64.ln()).abs() < 1e-5);
    has_warning(scorer.recognizer(), "weight 1");
}

#[test]
fn white_space_outside_ascii() {
    let compiled = compile(Jsgf, "<s> = go to\u{a0}New\u{a0}York | stop;");
    decides(&compiled, &["go to New York", "go to\u{a0}New\u{a0}York"], &["go to"]);
    has_warning(&compiled, "U+00A0");
    plainly_means(Jsgf, "\u{3000}<s>\u{3000}=\u{3000}茶\u{3000}|\u{3000}水;", &["茶", "水"], &[]);
}
