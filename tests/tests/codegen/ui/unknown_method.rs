approx_macro::grammar! {
    #[approx(method = "deep:3", layout = tiny)]
    pub Bit { bit = "0" | "1"; }
}

fn main() {}
