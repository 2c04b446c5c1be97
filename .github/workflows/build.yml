name: Build

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Format, lint and types
        run: |
          mvn -B -q spotless:check checkstyle:check
          mvn -B -q -Ptypecheck test-compile
      # There is no folder "shared" here. Its tests are skipped, unless CI is true, which GitHub sets.
      - name: Quick tests
        run: CI=false mvn -B --no-transfer-progress verify
      - name: The zip, its test, and the calls of the last release
        run: |
          mvn -B -q -Pdist
          CI=false mvn -B --no-transfer-progress verify -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false -Pslow -Dit.test=ZipIT,ReleaseTest
      - if: github.ref_type == 'tag'
        uses: actions/upload-artifact@v7
        with:
          name: release
          path: |
            target/neo4j-influence-*.jar
            target/influence.zip
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: release
      - name: Draft a release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: >
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag
          --notes "The jar is the plugin. The zip is the command, and holds GPL libraries: see NOTICE.txt in it."
          neo4j-influence-*.jar influence.zip
