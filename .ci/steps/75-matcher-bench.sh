# Checks that the contestants agree and runs each once. Nothing is timed, so only our own code is
# fully optimized.
cd bench/matcher
cargo fmt --check
cargo bench --bench races --config 'profile.bench.package."*".opt-level=1' \
    --config 'profile.bench.package.approx-core.opt-level=3' -- --test
