#!/usr/bin/env python3
"""Times openpyxl moving the cells of a run, with no arithmetic, styles or charts.

    python3 scripts/openpyxl-baseline.py INPUT.xlsx FINISHED.xlsx

It reads INPUT and writes every cell of FINISHED, in openpyxl's fastest modes.
Loading FINISHED is not timed.
"""
import os
import sys
import tempfile
import time

import openpyxl


def cells(path):
    book = openpyxl.load_workbook(path, read_only=True)
    return {sheet.title: list(sheet.iter_rows(values_only=True)) for sheet in book}


finished = cells(sys.argv[2])
start = time.perf_counter()
cells(sys.argv[1])
out = openpyxl.Workbook(write_only=True)
for name, rows in finished.items():
    sheet = out.create_sheet(name)
    for row in rows:
        sheet.append(row)
with tempfile.TemporaryDirectory() as folder:
    out.save(os.path.join(folder, "out.xlsx"))
seconds = time.perf_counter() - start
count = sum(value is not None for rows in finished.values() for row in rows for value in row)
print(f"openpyxl {openpyxl.__version__}: {count} cells in {seconds:.1f} s")
