#![deny(warnings)]

approx_macro::grammar! {
    #[approx(method = "rtn")]
    pub Palindrome { s = "a" s "a" | "b" s "b" | "a" | "b" | ""; }
}

fn main() {}
