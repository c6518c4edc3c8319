approx_macro::grammar! {
    #[approx(metod = "rtn")]
    pub Bit { bit = "0" | "1"; }
}

fn main() {}
