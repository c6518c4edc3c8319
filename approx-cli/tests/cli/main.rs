//! The `approx` command, run as a user runs it.

mod check;
mod emit;
mod explore;
mod filter;
mod find;
mod parse;
mod rerank;
mod settle;
mod suites;
#[cfg(unix)]
mod unix;
mod validate;

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    thread,
};

use tempfile::TempDir;

const GRAMMARS: [(&str, &str); 4] = [
    ("switch.approx", r#"switch = "on" | "off";"#),
    ("nest.approx", r#"nest = "(" nest ")" | "x";"#),
    ("many.approx", r#"many = "a"*;"#),
    ("go.approx", r#"words; order = "go" ("home" @ 0.75 | "on" @ 0.25);"#),
];

/// A directory that has [`GRAMMARS`] in it, and in which commands run.
struct Place(TempDir);

#[derive(Debug)]
struct Run {
    status: i32,
    stdout: Vec<u8>,
    stderr: String,
}

impl Place {
    fn new() -> Self {
        let place = Self(TempDir::new().unwrap());
        GRAMMARS.iter().for_each(|(name, rules)| place.write(name, rules));
        place
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are split at spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_approx"));
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
        Run::of(&mut self.command(arguments), stdin.as_ref())
    }
}

impl Run {
    fn of(command: &mut Command, stdin: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        let mut pipe = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // The command need not read all of its input.
            scope.spawn(move || pipe.write_all(stdin).ok());
            child.wait_with_output().unwrap()
        });
        let stderr = String::from_utf8(output.stderr).unwrap();
        Self { status: output.status.code().unwrap(), stdout: output.stdout, stderr }
    }

    /// The output of a run that went well.
    #[track_caller]
    fn text(&self) -> &str {
        assert_eq!((self.status, &*self.stderr), (0, ""));
        str::from_utf8(&self.stdout).unwrap()
    }

    #[track_caller]
    fn assert_error(&self, cause: &str) {
        assert_eq!((self.status, &self.stdout[..]), (2, &[][..]), "{}", self.stderr);
        assert!(self.stderr.contains(cause), "{}", self.stderr);
    }
}

fn corpus(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus").join(path)
}
