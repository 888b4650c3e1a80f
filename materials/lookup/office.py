"""An office's choice of codes, and its confirmations of them."""

import hashlib

from django.utils.timezone import localdate

from materials.inline import Provenance, RecordRef
from materials.inline.confirmations import Answer, Confirmations
from materials.lookup.store import Store, cached
from materials.models import Confirmation, StartingCode

_TABLE = "confirmations"
_SOURCE = Provenance(source="Подтверждения редакции норм", source_en="Confirmations of the edition", status="edited")


class Office(Store):
    @cached
    def confirmations(self, standard: str) -> Confirmations:
        latest = {row.point: row for row in self._table(Confirmation) if row.standard == standard}
        rows = [row for row in latest.values() if row.is_right is not None]
        answers = {
            row.point: Answer(is_right=row.is_right, person=row.person, day=str(localdate(row.made)), remark=row.remark)
            for row in rows
        }
        digest = hashlib.sha256(str(sorted(row.pk for row in rows)).encode()).hexdigest()[:16]
        record = RecordRef(table=_TABLE, key=standard, digest=digest)
        return Confirmations(answers=answers, provenance=_SOURCE, record=record)

    def is_outdated(self, table: str, key: str, digest: str) -> bool:
        if table == _TABLE:
            return self.confirmations(key).record != RecordRef(table=table, key=key, digest=digest)
        return super().is_outdated(table, key, digest)

    def starting_standard(self, kind: str) -> str | None:
        return next((row.standard for row in self._table(StartingCode) if row.kind == kind), None)
