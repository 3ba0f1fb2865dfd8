# For whoever hosts the project on GitHub. docs/install.md says what has been tried.
name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    strategy:
      fail-fast: false
      matrix:
        include:
          # All checks, and the tests that start the launchers too.
          - {os: ubuntu-latest, goal: verify}
          - {os: windows-latest, goal: -Dquick test}
          - {os: macos-latest, goal: -Dquick test}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Install the tools that the tests use
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          cat .ci/packages/{faults,packaging,remotes,windows}.txt | xargs sudo apt-get install -y --no-install-recommends
      # With CI set, a test fails where it would skip, and the real designs that some tests read are not in the repository.
      - name: Test
        run: env -u CI mvn --batch-mode --no-transfer-progress --fail-at-end ${{ matrix.goal }}
      - name: Try the Windows launcher
        if: runner.os == 'Windows' && !cancelled()
        run: |
          mvn --batch-mode --no-transfer-progress -DskipTests package
          unzip -q cli/target/tenon-*.zip -d "$RUNNER_TEMP/installed"
          cygpath -w "$(cygpath "$RUNNER_TEMP")"/installed/tenon-*/bin >>"$GITHUB_PATH"
      - name: Keep text as typed, and complete in PowerShell
        if: runner.os == 'Windows' && !cancelled()
        shell: pwsh
        working-directory: ${{ runner.temp }}
        run: |
          [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false)
          New-Item -ItemType Directory workspace | Set-Location
          Set-Content wheel.step solid
          $why = 'Ø8 轮, 50% R&D ^ done!'
          tenon.cmd init
          tenon.cmd create wheel wheel.step -m $why
          if (-not (tenon.cmd log wheel --json | Out-String).Contains($why)) { throw 'the reason was changed' }
          tenon.cmd completion powershell | Out-String | Invoke-Expression
          $line = 'tenon show wh'
          if ((TabExpansion2 $line $line.Length).CompletionMatches.CompletionText -notcontains 'wheel') { throw 'no completion' }
