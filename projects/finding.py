from projects.rechecks.basis import basis_of
from projects.rechecks.finding import Finding

__all__ = ["Finding", "basis_of"]
