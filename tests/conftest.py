import os

from hypothesis import HealthCheck, settings

# The tests start hundreds of commands, and none should have to compile the package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    """Packed bytes hold the time of day, but every worker must give a test the same name."""
    return argname if isinstance(val, bytes) else None
