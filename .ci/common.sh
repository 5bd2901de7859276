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

# Writes a tutorial's listings into a folder, and its sh blocks into commands.sh beside that. A listing is a fenced block
# after a line that holds only a file's name, as in `pom.xml`:
write_listings() {
    (cd "$2" && awk '
        /^```/ && open { open = 0; file = ""; next }
        /^```/ { open = 1; if ($0 == "```sh") file = "../commands.sh"; next }
        open { if (file != "") print > file; next }
        /^`[^` ]+`:$/ { file = substr($0, 2, length($0) - 3); system("mkdir -p $(dirname " file ")") }
    ' "$root/$1")
}

# Compiles LaTeX files of tables in the current folder, which must all fit their pages.
compile_tables() {
    {
        printf '%s\n' '\documentclass{article}\usepackage{booktabs}\begin{document}'
        printf '\\input{%s}\\clearpage\n' "$@"
        printf '%s\n' '\end{document}'
    } >tables.tex
    pdflatex -interaction=nonstopmode -halt-on-error tables.tex >/dev/null || fail "$(grep -A3 '^!' tables.log)"
    if grep -E 'Overfull|Float too large' tables.log; then fail "a table of $* does not fit its page"; fi
}
