approx_macro::grammar! {
    #[approx(max-bytes = 4096, depth = 3, method = "depth")]
    pub Bit { bit = "0" | "1"; }
}

fn main() {}
