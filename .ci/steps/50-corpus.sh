cargo test --profile slow-tests --workspace --tests -- --ignored
