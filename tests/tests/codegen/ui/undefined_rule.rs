approx_macro::grammar! {
    pub Sum {
        sum = product ("+" prodcut)*;
        product = "1";
    }
}

fn main() {}
