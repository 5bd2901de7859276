# Sourced by the scripts beside it: moves to the checkout, and makes a scratch folder with a space in its name.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD
version=$(sed -n 's|^  <version>\(.*\)</version>$|\1|p' pom.xml)
scratch=$(mktemp -d "${TMPDIR:-/tmp}/curlew ci.XXXXXX")
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "$(basename "$0"): $*" >&2
    exit 1
}

# Runs a command, which must succeed and print nothing on standard error.
silently() {
    "$@" 2>"$scratch/stderr" || fail "'$*' failed: $(cat "$scratch/stderr")"
    [ ! -s "$scratch/stderr" ] || fail "'$*' complained: $(cat "$scratch/stderr")"
}

# The home of an installed JDK 25, if there is one.
newer_jdk() {
    for home in /usr/lib/jvm/*25*; do
        if [ -x "$home/bin/javac" ]; then echo "$home" && return; fi
    done
}
