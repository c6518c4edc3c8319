approx_macro::grammar! {
    #[approx(method = "rtn")]
    #[rejects("((x)")]
    pub List { list = "(" list ")" | "x"; }
}

fn main() {}
