"""Each test has a process of its own, since a JVM starts only once."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import curlew

SOLVE = "p = curlew.gallery('uniform:4'); print(curlew.Solver(p).solve(p.b).status)"


def run(code, **environment):
    variables = {key: value for key, value in (os.environ | environment).items() if value is not None}
    command = [sys.executable, "-c", f"import curlew, jpype\n{code}"]
    return subprocess.run(command, env=variables, capture_output=True, text=True, timeout=120)


def test_starts_on_first_use_and_prints_nothing():
    done = run(f"assert not jpype.isJVMStarted(); {SOLVE}")

    assert (done.stdout, done.stderr) == ("converged\n", "")


def test_shares_a_running_jvm():
    coarsen = "curlew.Solver(p, strength=lambda level: level.A.diagonal())"
    done = run(f"jpype.startJVM(convertStrings=True); {SOLVE}; {coarsen}; curlew.start(heap='1g')")

    assert done.stdout == "converged\n"
    assert "JavaError: the JVM is already running" in done.stderr


@pytest.mark.parametrize(("code", "environment"), [("curlew.start(heap='32m')", {}), ("", {"CURLEW_HEAP": "32m"})])
def test_a_full_heap_names_the_cure(code, environment):
    done = run(f"{code}\ncurlew.gallery('uniform:300k')", **environment)

    assert done.stderr.splitlines()[-1].startswith("MemoryError: Java's heap of")
    assert "java.lang" not in done.stderr


def test_a_bad_heap_does_not_end_the_process():
    assert "InputError: the heap must be" in run("curlew.start(heap='lots')").stderr


def test_a_missing_or_old_java_names_the_cure(tmp_path):
    assert "holds no Java; install Java 17" in run(SOLVE, JAVA_HOME=str(tmp_path)).stderr
    (tmp_path / "release").write_text('JAVA_VERSION="1.8.0_392"\n')
    assert "holds Java 8, which is too old; install Java 17" in run(SOLVE, JAVA_HOME=str(tmp_path)).stderr
    hidden = f"import sys; sys.prefix = {str(tmp_path)!r}; {SOLVE}"
    assert "Java was not found; install" in run(hidden, JAVA_HOME=None, PATH=str(tmp_path)).stderr


def test_a_fork_is_refused_and_does_not_hang():
    child = f"try:\n  {SOLVE}\n except curlew.JavaError as error:\n  print(error, flush=True)\n os._exit(0)"

    assert "spawn" in run(f"import os; curlew.start()\nif os.fork() == 0:\n {child}\nos.wait()").stdout


def test_a_fork_cannot_use_what_its_parent_made():
    uses = ["p.K", "p.A", "repr(p)", "solver.shape", "repr(solver)", "solver.order", "level.P"]
    made = "p = curlew.gallery('uniform:7'); solver = curlew.Solver(p); level = solver.levels[0]"
    child = "".join(f" try:\n  {use}\n except curlew.JavaError as error:\n  print(error, flush=True)\n" for use in uses)

    done = run(f"import os; {made}\nif os.fork() == 0:\n{child} os._exit(0)\nos.wait()")

    assert done.stdout.count("spawn") == len(uses)


def test_a_thread_that_has_solved_leaves_none_in_java():
    code = """
import threading
p = curlew.gallery("uniform:3")
solver = curlew.Solver(p)
count = jpype.JClass("java.lang.management.ManagementFactory").getThreadMXBean().getThreadCount
before = count()
for _ in range(20):
    thread = threading.Thread(target=lambda: solver.solve(p.b))
    thread.start()
    thread.join()
print(count() - before)
"""
    assert int(run(code).stdout) <= 1


def test_a_newer_java_prints_nothing():
    homes = sorted(Path("/usr/lib/jvm").glob("*25*"))
    if not homes:
        pytest.skip("Java 25 is not installed")
    done = run(SOLVE, JAVA_HOME=str(homes[0]))

    assert (done.stdout, done.stderr) == ("converged\n", "")


def test_ctrl_c_stops_a_solve_and_leaves_the_solver_usable():
    code = """
import curlew, threading
p = curlew.gallery("uniform:7", beta=1e-6)
slow = curlew.Solver(p, smoother="l1-jacobi", krylov="stationary")
threading.Timer(0.5, lambda: print("solving", flush=True)).start()
try:
    slow.solve(p.b, maxiter=10**9)
except KeyboardInterrupt:
    print("stopped", slow.solve(p.b, callback=lambda k, _: k < 2).iterations)
"""
    with subprocess.Popen(
        [sys.executable, "-c", code],
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background job inherits it ignored.
    ) as process:
        try:
            assert process.stdout.readline() == "solving\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[0] == "stopped 2\n"
        finally:
            process.kill()


def test_an_installed_package_has_each_jars_notice():
    package = Path(curlew.__file__).parent
    if not (package / "jars").is_dir():
        pytest.skip("this is an editable install")
    notice = (package / "licenses/NOTICE").read_text(encoding="utf-8")
    ours = ("curlew", "mesh-core", "fem-nedelec", "amg-", "problems", "workbench")

    for jar in (package / "jars").iterdir():
        assert jar.name.startswith(ours) or ":".join(jar.stem.rsplit("-", 1)) in notice
    assert (package / "licenses/LGPL-2.1.txt").is_file()
