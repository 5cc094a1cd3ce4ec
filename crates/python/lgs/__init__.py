"""LGS-Niederreiter and LGS-McEliece (arXiv:2604.18282), and the attacks on them.

For research and evaluation only. The paper's 19 parameter sets are broken. No known
attack breaks the default set, q4m109k61, but the design is new and unreviewed. Use
ML-KEM for real data.

>>> public, secret = keypair()
>>> ciphertext, shared = public.encapsulate()
>>> secret.decapsulate(ciphertext) == shared
True
>>> audit("q2m38k30").verdict
'key recovered'

A set is a name, a tuple (q, delta, m, k, k'), or that tuple as text. For study, q may
be any prime power up to 256, and a sixth number gives a length n below m.
"""

from ._audit import Audit, audit
from ._keys import BrokenSetWarning, PublicKey, SecretKey, keypair
from ._lgs import VERSION, Error
from ._sets import Set
from ._studies import estimate, experiment, reach, search
from ._study_key import StudyKey

__version__ = VERSION
__all__ = [
    "Audit",
    "BrokenSetWarning",
    "Error",
    "PublicKey",
    "SecretKey",
    "Set",
    "StudyKey",
    "audit",
    "estimate",
    "experiment",
    "keypair",
    "reach",
    "search",
]
