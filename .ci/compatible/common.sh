# Sourced by the scripts beside it, whose argument is a folder with a release's sources in which its launcher has run.
release=$(cd "${1:?usage: $0 RELEASE_FOLDER}" && pwd) || exit
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

# Makes $scratch/stars.jar from the release's tutorial and jars. An argument is a sed script that edits the coarsening.
build_plugin() {
    cp -r "$release/examples/star-coarsening/src/main" "$scratch/stars"
    sed -i "${1:-}" "$scratch/stars/java/stars/StarCoarsening.java"
    javac --release 17 -cp "$release/target/launcher/lib/*" -d "$scratch/stars/resources" "$scratch"/stars/java/stars/*.java
    jar -cf "$scratch/stars.jar" -C "$scratch/stars/resources" .
}
