//! A search query as a service takes it: parsed, deserialized, or written as a constant.
//!
//! `cargo run --example service`

approx_grammar::grammar! {
    #[approx(newtype = Query, serde)]
    pub QueryGrammar {
        query = term (" "+ term)*;
        term  = field ":" name;
        field = "from" | "to" | "subject";
        name  = re!("[a-z0-9.@]+");
    }
}

const INBOX: Query = Query::from_static("to:me");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let typed: Query = "from:ann subject:lunch".parse()?;
    let saved: Vec<Query> = serde_json::from_str(r#"["to:me", "from:bob"]"#)?;
    println!("{typed}; the first saved one is the inbox: {}", saved[0] == INBOX);
    println!("{}", Query::new("from:ann subjet:lunch").unwrap_err());
    Ok(())
}
