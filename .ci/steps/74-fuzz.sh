install_debian g++
(cd fuzz && cargo fmt --check && CARGO_TARGET_DIR=../target cargo clippy -- -D warnings)
fuzz/run 2000
