#!/usr/bin/env bash
# Builds, serves, tests, benchmarks and packages Tailweight. Needs Go and Node; gets the rest.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
root=$PWD
cache=$root/static/node_modules/.cache/tailweight

fail() { echo "build.sh: $*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }
step() { printf '\n== %s\n' "$*"; }
in_static() { (cd static && PATH="$PWD/node_modules/.bin:$PATH" "$@"); }
for_wasm() { GOOS=js GOARCH=wasm "$@"; }

# Any Go fetches the toolchain that go.mod names, so every machine builds the same site.
choose_go() {
  has go || fail "Go 1.26 or newer is needed: https://go.dev/dl"
  local tested
  tested=$(sed -n 's/^toolchain //p' go.mod)
  export GOTOOLCHAIN=$tested
  go version >/dev/null 2>&1 && return
  export GOTOOLCHAIN=local
  echo "build.sh: $tested could not be fetched, so $(go env GOVERSION) is used. The site will differ from the tested one in its bytes." >&2
  # The newer encoding/json is much larger, and words its errors differently.
  export GOEXPERIMENT=nojsonv2
}

install_packages() {
  has npm || fail "Node 20 or newer is needed: https://nodejs.org"
  cmp -s static/package-lock.json "$cache/installed.json" && return
  in_static npm ci --include=dev --no-audit --no-fund --ignore-scripts
  mkdir -p "$cache"
  cp static/package-lock.json "$cache/installed.json"
}

# Node 20 can't run TypeScript, so a tool is bundled first.
tool() {
  in_static esbuild "tools/$1.ts" --bundle --platform=node --format=esm --packages=external --log-level=warning --outfile="$cache/$1.mjs"
  in_static node "$cache/$1.mjs" "${@:2}"
}

types=static/src/engine/generated/index.ts

# Prints the TypeScript types of the workers' operations, by way of JSON Schema.
print_types() {
  go run ./wasm >"$cache/schema.json"
  tool types "$cache/schema.json" | in_static biome format --stdin-file-path=src/types.ts
}

check_types() {
  print_types >"$cache/types.ts"
  cmp -s "$cache/types.ts" "$types" || fail "$types is stale: run ./build.sh types"
}

build_engine() {
  install_packages
  check_types
  # Inlining is on only where the time goes, which saves about a tenth of the download.
  # Giving short slices no room on the stack saves a little more.
  local package small=-d=variablemakethreshold=0
  local flags=("-gcflags=all=$small -l")
  for package in runtime internal/runtime/... internal/abi internal/goarch math/... cmp slices internal/strconv unicode/utf8 gonum.org/... tailweight/core/...; do
    flags+=("-gcflags=$package=$small")
  done
  for package in engine/... series series/internal/{holdings,say} lesson link internal/{formula,judge,judge/derived,judge/forecastfile,lists,position,solve,lessons/...,diagnostics,prose,workbook,working,xlsx}; do
    flags+=("-gcflags=tailweight/core/$package=$small -l")
  done
  for_wasm go build -trimpath -buildvcs=false -ldflags='-s -w' "${flags[@]}" -o "$cache/linked.wasm" ./wasm
  go run ./core/internal/reloop "$cache/linked.wasm" "$cache/engine.wasm"
  engine=("$cache/engine.wasm" "$(go env GOROOT)/lib/wasm/wasm_exec.js")
}

build() {
  build_engine
  tool build "${engine[@]}" "$root/dist"
}

# pack FOLDER: writes the npm tarball there, from the engine just built. It is packed from a copy that needs no build script.
pack() {
  local stage=$cache/npm
  rm -rf "$stage"
  tool library "${engine[@]}" "$stage/lib"
  cp package.json LICENSE "$stage"
  cp docs/reference/packages.md "$stage/README.md"
  (cd "$stage" && npm pkg delete scripts && npm pack --silent --pack-destination "$1" >/dev/null)
}

build_command() {
  export TAILWEIGHT_COMMAND=$cache/tailweight
  go build -o "$TAILWEIGHT_COMMAND" ./core/cmd/tailweight
}

# Installs Debian packages, if this user may.
apt_install() {
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo -n)
  has apt-get && "${as_root[@]}" apt-get update -qq && "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

# need_browser VARIABLE PACKAGE NAME...: exports the browser's path, installing the Debian package if it must.
need_browser() {
  local variable=$1 package=$2 name
  [ -z "${!variable:-}" ] || return 0
  for name in "$package" "${@:3}"; do
    if has "$name"; then export "$variable=$(command -v "$name")"; return; fi
  done
  if apt_install "$package" && has "$package"; then
    export "$variable=$(command -v "$package")"
  else
    fail "the browser tests need $package. Install it (on Debian: sudo apt-get install $package), or set $variable to its path."
  fi
}

find_webkit() {
  local browser
  for browser in ${WEBKIT:-} /usr/lib/*/webkit2gtk-4.1/MiniBrowser; do
    if [ -x "$browser" ] && has WebKitWebDriver && has xvfb-run && has xauth && has dbus-run-session; then export WEBKIT=$browser; return; fi
  done
  unset WEBKIT
  return 1
}

want_webkit() {
  local packages=(webkit2gtk-driver xvfb xauth dbus-x11)
  find_webkit || { apt_install "${packages[@]}" && find_webkit; } ||
    echo "WebKit could not be installed (on Debian: sudo apt-get install ${packages[*]}), so its test is skipped."
}

want_libreoffice() {
  has soffice || apt_install --no-install-recommends libreoffice-calc-nogui ||
    echo "LibreOffice could not be installed (on Debian: sudo apt-get install libreoffice-calc-nogui), so its test is skipped."
}

need_chromium() {
  need_browser CHROMIUM chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
}

lint() {
  local unformatted
  unformatted=$(gofmt -l core wasm)
  [ -z "$unformatted" ] || fail "run gofmt -w on: $unformatted"
  go build -o "$cache/staticcheck" honnef.co/go/tools/cmd/staticcheck
  go vet ./core/... ./wasm/...
  "$cache/staticcheck" ./core/... ./wasm/...
  for_wasm go vet ./core/... ./wasm/...
  for_wasm "$cache/staticcheck" ./core/... ./wasm/...
  in_static biome ci --error-on-warnings --colors=off
  in_static tsc -p tsconfig.json
  in_static tsc -p tsconfig.service-worker.json
}

# The shell is Chromium without its windows, which saves a sixth of the tests' time.
want_chromium_shell() {
  local shell=chromium-headless-shell
  [ -z "${CHROMIUM:-}" ] || return 0
  if has $shell || apt_install $shell; then CHROMIUM=$(command -v $shell) && export CHROMIUM; fi
}

browser_tests() {
  want_chromium_shell
  need_chromium
  [[ "$*" != *firefox* ]] || need_browser FIREFOX firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox
  [[ "$*" != *webkit* ]] || want_webkit
  build
  build_command
  [[ "$*" != *package* ]] || pack "$cache"
  node --test --test-concurrency=2 --test-reporter=spec "$@"
}

choose_go
case "${1:-build}" in
  build)
    build
    echo "Built dist/ and dist/tailweight.html"
    ;;
  serve)
    build
    tool serve "$root/dist"
    ;;
  types)
    install_packages
    print_types >"$cache/types.ts"
    cp "$cache/types.ts" "$types"
    ;;
  library)
    build_engine
    tool library "${engine[@]}" "$root/lib"
    ;;
  package)
    build
    rm -rf release
    mkdir release
    pack "$root/release"
    tool package "$root/dist" "$root/release"
    echo "Wrote release/:" && ls release
    ;;
  lint)
    install_packages
    lint
    ;;
  test)
    install_packages
    if [[ $# = 2 && $2 == */unit/* ]]; then node --test --test-reporter=spec "$2"; exit; fi
    if [ $# -gt 1 ]; then browser_tests "${@:2}"; exit; fi
    want_libreoffice & # while the lint runs
    step "Lint and type check"
    lint
    wait
    step "Go tests"
    [ -d "${TAILWEIGHT_SHARED:-../shared}" ] || echo "No outside data (TAILWEIGHT_SHARED): the tests that need it are skipped."
    go test ./core/... ./wasm/...
    step "The page's unit tests"
    node --test --test-reporter=spec static/tests/unit/*.test.js
    step "Browser tests"
    browser_tests static/tests/*.test.js
    ;;
  pictures)
    need_chromium
    build
    tool pictures "$root/dist" "$root/docs/guide"
    ;;
  bench)
    need_chromium
    build
    build_command
    go build -o "$cache/baseline" ./core/internal/baseline
    tool bench "$cache/baseline" "$root/dist" "$(realpath "${2:-static/samples/USD_per_GBP.csv}")"
    ;;
  *)
    fail "usage: ./build.sh [serve | types | lint | test [PAGE_TEST...] | bench [PRICES.csv] | pictures | library | package]"
    ;;
esac
