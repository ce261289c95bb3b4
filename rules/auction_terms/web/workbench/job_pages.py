"""The pages that watch, cancel and restart a job."""

from starlette.responses import JSONResponse, Response

from auction_terms.web.responses import redirect
from auction_terms.web.workbench.jobs import JobState
from auction_terms.web.workbench.visit import Visit, get, post


def watch(visit: Visit) -> Response:
    job = visit.jobs.find(visit.field("job"))
    if job.state in (JobState.DONE, JobState.FAILED):
        return redirect(job.then) if job.form is None else visit.page("resume.html", job=job)
    return visit.page("job.html", 202, job=job)


def state(visit: Visit) -> Response:
    job = visit.jobs.find(visit.field("job"))
    return JSONResponse({"state": job.state, "words": str(job.progress), **job.progress._asdict()})


def cancel(visit: Visit) -> Response:
    job = visit.jobs.find(visit.field("job"))
    job.cancel()
    return redirect(f"/jobs/{job.id}")


def again(visit: Visit) -> Response:
    job = visit.jobs.again(visit.jobs.find(visit.field("job")))
    return redirect(f"/jobs/{job.id}")


ROUTES = [
    get("/jobs/{job}", watch),
    get("/jobs/{job}/state", state),
    post("/jobs/{job}/cancel", cancel),
    post("/jobs/{job}/again", again),
]
