"""What a data engineer would write in place of `synlist normalize`. Usage: normalize.py LIST TABLE CUTOFF"""
import csv
import functools
import json
import sys

from rapidfuzz import fuzz, process

list_path, table_path, cutoff = sys.argv[1:]
with open(list_path, encoding="utf-8") as file:
    items = json.load(file)["Flowables"]
names = {term.strip().lower(): item["name"] for item in items for term in [item["name"], *item["synonyms"]]}
keys = list(names)


@functools.cache
def resolve(text):
    key = text.strip().lower()
    if key in names:
        return names[key]
    best = process.extractOne(key, keys, scorer=fuzz.ratio, score_cutoff=float(cutoff))
    return names[best[0]] if best else ""


with open(table_path, encoding="utf-8", newline="") as file:
    rows, output = csv.reader(file), csv.writer(sys.stdout)
    header = next(rows)
    column = header.index("flow")
    output.writerow([*header, "synlist_name"])
    output.writerows([*row, resolve(row[column])] for row in rows)
