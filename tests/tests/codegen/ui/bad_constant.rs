approx_grammar::grammar! {
    #[approx(newtype = Slug)]
    SlugGrammar { slug = 'a'..='z'+; }
}

const HOME: Slug = Slug::from_static("front page");

fn main() {
    println!("{HOME}");
}
