# Shared by scripts/run, scripts/test and .ci/run: installs what is missing, and builds into build/.
# shellcheck shell=bash

root="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
build="$root/build"

# shellcheck disable=SC2034 # the scripts that source this use it
build_packages=(g++ cmake ninja-build pkgconf qt6-base-dev qt6-svg-dev qt6-qpa-plugins libqcustomplot-dev libeigen3-dev
    libnlopt-dev libcli11-dev nlohmann-json3-dev libgif-dev libgmp-dev libmpfr-dev libboost-dev coinor-libipopt-dev
    fonts-dejavu-core)

# Installs those of the named Debian packages that are missing, and says which.
need() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. The build needs the equivalents of: $*" >&2
        return
    fi
    local missing=() package
    for package in "$@"; do
        [[ "$(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null)" =~ (^|$'\n')installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    echo "Installing: ${missing[*]}" >&2
    local as_root=()
    if ((EUID != 0)); then
        command -v sudo >/dev/null || { echo "There is no sudo. Install them as root, and run this again." >&2; exit 1; }
        as_root=(sudo)
    fi
    # Standard input and output stay free for the program that runs afterwards.
    "${as_root[@]}" apt-get update -qq </dev/null >&2 || echo "The package lists could not be updated; trying the old ones." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends -o Dpkg::Use-Pty=0 "${missing[@]}" </dev/null >&2
}

# Builds the named targets, or all. Warnings are errors when CI is set.
build_targets() {
    local settings=()
    [[ -z "${CI:-}" ]] || settings+=(-DMPCC_WERROR=ON)
    [[ -f "$build/CMakeCache.txt" ]] || settings+=(-G Ninja -DCMAKE_BUILD_TYPE=Release)
    if ((${#settings[@]})) || [[ ! -f "$build/build.ninja" && ! -f "$build/Makefile" ]]; then
        cmake -S "$root" -B "$build" --log-level=WARNING "${settings[@]}" >&2
    fi
    cmake --build "$build" --parallel "$(nproc)" --target "${@:-all}" </dev/null >&2
}
