#![deny(warnings)]

approx_macro::grammar! {
    pub Bit {
        bit = "0" | "1";
        digit = "2";
    }
}

fn main() {}
