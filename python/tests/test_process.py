import http.server
import json
import multiprocessing
import os
import pickle
import signal
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest

import roscut

JAVA_PID = "print(next(iter(roscut._shared._processes.values()))._java.pid, flush=True)"


def weight_of(weight):
    return roscut.solve([("a", "b", weight)]).cut


def is_running(pid):
    status = Path(f"/proc/{pid}/status")
    return status.exists() and "zombie" not in status.read_text()


def test_threads_and_forked_workers_get_their_own_answers():
    weights = list(range(1, 25))
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(weight_of, weights)) == weights
    with multiprocessing.get_context("fork").Pool(3) as workers:
        assert workers.map(weight_of, weights) == weights
    assert weight_of(5) == 5


def test_a_process_that_died_is_started_again():
    weight_of(1)
    process = roscut._shared._processes[frozenset()]
    dead = process._java
    dead.kill()
    dead.wait()
    assert weight_of(2) == 2
    assert process._java.pid != dead.pid


@pytest.mark.skipif(not os.path.isdir("/proc"), reason="needs /proc")
def test_ctrl_c_carries_the_best_so_far_and_a_killed_python_leaves_no_java(python):
    script = python(f"""
import roscut, signal, time
signal.signal(signal.SIGINT, signal.default_int_handler)
def watch(progress):
    if progress.seconds > 1.5 and not said:
        said.append(print("solving", flush=True))
said = []
try:
    roscut.solve("examples/spin-glass.txt", time_limit=600, prove=True, on_progress=watch)
except KeyboardInterrupt as interrupt:
    best = interrupt.result
    print(best.unfinished, best.cut > 0, best.cut == roscut.evaluate("examples/spin-glass.txt", best).cut, flush=True)
{JAVA_PID}
roscut.solve("examples/spin-glass.txt", time_limit=600)
""")
    assert script.stdout.readline() == "solving\n"
    script.send_signal(signal.SIGINT)
    assert script.stdout.readline() == "True True True\n"
    java = int(script.stdout.readline())
    assert is_running(java)
    script.kill()
    for _ in range(600):
        if not is_running(java):
            return
        time.sleep(0.1)
    os.kill(java, signal.SIGKILL)
    pytest.fail("Java outlived Python")


def test_without_java_the_error_says_what_to_install(python, tmp_path):
    script = python("import roscut; roscut.solve([(1, 2)])", PATH=str(tmp_path), JAVA_HOME="")
    assert "SolverError: there is no java on the PATH; install Java 17" in script.communicate()[1]


def test_a_url_gets_the_token_and_is_tried_again_when_busy():
    weight_of(1)
    local = roscut._shared._processes[frozenset()].endpoint()
    with pytest.raises(roscut.SolverError, match="401"):
        roscut.Solver(local._url, "wrong").solve([(1, 2)])
    heard = []
    with roscut.Solver(local._url, local._token, seed=5) as solver:
        assert solver.solve([(1, 2, 3)], on_progress=heard.append).seed == 5
    assert heard[-1].cut == 3
    statuses = [503, 503, 200]

    class Busy(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response(statuses.pop(0))
            self.end_headers()
            self.wfile.write(json.dumps(local.call(self.path, body)).encode())

    with http.server.HTTPServer(("127.0.0.1", 0), Busy) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            assert roscut.Solver(f"http://127.0.0.1:{server.server_port}").evaluate([(1, 2, 3)], [[1], [2]]).cut == 3
        finally:
            server.shutdown()
    assert not statuses


def test_the_calls_can_be_handed_to_a_process_pool():
    weight_of(1)
    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        assert [result.cut for result in pool.map(roscut.solve, [[(1, 2, 3)], [(1, 2, 4)]])] == [3, 4]
        assert pool.submit(roscut.solve_qubo, {(1, 1): -2}).result().objective == -2
        with pytest.raises(roscut.InputError, match="finite"):
            pool.submit(roscut.solve, [(1, 2, "x")]).result()
    local = roscut._shared._processes[frozenset()].endpoint()
    assert pickle.loads(pickle.dumps(roscut.Solver(local._url, local._token, seed=5).solve))([(1, 2)]).seed == 5


def test_a_request_that_does_not_fit_the_heap_is_refused(monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_OPTS", "-Xmx128m")
    large = tmp_path / "large.txt"
    large.write_bytes(b"1 2 3\n" * 9_000_000)
    with roscut.Solver() as solver:
        with pytest.raises(roscut.InputError, match="-Xmx"):
            solver.solve(large)
        assert solver.solve([(1, 2, 3)]).cut == 3
