#!/usr/bin/env bash
# Builds the students' page, nerode.html, and prints its path.
set -euo pipefail
cd "$(dirname "$0")/.."
target=${CARGO_TARGET_DIR:-target}
triple=wasm32-unknown-unknown

if [ -d "$(rustc --print target-libdir --target $triple)" ]; then
  cargo=(cargo rustc)
elif [ -d /usr/lib/rustlib/src/rust ] && command -v wasm-ld-22 > /dev/null; then
  # Debian's Rust has no WebAssembly target either, but it has the source to build one from.
  export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  cargo=(/usr/bin/cargo rustc "-Zbuild-std=std,panic_abort")
else
  echo "Rust has no $triple target. Add it with rustup, or on Debian install rustc-web cargo-web rust-web-src lld-22." >&2
  exit 1
fi

# Only sealing needs random bytes. The stack is as deep as the command line's, and no path of the builder's is kept.
flags=(--cfg 'getrandom_backend="unsupported"' -C link-arg=-zstack-size=8388608 "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=")
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f'; echo "${flags[*]}") \
  "${cargo[@]}" --locked --lib --crate-type cdylib --profile page --target $triple --target-dir "$target/wasm" -- --cfg page -C strip=symbols

# The module's length when gzipped, and then its bytes in base 85, with no "<" to end the element that holds them.
core() {
  local packed=$target/page/nerode.wasm.gz
  gzip -9nc "$target/wasm/$triple/page/nerode.wasm" > "$packed"
  printf '%s ' "$(wc -c < "$packed")"
  truncate --size %4 "$packed"
  basenc --z85 --wrap 0 "$packed" | tr '<' '~'
}

version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
assets=src/write/pages/assets
out=$target/page/nerode.html
mkdir -p "$target/page"
while IFS= read -r line; do
  case $line in
    @style) cat "$assets"/{base,remarks}.css src/write/diagram/*.css "$assets"/{table,word,expression,tree,stores,stepper,staff}.css web/*.css web/editor/*.css ;;
    @core) core ;;
    @worker) cat web/worker.js ;;
    @script) echo '"use strict";' && cat "$assets"/{stores,stepper}.js web/editor/*.js web/app/*.js web/main.js ;;
    *) printf '%s\n' "${line/@version/$version}" ;;
  esac
done < web/page.html > "$out"
# Where pyproject.toml looks for it.
mkdir -p target/wheel/data/share/nerode
cp "$out" target/wheel/data/share/nerode/
echo "$out"
