# In a student's repository, which has rubric.sealed, this checks their answers.
# In the course's own, it checks the rubric. Never give students the open rubric.
name: nerode
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - name: Install nerode
        env:
          NERODE_URL: ${{ vars.NERODE_URL }}
        run: |
          curl --fail --silent --show-error --location --output "$RUNNER_TEMP/nerode" \
            "${NERODE_URL:?set the variable NERODE_URL to the address of the Linux binary}"
          chmod +x "$RUNNER_TEMP/nerode"
      - name: Check
        run: |
          if [ -f rubric.yaml ]; then
            "$RUNNER_TEMP/nerode" check rubric.yaml --format github
          else
            "$RUNNER_TEMP/nerode" check rubric.sealed . --format github
          fi
