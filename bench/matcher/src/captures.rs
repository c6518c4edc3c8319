//! The parts of URIs, and URIs in text.

use std::hint::black_box;

use approx_core::Find;
use fastrand::Rng;
use regex::Regex;

use crate::{Contestant, Race, inputs, ours::UriParts};

/// The scheme, userinfo, host, port, query and fragment.
type Parts<'t> = [Option<&'t str>; 6];

pub(crate) fn races() -> Vec<Race> {
    vec![parts(), search()]
}

fn parts() -> Race {
    let (inputs, regex) =
        (inputs::uris(), Regex::new(&format!("^{}$", pattern("("))).expect("it is valid"));
    let mut groups = regex.capture_locations();
    for uri in inputs.iter().chain(&odd_uris()) {
        assert_eq!(ours(uri), fluent(uri), "{uri}");
        assert_eq!(ours(uri), by_regex(&regex, &mut groups, uri), "{uri}");
    }
    let contestants = vec![
        Contestant::new("approx", |uri| black_box(ours(uri)).is_some()),
        Contestant::new("regex", move |uri| {
            black_box(by_regex(&regex, &mut groups, uri)).is_some()
        })
        .to_beat_by(2.0),
        Contestant::new("fluent-uri", |uri| black_box(fluent(uri)).is_some()).to_beat_by(0.8),
    ];
    Race { name: "URI captures".into(), inputs, spoiler: "\0", contestants }
}

fn ours(uri: &str) -> Option<Parts<'_>> {
    let uri = UriParts::captures(uri).ok()?;
    Some([uri.scheme(), uri.userinfo(), uri.host(), uri.port(), uri.query(), uri.fragment()])
}

fn fluent(uri: &str) -> Option<Parts<'_>> {
    let uri = fluent_uri::Uri::parse(uri).ok()?;
    let authority = uri.authority();
    Some([
        Some(uri.scheme().as_str()),
        authority.and_then(|authority| Some(authority.userinfo()?.as_str())),
        authority.map(|authority| authority.host()),
        authority.and_then(|authority| Some(authority.port()?.as_str())),
        uri.query().map(|query| query.as_str()),
        uri.fragment().map(|fragment| fragment.as_str()),
    ])
}

fn by_regex<'t>(
    regex: &Regex,
    groups: &mut regex::CaptureLocations,
    uri: &'t str,
) -> Option<Parts<'t>> {
    regex.captures_read(groups, uri)?;
    Some([1, 2, 3, 4, 5, 6].map(|group| groups.get(group).map(|(start, end)| &uri[start..end])))
}

/// Strings that are often URIs, with parts that are empty, missing or easy to mistake.
fn odd_uris() -> Vec<String> {
    let pieces = [
        "a",
        "1",
        "1.2.3.4",
        ":",
        ":",
        "@",
        "/",
        "?",
        "#",
        "%4a",
        "%",
        "[::1]",
        "[v1.x]",
        "[1:2::3.4.5.6]",
        "-",
    ];
    let rng = &mut Rng::with_seed(17);
    let uri = |_| {
        let start = ["x://", "x://", "x:", ""][rng.usize(..4)].to_owned();
        (0..rng.usize(..8)).fold(start, |uri, _| uri + pieces[rng.usize(..pieces.len())])
    };
    (0..50_000).map(uri).collect()
}

fn search() -> Race {
    let (text, regex) = (prose(), Regex::new(&pattern("(?:")).expect("it is valid"));
    let spans = || UriParts.find_iter(&text).map(|found| found.span());
    assert!(spans().eq(regex.find_iter(&text).map(|found| found.range())) && spans().count() > 100);
    let contestants = vec![
        Contestant::new("approx", |text| black_box(UriParts.find_iter(text).count()) > 0),
        Contestant::new("regex", move |text| black_box(regex.find_iter(text).count()) > 0)
            .to_beat_by(1.0),
    ];
    Race { name: "URIs found in text".into(), inputs: vec![text], spoiler: "\0", contestants }
}

/// A megabyte of sentences. One word in a thousand is a URI, and one in two hundred is a time of day,
/// which has a colon too.
fn prose() -> String {
    let (rng, mut uris, mut text) =
        (&mut Rng::with_seed(18), inputs::uris().into_iter(), String::new());
    while text.len() < 1 << 20 {
        match rng.u16(..1000) {
            0 => text.extend(uris.next()),
            1..=5 => text += &format!("{}:{:02}", rng.u8(..24), rng.u8(..60)),
            _ => text.extend((0..rng.usize(2..=9)).map(|_| rng.lowercase())),
        }
        text += [". ", ", ", "\n", " "][rng.usize(..20).min(3)];
    }
    text
}

/// The language of `URI` in RFC 3986. Each part is in a group that begins with `open`.
fn pattern(open: &str) -> String {
    let or = |more: &str| format!("(?:[A-Za-z0-9._~!$&'()*+,;={more}-]|%[0-9A-Fa-f]{{2}})");
    let (userinfo, name, segment, path, query) = (or(":"), or(""), or(":@"), or(":@/"), or(":@/?"));
    let (h16, octet) = ("[0-9A-Fa-f]{1,4}", "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])");
    let ls32 = format!(r"(?:{h16}:{h16}|{octet}(?:\.{octet}){{3}})");
    let mut ipv6 = format!("(?:{h16}:){{6}}{ls32}|::(?:{h16}:){{5}}{ls32}");
    for before in 0..7 {
        let after = match before {
            0..5 => format!("(?:{h16}:){{{}}}{ls32}", 4 - before),
            5 => h16.to_owned(),
            _ => String::new(),
        };
        ipv6 += &format!("|(?:(?:{h16}:){{0,{before}}}{h16})?::{after}");
    }
    let literal = format!(r"\[(?:{ipv6}|[vV][0-9A-Fa-f]+\.[A-Za-z0-9._~!$&'()*+,;=:-]+)\]");
    let authority = format!("(?:{open}{userinfo}*)@)?{open}{literal}|{name}*)(?::{open}[0-9]*))?");
    let hierarchy = format!("//{authority}(?:/{path}*)?|/?(?:{segment}{path}*)?");
    format!(
        r"{open}[A-Za-z][A-Za-z0-9+.-]*):(?:{hierarchy})(?:\?{open}{query}*))?(?:#{open}{query}*))?"
    )
}
