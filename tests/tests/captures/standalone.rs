//! Captures and search in a file that depends on nothing.

use std::{env, fs, process::Command};

use approx_build::Builder;

const PROGRAM: &str = r#"
    #![deny(warnings)]
    include!("json.rs");
    use json_matcher::Find;
    fn main() {
        let text = String::from("log: {\"a\": [{\"b\": 1}]} ends");
        let found = Json.find(&text).unwrap().text();
        let keys: Vec<_> = Json::captures(found).unwrap().iter().map(|key| key.text()).collect();
        println!("{}", keys.join(" "));
    }
"#;

#[test]
fn a_standalone_file_has_them_too() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("json.approx"), crate::JSON).unwrap();
    let builder = Builder::new(path("json.approx")).captures("key").captures("number");
    fs::write(path("json.rs"), builder.standalone(true).generate().unwrap().source()).unwrap();
    fs::write(path("program.rs"), PROGRAM).unwrap();

    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    let built = rustc.current_dir(&folder).args(["program.rs", "--edition=2018"]).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let output = Command::new(path("program")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "\"a\" \"b\" 1\n");
}
