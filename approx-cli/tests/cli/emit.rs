//! `emit`.

use approx_core::{Automaton, Grammar, Options};

use crate::Place;

#[test]
fn att_is_the_minimal_dfa() {
    let place = Place::new();
    place.write("text.approx", r#"s = "a " | "\n";"#);
    let run = place.run("emit text.approx --to att --symbols symbols", "");
    assert_eq!(run.text(), "0\t1\t0x0a\n0\t2\ta\n2\t1\t0x20\n1\n");
    let symbols = place.read("symbols");
    assert!(symbols.starts_with("<eps>\t0\n0x00\t1\n") && symbols.contains("\na\t98\n"));
    assert_eq!(symbols.lines().count(), 257);
}

#[test]
fn att_has_the_grammars_weights() {
    let place = Place::new();
    let att = |flags| place.run(&format!("emit go.approx --to att {flags}"), "");
    assert_eq!(att("").text(), "0\t1\tgo\n1\t2\thome\n1\t2\ton\t1.0986123\n2\t0.2876821\n");
    let plain = "0\t1\tgo\n1\t2\thome\n1\t2\ton\n2\n";
    assert_eq!(att("--unweighted").text(), plain);

    let run = att("--method ngram:2");
    assert_eq!((run.status, &run.stdout[..]), (0, plain.as_bytes()));
    assert!(run.stderr.starts_with("warning: the grammar's weights are left out"));
    att("--method ngram:2 --semiring log").assert_error("cannot carry weights");
}

#[test]
fn odd_words_stay_words() {
    let place = Place::new();
    place.write("odd.approx", r#"words; s = word!("a b") | "<eps>" | "\"\\N&lt;";"#);
    let att = "0\t1\t\"\\x5cN&lt;\n0\t1\t\\x3ceps>\n0\t1\ta\\x20b\n1\n";
    assert_eq!(place.run("emit odd.approx --to att", "").text(), att);
    let dot = place.run("emit odd.approx --to dot", "");
    assert!(dot.text().contains(r#"[label="\"\\N&amp;lt; | <eps> | a b"]"#), "{}", dot.text());
    place.run("emit odd.approx --to fsg", "").assert_error("cannot hold the word \"a b\"");
}

#[test]
fn fsg_has_one_final_state() {
    let place = Place::new();
    let expected = "FSG_BEGIN order\nNUM_STATES 4\nSTART_STATE 0\nFINAL_STATE 3\n\
        TRANSITION 0 1 1 go\nTRANSITION 1 2 1 home\nTRANSITION 1 2 0.33333334 on\n\
        TRANSITION 2 3 0.75\nFSG_END\n";
    assert_eq!(place.run("emit go.approx --to fsg", "").text(), expected);
    place.run("emit switch.approx --to fsg", "").assert_error("this grammar is over text");
}

#[test]
fn dot_tells_yes_from_maybe() {
    let run = Place::new().run("emit nest.approx --to dot --method depth:1", "");
    assert!(run.text().contains("[shape=doublecircle];"), "{}", run.text());
    assert!(run.text().contains("[shape=doublecircle, style=dashed];"));
}

#[test]
fn bin_is_the_table_of_the_library_and_flat_unless_a_stack_is_named() {
    let place = Place::new();
    let grammar = Grammar::from_path(place.path("nest.approx")).unwrap();
    let stack = Options::new().method("stack".parse().unwrap());
    for (flags, options, version) in
        [("", Options::new().flat(true), 1), ("--method stack", stack, 2)]
    {
        let table = place.run(&format!("emit nest.approx --to bin {flags}"), "").stdout;
        assert!(table == grammar.compile(&options).unwrap().automaton().as_bytes(), "{flags}");
        assert_eq!(table[4], version);
        assert!(Automaton::from_bytes(&table).unwrap().verdict("(x)").is_yes());
    }
}

#[test]
fn other_tools_get_a_flat_automaton() {
    let place = Place::new();
    place.write("nest.approx", r#"words; nest = "open" nest "close" | "x";"#);
    for to in ["att", "fsg"] {
        let emit = |flags| place.run(&format!("emit nest.approx --to {to} {flags}"), "");
        assert_eq!(emit("").text(), emit("--method depth:8").text());
        emit("--method stack").assert_error("has no stack");
    }
}

#[test]
fn rust_is_the_source_of_the_build_helper() {
    let place = Place::new();
    let builder = approx_build::Builder::new(place.path("go.approx")).name("Order");
    for (flags, builder) in [
        ("--crate crate::core", builder.clone().crate_path("crate::core")),
        ("--standalone", builder.clone().standalone(true)),
        ("--engine lazy", builder.clone().engine(approx_build::Engine::Lazy)),
        ("--train-samples 9", builder.train_samples(9)),
    ] {
        let run = place.run(&format!("emit go.approx --to rust --name Order {flags}"), "");
        assert_eq!(run.text(), builder.generate().unwrap().source(), "{flags}");
    }
}

#[test]
fn the_transformed_grammar_loads_again() {
    let place = Place::new();
    place.run("emit nest.approx --to grammar --method mohri-nederhof -o flat.approx", "").text();
    assert_eq!(place.run("filter flat.approx --method exact", "((x)\n)x(\n").text(), "((x)\n");
}

#[test]
fn a_failure_leaves_the_files_as_they_were() {
    let place = Place::new();
    ["old", "symbols"].iter().for_each(|name| place.write(name, "precious"));
    let files = || std::fs::read_dir(&place.0).unwrap().count();
    let before = files();
    for (arguments, cause) in [
        ("nest.approx --to att --method exact -o old --symbols symbols", "self-embedding"),
        ("switch.approx --to fsg -o old", "over text"),
        ("switch.approx --to att -o absent/out --symbols symbols", "absent/out"),
        ("switch.approx --to att -o old --symbols absent/symbols", "absent/symbols"),
        ("switch.approx --to att -o old --symbols ./old", "already an input or output"),
        ("switch.approx --to rust -o switch.approx", "already an input or output"),
        ("switch.approx --to dot -o old --symbols symbols", "`--symbols` needs `--to att`"),
        ("switch.approx --to dot -o .", "cannot write to `.`"),
    ] {
        place.run(&format!("emit {arguments}"), "").assert_error(cause);
        assert_eq!([place.read("old"), place.read("symbols")], ["precious", "precious"]);
        assert_eq!(files(), before);
    }
    assert_eq!(place.run("emit switch.approx --to dot -o old", "").text(), "");
    assert!(place.read("old").starts_with("digraph"));
}

#[test]
fn labels_stay_within_what_graphviz_and_svg_can_hold() {
    let place = Place::new();
    place.write("odd.approx", format!(r#"words; s = "a" "{}";"#, r"\u{ffff}".repeat(20_000)));
    let run = place.run("emit odd.approx --to dot", "");
    let label = run.text().lines().find(|line| line.contains("1 -> 2")).unwrap();
    assert!(label.ends_with(r#"\\u{ffff}..."];"#) && label.len() < 16_000, "{label:.80}");
}
