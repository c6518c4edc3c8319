//! Messages in a program that depends on no crate, and what they cost one that has none.

use std::{env, fs, process::Command};

use approx_build::Builder;

const PROGRAM: &str = r#"
    include!("order.rs");
    fn main() {
        let input = std::env::args().nth(1).unwrap();
        #[cfg(messages)]
        print!("{}", order_matcher::Recognizer::validate(&Order, &input).unwrap_err());
        #[cfg(not(messages))]
        print!("{}", Order::verdict(&input));
    }
"#;

#[test]
fn the_names_are_linked_only_if_validate_is_called() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(
        path("order.approx"),
        r#"order = "buy " quantity_of_apples; quantity_of_apples = '0'..='9'+;"#,
    )
    .unwrap();
    let generated = Builder::new(path("order.approx")).standalone(true).generate().unwrap();
    fs::write(path("order.rs"), generated.source()).unwrap();
    fs::write(path("main.rs"), PROGRAM).unwrap();

    for (cfg, printed) in
        [("messages", "line 1, column 5: expected quantity_of_apples, found `x`"), ("none", "no")]
    {
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
        let built = rustc
            .current_dir(&folder)
            .args(["main.rs", "--edition=2018", "--cfg", cfg])
            .output()
            .unwrap();
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        let program = path("main").with_extension(env::consts::EXE_EXTENSION);
        assert_eq!(
            Command::new(&program).arg("buy x").output().unwrap().stdout,
            printed.as_bytes()
        );
        let has_names = String::from_utf8_lossy(&fs::read(program).unwrap()).contains("of_apples");
        assert_eq!(has_names, cfg == "messages");
    }
}
