approx_macro::grammar! {
    #[approx(start = "bits")]
    pub Bit { bit = "0" | "1"; }
}

fn main() {}
