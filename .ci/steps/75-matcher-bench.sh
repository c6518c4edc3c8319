# Checks that the contestants agree and runs each once. Nothing is timed, so only the benchmark's own crate
# is optimized. The code that logos generates there would otherwise overflow the stack with its tail calls.
cd bench/matcher
cargo fmt --check
cargo bench --bench races --profile dev --config profile.dev.debug=false \
    --config profile.dev.package.approx-bench-matcher.opt-level=2 -- --test
