//! The ways into the compiler: the notation, the macro and the build helper, and what they report.

mod assertions;
mod downstream;
mod generated;
mod helper;
mod hygiene;
mod kept;
mod mistakes;
mod notation;
mod regexes;
mod traits;

use approx_core::{Compiled, Error, Format, Grammar, Options};

fn compile_with(text: &str, options: Options) -> Result<Compiled, Error> {
    let options = options.format(Format::Approx);
    Grammar::from_text_with("test.approx", text, &options)?.compile(&options)
}

fn compile(text: &str) -> Compiled {
    compile_with(text, Options::new()).unwrap()
}

fn failure(text: &str, options: Options) -> Error {
    compile_with(text, options).err().unwrap_or_else(|| panic!("{text} compiles"))
}

/// Each case is a file named after its mistake. `TRYBUILD=overwrite` records the messages anew.
#[test]
fn the_macro_points_at_each_mistake() {
    trybuild::TestCases::new().compile_fail("tests/codegen/ui/*.rs");
}
