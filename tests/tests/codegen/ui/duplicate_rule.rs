approx_macro::grammar! {
    pub Bit {
        bit = "0";
        bit = "1";
    }
}

fn main() {}
