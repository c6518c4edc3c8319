//! The matcher through its public interface: both layouts, words, stored tables, standalone files.

mod layers;
mod load;
mod pieces;
mod sizes;
mod standalone;
mod text;
mod words;

use approx_core::{Compiled, Format, Grammar, Layout, Options};
use approx_tests::oracle::sequences;

const LAYOUTS: [Layout; 2] = [Layout::Fast, Layout::Small];

const LISTS: &str = r#"
    value = "[" (value ("," value)*)? "]" | re!("[0-9]+") | re!("\"[^\"]*\"");
"#;

const COMMANDS: &str = r#"
    words;
    command = "turn" ("on" | "off") thing | "if" command "then" command "end" | "stop";
    thing = "the" ("light" | "lights" | "oven" | "théière") | "one";
"#;

fn compile(grammar: &str, method: &str, layout: Layout) -> Compiled {
    let options = Options::new().method(method.parse().unwrap()).layout(layout);
    Grammar::from_text(grammar, Format::Approx).unwrap().compile(&options).unwrap()
}
