#!/usr/bin/env python3
"""Prints the simulated birds of cjs.csv as a ringer's spreadsheet would export them, for the tutorial."""

import csv
import datetime
import pathlib

FIRST_YEAR = 2015

rows = []
with open(pathlib.Path(__file__).with_name("cjs.csv"), newline="") as file:
    for number, bird in enumerate(csv.DictReader(file), 1):
        for occasion, seen in enumerate(bird["ch"]):
            if seen == "1":
                day = datetime.date(FIRST_YEAR + occasion, 5, 15) + datetime.timedelta((17 * number + 29 * occasion) % 60)
                rows.append((day, f"GX{41000 + number}", bird["sex"], round(float(bird["mass"]))))

print("Ring No;Date;sex;mass")
for line, (day, ring, sex, mass) in enumerate(sorted(rows), 2):
    # The blemishes: some rings are typed another way, and one date has become a spreadsheet's count of days.
    typed = f"gx {ring[2:]}" if line % 50 == 0 else ring
    date = (day - datetime.date(1899, 12, 30)).days if line == 412 else day.strftime("%d/%m/%Y")
    print(typed, date, sex, mass, sep=";")
