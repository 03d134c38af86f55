# shellcheck shell=bash
# Sourced by every script here. Moves to the checkout's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MSBUILDTERMINALLOGGER=off
# Compilers and tests end before the JIT's profiling has paid for itself.
export DOTNET_TieredPGO=0

say() { echo "==> $*" >&2; }

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

usage() {
  echo "Usage: $*" >&2
  exit 2
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# need COMMAND:PACKAGE... installs the Debian packages of those commands (or absolute paths) that are missing.
need() {
  local pair missing=()
  for pair; do
    [ -e "${pair%:*}" ] || PATH="$PATH:/usr/sbin:/sbin" command -v "${pair%:*}" >/dev/null || missing+=("${pair##*:}")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  command -v apt-get >/dev/null || fail "please install: ${missing[*]}"
  say "Installing ${missing[*]}"
  # One unreachable source that we do not need must not stop the install.
  as_root apt-get update -qq >&2 || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# npm_install FOLDER runs `npm ci` there, unless the lock file is older than the last install.
npm_install() {
  [ "$1/node_modules/.package-lock.json" -nt "$1/package-lock.json" ] || (cd "$1" && npm ci --no-audit --no-fund --loglevel=error >&2)
}

version() { sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props; }

# This machine's architecture, by Debian's name.
host_architecture() {
  case "$(uname -m)" in
    x86_64) echo amd64 ;;
    aarch64 | arm64) echo arm64 ;;
    *) fail "$(uname -m) is not supported" ;;
  esac
}

# publish_native PROJECT... ARCHITECTURE leaves each program and its libraries in artifacts/native/ARCHITECTURE/PROJECT.
publish_native() {
  local projects=("${@:1:$#-1}") architecture=${!#} project job jobs=() status=0
  need gcc:gcc objcopy:binutils /usr/include/stdio.h:libc6-dev /usr/include/zlib.h:zlib1g-dev
  case "$(host_architecture)-$architecture" in
    amd64-arm64) need aarch64-linux-gnu-gcc:gcc-aarch64-linux-gnu /usr/aarch64-linux-gnu/lib/libc.so:libc6-dev-arm64-cross ;;
    arm64-amd64) need x86_64-linux-gnu-gcc:gcc-x86-64-linux-gnu /usr/x86_64-linux-gnu/lib/libc.so:libc6-dev-amd64-cross ;;
  esac
  say "Compiling ${projects[*]} for $architecture"

  # With a folder and processes of its own, it can run beside the tests. The analyzers belong to the ordinary build.
  local options=(-c Release -r "linux-${architecture/amd64/x64}" -v q --disable-build-servers
    -p:ArtifactsPath="$PWD/artifacts/native/build" -p:RunAnalyzers=false -p:NativeDebugSymbols=false)
  for project in "${projects[@]}"; do
    dotnet build "src/$project" "${options[@]}" --self-contained -clp:NoSummary >&2
  done

  # Much of a native compile is on one thread, so they run side by side.
  for project in "${projects[@]}"; do
    compile_native "$project" "artifacts/native/$architecture/$project" "${options[@]}" &
    jobs+=($!)
  done
  for job in "${jobs[@]}"; do
    wait "$job" || status=1
  done
  return $status
}

# compile_native PROJECT FOLDER OPTION... turns a project that has been built with those options into native code.
compile_native() {
  local project=$1 out=$2
  rm -rf "$out"
  mkdir -p "$out"
  dotnet publish "src/$project" "${@:3}" --no-build -o "$out" 2>&1 | tee "$out.log" >&2
  # UnitsNet comes with Iot.Device.Bindings, and its one warning is not about our code.
  if grep -E 'warning IL[0-9]{4}' "$out.log" | grep -v "IL2104: Assembly 'UnitsNet'" >/dev/null; then
    fail "$project has trim or AOT warnings"
  fi
  find "$out" -maxdepth 1 -type f \( -name '*.dbg' -o -name '*.pdb' -o -name '*.json' -o -name '*.xml' \) -delete
}

if ! command -v dotnet >/dev/null || ! dotnet --version >/dev/null 2>&1; then
  fail "the .NET 10 SDK is needed: https://dotnet.microsoft.com/download"
fi
command -v npm >/dev/null || fail "Node 20 is needed: https://nodejs.org"
