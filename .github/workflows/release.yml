# A tag such as v0.1.0 drafts a release with the program and a wheel for each system.
name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {system: ubuntu-22.04, target: x86_64-unknown-linux-gnu}
          - {system: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu}
          - {system: macos-15, target: aarch64-apple-darwin}
          - {system: macos-15-intel, target: x86_64-apple-darwin}
          - {system: windows-latest, target: x86_64-pc-windows-msvc}
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: "3.12"}
      - name: Build the program
        run: |
          rustup default stable && rustup update stable --no-self-update
          cargo install --locked --path . --root program
          mkdir dist && cp LICENSE README.md program/bin
          python -m zipfile -c dist/tontine-${{ matrix.target }}.zip program/bin/*
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2_28"
          args: --release --locked --out wheels --target-dir target/wheel
      - name: Run both from outside the checkout
        run: |
          cp wheels/*.whl dist && python -m pip install wheels/*.whl
          cd "$RUNNER_TEMP"
          "$GITHUB_WORKSPACE/program/bin/tontine" test premium-liabilities/full-valuation
          "$GITHUB_WORKSPACE/program/bin/tontine" run premium-liabilities/full-valuation -o report.xlsx
          tontine run premium-liabilities/full-valuation -o report.xlsx
          python "$GITHUB_WORKSPACE/examples/reserve.py"
        env: {PYTHONUTF8: "1"}
      - uses: actions/upload-artifact@v4
        with: {name: "${{ matrix.target }}", path: dist}

  draft:
    needs: build
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions: {contents: write}
    steps:
      - uses: actions/download-artifact@v4
        with: {path: dist, merge-multiple: true}
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env: {GH_TOKEN: "${{ github.token }}"}
