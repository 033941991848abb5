# shellcheck shell=sh disable=SC2034
# What the examples' scripts share. Each is called as: NAME.sh LUMINOTE-CLI OUT.lumi OUT.png
set -eu
cli=$1
out=$2
picture=$3
here=$(dirname "$0")
rm -f "$out"

run() {
  verb=$1
  shift
  said=$("$cli" "$verb" "$out" "$@" 2>&1) || { echo "$said" >&2; rm -f "$out"; exit 1; }
}

# The picture on the welcome page.
portray() {
  run export preview "$picture" width=540 height=300 "$@"
}
