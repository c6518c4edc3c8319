use std::error::Error;

use approx_build::{Builder, Layout};

const CORPUS: &str = "../../../shared/corpus";
const ABNF: &str = "../../../shared/corpus/abnf";

fn main() -> Result<(), Box<dyn Error>> {
    let abnf = |file, start| Builder::new(format!("{ABNF}/{file}.abnf")).start(start);
    let json = |name, method: &str| {
        method.parse().map(|method| abnf("go-abnf/json", "JSON-text").name(name).method(method))
    };
    json("Json", "auto")?.build()?;
    abnf("toml-1.0.0/toml", "toml").name("TomlStack").build()?;
    let w3c = |file, name| Builder::new(format!("{CORPUS}/{file}.bnf")).name(name);
    w3c("suites/xml/xml-mended", "Xml").build()?;
    w3c("ebnf/w3c-turtle/turtle", "Turtle").build()?;
    w3c("suites/sparql/sparql", "Sparql").ignore_case(true).match_case("a").build()?;
    Builder::new("grammars/where.approx").name("Condition").build()?;
    json("JsonRtn", "rtn")?.build()?;
    json("JsonDepth4", "depth:4")?.build()?;
    json("JsonSmall", "rtn")?.layout(Layout::Small).build()?;
    abnf("toml-1.0.0/toml", "toml").name("Toml").method("rtn".parse()?).build()?;
    abnf("rfcref-source/rfc3986", "URI").name("Uri").build()?;
    let parts = ["scheme", "userinfo", "host", "port", "query", "fragment"];
    let uri = abnf("rfcref-source/rfc3986", "URI").name("UriParts");
    parts.into_iter().fold(uri, Builder::captures).build()?;
    for name in ["numbers", "scientific", "utf8"] {
        Builder::new(format!("grammars/{name}.approx")).build()?;
    }
    build_automata::try_build_automata()?;
    Ok(())
}
