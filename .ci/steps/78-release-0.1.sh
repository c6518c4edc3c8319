# What was written against release 0.1 must keep working: its examples run, and its tests compile.
# Most of those tests are not run, since they pin what `auto` chose and how messages were worded.
checkout=$PWD
old=$checkout/target/release-0.1
rm -rf "$old" && mkdir -p "$old"
git archive 0f8bd14 Cargo.toml README.md docs examples tests | tar -x -C "$old"
cp Cargo.lock "$old"
cd "$old"
sed -i -e 's/^members = .*/members = ["examples", "tests"]/' \
    -e "s|version = \"=0.1.0\", path = \"|path = \"$checkout/|" Cargo.toml
export CARGO_TARGET_DIR=$checkout/target
for example in examples/examples/*.rs; do
    cargo run --quiet --example "$(basename "$example" .rs)" >/dev/null
done
cargo test --quiet --workspace --tests --no-run
cargo test --quiet --workspace --test matcher -- --skip errors_name_their_cause
