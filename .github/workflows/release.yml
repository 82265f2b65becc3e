# Pushing a tag such as v0.1.0 builds the students' page, and a binary and a wheel for each platform, and attaches
# them to a release.
name: release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
jobs:
  page:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - run: rustup target add wasm32-unknown-unknown
      - run: web/build.sh
      - uses: actions/upload-artifact@v7
        with:
          name: page
          path: target/page/nerode.html
  build:
    needs: page
    strategy:
      matrix:
        include:
          - {os: ubuntu-latest, target: x86_64-unknown-linux-musl, name: nerode-linux-x86_64}
          - {os: macos-latest, target: aarch64-apple-darwin, name: nerode-macos-arm64}
          - {os: macos-latest, target: x86_64-apple-darwin, name: nerode-macos-x86_64}
          - {os: windows-latest, target: x86_64-pc-windows-msvc, name: nerode-windows-x86_64, ending: .exe}
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
      BINARY: ${{ matrix.name }}${{ matrix.ending }}
      # So that the Windows binary needs no runtime library installed.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v6
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y musl-tools
      - run: rustup target add "$TARGET"
      - run: cargo build --release --locked --target "$TARGET"
      - run: cp "target/$TARGET/release/nerode${{ matrix.ending }}" "$BINARY"
      - name: Grade the sample with it, and check against a stored seal
        if: matrix.target != 'x86_64-apple-darwin'
        run: |
          "./$BINARY" grade rubrics/homework1.yaml submissions-sample
          grep -q '^Ada Sample,10,10,5,10,35,' results/gradebook.csv
          "./$BINARY" check tests/stored/v1/rubric.sealed tests/stored/v1/class/ada --problem q2
      - uses: actions/download-artifact@v8
        with:
          name: page
          path: target/wheel/data/share/nerode
      - name: Build the wheel
        # A static binary runs on every Linux, so its wheel has both tags.
        run: >-
          pipx run maturin build --release --target "$TARGET" --out .
          ${{ runner.os == 'Linux' && '--compatibility manylinux2014 musllinux_1_2' || '' }}
      - name: Write a page with it
        if: matrix.target != 'x86_64-apple-darwin'
        run: pipx run --spec ./nerode-*.whl nerode page rubrics/homework1.yaml
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.name }}
          path: |
            ${{ env.BINARY }}
            nerode-*.whl
  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum nerode* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes nerode* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
