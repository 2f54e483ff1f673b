"""The public classes of voting games."""

from collections.abc import Iterable
from fractions import Fraction
from typing import ClassVar, Unpack

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_NESTING, MAX_RULES
from exactnuc._base.numbers import short_text, to_fraction
from exactnuc._games.game import About, Game, named_by
from exactnuc._games.given import amounts, listed
from exactnuc._games.voting.models import CombinedModel, VotingModel, WeightedModel


class VotingGame(Game):
    """A game in which a coalition wins, and is worth 1, or loses, and is worth 0."""

    _model: VotingModel


class WeightedGame(VotingGame):
    """A coalition wins when its weights add up to the quota or more.

    Examples
    --------
    >>> game = WeightedGame([4, 4, 4, 2, 2, 1], quota=12)
    >>> print(game.value([0, 1, 2]), game.value([0, 1, 3, 5]))
    1 0
    """

    kind = "weighted"
    _model_class = WeightedModel
    _model: WeightedModel

    def __init__(self, weights: Iterable[object], quota: object, **about: Unpack[About]) -> None:
        given = amounts(weights, "weight")
        model = WeightedModel(given, to_fraction(quota, "the quota"), about.get("name"))
        super().__init__(model, **named_by(weights, about))
        if model.quota <= 0:
            raise InputError(f"the quota must be above 0, but is {short_text(model.quota)}")
        if model.quota > model.total:
            raise InputError(
                f"the quota {short_text(model.quota)} is above the total weight "
                f"{short_text(model.total)}"
            )

    @property
    def weights(self) -> tuple[Fraction, ...]:
        """Each player's weight."""
        return self._model.weights

    @property
    def quota(self) -> Fraction:
        """The weight that a coalition needs to win."""
        return self._model.quota


class CombinedGame(VotingGame):
    """Several rules over the same players."""

    _model_class = CombinedModel
    _needs_all: ClassVar[bool]

    def __init__(self, rules: Iterable[VotingGame], **about: Unpack[About]) -> None:
        self._rules: tuple[VotingGame, ...] = tuple(listed(rules, "the rules"))
        if not self._rules:
            raise InputError(f"an '{self.kind}' game needs at least one rule")
        first = self._rules[0]
        for i, rule in enumerate(self._rules, 1):
            if not isinstance(rule, VotingGame):
                raise InputError(f"rule {i} must be weighted, all or any, not {quoted(rule)}")
            if rule.n_players != first.n_players:
                raise InputError(
                    f"the rules differ in length: rule {i} has {rule.n_players} players, "
                    f"but rule 1 has {first.n_players}"
                )
        if about.get("players") is None:
            about["players"] = self._shared_names()
        parts = [rule._model for rule in self._rules]
        if sum(len(part.given) for part in parts) > MAX_RULES:
            raise LimitError(f"the game has more than {MAX_RULES:,} weighted rules; use fewer")
        super().__init__(CombinedModel(self._rules, parts, self._needs_all), **about)
        if self._model.depth > MAX_NESTING:
            raise LimitError(f"the rules are nested more than {MAX_NESTING} deep; flatten them")

    @property
    def rules(self) -> tuple[VotingGame, ...]:
        """The rules that this game combines."""
        return self._rules

    def _shared_names(self) -> tuple[str, ...] | None:
        names = {rule._players for rule in self._rules if rule._players}
        if len(names) > 1:
            raise InputError("the rules name different players, or list them in different orders")
        return names.pop() if names else None


class AllGame(CombinedGame):
    """A coalition wins when it passes every rule: the paper's k-vector games.

    Examples
    --------
    >>> game = AllGame([WeightedGame([1, 1, 1], 2), WeightedGame([5, 3, 1], 5)])
    >>> print(game.value([0, 2]), game.value([1, 2]))
    1 0
    """

    kind = "all"
    _needs_all = True


class AnyGame(CombinedGame):
    """A coalition wins when it passes at least one rule."""

    kind = "any"
    _needs_all = False
