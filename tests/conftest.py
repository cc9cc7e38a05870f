"""Fixtures for the service, from the quickest to the most real.

`client` with `work_off` runs everything in this process. `site` is a real `mechnote serve`, `start`
runs any command, and `page` is a browser. Imports are local, so the library's tests load no server.
"""

import gc
import re
from contextlib import ExitStack, nullcontext

import pytest


def pytest_addoption(parser):
    parser.addoption("--long-drills", action="store_true", help="also run the long fault drills")
    parser.addoption(
        "--stutter", type=int, metavar="SEED", help="run only the browser's tests, on a bad line"
    )


def pytest_configure(config):
    gc.set_threshold(50_000)  # At the usual 700, collecting takes a fifth of a whole run.
    config.addinivalue_line("markers", "long_drill: runs only with --long-drills")


@pytest.hookimpl(tryfirst=True)  # Before xdist reads the groups.
def pytest_collection_modifyitems(config, items):
    if not config.getoption("long_drills"):
        items[:] = [item for item in items if not item.get_closest_marker("long_drill")]
    if config.getoption("stutter") is not None:
        items[:] = [item for item in items if "new_page" in item.fixturenames]
    # A site is slow to start, so the tests that share one stay in one process.
    for item in items:
        if "site" in item.fixturenames:
            is_drill = item.path.parent.name == "drills"
            item.add_marker(pytest.mark.xdist_group("drills" if is_drill else "site"))


@pytest.fixture(scope="session")
def postgres():
    from tests.rig.servers import Postgres

    server = Postgres()
    server.start()
    yield server
    server.remove()


@pytest.fixture
def redis(tmp_path):
    from tests.rig.servers import Redis

    server = Redis(tmp_path)
    server.start()
    yield server
    server.stop()


@pytest.fixture
def database():
    """Parametrize this name with "sqlite" and "postgresql" to run a test on both."""
    return "sqlite"


@pytest.fixture
def settings(request, tmp_path, database):
    from service.core.settings import Settings

    url = request.getfixturevalue("postgres").new_database() if database == "postgresql" else ""
    return Settings(data_dir=tmp_path / "data", database_url=url)


@pytest.fixture
def backend(settings):
    from service.core.backend import Backend
    from service.core.schema import migrate

    backend = Backend(settings)
    migrate(backend.engine)
    yield backend
    backend.engine.dispose()


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    from jinja2 import FileSystemBytecodeCache

    return FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))


@pytest.fixture
def app(backend, compiled_templates):
    from service.app import create_app

    app = create_app(backend.settings)
    app.jinja_env.bytecode_cache = compiled_templates
    app.config.update(TESTING=True, WTF_CSRF_ENABLED=False)
    yield app
    app.extensions["backend"].engine.dispose()


@pytest.fixture
def client(app):
    return app.test_client()


@pytest.fixture
def work_off(backend):
    """Do the waiting jobs of the given queues, or of all, as a worker would."""
    from sqlalchemy import select

    from service.core.broker import Queue
    from service.groundwork.jobs.models import Job, Status
    from worker.attempt import attempt
    from worker.tasks import job_types

    def next_job(queues):
        with backend.sessions() as session:
            waiting = select(Job).where(Job.status == Status.QUEUED, Job.queue.in_(queues))
            return session.scalar(waiting.order_by(Job.id).limit(1))

    def work_off(*queues):
        while job := next_job(queues or list(Queue)):
            attempt(backend, job_types()[job.task], job.message)

    return work_off


@pytest.fixture
def start(tmp_path):
    """`start("serve", "--port=0", broker_url=...)`; all that a test starts share a data folder."""
    from tests.rig.commands import MECHNOTE, Running

    with ExitStack() as stack:

        def start(*arguments, program=MECHNOTE, **settings):
            running = Running([program, *arguments], tmp_path, **settings)
            stack.callback(lambda: print(running.log))
            stack.callback(running.kill)
            return running

        yield start


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """One embedded service for all the tests that do it no harm."""
    from tests.rig.commands import MECHNOTE, Running

    folder = tmp_path_factory.mktemp("site")
    running = Running([MECHNOTE, "serve", "--port=0"], folder, worker_processes=1)
    try:
        yield running.at_work()
    finally:
        running.kill()


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import expect, sync_playwright

    from tests.rig.browsers import WAIT_MS, launch

    expect.set_options(timeout=WAIT_MS)
    with sync_playwright() as playwright:
        yield launch(playwright.chromium)


@pytest.fixture
def proxy(request):
    from tests.rig.stutter import stuttering_proxy

    seed = request.config.getoption("stutter")
    with nullcontext() if seed is None else stuttering_proxy(seed) as proxy:
        yield proxy


@pytest.fixture
def new_page(browser, proxy):
    """Open a page with cookies of its own. A script error or a breach of the CSP fails the test."""
    from tests.rig.browsers import DISABLED_UNTIL_SCRIPTS_HAVE_RUN, WAIT_MS

    contexts, errors = [], []

    def record(message):
        if message.type == "error" and "the server responded with a status" not in message.text:
            errors.append(message.text)

    def new_page(**options):
        contexts.append(browser.new_context(**{"locale": "en-GB", "proxy": proxy, **options}))
        contexts[-1].set_default_timeout(WAIT_MS)
        if options.get("java_script_enabled", True):
            contexts[-1].add_init_script(DISABLED_UNTIL_SCRIPTS_HAVE_RUN)
        page = contexts[-1].new_page()
        page.on("console", record)
        page.on("pageerror", lambda error: errors.append(str(error)))
        return page

    yield new_page
    in_time = len(errors)
    for context in contexts:
        context.close()
    # By now the test's server may be gone from under a page that was still asking it.
    late = [error for error in errors[in_time:] if not re.search("net::ERR_|to fetch", error)]
    assert errors[:in_time] + late == []


@pytest.fixture
def page(new_page):
    return new_page()
