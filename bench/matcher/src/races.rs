//! Who runs against whom, on what, and for which target.

use approx_core::{Grammar, Method, Options, Recognizer, TwoStage};

use crate::{
    Contestant, Race, captures, documents,
    inputs::{self, CORPUS},
    ours::{
        Condition, Json, JsonDepth4, JsonRtn, JsonSmall, Numbers, Scientific, Sparql, Toml,
        TomlStack, Turtle, Uri, Utf8, Xml,
    },
    parsers,
    peers::{self, regex_automata},
};

/// Files of the corpus, and the key of the array of records in each.
const RECORDS: [(&str, &str); 2] = [("twitter", "statuses"), ("citm_catalog", "performances")];

fn race<R: Recognizer + 'static>(
    name: &str,
    ours: R,
    inputs: Vec<String>,
    peers: impl IntoIterator<Item = Contestant>,
) -> Race {
    let name = format!("{name} ({} states)", ours.states());
    let ours = Contestant::new("approx", move |text| !ours.verdict(text).is_no());
    Race { name, inputs, spoiler: "\0", contestants: [ours].into_iter().chain(peers).collect() }
}

/// Every race.
pub fn races() -> Vec<Race> {
    [stacks(), tokens(), tiny(), json(), larger(), uris(), captures::races(), vec![two_stage()]]
        .into_iter()
        .flatten()
        .collect()
}

/// A race in which only a Yes passes.
fn exact_race<R: Recognizer + Copy + 'static>(
    name: &str,
    ours: R,
    inputs: Vec<String>,
    peer: Contestant,
) -> Race {
    let mut race = race(name, ours, inputs, [peer]);
    race.contestants[0] = Contestant::new("approx", move |text| ours.verdict(text).is_yes());
    race
}

fn stacks() -> Vec<Race> {
    let json = |name: String, inputs, target| {
        exact_race(&name, Json, inputs, parsers::serde_json_with_utf8().to_beat_by(target))
    };
    let whole = |file| {
        let mut race = json(format!("JSON, {file}"), vec![inputs::json_file(file)], 1.2);
        race.contestants.push(peers::pest().to_beat_by(10.0));
        race
    };
    let lines = |(file, key)| {
        json(format!("JSON, {file} lines"), inputs::record_lines(file, key, 100), 1.0)
    };
    let mut races = Vec::from(["twitter", "citm_catalog", "canada"].map(whole));
    races.extend(RECORDS.map(lines));
    races.push(exact_race(
        "XML",
        Xml,
        vec![documents::xml()],
        parsers::xmlparser().to_beat_by(2.0),
    ));
    let files = inputs::toml_files();
    for (form, inputs) in [("one file", vec![files.concat()]), ("1,000 files", files)] {
        let peer = parsers::toml_parser().to_beat_by(2.0);
        // This peer leaves the insides of strings and comments to a later step.
        races.push(Race {
            spoiler: "\n]]]\n",
            ..exact_race(&format!("TOML, {form}"), TomlStack, inputs, peer)
        });
    }
    races
}

fn tokens() -> Vec<Race> {
    // The peer has no SPARQL 1.2, and checks more than the grammar says.
    let queries = documents::sparql().into_iter().filter(|query| parsers::is_sparql(query));
    let spargebra = Contestant::new("spargebra", parsers::is_sparql).to_beat_by(15.0);
    let (oxttl, logos) =
        (parsers::oxttl().to_beat_by(10.0), parsers::logos_where().to_beat_by(1.0));
    let races = [
        exact_race("Turtle", Turtle, vec![documents::turtle()], oxttl),
        exact_race("SPARQL queries", Sparql, queries.collect(), spargebra),
        exact_race("SQL conditions", Condition, documents::conditions(), logos),
    ];
    races.map(|race| Race { spoiler: "\n\0", ..race }).into()
}

fn tiny() -> Vec<Race> {
    let std = Contestant::new("str::from_utf8", |text| str::from_utf8(text.as_bytes()).is_ok());
    let numbers = || vec![inputs::numbers()];
    vec![
        race(
            "numbers",
            Numbers,
            numbers(),
            [regex_automata(Numbers).to_beat_by(4.0), peers::logos()],
        ),
        race(
            "UTF-8, twitter",
            Utf8,
            vec![inputs::json_file("twitter")],
            [regex_automata(Utf8).to_beat_by(4.0), std],
        ),
        race(
            "scientific numbers",
            Scientific,
            numbers(),
            [regex_automata(Scientific).to_beat_by(1.5)],
        ),
    ]
}

fn json() -> Vec<Race> {
    #[cfg(target_arch = "x86_64")]
    let target = if is_x86_feature_detected!("avx512vbmi") { 3.5 } else { 1.5 };
    #[cfg(not(target_arch = "x86_64"))]
    let target = 1.5;

    let whole = |file| {
        let peers =
            [regex_automata(JsonRtn).to_beat_by(target), peers::serde_json().to_beat_by(1.7)];
        race(&format!("JSON `rtn`, {file}"), JsonRtn, vec![inputs::json_file(file)], peers)
    };
    let mut races = Vec::from(["twitter", "citm_catalog", "canada"].map(whole));
    let twitter = vec![inputs::json_file("twitter")];
    races.push(race("JSON `rtn`, small layout", JsonSmall, twitter, [regex_automata(JsonSmall)]));
    races
}

fn larger() -> Vec<Race> {
    let mut races = vec![];
    for (file, key) in RECORDS {
        let array = vec![inputs::records(file, key, 4).to_string()];
        for (form, inputs) in [("array", array), ("lines", inputs::record_lines(file, key, 4))] {
            let peers = [regex_automata(JsonDepth4).to_beat_by(1.5), peers::serde_json()];
            races.push(race(&format!("JSON `depth:4`, {file} {form}"), JsonDepth4, inputs, peers));
        }
    }
    let files = inputs::toml_files();
    for (form, inputs) in [("one file", vec![files.concat()]), ("1,000 files", files)] {
        let peers = [regex_automata(Toml).to_beat_by(1.5)];
        races.push(race(&format!("TOML `rtn`, {form}"), Toml, inputs, peers));
    }
    races
}

fn uris() -> Vec<Race> {
    let peers =
        |target| [regex_automata(Uri), peers::static_automata()].map(|p| p.to_beat_by(target));
    let mut batch = race("URIs as a batch", Uri, inputs::uris(), peers(2.0));
    batch.contestants[0] = Contestant::batch("approx", |inputs, answers| {
        answers.extend(Uri::verdicts(inputs).map(|verdict| verdict.is_yes()));
    });
    vec![race("URIs one at a time", Uri, inputs::uris(), peers(1.1)), batch]
}

fn two_stage() -> Race {
    let grammar = Grammar::from_path(format!("{CORPUS}/abnf/go-abnf/json.abnf")).unwrap();
    let options = Options::new().start("JSON-text").method(Method::Depth(4));
    let mut exact = grammar.exact(&options).unwrap();
    let mut filter = TwoStage::new(grammar.compile(&options).unwrap(), exact.clone());
    let lines = RECORDS.map(|(file, key)| inputs::record_lines(file, key, 4)[..50].to_vec());
    Race {
        name: "two-stage filter, half the lines damaged".into(),
        inputs: inputs::damage_half(lines.concat()),
        spoiler: "\0",
        contestants: vec![
            Contestant::new("approx", move |text| filter.verdict(text).is_yes()),
            Contestant::new("exact recognizer", move |text| exact.verdict(text).is_yes())
                .to_beat_by(20.0),
        ],
    }
}
