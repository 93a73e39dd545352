#!/usr/bin/env python3
"""Times SciPy's Ward on a condensed distance matrix of big-endian doubles.

    peer_ward.py FILE RUNS
"""
import sys
import time

import numpy as np
from scipy.cluster.hierarchy import linkage

distances = np.fromfile(sys.argv[1], ">f8").astype(float)
seconds = []
for _ in range(int(sys.argv[2])):
    started = time.perf_counter()
    tree = linkage(distances, "ward")
    seconds.append(time.perf_counter() - started)
print("total", min(seconds))
print("heights", tree[:, 2].sum())
