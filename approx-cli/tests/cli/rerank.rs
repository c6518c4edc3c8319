//! `rerank`.

use crate::Place;

const LATTICE: &str = "\
UTTERANCE=one
N=3 L=4
J=0 S=0 E=1 W=go a=-1
J=1 S=1 E=2 W=gnome a=-1
J=2 S=1 E=2 W=on a=-2
J=3 S=1 E=2 W=home a=-2.5
";

#[test]
fn a_lattice_is_ranked_by_both_costs() {
    let place = Place::new();
    let rerank = |flags| place.run(&format!("rerank go.approx {flags}"), LATTICE);
    assert_eq!(rerank("").text(), "one\tyes\t3.787682\tgo home\none\tyes\t4.386294\tgo on\n");
    assert_eq!(rerank("-n 1 --grammar-scale 0").text(), "one\tyes\t3.000000\tgo on\n");
    assert_eq!(rerank("-n 1 --grammar-scale 0.1").text(), "one\tyes\t3.138629\tgo on\n");
    rerank("--grammar-scale=-1").assert_error("zero or a positive number");
    let run = place.run("rerank switch.approx", LATTICE);
    assert_eq!((run.status, &*run.stderr), (1, "warning: no hypothesis of `one` passes\n"));
}

#[test]
fn a_bad_lattice_does_not_stop_the_others() {
    let place = Place::new();
    place.write("bad.slf", LATTICE.replace("J=2 S=1 E=2", "J=2 S=1 E=3"));
    place.write("good.slf", LATTICE.replace("UTTERANCE=one", ""));
    let run = place.run("rerank go.approx -n 1 bad.slf good.slf", "");
    assert_eq!((run.status, &run.stdout[..]), (2, &b"good.slf\tyes\t3.787682\tgo home\n"[..]));
    assert!(run.stderr.contains("there is no node 3") && run.stderr.contains("bad.slf:5:9"));
}

#[test]
fn lists_in_each_form() {
    let place = Place::new();
    for (list, expected) in [
        ("go on\r\ngo\r\n<s> go home </s>\r\n", "-:1\tyes\t0.287682\tgo home\n"),
        (
            "1\tgo on\n3\tgo home\n\n2\tgo home",
            "-:1\tyes\t2.386294\tgo on\n-:4\tyes\t2.287682\tgo home\n",
        ),
        (
            "a\t1\tgo on\na\t0\tgo\nc\t1\tgo on\n",
            "a\tyes\t2.386294\tgo on\nc\tyes\t2.386294\tgo on\n",
        ),
        ("go on (u -10000)\ngo home(2) (u -40000)\n", "u\tyes\t1025.335098\tgo on\n"),
        ("(u -10)\ngo on (u -10000)\n", "u\tyes\t1025.335098\tgo on\n"),
        ("7\t1\t\n7\t2\tgo on\n7\t3\n", "7\tyes\t3.386294\tgo on\n"),
        ("# by hand\r1\tgo on\r3\tgo home\r", "-:2\tyes\t2.386294\tgo on\n"),
        ("go on -10000\ngo home -40000\n", "-:1\tyes\t1025.335098\tgo on\n"),
    ] {
        assert_eq!(place.run("rerank go.approx -n 1", list).text(), expected);
    }
    place.run("rerank go.approx", "1\tgo on\n1,5\tgo on\n").assert_error("-:2: expected a number");
}

#[test]
fn equal_costs_keep_their_order_and_repeats_go() {
    let run = Place::new().run("rerank switch.approx", "on\nof\noff\n[NOISE] on\n");
    assert_eq!(run.text(), "-:1\tyes\t0.000000\ton\n-:1\tyes\t0.000000\toff\n");
}
