"""Telling an option that the user gave from its default."""

import click
from click.core import ParameterSource


def is_given(name: str) -> bool:
    return click.get_current_context().get_parameter_source(name) is not ParameterSource.DEFAULT
