approx_grammar::grammar! {
    #[approx(captures("host", "prot"))]
    Address { address = host ":" port; host = 'a'..='z'+; port = '0'..='9'+; }

    #[approx(captures("host"))]
    Mail { mail = "me@" host; host = 'a'..='z'+; }
}

fn main() {
    let _ = Address::captures("a:1").unwrap().host();
    let _ = Mail::captures("me@a").unwrap().hots();
}
