#!/usr/bin/env bash
# The tool, installed outside the checkout from the packages in $1, fits the example that travels inside it.
packages=$(cd "$1" && pwd)
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

dotnet tool install jetfit --tool-path tool --source "$packages"
# The tool's launcher finds .NET by DOTNET_ROOT where it is not in the usual place.
export DOTNET_ROOT=${DOTNET_ROOT:-$(dirname "$(readlink -f "$(command -v dotnet)")")}
tool/jetfit example demo
tool/jetfit fit demo/configs/example.yaml
expect_converged_run runs/example
