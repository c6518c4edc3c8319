approx_macro::grammar! {
    pub Uri = "/no/such/folder/uri.abnf";

    #[approx(with = "/no/such/folder/more.approx")]
    pub Bit { bit = "0" | "1"; }
}

fn main() {}
