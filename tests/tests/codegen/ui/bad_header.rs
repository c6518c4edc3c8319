approx_macro::grammar! {
    pub List: "list.abnf";
}

fn main() {}
