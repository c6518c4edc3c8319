approx_macro::grammar! {
    pub Word {
        word = re!("^[a-z]+") | re!(r"(a)\1") | re!("a(?!b)");
    }
}

fn main() {}
