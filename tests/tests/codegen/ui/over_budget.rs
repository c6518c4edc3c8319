approx_macro::grammar! {
    #[approx(method = "depth:9", max_states = 10)]
    pub List { list = "(" list ")" | "x"; }
}

fn main() {}
