approx_macro::grammar! {
    pub Nothing {
        nothing = "a" re!("[a&&b]");
    }
}

fn main() {}
