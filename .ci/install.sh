# shellcheck shell=bash
# How the scripts of this folder get their programs.

# A download may fail once for no lasting reason.
twice() { "$@" || { sleep 5 && "$@"; }; }

# from_debian PACKAGE…
from_debian() {
  if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>&1 | sort -u) == installed ]]; then return; fi
  if [[ $EUID != 0 ]] || ! command -v apt-get >/dev/null; then
    echo "This needs Debian or Ubuntu, with some packages. Run: sudo apt-get install $*" >&2
    exit 2
  fi
  twice apt-get update -qq
  DEBIAN_FRONTEND=noninteractive twice apt-get -o DPkg::Lock::Timeout=600 install -y -qq \
    -o "APT::Install-Recommends=${RECOMMENDS:-true}" "$@" >/dev/null
}

need_micromamba() {
  if command -v micromamba >/dev/null; then return; fi
  echo 'This needs micromamba, to fetch other versions of Node and some tools from conda-forge.
It is one file. Put it on the PATH, as https://mamba.readthedocs.io describes under
"Micromamba Installation", and run this again.' >&2
  exit 2
}

# from_conda FOLDER [--platform NAME] PACKAGE…
from_conda() {
  need_micromamba
  twice micromamba create --quiet --yes --override-channels --channel conda-forge --prefix "$@"
}
