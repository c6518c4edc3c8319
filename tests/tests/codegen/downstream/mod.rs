//! What only a real build of a user's crate can show.

mod package;

use std::{fs, path::PathBuf};

use approx_core::{Grammar, Method, Options};
use approx_tests::corpus;
use package::{Package, cargo, run, workspace};

const BRACKETS: &str = include_str!("../fixtures/brackets.approx");

/// The files of the JSON suite whose names start with `prefix`.
fn suite(prefix: &str) -> Vec<PathBuf> {
    let files = fs::read_dir(corpus("suites/json")).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|file| file.file_name().unwrap().to_string_lossy().starts_with(prefix)).collect()
}

#[test]
#[ignore = "needs the corpus, and builds a crate"]
fn json_is_the_same_however_it_is_compiled() {
    let grammar = corpus("abnf/go-abnf/json.abnf");
    let (valid, invalid) = (suite("y_"), suite("n_"));
    assert_eq!((valid.len(), invalid.len()), (95, 188));
    let files = [valid, invalid].concat();
    let verdicts = "yes\n".repeat(95) + &"no\n".repeat(188);
    let cli = |arguments: &str| {
        let mut command = cargo(workspace(), &format!("run -q -p approx-cli -- {arguments}"));
        command.args(["--method", "depth:4"]).arg(&grammar);
        command
    };

    let filtered = run(cli("filter --verdicts --whole").args(&files));
    let column = filtered.lines().map(|line| format!("{}\n", line.split('\t').next().unwrap()));
    assert_eq!(column.collect::<String>(), verdicts);

    let package = Package::new("json", "2024", "approx-core", &["std"], "");
    package.write("src/emitted.rs", &run(&mut cli("emit --to rust")));
    package.build_script(&[&format!("Builder::new({grammar:?}).method(\"depth:4\".parse()?)")]);
    let main = include_str!("json_main.rs").replace("\"GRAMMAR\"", &format!("{grammar:?}"));
    package.write("src/main.rs", &main);
    let compiled =
        Grammar::from_path(&grammar).unwrap().compile(&Options::new().method(Method::Depth(4)));
    let expected = format!("{:?}\n{verdicts}", compiled.unwrap().automaton().as_bytes()).repeat(3);
    assert!(
        run(package.cargo("run -q --").args(&files)) == expected,
        "the ways of compiling differ"
    );
}

#[test]
#[ignore = "builds a crate many times"]
fn editing_any_file_causes_a_rebuild() {
    let package = Package::new("rebuild", "2024", "approx-core", &[], "");
    package.build_script(&[
        r#"Builder::new("helper/main.gram").name("Helper").with("helper/more.gram")"#,
    ]);
    package.write(
        "src/main.rs",
        r#"include!(concat!(env!("OUT_DIR"), "/helper.rs"));
        approx_macro::grammar! {
            #[approx(with = "ma\"cro/more.gram")]
            Macro = "ma\"cro/main.gram";
        }
        fn main() {
            for words in [Macro::vocabulary(), Helper::vocabulary()] {
                words.unwrap().iter().for_each(|word| print!("{word} "));
            }
        }"#,
    );
    let files = [
        ("imported", "public <imported> = WORD;"),
        ("main", "import <imported.*>; public <main> = WORD <imported> <more>;"),
        ("more", "public <more> = WORD;"),
    ];
    let edit = |folder: &str, (name, rules): (&str, &str), version: &str| {
        let word = format!("{}{name}{version}", &folder[..1]);
        let text = format!("#JSGF V1.0;\ngrammar {name};\n{}", rules.replace("WORD", &word));
        package.write(&format!("{folder}/{name}.gram"), &text);
        word
    };
    let all =
        || ["ma\"cro", "helper"].into_iter().flat_map(|folder| files.map(|file| (folder, file)));
    for command in ["run -q", "run -q --release"] {
        let mut words: Vec<_> = all().map(|(folder, file)| edit(folder, file, "1")).collect();
        assert_eq!(run(&mut package.cargo(command)).trim_end(), words.join(" "));
        for (position, (folder, file)) in all().enumerate() {
            words[position] = edit(folder, file, "2");
            assert_eq!(run(&mut package.cargo(command)).trim_end(), words.join(" "));
        }
    }
    let idle = package.cargo("build --release").output().unwrap();
    assert!(!String::from_utf8_lossy(&idle.stderr).contains("Compiling"), "nothing was edited");
}

#[test]
#[ignore = "builds a crate"]
fn mending_a_file_after_a_handled_error_causes_a_rebuild() {
    let package = Package::new("handled", "2024", "approx-core", &[], "");
    package.write(
        "build.rs",
        r#"fn main() {
            let is_built = approx_build::Builder::new("main.approx").with("more.approx").build().is_ok();
            println!("cargo:rustc-env=IS_BUILT={is_built}");
        }"#,
    );
    package.write("src/main.rs", r#"fn main() { print!(env!("IS_BUILT")); }"#);
    package.write("main.approx", "s = more;");
    // The first mistake is found while reading, and the second while compiling.
    for (more, is_built) in
        [("more = ;;", "false"), ("more = x;", "false"), ("more = 'x';", "true")]
    {
        package.write("more.approx", more);
        assert_eq!(run(&mut package.cargo("run -q")), is_built);
    }
}

