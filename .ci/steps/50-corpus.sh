# Only integration tests read the corpus, so the unit tests are not built again.
cargo test --profile slow-tests --workspace --test '*' -- --ignored
