approx_macro::grammar! {
    #[rejects("(", "(x)")]
    pub List { list = "(" item ("," item)* ")"; item = "x" | list; }
}

fn main() {}
