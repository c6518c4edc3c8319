approx_macro::grammar! {
    #[approx(layout = "big")]
    pub Date {
        date = year "-" mnoth;
        year = digit{4,2};
        month = re!("[01");
        digit = '9'..='0';
        digit = "0";
    }
}

fn main() {}
