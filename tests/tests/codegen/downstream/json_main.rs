//! Prints the table from each way of compiling, and its verdicts on the files that the arguments name.

use approx_core::Recognizer;

mod emitted;

mod helper {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

approx_macro::grammar! {
    #[approx(method = "depth:4")]
    Json = "GRAMMAR";
}

fn print(recognizer: impl Recognizer) {
    println!("{:?}", recognizer.automaton().as_bytes());
    for path in std::env::args().skip(1) {
        println!("{}", recognizer.verdict(std::fs::read(path).unwrap()));
    }
}

fn main() {
    print(Json);
    print(helper::Json);
    print(emitted::Json);
}
