feedback:
  image: node:__NODE__
  timeout: 30 minutes
  script:
    - |
      : "${BWT_KIT_JUDGE:?Your instructor sets this variable to the path of the judge project.}"
      judge=$(mktemp -d)
      git -c credential.helper='!f() { echo username=gitlab-ci-token; echo "password=$CI_JOB_TOKEN"; }; f' \
        clone --quiet --depth 1 "$CI_SERVER_URL/$BWT_KIT_JUDGE" "$judge"
      cd "$judge"
    - npm __INSTALL__
    - node bin/bwt-kit.js autograde "$CI_PROJECT_DIR" --allow-unconfined --format junit --out "$CI_PROJECT_DIR/bwt-kit.xml"
  artifacts:
    when: always
    reports:
      junit: bwt-kit.xml
