workflow:
  rules:
    - if: $CI_PIPELINE_SOURCE == "web"

stages: [grade, merge]

default:
  image: node:__NODE__
  before_script:
    - (cd kit && npm __INSTALL__)

grade:
  stage: grade
  # The number of machines.
  parallel: 4
  script:
    - |
      : "${BWT_KIT_SEED:?Add the masked variable BWT_KIT_SEED to this project.}"
    # Some runners do not let bubblewrap run. The summary then warns of it.
    - (apt-get update && apt-get install -y bubblewrap__PACKAGES__) || true
    - sh collect.sh "$CI_SERVER_URL"
    - >
      node kit/bin/bwt-kit.js --course course grade class --only __ONLY____UNCONFINED__
      --shard "${CI_NODE_INDEX:-1}/$CI_NODE_TOTAL" --out "shards/${CI_NODE_INDEX:-1}"
  artifacts:
    # A blank mark fails the job, and the others are still wanted.
    when: always
    paths: [shards]

merge:
  stage: merge
  when: always
  script:
    - node kit/bin/bwt-kit.js merge shards/* --out grades
  artifacts:
    when: always
    paths: [grades]
