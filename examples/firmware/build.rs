use approx_build::{Builder, Error, Layout};

fn main() -> Result<(), Error> {
    // Where the linker finds memory.x.
    println!("cargo::rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    Builder::new("grammars/json.approx").layout(Layout::Small).build()?;
    Ok(())
}
