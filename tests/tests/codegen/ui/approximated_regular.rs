#![deny(warnings)]

approx_macro::grammar! {
    #[approx(max_states = 100)]
    pub Tail { tail = "x" re!("[ab]*a[ab]{12}"); }
}

fn main() {}
