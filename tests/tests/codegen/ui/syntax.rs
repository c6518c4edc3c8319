approx_macro::grammar! {
    pub List {
        list = "[" item* "]"
        item = "x" | ;
    }
}

fn main() {}
