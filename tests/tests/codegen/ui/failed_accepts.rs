approx_macro::grammar! {
    #[accepts("(x)", "(x,)")]
    pub List { list = "(" item ("," item)* ")"; item = "x" | list; }
}

fn main() {}
