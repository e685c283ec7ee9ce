#!/usr/bin/env bash
# Builds the jetfit tool and the libraries as NuGet packages.
#   packaging/pack.sh [FOLDER]    into artifacts/packages by default
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
out=${1:-$root/artifacts/packages}
dotnet pack "$root/JetSet.Fit.sln" -c Release -v:q -o "$out"
ls "$out"/*.nupkg
