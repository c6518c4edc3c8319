//! `check`, and what all commands share.

use serde_json::Value;

use crate::{Place, Run};

fn facts(place: &Place, arguments: &str) -> Value {
    serde_json::from_slice(&place.run(&format!("check --json {arguments}"), "").stdout).unwrap()
}

#[test]
fn json_has_the_facts() {
    let facts = facts(&Place::new(), "switch.approx");
    assert_eq!((&facts["method"], &facts["guarantee"]), (&"exact".into(), &"exact".into()));
    assert_eq!((&facts["states"], &facts["transitions"]), (&4.into(), &4.into()));
    assert_eq!((&facts["format"], &facts["start"]), (&"approx".into(), &"switch".into()));
    assert!(facts["table_bytes"].as_u64().unwrap() > 0);
}

#[test]
fn the_report_names_format_start_rule_and_recursion() {
    let run = Place::new().run("check nest.approx --method depth:2", "");
    for expected in ["format       approx", "start        nest", "two-sided", r#""(" nest ")""#] {
        assert!(run.text().contains(expected), "{}", run.text());
    }
}

#[test]
fn the_report_describes_the_stack() {
    let place = Place::new();
    let stack = &facts(&place, "nest.approx")["stack"];
    assert_eq!((&stack["levels"], &stack["loss"]), (&128.into(), &false.into()));
    let run = place.run("check nest.approx --method stack:5", "");
    assert!(run.text().contains("5 levels, or 5 in an 8-byte scanner"), "{}", run.text());
    assert!(facts(&place, "nest.approx --flat")["stack"].is_null());
}

#[test]
fn the_shared_options_take_effect() {
    let place = Place::new();
    place.write("main.txt", "first = \"a\"\nsecond = \"b\" more\n");
    place.write("more.abnf", "more = 3DIGIT\n");
    assert_eq!(
        facts(&place, "main.txt --format abnf --with more.abnf --start second")["states"],
        5
    );
    assert_eq!(facts(&place, "nest.approx --layout small")["layout"], "small");
    assert_eq!(facts(&place, "nest.approx --method rtn --scope grammar")["scope"], "grammar");
    let states =
        |more| facts(&place, &format!("nest.approx --method rtn {more}"))["states"].as_u64();
    assert!(states("--unfold-outer 2") > states("") && states("--unfold-inner 2") > states(""));
    for limit in ["states", "bytes", "work", "memory"] {
        let run = place.run(&format!("check nest.approx --method depth:9 --max-{limit} 3"), "");
        run.assert_error("the limit is 3");
    }
}

#[test]
fn assertions_and_warning_levels_take_effect() {
    let place = Place::new();
    place.run("check switch.approx --accepts on --rejects -x --require exact", "").text();
    place.run("check switch.approx --accepts of", "").assert_error("of");
    place.run("check switch.approx --rejects on", "").assert_error("on");
    place.run("check nest.approx --require exact", "").assert_error("exact");

    place.write("spare.approx", "a = \"a\";\nspare = \"b\";");
    let run = place.run("check spare.approx", "");
    assert!(run.status == 0 && run.stderr.starts_with("warning"), "{run:?}");
    assert_eq!(facts(&place, "spare.approx")["warnings"][0]["line"], 2);
    place.run("check spare.approx --allow warnings", "").text();
    place.run("check spare.approx --deny warnings", "").assert_error("spare");
}

#[test]
fn mistakes_exit_with_two() {
    let place = Place::new();
    place.write("bad.approx", "a = \"a\"\n  | missing;");
    place.run("check bad.approx", "").assert_error("bad.approx:2:5");
    place.run("filter absent.abnf", "").assert_error("cannot read `absent.abnf`");
    place.run("check nest.approx --method rnt", "").assert_error("the methods are auto, exact");
    place.run("check", "").assert_error("GRAMMAR");
    place.run("", "").assert_error("Usage");
}

#[test]
fn colour_yields_to_no_color() {
    let place = Place::new();
    let is_coloured = |variables: &[&str]| {
        let mut command = place.command("check absent.abnf");
        Run::of(command.envs(variables.iter().map(|name| (name, "1"))), b"").stderr.contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn help_version_and_completions() {
    let place = Place::new();
    assert_eq!(
        place.run("--version", "").text(),
        format!("approx {}\n", env!("CARGO_PKG_VERSION"))
    );
    for command in ["", "check", "filter", "emit", "compare", "sample", "rerank"] {
        assert!(place.run(&format!("{command} --help"), "").text().contains("Examples:\n"));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(place.run(&format!("completions {shell}"), "").text().contains("mohri-nederhof"));
    }
}
