use std::{env, fs, path::Path, process::Command};

use approx_build::Builder;

use crate::{COMMANDS, LAYOUTS, LISTS};

const LIBRARY: &str = r#"
    //! Checked-in recognizers.
    #![no_std]
    #![forbid(unsafe_code)]
    #![deny(warnings, missing_docs)]
    include!("fast.rs");
    include!("small.rs");
    /// As a module of its own, which has no prelude.
    #[no_implicit_prelude]
    pub mod commands;
    const _: () = assert!(Small::const_verdict(b"[1,[2]]").is_yes());
"#;

const PROGRAM: &str = r#"
    #![deny(warnings)]
    use library::{Fast, Small, commands::Commands, fast_matcher::Verdict};
    mod small;
    fn main() {
        let long = format!("[{}1]", "[12,\"ab\"],".repeat(9000));
        for (input, verdict) in [(&*long, Verdict::Yes), ("[[[1]]]", Verdict::Maybe), ("[1,]", Verdict::No)] {
            assert_eq!(Fast::verdict(input), verdict);
            println!("{} {:?}", Small::verdict(input), small::Small::error_position(input));
        }
        let mut scanner = Commands::scanner();
        scanner.feed("turn o");
        println!("{:?}", scanner.expected().collect::<Vec<_>>());
    }
"#;

fn rustc(folder: &Path, file: &str, source: &str, arguments: &[&str]) {
    fs::write(folder.join(file), source).unwrap();
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    let output = rustc.current_dir(folder).arg(file).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn a_standalone_file_needs_only_rustc() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let [fast, small] = LAYOUTS;
    for (name, grammar, layout) in
        [("Fast", LISTS, fast), ("Small", LISTS, small), ("Commands", COMMANDS, fast)]
    {
        let path = folder.join("grammar.approx");
        fs::write(&path, grammar).unwrap();
        let builder = Builder::new(path).name(name).method("depth:2".parse().unwrap());
        let generated = builder.layout(layout).standalone(true).generate().unwrap();
        fs::write(folder.join(name.to_lowercase() + ".rs"), generated.source()).unwrap();
    }
    rustc(folder, "library.rs", LIBRARY, &["--edition=2021", "--crate-type=lib"]);
    rustc(folder, "program.rs", PROGRAM, &["--edition=2024", "--extern=library=liblibrary.rlib"]);

    let output = Command::new(folder.join("program")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let expected = "yes None\nmaybe None\nno Some(3)\n[Word(\"off\"), Word(\"on\")]\n";
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected);
}
