"""One engineer asks for much at once, on a server with one worker. How long do the others wait?"""

import time
from statistics import median

from tests.benchmark.figures import Figure, seconds, span
from tests.installations import new_installation
from tests.servers import asking
from tests.support import PASSWORD
from tests.visitor import Visitor

REGIMES, CLICKS, REPORTS = 50, 8, 3


def behind_one_users_work(folder):
    with new_installation(folder) as office:
        office.call("tests.office", "populate")
        usual, heavy, heavy_address, *to_sign = office.call("tests.benchmark.heavy", "prepare", REGIMES)

        def update():
            assert colleague.post("/calc/flange_joint/live/", usual, headers={"HX-Request": "true"}).status == 200

        def sign():
            fields = {"step": "developed", "password": PASSWORD}
            page = colleague.follow_job(colleague.post(f"{to_sign[-1]}sign/", fields))
            assert colleague.get(f"{to_sign.pop()}report.pdf").status == 200, page.text

        with office.serve("--workers", "1") as server:
            engineer, colleague = (Visitor(server.url).log_in(name) for name in ("engineer", "checker"))
            update_alone, signing_alone = median(seconds(update) for _ in range(9)), seconds(sign)
            with asking(engineer, "/calc/flange_joint/answers/pressure/", heavy, CLICKS):
                time.sleep(1)
                slowest = max(seconds(update) for _ in range(9))
            started = time.perf_counter()
            reports = [engineer.post(f"{heavy_address}document/", {"document": "pdf"}) for _ in range(REPORTS)]
            time.sleep(1)
            signing = seconds(sign)
            made = [engineer.get(f"{engineer.follow_job(job).url}file/").content[:4] for job in reports].count(b"%PDF")
            all_made = time.perf_counter() - started
    return [
        Figure(
            f"The slowest live update behind another's {CLICKS} searches of {REGIMES} regimes",
            span(slowest),
            f"alone: {span(update_alone)}",
            "1 s",
            slowest < 1,
        ),
        Figure(
            f"A signing behind another's {REPORTS} reports of {REGIMES} regimes",
            f"{span(signing)}; {made} of those reports made in {span(all_made)}",
            f"the server's first signing, alone: {span(signing_alone)}",
            "5 s, and every report made",
            signing < 5 and made == REPORTS,
        ),
    ]
