#!/usr/bin/env bash
# A clone from a local git URL builds and fits the example. What is cloned is the work tree as it would be committed.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

git init -q --bare -b main origin.git
snapshot() { git -C "$root" --git-dir="$work/origin.git" --work-tree="$root" -c user.name=test -c user.email=test@localhost "$@"; }
snapshot add --all
snapshot commit -q --no-gpg-sign --no-verify -m "The work tree"
git clone -q "file://$work/origin.git" "a clone"
"a clone/run-fit.sh"
expect_converged_run runs/example
