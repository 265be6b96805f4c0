# Shared by the scripts: installs what is missing, and builds into build/.
# shellcheck shell=bash

root="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
build="$root/build"

build_packages=(g++ cmake ninja-build pkgconf qt6-base-dev qt6-svg-dev qt6-qpa-plugins libqcustomplot-dev libeigen3-dev
    libnlopt-dev libcli11-dev nlohmann-json3-dev libgif-dev libgmp-dev libmpfr-dev libboost-dev coinor-libipopt-dev
    fonts-dejavu-core)
oldest_cmake="$(sed -n 's/^cmake_minimum_required(VERSION \(.*\))/\1/p' "$root/CMakeLists.txt")"

# Standard input and output stay free for the program that runs afterwards.
say() { printf '%s\n' "$@" >&2; }
fail() { say "$@"; exit 1; }

has() { command -v "$1" >/dev/null; }
has_apt() { has dpkg-query && has apt-get; }
is_installed() { [[ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null)" =~ (^|$'\n')installed ]]; }
# The version that apt would install, or nothing.
candidate() { LC_ALL=C apt-cache policy "$1" | sed -n '/Candidate: [0-9]/{s/.*Candidate: //p;q}'; }

require_cmake_version() {
    [[ "$(printf '%s\n' "$oldest_cmake" "$1" | sort -V | sed -n 1p)" == "$oldest_cmake" ]] ||
        fail "The build needs CMake $oldest_cmake or newer, and this system has $1. Put a newer one first on the PATH."
}

check_cmake() { require_cmake_version "$(cmake --version | sed -n 's/^cmake version //p')"; }

# Installs those of the named Debian packages that are missing, and says which. If apt lacks any, it installs nothing.
need() {
    if ! has_apt; then
        say "There is no apt here, so nothing is installed. This needs the equivalents of Debian's $*"
        return
    fi
    local missing=() unknown=() package
    for package in "$@"; do is_installed "$package" || missing+=("$package"); done
    ((${#missing[@]})) || return 0

    say "Installing: ${missing[*]}"
    local as_root=()
    if ((EUID != 0)); then
        has sudo || fail "There is no sudo. Install them as root, and run this again."
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -q </dev/null >&2 || say "The package lists could not be updated; trying the old ones."
    local apt=(apt-get install -y -q --no-install-recommends -o Dpkg::Use-Pty=0 -o DPkg::Lock::Timeout=120)
    if ! "${apt[@]}" --simulate "${missing[@]}" &>/dev/null; then
        for package in "${missing[@]}"; do [[ -n "$(candidate "$package")" ]] || unknown+=("$package"); done
        ((${#unknown[@]} == 0)) ||
            fail "Nothing was installed, because apt has no package called: ${unknown[*]}" \
                "These are Debian's names. On Ubuntu, check that the 'universe' repository is on." \
                "docs/install.md says how to build with libraries from elsewhere."
    fi
    if [[ " ${missing[*]} " == *" cmake "* ]] && ! has cmake; then require_cmake_version "$(candidate cmake)"; fi
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive "${apt[@]}" "${missing[@]}" </dev/null >&2
}

# What the programs need to build and to run, and any further packages named.
need_to_build() {
    if has cmake; then check_cmake; fi
    local packages=("${build_packages[@]}" "$@")
    [[ -z "${WAYLAND_DISPLAY:-}" ]] || packages+=(qt6-wayland)
    need "${packages[@]}"
    has cmake || fail "The build needs CMake $oldest_cmake or newer, and there is no cmake on the PATH."
    # Debian 13 took the SVG plugins out of the library's package.
    if has_apt && [[ "$(dpkg-query -L libqt6svg6 2>/dev/null)" != *libqsvg.so* ]]; then need qt6-svg-plugins; fi
}

# Builds the named targets, or all. Warnings are errors when CI is set.
build_targets() {
    local settings=()
    [[ -z "${CI:-}" ]] || settings+=(-DMPCC_WERROR=ON)
    if [[ ! -f "$build/CMakeCache.txt" ]] && has ninja; then settings+=(-G Ninja); fi
    if [[ ! -f "$build/build.ninja" && ! -f "$build/Makefile" ]]; then
        say "Configuring, and then building on $(nproc) cores. The first build takes a few minutes."
        cmake -S "$root" -B "$build" --log-level=WARNING "${settings[@]}" >&2
    elif ((${#settings[@]})); then
        cmake -S "$root" -B "$build" --log-level=WARNING "${settings[@]}" >&2
    fi
    NINJA_STATUS="${NINJA_STATUS:-[%f/%t, %e s] }" \
        cmake --build "$build" --parallel "$(nproc)" --target "${@:-all}" </dev/null >&2
}
