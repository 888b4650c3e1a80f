from typing import Any

from calculations.design.tightening.tooling import DRY, Tooling
from calculations.views.design.tooling import ToolingForm


class TableToolingForm(ToolingForm):
    """A table has room for the torques of one lubricant."""

    def __init__(self, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        lubricant: Any = self.fields["lubricant"]
        lubricant.choices = [choice for choice in lubricant.choices if choice[0]]

    @property
    def tooling(self) -> Tooling:
        chosen = super().tooling
        return chosen._replace(lubricant=chosen.lubricant or DRY)
