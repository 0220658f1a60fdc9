#!/usr/bin/env bash
# Gradescope runs this once, as root, to build the image.
set -euo pipefail
cd "${AUTOGRADER_ROOT:-/autograder}/source"
# Students' code runs as another user, and the seed, the solutions and the cases are all in here.
chmod 700 .
export PATH="$PWD/node/bin:$PATH" BWT_KIT_CACHE="$PWD/cache"

# Ubuntu's own Node is too old.
if ! node -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 100 + +b < 2019 ? 1 : 0)' 2>/dev/null; then
  command -v curl >/dev/null || (apt-get update && apt-get install -y curl ca-certificates)
  releases=https://nodejs.org/dist/latest-v__NODE__.x
  machine=$(uname -m | sed 's/x86_64/x64/; s/aarch64/arm64/')
  curl -fsSL --retry 3 "$releases/SHASUMS256.txt" | grep -- "-linux-$machine\.tar\.gz$" >node.sha256
  read -r _ archive <node.sha256
  curl -fsSL --retry 3 "$releases/$archive" >"$archive"
  sha256sum --check node.sha256
  mkdir -p node
  tar -xzf "$archive" -C node --strip-components 1 --no-same-owner
  rm "$archive" node.sha256
  hash -r
fi
(cd kit && npm __INSTALL__)

# The tools of the languages that programs may be written in.
packages='__PACKAGES__'
if [ -n "$packages" ]; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y bubblewrap $packages
fi

# Judging the references builds the cases now, and not on each student's time.
mkdir -p course/solutions
for id in $(echo __ONLY__ | tr , ' '); do
  for seed in "$(cat seed)" ''; do
    BWT_KIT_SEED=$seed node kit/bin/bwt-kit.js --course course check "$id" --from course/solutions ||
      [ $? -eq 1 ]
  done
done
