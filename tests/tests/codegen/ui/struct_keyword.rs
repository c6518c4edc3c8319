approx_macro::grammar! {
    pub struct Bit { bit = "0" | "1"; }
}

fn main() {
    Bit::verdict("0");
}
