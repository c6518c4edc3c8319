//! Has `cargo test` compile and run the code in the README and the manual.

macro_rules! pages {
    ($($module:ident = $path:literal,)*) => {
        $(#[cfg(doctest)] #[doc = include_str!(concat!("../../", $path))] mod $module {})*

        #[test]
        fn every_page_is_listed() {
            for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap() {
                let path = format!("docs/{}", entry.unwrap().file_name().display());
                assert!(!path.ends_with(".md") || [$($path),*].contains(&path.as_str()), "{path}");
            }
        }
    };
}

pages! {
    readme = "README.md",
    antlr = "docs/antlr.md",
    architecture = "docs/architecture.md",
    build = "docs/build.md",
    captures = "docs/captures.md",
    checks = "docs/checks.md",
    cli = "docs/cli.md",
    ebnf = "docs/ebnf.md",
    embedded = "docs/embedded.md",
    engines = "docs/engines.md",
    errors = "docs/errors.md",
    formats = "docs/formats.md",
    limits = "docs/limits.md",
    grammar_macro = "docs/macro.md",
    matching = "docs/matching.md",
    methods = "docs/methods.md",
    notation = "docs/notation.md",
    scoreboard = "docs/scoreboard.md",
    speech = "docs/speech.md",
    speed = "docs/speed.md",
    stack = "docs/stack.md",
    table_format = "docs/table-format.md",
    tokens = "docs/tokens.md",
    tutorial = "docs/tutorial.md",
    upgrading = "docs/upgrading.md",
}
