approx_macro::grammar! {
    #[approx(method = "depth:1")]
    pub List { list = "(" list ")" | "x"; }
}

fn main() {
    let _ = approx_core::literal!(List, "(x]");
    let _ = approx_core::literal!(List, b"(x");
    let _ = approx_core::literal!(List, "(((x)))");
}
