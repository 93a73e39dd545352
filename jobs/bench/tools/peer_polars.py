#!/usr/bin/env python3
"""The fastest script that we know for rho, similar products and complements. It uses Polars, SciPy and BLAS.

    peer_polars.py RECEIPTS_CSV

It prints each stage's seconds. `rho-total` is from the file to each product's top 20 by rho, as peer.py's `total` is.
`total` adds the similar products, from a spectral embedding, and the complements, from EASE.
"""
import sys
import time

import numpy as np
import polars as pl
import scipy.linalg
import scipy.sparse as sp

import reference

started = last = time.perf_counter()


def lap(stage: str) -> None:
    global last
    now = time.perf_counter()
    print(f"{stage} {now - last:.2f}", flush=True)
    last = now


def embed(holds: sp.csr_matrix) -> np.ndarray:
    """Returns the leading eigenvectors of the pair counts' residuals from chance, with a large basket counting for less."""
    sizes = np.asarray(holds.sum(1)).ravel()
    counts = (holds.T @ sp.diags(np.maximum(sizes - 1, 1) ** -0.5) @ holds).toarray()
    np.fill_diagonal(counts, 0)
    totals = counts.sum(1) + 1e-6
    chance = np.outer(totals, totals / totals.sum())
    residual = (counts - chance) / np.sqrt(chance + 0.1 * chance.mean())
    np.fill_diagonal(residual, 0)
    rank = min(400, len(totals) // 4)
    basis = np.random.default_rng(0).standard_normal((len(totals), rank + 16)).astype(np.float32)
    for _ in range(4):
        basis = np.linalg.qr(residual @ basis)[0]
    values, turn = np.linalg.eigh(basis.T @ residual @ basis)
    found = basis @ turn[:, -rank:] * np.sqrt(np.maximum(values[-rank:], 0))
    return np.asarray(found / np.maximum(np.linalg.norm(found, axis=1, keepdims=True), 1e-9))


def best(scores: np.ndarray, k: int) -> np.ndarray:
    """Returns each row's k highest columns, best first and without the diagonal."""
    scores = scores.copy()
    np.fill_diagonal(scores, -np.inf)
    top = np.argpartition(-scores, k, axis=1)[:, :k]
    return np.take_along_axis(top, np.argsort(-np.take_along_axis(scores, top, 1), 1), 1)


scan = pl.scan_csv(sys.argv[1], schema_overrides={"basket_id": pl.String, "product_id": pl.Categorical})
if "quantity" in scan.collect_schema():
    scan = scan.filter(pl.col("quantity") > 0)
lines = scan.select(pl.col("basket_id").hash(), pl.col("product_id").to_physical()).collect(engine="streaming")
lap("read")
lines = lines.sort("basket_id").with_columns(pl.col("basket_id").rle_id())
holds = sp.csr_matrix((np.ones(len(lines), np.float32), (lines["basket_id"].to_numpy(), lines["product_id"].to_numpy())))
holds.data[:] = 1
holds = holds[:, np.asarray(holds.sum(0)).ravel() >= 10]
counts = (holds.T @ holds).toarray()
lap("count")
rho = reference.rho(counts)
np.fill_diagonal(rho, -2)
closest = np.argpartition(rho, -20, axis=1)[:, -20:]
lap("rho")
print(f"rho-total {time.perf_counter() - started:.2f}")
places = embed(holds)
similar = best(places @ places.T, 20)
inverse = scipy.linalg.inv(counts + 200 * np.eye(len(counts), dtype=np.float32), True, False)
complements = best(-inverse / inverse.diagonal(), 20)
lap("lists")
print(f"total {time.perf_counter() - started:.2f}")
