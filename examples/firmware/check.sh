#!/usr/bin/env bash
# Builds the firmware, runs it in QEMU, checks its verdicts and its size, and prints what each
# recognizer in costs/ takes. Needs qemu-system-arm, binutils, and either the rustup target or
# Debian's rustc-web, cargo-web and rust-web-src.
set -euo pipefail
cd "$(dirname "$0")"
target=thumbv6m-none-eabi
out=${CARGO_TARGET_DIR:-target}/$target/release

fail() {
    echo "error: $*" >&2
    exit 1
}

build() {
    if [ -d "$(rustc --print target-libdir --target $target)" ]; then
        cargo build --release "$@"
    else
        local linker
        linker=$(rustc --print target-libdir)/../bin/rust-lld
        RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER=$linker \
            /usr/bin/cargo build --release -Zbuild-std=core --ignore-rust-version "$@"
    fi
}

run() {
    timeout 120 qemu-system-arm -machine microbit -nographic -nic none \
        -semihosting-config enable=on,target=native -kernel "$out/$1" "${@:2}" </dev/null
}

# The total size of those sections of a firmware whose names match.
sections() {
    size -A "$out/$1" | awk -v names="^\\\\.($2)\$" '$1 ~ names { sum += $2 } END { print sum + 0 }'
}

# The most stack that a firmware uses, from the stack pointer after every instruction.
stack() {
    local log=$out/$1.registers lowest
    run "$1" -singlestep -d cpu,nochain -D "$log" || fail "$1 gave a wrong answer"
    lowest=$(grep -o 'R13=[0-9a-f]*' "$log" | sort -u | sed -n 1s/R13=//p)
    rm "$log"
    echo $((0x20004000 - 0x$lowest))
}

check_lean() {
    local symbols
    symbols=$(nm -C "$out/$1")
    if grep -E 'panic|unwind|fmt|kernel|alloc' <<<"$symbols"; then fail "$1 links the above"; fi
    (($(sections "$1" 'data|bss') == 0)) || fail "$1 has static RAM"
}

build --workspace
features=$(cargo tree -p firmware -e normal,no-proc-macro -f '{p} [{f}]' | grep approx-core)
[[ $features == *'[]' ]] || fail "the target gets features: $features"

run firmware | diff - expected.txt || fail "the firmware's verdicts differ"
check_lean firmware
flash=$(sections firmware 'vector_table|text|rodata')
echo "the example firmware takes $flash bytes of flash"
((flash <= 8 * 1024)) || fail "that is more than 8 KiB"

run sentence | diff - sentence/expected.txt || fail "the fields of the sentences differ"
check_lean sentence
echo "the firmware that reads fields takes $(sections sentence 'vector_table|text|rodata') bytes" \
    "of flash and $(stack sentence | tail -n 1) of stack"

declare -A code data
base_stack=$(stack baseline)
echo '| firmware | code | data | flash | static RAM | stack |'
echo '| --- | ---: | ---: | ---: | ---: | ---: |'
for name in log-approx log-loaded-flat log-loaded log-regex json-rtn json-depth4 json-stack json-serde words where-tokens; do
    code[$name]=$(($(sections $name text) - $(sections baseline text)))
    data[$name]=$(($(sections $name rodata) - $(sections baseline rodata)))
    stack=$(stack $name)
    echo "| $name | ${code[$name]} | ${data[$name]} | $((code[$name] + data[$name]))" \
        "| $(sections $name 'data|bss') | $((stack - base_stack)) |"
done

check_lean words
for name in log-approx json-rtn json-depth4; do
    check_lean $name
    ((code[$name] <= 400)) || fail "the matcher in $name takes more than 400 bytes"
    table=$(nm -S "$out/$name" | awk '/APPROX_TABLE/ { print $2 }')
    ((data[$name] <= 0x$table + 4)) || fail "$name links data beside its table"
done
check_lean where-tokens
check_lean json-stack
((code[json-stack] + data[json-stack] < code[json-serde] + data[json-serde])) ||
    fail "json-stack takes no less flash than json-serde"
((2 * (code[log-approx] + data[log-approx]) <= code[log-regex] + data[log-regex])) ||
    fail "log-approx takes more than half the flash of log-regex"
