"""The form of a high-pressure seal.

The types of seal share the names of their sizes but not the meanings, so each type keeps its own entries.
"""

from calculations.case.schema import specs
from calculations.forms.entries import Entries
from calculations.forms.plain import PlainForm
from calculations.seal.explanations import EXPLANATIONS
from calculations.seal.rd_26_01_168_88.case import SealCase

TYPE = "seal.type"
# The type whose fields the page had.
SHOWN = "seal:shown"
FLAT = "flat"


class SealForm(PlainForm):
    explanations = EXPLANATIONS
    never_adopted = ("test_pressure",)

    def follow_choices(self) -> None:
        """Put the former type's entries aside, and bring back those of the chosen one."""
        entries, models = self.entries, specs(SealCase)["seal"].models
        former, chosen = entries.get(SHOWN), entries.get(TYPE)
        if chosen not in models:
            return
        entries[SHOWN] = chosen
        if former not in models or former == chosen:
            return
        typed, names = entries.under("seal"), specs(models[former])
        aside = {rest: text for rest, text in typed.items() if rest[1:].partition(":")[0] in names}
        # One steel serves any ring, but no flat gasket.
        shared = () if FLAT in (former, chosen) else (".material", ".material:json")
        rest = {key: text for key, text in typed.items() if key not in aside or key in shared}
        entries.put(f"seal:{former}", aside)
        entries.put("seal", {**(entries.under(f"seal:{chosen}") or rest), ".type": chosen})

    def follow(self, before: Entries, after: Entries) -> None:
        super().follow(before, after)
        # The sizes that came with the change are those of its type, and must not be put aside.
        self.entries[SHOWN] = self.entries.get(TYPE, "")
