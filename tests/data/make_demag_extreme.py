"""Writes demag_extreme.csv to standard output: cells and meshes up to the aspect ratio limit."""
import itertools

import mpmath as mp

import oracle

CASES = {
    "flat_1e6": ((5, 4, 6), (1e-3, 7e-4, 1e-9), (0, 0, 0)),
    "flat_1e8_film": ((5, 4, 6), (0.1, 0.1, 1e-9), (1, 1, 0)),
    "flat_1e8_bulk": ((7, 3, 4), (1e-9, 0.1, 0.03), (1, 1, 1)),
    "needle_1e6": ((6, 5, 3), (1e-9, 2e-9, 1e-3), (0, 0, 0)),
    "needle_1e8_wire": ((6, 3, 5), (1, 1e8, 3), (0, 1, 0)),
    "needle_1e8_film": ((2, 2, 40), (1, 1e8, 10), (1, 0, 0)),
    "ribbon_1e8": ((4, 30, 3), (1, 1e4, 1e8), (0, 0, 0)),
    "ribbon_1e8_film": ((300, 3, 60), (1, 1e8, 1e3), (1, 1, 0)),
    "chain_of_sheets": ((2, 3, 2000), (1, 1, 1), (1, 1, 1)),
    "million_cells": ((1000000, 2, 1), (1, 3, 2), (1, 0, 0)),
}

print("case,nx,ny,nz,dx,dy,dz,px,py,pz,i,j,k,xx,yy,zz,xy,xz,yz,scale")
for name, (cells, size, periodic) in CASES.items():
    last = [n // 2 if p else n - 1 for n, p in zip(cells, periodic)]
    offsets = list(itertools.product(*(sorted({0, min(1, n), n}) for n in last)))
    for offset, tensor in zip(offsets, oracle.demag(cells, size, periodic, offsets)):
        scale = oracle.demag_scale(cells, size, periodic, offset, tensor)
        values = [mp.nstr(mp.chop(value, 1e-25 * scale), 22) for value in tensor]
        print(name, *cells, *size, *periodic, *offset, *values, mp.nstr(scale, 4), sep=",")
