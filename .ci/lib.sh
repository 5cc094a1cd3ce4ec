# shellcheck shell=bash
# Helpers for the steps.

# Installs those of the named Debian packages that are missing.
need_packages() {
    local missing=() package sudo=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"
}

# The steps start at the checkout's root.
ROOT=$PWD
# shellcheck disable=SC2034
STRICT=(-Wall -Wextra -Werror)

fail() {
    echo "error: $*" >&2
    exit 1
}

# Runs a command that must succeed and print the given text.
expect() {
    local text=$1 output
    output=$("${@:2}") || fail "${*:2} failed: $output"
    [[ $output == *"$text"* ]] || fail "${*:2} did not print '$text', but: $output"
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || fail "$* failed: $output"
}

# Moves to an empty folder outside the checkout, which is removed when the step ends.
leave_checkout() {
    OUTSIDE=$(mktemp -d)
    trap 'rm -rf "$OUTSIDE"' EXIT
    cd "$OUTSIDE" || exit
}

xtask() {
    (cd "$ROOT" && cargo xtask "$@")
}

# Prints the fenced blocks of one language in a page of docs/.
doc_blocks() {
    local blocks
    blocks=$(sed -n "/^\`\`\`$2\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$ROOT/docs/$1")
    [[ $blocks ]] || fail "docs/$1 has no $2 block"
    echo "$blocks"
}
