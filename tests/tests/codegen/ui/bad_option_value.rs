approx_macro::grammar! {
    #[approx(max_bytes = "4 KiB", method = "rtn", method = "exact", start)]
    pub Bit { bit = "0" | "1"; }
}

fn main() {}
