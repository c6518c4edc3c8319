approx_macro::grammar! {
    #[approx(deny(unreachable_rule))]
    pub Bit {
        bit = "0" | "1";
        digit = "2";
    }
}

fn main() {}
