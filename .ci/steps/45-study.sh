# shellcheck shell=bash
# The break, checked by programs that share nothing with the library, and the figures in the docs.
source .ci/lib.sh
build_programs
PATH=$ROOT/target/debug:$PATH

# The estimator's package lists a documentation builder among its needs, and works without it.
need_python --no-compile prettytable pytest python-flint scipy sympy
need_python --no-compile --no-deps cryptographic_estimators==2.1.1
need_python --no-compile --only-binary :all: passagemath-{modules,pari}==10.8.13

verify() {
    python3 "$ROOT/examples/verify_certificate.py" "$@"
}

# refuses REASON ARGUMENTS...: the verifier must fail, and give this reason.
refuses() {
    local output
    ! output=$(verify "${@:2}" 2>&1) || fail "the verifier accepted ${*:2}"
    [[ $output == "refused: "*"$1"* ]] || fail "${*:2} was not refused for '$1', but: $output"
}

# Runs the shell commands on standard input, of which the last must verify a certificate.
# `cargo run` would only build the command again, with other features.
verifies() {
    expect verified bash -euc "$(sed "s|cargo run -p lgs-cli --|lgs|; s|examples/|$ROOT/&|")"
    rm key.json
}

leave_checkout

echo "--- the README's two commands"
grep -A1 -e '--certificate key.json' "$ROOT/README.md" | verifies

echo "--- a key from Sage"
{ doc_blocks audit.md python && doc_blocks audit.md sage; } | python3 -
doc_blocks audit.md bash | verifies

echo "--- certificates, for each q and delta"
for set in q2m32k18 q2m46k30 q8m20k14 q8m30k18 q16m17k11 4,2,13,5,61; do
    quietly lgs keygen --scheme kem --set $set --pk $set.pub --sk /dev/null
    expect "key recovered" lgs audit --pk $set.pub --certificate $set.json
    expect verified verify $set.json --pk $set.pub
done
lgs matrix --pk "$set.pub" --parity-check H --generator G
expect verified verify "$set.json" --parity-check H
expect verified verify "$set.json" --generator G

echo "--- the verifier refuses another key, and each change to a certificate"
quietly lgs keygen --scheme kem --set q8m20k14 --pk other.pub --sk /dev/null
refuses "not in the key's" q8m20k14.json --pk other.pub
refuses "another set" q8m20k14.json --pk q2m32k18.pub
refuses "another dimension" "$set.json" --generator <(head -n 60 G)
while read -r change reason; do
    refuses "$reason" <(sed -E "$change" "$set.json") --generator G
done <<'CHANGES'
/"B"/s/\[("\w+"),("\w+")/[\2,\1/      not in the key's
/"g"/s/\[("\w+"),("\w+")/[\2,\1/      not in the key's
/"B"/s/\[("\w+"),("\w+")/[\1,\1/      not a basis
/"g"/s/\[("\w+"),("\w+")/[\1,\1/      not n independent
/"lambda"/s/\["\w+"/["0x2"/           the wrong rank
/"delta"/s/2/1/                       the wrong rank
/"k"/s/5/4/                           not in the key's
/"k"/s/5/6/                           a smaller k
/"k_prime"/s/61/62/                   another dimension
/"transposed"/s/false/true/           not in the key's
/"modulus"/s/,.*,0/,0/                reducible
/"omega"/s/0x\w+/0x2/                 does not generate
CHANGES

echo "--- the estimator, against a second opinion"
python3 "$ROOT/crates/analysis/tests/second_opinion.py" lgs

echo "--- the figures in the docs"
python3 "$ROOT/crates/analysis/tests/documented_figures.py" "$ROOT/docs" "$ROOT/target/debug"
