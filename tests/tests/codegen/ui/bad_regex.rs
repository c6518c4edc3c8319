approx_macro::grammar! {
    pub Number {
        number = re!("[0-9]+(\\.[9-0]+)?");
    }
}

fn main() {}
