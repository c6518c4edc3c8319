fn main() {
    // Where the linker finds memory.x.
    println!("cargo::rustc-link-search={}/..", env!("CARGO_MANIFEST_DIR"));
}
