approx_macro::grammar! {
    #[approx(method = "depth:2", require = "exact")]
    pub List { list = "(" list ")" | "x"; }
}

fn main() {}
