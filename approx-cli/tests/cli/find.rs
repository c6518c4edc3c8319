use crate::Place;

#[test]
fn each_match_takes_a_line() {
    let place = Place::new();
    assert_eq!(place.run("find nest.approx", "a ((x)) ((x) b\nnone\nx").text(), "((x))\n(x)\nx\n");
    assert_eq!(place.run("find many.approx", "baab\n\n").text(), "aa\n");
    assert_eq!(place.run("find go.approx", "ago on, go  home now\n").text(), "go  home\n");
}

#[test]
fn prefixes_are_those_of_grep() {
    let place = Place::new();
    place.write("log", "-\r\non or off\r\n");
    let run = place.run("find switch.approx -nH log -", "on");
    assert_eq!(run.text(), "log:2:on\nlog:2:off\n(standard input):1:on\n");
}

#[test]
fn a_match_in_a_whole_file_may_take_several_lines() {
    let run = Place::new().run("find go.approx --whole -n", "\ngo\non\n\ngo home");
    assert_eq!(run.text(), "2:go\non\n5:go home\n");
}

#[test]
fn a_line_may_be_longer_than_the_buffer() {
    let run = Place::new().run("find nest.approx -n", format!("\n{}(x)", "-".repeat(300_000)));
    assert_eq!(run.text(), "2:(x)\n");
}

#[test]
fn the_status_is_that_of_grep() {
    let place = Place::new();
    let run = place.run("find switch.approx", "neither\n");
    assert_eq!((run.status, &run.stdout[..]), (1, &[][..]));
    place.run("find switch.approx missing.txt", "").assert_error("missing.txt");
    place.run("find nest.approx --method rtn", "x").assert_error("never says yes");
}
