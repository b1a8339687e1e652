"""What there is to say about a member's inputs."""

from collections.abc import Iterable


class Notes:
    """Each sentence is kept once. Those that are `unresolved` are warnings too, and keep the member from passing."""

    def __init__(self, warnings: Iterable[str] = (), unresolved: Iterable[str] = ()) -> None:
        self.warnings: list[str] = []
        self.unresolved: list[str] = []
        self.warn(*warnings)
        self.block(*unresolved)

    def warn(self, *warnings: str) -> None:
        for warning in warnings:
            if warning not in self.warnings:
                self.warnings.append(warning)

    def block(self, *reasons: str) -> None:
        """For what was given and is not used, or is in doubt, and could change the verdict."""
        for reason in reasons:
            self.warn(reason)
            if reason not in self.unresolved:
                self.unresolved.append(reason)
