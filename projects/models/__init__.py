from projects.models.answer import WriteAnswer
from projects.models.job import Job, JobFile
from projects.models.profile import Profile
from projects.models.project import Calculation, Membership, Project, Role
from projects.models.review import Attachment, IssuedReport, Remark, Signature, Step
from projects.models.revision import Origin, Recheck, RecordUse, Revision, RevisionContent, Status

__all__ = [
    "Attachment",
    "Calculation",
    "IssuedReport",
    "Job",
    "JobFile",
    "Membership",
    "Origin",
    "Profile",
    "Project",
    "Recheck",
    "RecordUse",
    "Remark",
    "Revision",
    "RevisionContent",
    "Role",
    "Signature",
    "Status",
    "Step",
    "WriteAnswer",
]
