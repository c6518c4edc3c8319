approx_macro::grammar! {
    pub Year {
        year = '0'..='9'{4,2};
    }
}

fn main() {}
