"""Write a certificate for every game in the catalog: python proofs/regenerate.py"""

from pathlib import Path

import exactnuc

FOLDER = Path(__file__).parent / "certificates"


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for name, game in exactnuc.catalog().items():
        result = exactnuc.nucleolus(game)
        exactnuc.check(result.certificate())
        result.save_certificate(FOLDER / f"{name}.json")
        print(name, flush=True)


if __name__ == "__main__":
    main()
