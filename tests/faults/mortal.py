"""`python -m tests.faults.mortal PREFIX N ARGUMENTS...` is `zatvor ARGUMENTS...`, killed in the middle of its work.

It dies just after its Nth write to the tables whose names start with PREFIX, with no chance to clean up. Of one
transaction only two writes count: a death after any later one would leave the same database.
"""

import itertools
import os
import re
import signal
import sys

from django.db.backends.signals import connection_created

from config.cli import main

WRITE = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(\w+)"')


def die_after(prefix, fatal):
    writes, in_transaction = itertools.count(1), []

    def watch(execute, sql, parameters, many, context):
        result = execute(sql, parameters, many, context)
        table = (WRITE.match(sql) or ["", ""])[1]
        if table.startswith(prefix) and not table.startswith("projects_job") and len(in_transaction) < 2:
            if next(writes) == fatal:
                os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
            in_transaction.append(table)
            context["connection"].on_commit(in_transaction.clear)
        return result

    def attach(connection, **details):
        connection.execute_wrappers[:] = [watch]

    connection_created.connect(attach, weak=False)


if __name__ == "__main__":
    die_after(sys.argv[1], int(sys.argv[2]))
    main(sys.argv[3:])
