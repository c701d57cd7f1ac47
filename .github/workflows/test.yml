name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run

  # Each front end installs, and must give the draws of the launcher.
  installs:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        java: [17, 25]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
        working-directory: examples
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true

      - name: The launcher
        if: runner.os != 'Windows'
        run: ../bin/mixhawkes fit seizures.hawkes diary.csv --subjects subjects.csv --seed 1 --out cli.fit
      - name: The launcher for Windows
        if: runner.os == 'Windows'
        shell: cmd
        run: ..\bin\mixhawkes.cmd fit seizures.hawkes diary.csv --subjects subjects.csv --seed 1 --out cli.fit

      - name: Python
        run: |
          pip install ../bindings-python
          python analysis.py

      - name: Tell R where Java is
        if: runner.os != 'Windows'
        run: sudo env "JAVA_HOME=$JAVA_HOME" "$(command -v R)" CMD javareconf
      - name: R
        run: |
          Rscript -e 'install.packages(c("rJava", "generics", "posterior"))'
          R CMD INSTALL ../bindings-r
          Rscript analysis.R

      - name: The draws agree
        run: |
          for maker in cli python r; do
            mixhawkes draws "$maker.fit" --out "$maker-draws.csv"
            cmp "$maker-draws.csv" cli-draws.csv
          done
