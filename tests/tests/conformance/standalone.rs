//! Every case as a file that needs no crate, built by `rustc` alone.

use std::{env, fmt::Write, fs, process::Command};

use approx_build::Builder;
use approx_core::Layout;

use crate::cases;

/// Prints the verdicts on each input as a whole and a byte at a time.
const PROGRAM: &str = r#"
    macro_rules! run {
        ($name:ident, $inputs:expr) => {
            let inputs: &[&[u8]] = &$inputs;
            for input in inputs {
                let mut scanner = $name::Table::scanner();
                input.iter().for_each(|&byte| scanner.push(byte));
                let whole = $name::Table::verdict(input);
                println!("{} {}: {whole} {}", stringify!($name), input.escape_ascii(), scanner.verdict());
            }
        };
    }
"#;

#[test]
fn standalone_files() {
    let folder = tempfile::tempdir().unwrap();
    let (mut modules, mut runs, mut expected) = (String::new(), String::new(), String::new());
    // Each file has a matcher of its own to compile, so the cases take turns with the layouts.
    for (case, &layout) in cases::all().iter().zip([Layout::Fast, Layout::Small].iter().cycle()) {
        let name = case.name;
        let builder = Builder::new(case.file()).options(case.options.clone()).layout(layout);
        let generated = builder.name("Table").standalone(true).generate().unwrap();
        fs::write(folder.path().join(format!("{name}.rs")), generated.source()).unwrap();
        let inputs: Vec<_> = case.rows.iter().map(|row| row.input.escape_ascii()).collect();
        let literals: Vec<_> = inputs.iter().map(|input| format!("b\"{input}\"")).collect();
        writeln!(modules, "mod {name};").unwrap();
        writeln!(runs, "run!({name}, [{}]);", literals.join(", ")).unwrap();
        for (input, row) in inputs.iter().zip(case.rows) {
            writeln!(expected, "{name} {input}: {0} {0}", row.table).unwrap();
        }
    }
    let source = format!("{PROGRAM}\n{modules}\nfn main() {{\n{runs}}}");
    fs::write(folder.path().join("program.rs"), source).unwrap();

    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    let built = rustc.current_dir(&folder).args(["program.rs", "--edition=2021"]).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let output = Command::new(folder.path().join("program")).output().unwrap();
    let found = String::from_utf8(output.stdout).unwrap();
    found.lines().zip(expected.lines()).for_each(|(found, expected)| assert_eq!(found, expected));
    assert_eq!(found.len(), expected.len(), "{}", String::from_utf8_lossy(&output.stderr));
}
