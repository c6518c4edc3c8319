# The benchmark of compiling and the scoreboard take minutes and an idle machine, so they are only
# kept building.
export CARGO_TARGET_DIR=$PWD/target
for bench in compile scoreboard; do
    (cd bench/$bench && cargo fmt --check && cargo clippy -- -D warnings)
done
