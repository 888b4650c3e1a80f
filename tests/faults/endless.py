"""`python -m tests.faults.endless ARGUMENTS...` is `zatvor ARGUMENTS...` in which the engineer's searches never end."""

import sys
import time

from config.background import Pool, callers
from config.cli import main

ENGINEER = 2


def run(pool, seconds, *call, usual=Pool.run):
    return usual(pool, seconds, *((time.sleep, 600) if callers.current.get().owner() == ENGINEER else call))


if __name__ == "__main__":
    Pool.run = run
    main(sys.argv[1:])
