# In a student's repository, which has rubric.sealed, this checks their answers.
# In the course's own, it checks the rubric. Never give students the open rubric.
nerode:
  image: buildpack-deps:stable-curl
  script:
    - |
      curl --fail --silent --show-error --location --output "${TMPDIR:-/tmp}/nerode" \
        "${NERODE_URL:?set the variable NERODE_URL to the address of the Linux binary}"
      chmod +x "${TMPDIR:-/tmp}/nerode"
    - |
      if [ -f rubric.yaml ]; then set -- rubric.yaml; else set -- rubric.sealed .; fi
      "${TMPDIR:-/tmp}/nerode" check "$@" --format junit > .nerode-report.xml || true
      "${TMPDIR:-/tmp}/nerode" check "$@"
  artifacts:
    when: always
    reports:
      junit: .nerode-report.xml
