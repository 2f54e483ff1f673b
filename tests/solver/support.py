import pytest

import exactnuc
from exactnuc._solver import choose


def both_ways(game, domain=None, **options):
    """The result as a small game gets it, and the result through the oracles of a larger one."""
    usual = exactnuc.nucleolus(exactnuc.load(game), domain, **options)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(choose, "LISTED_UP_TO", 0)
        return usual, exactnuc.nucleolus(exactnuc.load(game), domain, **options)
