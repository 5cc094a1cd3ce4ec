"""Makes a key over GF(3), breaks it, and plots the estimates over a grid.

It needs the package with its extra `example`, and writes estimates.png.
"""

import lgs
import matplotlib.pyplot as plt
import pandas as pd

# A key with (q, delta, m, k, k') = (3, 1, 20, 12, 231), and a Niederreiter ciphertext.
key = lgs.StudyKey((3, 1, 20, 12, 231), seed=1)
error = key.random_error()
syndrome = key.syndrome(error)

# The audit sees only the public matrix and the ciphertext.
found = lgs.audit(key.set, parity_check=key.parity_check(), ciphertext=syndrome)
print(pd.DataFrame(found.tests)[["test", "result", "ms"]].to_string(index=False))
if found.plaintext != error:
    raise SystemExit("the attack failed")
print(f"{found.verdict}: the error was found without the secret key")

# What would a smaller subcode buy? A k' that m divides is invalid, and its row says so.
grid = [(3, 1, m, m // 2, k_prime) for m in (32, 48) for k_prime in range(8, 500, 4)]
table = pd.DataFrame(lgs.estimate(grid))
print(f"{table['valid'].sum()} of {len(table)} tuples are valid")

figure, axes = plt.subplots(layout="constrained")
for m, rows in table[table["valid"]].groupby("m"):
    (line,) = axes.plot(
        rows["k_prime"], rows["verdict_bits"], label=f"m = {m}, all attacks"
    )
    axes.plot(
        rows["k_prime"],
        rows["paper_bits"],
        "--",
        color=line.get_color(),
        label=f"m = {m}, the paper's",
    )
axes.set(xlabel="k'", ylabel="estimated bits", title="GF(3), k = m/2")
axes.legend()
figure.savefig("estimates.png")
print("wrote estimates.png")
