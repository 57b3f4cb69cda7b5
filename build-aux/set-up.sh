# SPDX-License-Identifier: GPL-3.0-or-later
# What the scripts share: the Debian packages, and building. They set $root before they source it.
# shellcheck shell=bash disable=SC2034,SC2154

# The installed GIMP's, or else that of the GIMP which this release of Debian has.
find_gimp_major() {
    local version
    version=$(dpkg-query -W -f '${Version}' gimp 2>/dev/null) || true
    if [[ $version ]]; then
        echo "${version:0:1}"
    elif grep -qs '^1[12]\.' /etc/debian_version; then
        echo 2
    else
        echo 3
    fi
}

build_packages=(gcc libc6-dev meson ninja-build pkg-config gettext gimp
    liblapacke-dev libjpeg-dev libtiff-dev libwebp-dev zlib1g-dev check cmark-gfm)
test_packages=(xvfb xauth xdotool parallel procps bsdutils)
lint_packages=(clang-format clang-tidy libomp-dev shellcheck)
package_packages=(build-essential debhelper dpkg-dev lintian xz-utils)
if [[ $(find_gimp_major) == 2 ]]; then
    build_packages+=(libgimp2.0-dev)
    test_packages+=(gtk2-engines-pixbuf)
else
    build_packages+=(libgimp-3.0-dev)
fi

fail() {
    echo "run: $*" >&2
    exit 1
}

# Installs those of the packages that are missing. Elsewhere than on Debian it leaves that to meson,
# which names what it cannot find.
need() {
    command -v dpkg-query >/dev/null || return 0
    local missing=() as_root=() package
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    echo "Installing Debian packages: ${missing[*]}" >&2
    if ((EUID != 0)); then
        command -v sudo >/dev/null ||
            fail "there is no sudo. As root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2 || echo "Going on with the old package lists." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}" >&2
}

# configure FOLDER [MESON OPTION...]
configure() {
    local log
    if [[ -f $1/build.ninja ]]; then
        log=$(ninja -C "$1" build.ninja 2>&1) || fail "$log"
    else
        log=$(meson setup "$1" "$root" "${@:2}" 2>&1) || fail "$log"
    fi
}

# compile FOLDER [MESON OPTION...]
compile() {
    configure "$@"
    echo "Building in $1"
    ninja -C "$1" --quiet
}
