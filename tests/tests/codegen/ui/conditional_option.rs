approx_macro::grammar! {
    #[cfg_attr(target_os = "none", approx(layout = small))]
    pub Bit { bit = "0" | "1"; }
}

fn main() {}
