"""Classroom 50 runs this in the student's checkout. It judges their files with the kit beside it."""

import shutil
import subprocess
import sys
from pathlib import Path

judge = Path(__file__).resolve().parent / "judge"
student = Path.cwd()
result, release_body = student / "result.json", student / "release-body.md"

# A student may have committed files of these names.
for path in (result, release_body):
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)

npm = shutil.which("npm")
if not npm:
    sys.exit('Node is missing. Give the assignment the runtime {"node": "__NODE__"}.')
subprocess.run([npm, *"__INSTALL__".split()], cwd=judge, check=True)

options = ["--format", "classroom50", "--out", result, "--summary", release_body, *"__UNCONFINED__".split()]
status = subprocess.run(["node", "bin/bwt-kit.js", "autograde", student, *options], cwd=judge).returncode

# 1 is a failed test. Anything else is the judge's fault, which must not be recorded as a mark.
if status not in (0, 1) or not result.is_file():
    result.unlink(missing_ok=True)
    sys.exit(2)
