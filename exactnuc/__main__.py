"""`python -m exactnuc` is the `exactnuc` command."""

import sys

from exactnuc._cli import main

if __name__ == "__main__":
    sys.exit(main())
