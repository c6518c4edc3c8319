//! Races between the matcher and its peers. `cargo run --release` prints their ratios beside the
//! targets, and `cargo bench` gives each contestant's distribution of times.

mod captures;
mod documents;
mod inputs;
mod parsers;
mod peers;
mod race;
mod races;

use static_automata::grammar;

pub use race::{Contestant, Race};
pub use races::races;

#[grammar(file = "../../../../shared/corpus/abnf/rfcref-source/rfc3986.abnf", export("URI"))]
mod static_uri {}

mod ours {
    include!(concat!(env!("OUT_DIR"), "/uri_parts.rs"));
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
    include!(concat!(env!("OUT_DIR"), "/toml_stack.rs"));
    include!(concat!(env!("OUT_DIR"), "/xml.rs"));
    include!(concat!(env!("OUT_DIR"), "/turtle.rs"));
    include!(concat!(env!("OUT_DIR"), "/sparql.rs"));
    include!(concat!(env!("OUT_DIR"), "/condition.rs"));
    include!(concat!(env!("OUT_DIR"), "/json_rtn.rs"));
    include!(concat!(env!("OUT_DIR"), "/json_depth4.rs"));
    include!(concat!(env!("OUT_DIR"), "/json_small.rs"));
    include!(concat!(env!("OUT_DIR"), "/toml.rs"));
    include!(concat!(env!("OUT_DIR"), "/uri.rs"));
    include!(concat!(env!("OUT_DIR"), "/numbers.rs"));
    include!(concat!(env!("OUT_DIR"), "/scientific.rs"));
    include!(concat!(env!("OUT_DIR"), "/utf8.rs"));
}
