#!/usr/bin/env bash
# How files/ was written, by the first release (commit df2fef6). Never write it with a later one.
# Usage: PYTHONPATH=CHECKOUT_OF_THAT_COMMIT bash write.sh
set -euo pipefail
cd "$(dirname "$0")/files"
exactnuc() { python -m exactnuc "$@"; }

for kind in weighted vector table bankruptcy airport; do
    exactnuc fixtures --kind $kind --players 2-5 --count 4 --seed 1 --out fixtures-$kind.jsonl
done
hard="--kind hard --players 3-4 --count 7 --seed 1"
exactnuc fixtures $hard --out fixtures-hard.jsonl
exactnuc fixtures $hard --out fixtures-hard.csv
exactnuc fixtures $hard --format table --order size --out fixtures-hard-size.csv
exactnuc fixtures --kind airport --players 2-5 --count 4 --seed 1 --format table --order binary \
    --out fixtures-airport-binary.csv

exactnuc catalog canada-amendment --json >game-canada.json
exactnuc catalog un-security-council --json >game-security-council.json
exactnuc solve game-security-council.json --certificate certificate-veto.json
exactnuc solve game-canada.json --certificate certificate-nested.json --levels 2
exactnuc solve eu-1995 --certificate certificate-catalog.json --levels 0
exactnuc solve "[7; 5,4,3,2,1]" --method paper --certificate certificate-paper.json
exactnuc solve "[3; 3,1,1,1]" --domain imputation --certificate certificate-bounds.json
exactnuc solve '{"kind": "table", "order": "size", "values": [5, 4.5, 6, 8, "28/3", 9, 12], "cost": true}' \
    --domain free --certificate certificate-costs.json

exactnuc batch ../games.jsonl --out batch.jsonl --max-memory 200M || [ $? = 2 ]