#[test]
#[ignore = "builds a crate"]
fn errors_and_warnings_in_a_file_have_their_place() {
    let helper = Package::new("helper-messages", "2024", "approx-core", &[], "");
    helper.build_script(&[r#"Builder::new("g.approx")"#]);
    helper.write("src/lib.rs", r#"include!(concat!(env!("OUT_DIR"), "/g.rs"));"#);
    let inline = Package::new("macro-messages", "2024", "approx-core", &[], "");
    inline.write("src/lib.rs", r#"approx_macro::grammar! { pub G = "g.approx"; }"#);
    for package in [helper, inline] {
        for (rules, succeeds, message, excerpt) in [
            ("s = 'a';\nt = 'b';", true, "rule `t` is never used", "2 | t = 'b';"),
            ("s = 'a'\nt;", false, "rule `t` is not defined", "2 | t;"),
        ] {
            package.write("g.approx", rules);
            let output = package.cargo("check").output().unwrap();
            let stderr = String::from_utf8_lossy(&output.stderr);
            assert_eq!(output.status.success(), succeeds, "{stderr}");
            assert!(
                [message, "g.approx:2:1", excerpt].iter().all(|s| stderr.contains(s)),
                "{stderr}"
            );
        }
    }
}

#[test]
#[ignore = "builds a crate in each edition"]
fn generated_code_is_clean_in_every_edition() {
    for edition in ["2018", "2021", "2024"] {
        let package =
            Package::new(&format!("edition{edition}"), edition, "approx-core", &["alloc"], "");
        package.write("tests/codegen/fixtures/brackets.approx", BRACKETS);
        package.write("tokens.approx", "s = Token::Only @ 0.5;");
        package.build_script(&[
            r#"Builder::new("tests/codegen/fixtures/brackets.approx").engine("two-stage".parse()?)"#,
            r#"Builder::new("tests/codegen/fixtures/brackets.approx").name("Alone").standalone(true)"#,
            r#"Builder::new("tokens.approx").tokens("crate::bare::Token")"#,
        ]);
        let included = ["brackets", "alone", "tokens"].map(|name| {
            format!("::core::include!(::core::concat!(::core::env!(\"OUT_DIR\"), \"/{name}.rs\"));")
        });
        let helper = format!(
            "/// From the helper.\npub mod helper {{ #![no_implicit_prelude] {} }}",
            included.concat()
        );
        package.write("src/lib.rs", &(include_str!("../hygiene.rs").to_owned() + &helper));
        run(&mut package.cargo("clippy -- -D warnings"));
        run(package.cargo("doc --no-deps").env("RUSTDOCFLAGS", "-D warnings"));
    }
}

/// A static library that links `std` has two panic handlers, and one that links `alloc` no allocator.
#[test]
#[ignore = "builds a crate"]
fn a_renamed_core_needs_neither_std_nor_alloc() {
    let manifest = "[lib]\ncrate-type = [\"staticlib\"]\n[profile.dev]\npanic = \"abort\"";
    let package = Package::new("bare", "2024", "renamed", &[], manifest);
    package.write("brackets.approx", BRACKETS);
    package.build_script(&[r#"Builder::new("brackets.approx").crate_path("::renamed")"#]);
    package.write(
        "src/lib.rs",
        r#"#![no_std]
        include!(concat!(env!("OUT_DIR"), "/brackets.rs"));
        approx_macro::grammar! { #[approx(crate = renamed)] Coin { s = "a" @ 0.5 | "b" @ 0.5; } }
        pub fn both() -> bool { Brackets::accepts(renamed::literal!(Coin, "a")) && Coin::score("a").is_some() }
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }"#,
    );
    run(&mut package.cargo("build"));
}

#[test]
#[ignore = "builds a crate"]
fn one_renamed_dependency_gives_messages_and_borrowed_strings_without_a_heap() {
    let manifest = format!(
        "[package]\nname = \"facade\"\nedition = \"2024\"\n[workspace]\n\
         [lib]\ncrate-type = [\"staticlib\"]\n[profile.dev]\npanic = \"abort\"\n[dependencies]\n\
         renamed = {{ package = \"approx-grammar\", path = {:?}, default-features = false }}",
        workspace().join("approx-grammar"),
    );
    let package = Package::new("facade", "2024", "approx-core", &[], "");
    package.write("Cargo.toml", &manifest);
    package.write(
        "src/lib.rs",
        r#"#![no_std]
        #![deny(warnings)]
        renamed::grammar! { #[approx(newtype = Word, captures("w"))] pub Words { s = w "!"; w = 'a'..='z'+; } }
        pub const HELLO: WordRef<'_> = WordRef::from_static("hello!");
        pub fn word(text: &str) -> Result<Option<&str>, renamed::Mismatch> { Ok(WordRef::new(text)?.w()) }
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }"#,
    );
    run(&mut package.cargo("build"));
}
