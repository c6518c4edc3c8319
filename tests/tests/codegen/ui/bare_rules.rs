approx_macro::grammar! {
    bit = "0" | "1";
}

fn main() {}
