"""Makes a key over GF(3), breaks it, and plots the estimates over a grid.

It needs only the package, and writes estimates.svg.
"""

from pathlib import Path

import lgs

# A key with (q, delta, m, k, k') = (3, 1, 20, 12, 231), and a Niederreiter ciphertext.
key = lgs.StudyKey((3, 1, 20, 12, 231), seed=1)
error = key.random_error()
syndrome = key.syndrome(error)

# The audit sees only the public matrix and the ciphertext.
found = lgs.audit(key.set, parity_check=key.parity_check(), ciphertext=syndrome)
for test in found.tests:
    print("{test:28}{result:16}{ms:6} ms".format(**test))
if found.plaintext != error:
    raise SystemExit("the attack failed")
print(f"{found.verdict}: the error was found without the secret key")

# What would a smaller subcode buy? A k' that m divides is invalid, and its row says so.
grid = [(3, 1, m, m // 2, k_prime) for m in (32, 48) for k_prime in range(8, 500, 4)]
rows = [row for row in lgs.estimate(grid) if row["valid"]]
print(f"{len(rows)} of {len(grid)} tuples are valid")


def label(x: float, y: float, text: object, colour: str = "black") -> str:
    return f'<text x="{x}" y="{y}" fill="{colour}">{text}</text>'


# One pixel to each k', and 1.5 to each bit.
shapes = ['<path d="M0 -345 V0 H500" fill="none" stroke="black"/>']
shapes += [label(x - 10, 16, x) for x in range(0, 501, 100)]
shapes += [label(-30, 4 - 1.5 * bits, bits) for bits in range(50, 201, 50)]
shapes += [
    label(250, 36, "k'"),
    label(-30, -360, "Estimated bits, over GF(3), k = m/2"),
]
for m, colour in [(32, "steelblue"), (48, "darkorange")]:
    for cost, dashes in [("verdict_bits", "none"), ("paper_bits", "5")]:
        points = [
            f"{it['k_prime']},{-1.5 * it[cost]:.1f}" for it in rows if it["m"] == m
        ]
        style = f'fill="none" stroke="{colour}" stroke-dasharray="{dashes}"'
        shapes.append(f'<polyline points="{" ".join(points)}" {style}/>')
    shapes.append(
        label(15, m - 365, f"m = {m}: all attacks; dashed, the paper's", colour)
    )
frame = 'viewBox="-45 -385 570 435" font-family="sans-serif" font-size="12"'
Path("estimates.svg").write_text(
    f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{"".join(shapes)}</svg>\n'
)
print("wrote estimates.svg")
