//! Files that are easy to misread, run through the `approx` command. See `README.md`.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

struct Run {
    has_failed: bool,
    stdout: String,
    stderr: String,
}

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(name)
}

/// `arguments` are split at spaces.
fn run(folder: &Path, arguments: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_approx"));
    let output = command.args(arguments.split(' ')).current_dir(folder).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8_lossy(&text).into());
    Run { has_failed: !matches!(output.status.code(), Some(0 | 1)), stdout, stderr }
}

impl Run {
    fn column(&self, position: usize) -> Vec<&str> {
        self.stdout.lines().map(|line| line.split('\t').nth(position).unwrap_or_default()).collect()
    }

    /// Excerpts and file names do not count, since they have the words of the case in them.
    fn names(&self, cause: &str) -> bool {
        let is_message = |line: &&str| {
            ["error", "warning", "= "].iter().any(|start| line.trim_start().starts_with(start))
        };
        self.stderr.lines().filter(is_message).any(|line| line.contains(cause))
    }

    fn is_right(&self, right: &str, cause: &str) -> bool {
        let gives = |verdicts| !self.has_failed && self.column(0).join(" ") == verdicts;
        match right.strip_suffix(" / warning") {
            Some(verdicts) => gives(verdicts) || (!cause.is_empty() && self.names(cause)),
            None if right == "error" => self.has_failed && !cause.is_empty() && self.names(cause),
            None => gives(right) && (cause.is_empty() || self.names(cause)),
        }
    }
}

fn check_group(wanted: &str, count: usize) {
    let rows =
        include_str!("expected.tsv").lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| row[0] == wanted).collect();
    assert_eq!(rows.len(), count);
    let failures = rows.iter().filter_map(|row| {
        let [_, name, arguments, right, cause, why] = row[..] else { panic!("malformed: {row:?}") };
        let run = run(&folder(name), &format!("filter {arguments} --verdicts"));
        let Run { stdout, stderr, .. } = &run;
        (!run.is_right(right, cause))
            .then(|| format!("{name}: expected {right} {cause:?}. {why}\n{stdout}{stderr}"))
    });
    let failures: Vec<_> = failures.collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn reading() {
    check_group("reading", 26);
}

#[test]
fn tokens() {
    check_group("tokens", 11);
}

#[test]
fn answers() {
    check_group("answers", 3);
}

#[test]
fn a_citation_does_not_depend_on_the_order_of_files() {
    for [first, second] in [["http", "uri"], ["uri", "http"]] {
        let arguments =
            format!("filter main.abnf in.txt --verdicts --with {first}.abnf --with {second}.abnf");
        let run = run(&folder("abnf-cited-wrong-file"), &arguments);
        assert_eq!((run.column(0), &*run.stderr), (vec!["yes", "no"], ""));
    }
}

#[test]
fn jsgf_may_have_a_weight_within_a_sequence() {
    let run = run(&folder("jsgf-partial-weights"), "sample h.gram -n 1");
    assert_eq!(run.stdout, "go home\n", "{}", run.stderr);
    assert!(run.names("weight is ignored"));
}

#[test]
fn the_word_penalty_is_not_converted_from_the_base() {
    let rerank = |file| run(&folder("slf-wdpenalty-base"), &format!("rerank g.gram {file}"));
    let (decimal, plain) = (rerank("b10.slf"), rerank("b0.slf"));
    assert_eq!(
        (decimal.column(3), decimal.column(2)),
        (vec!["go home", "stop"], vec!["52.236191", "56.051702"])
    );
    assert_eq!((plain.column(3), plain.column(2)), (vec!["stop"], vec!["10.693147"]));
}

#[test]
fn an_empty_hypothesis_only_fails_to_pass() {
    for file in ["scores.txt", "tabs.txt"] {
        let run = run(&folder("nbest-empty-hypothesis"), &format!("rerank g.gram {file}"));
        assert_eq!((run.column(3), &*run.stderr), (vec!["go home"], ""));
    }
}

fn shared(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared").join(path)
}

#[test]
#[ignore = "needs the corpus"]
fn a_list_of_pocketsphinx_is_ranked_like_its_lattice() {
    for file in ["go.nbest", "go.slf"] {
        let run = run(&shared("cases/nbest-sphinx-scale"), &format!("rerank g.gram {file}"));
        assert_eq!(
            run.column(3),
            ["go forward ten meters", "go forward and leaders"],
            "{}",
            run.stderr
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn http_takes_its_host_from_the_rfc_for_uris() {
    let request = folder("abnf-cited-wrong-file/request.txt");
    for [first, second] in [["rfc9110", "rfc3986"], ["rfc3986", "rfc9110"]] {
        let grammar =
            format!("rfc9112.abnf --start HTTP-message --with {first}.abnf --with {second}.abnf");
        let arguments = format!("filter {grammar} --whole --verdicts {}", request.display());
        let run = run(&shared("corpus/abnf/rfcref-source"), &arguments);
        assert_eq!((run.column(0), &*run.stderr), (vec!["no"], ""));
    }
}
