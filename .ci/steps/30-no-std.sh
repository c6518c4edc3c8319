for features in "" alloc std compiler antlr nltk; do
    cargo clippy -p approx-core --no-default-features --features "$features" -- -D warnings
done
