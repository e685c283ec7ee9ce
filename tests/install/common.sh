# shellcheck shell=bash
# Sourced by each install check: sets $root, and moves to an empty folder outside the checkout.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

expect_converged_run() {
  grep -q '"converged": true' "$1/run.json"
  test -s "$1/chain.parquet"
  test -s "$1/figures/sed.pdf"
}
