approx_macro::grammar! {
    pub Letter {
        letter = 'z'..='a' | 0x7f..=0x20;
    }
}

fn main() {}
