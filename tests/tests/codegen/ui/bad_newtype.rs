approx_grammar::grammar! {
    #[approx(newtype = Slug)]
    Slug { slug = 'a'..='z'+; }

    #[approx(serde)]
    Plain { s = "a"; }

    #[approx(newtype = Nest, method = "rtn")]
    NestGrammar { s = "(" s ")" | "x"; }

    #[approx(newtype = Name, flat = "yes")]
    NameGrammar { name = undefined; }
}

fn main() {
    let _ = "x".parse::<Nest>();
    const NAME: Name = Name::from_static("x");
    println!("{NAME}");
}
