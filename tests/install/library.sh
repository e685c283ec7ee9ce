#!/usr/bin/env bash
# A ten-line program that references the packed library in $1 fits a custom distribution.
packages=$(cd "$1" && pwd)
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

cp "$root/tests/install/library/Program.cs" "$root/data/example.ecsv" .
# Our packages are unpacked here, so that no run finds an older build of them in the user's cache.
cache=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
cat >Program.csproj <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <InvariantGlobalization>true</InvariantGlobalization>
    <RestorePackagesPath>$work/packages</RestorePackagesPath>
    <DefaultItemExcludes>packages/**</DefaultItemExcludes>
    <RestoreAdditionalProjectSources>$packages</RestoreAdditionalProjectSources>
    <RestoreAdditionalProjectFallbackFolders>$cache</RestoreAdditionalProjectFallbackFolders>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="JetSet.Fit" Version="$(sed -nE 's/.*<Version>(.*)<.*/\1/p' "$root/Directory.Build.props")" />
  </ItemGroup>
</Project>
PROJECT
dotnet run -c Release
expect_converged_run run
test -s packages/jetset.fit/*/lib/net10.0/JetSet.Fit.xml
