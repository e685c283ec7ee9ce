"""The library inside a real process: forks, memory and faults. Each test has an interpreter of its own."""

import pytest

POOL = """
    import multiprocessing
    import numpy as np

    def fit(seed):
        return jetfit.fit(EXAMPLE, seed=seed, threads=2, overrides=QUICK)

    if __name__ == "__main__":
        own = fit(1)
        problem = jetfit.Problem(EXAMPLE)
        rows = problem.prior_transform(np.random.default_rng(1).random((20, 8)))
        with multiprocessing.get_context({method!r}).Pool(2) as pool:
            first, second = pool.map(fit, [1, 2])
            assert pool.map(problem.log_likelihood, rows) == list(problem.log_likelihood(rows))
            assert pool.apply(own.jet.evaluate, [[1e17]]) == own.jet.evaluate([1e17])
        assert first.chain == own.chain != second.chain
        assert fit(2).chain == second.chain
"""


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_worker_can_fit_after_its_parent_has(script, method):
    script(POOL.format(method=method))


def test_forked_workers_collect_garbage_draw_figures_and_fork_again(script):
    script("""
        import os

        def in_child(work):
            if (child := os.fork()) == 0:
                work()
                os._exit(0)
            assert os.waitpid(child, 0)[1] == 0

        def make_garbage():
            for _ in range(10):
                jetfit.Sed.read(EXAMPLE.replace("configs/example.yaml", "data/example.ecsv"))
                jetfit.Jet("lppl").evaluate(range(1, 50_000))

        result = jetfit.fit(EXAMPLE, overrides={"mcmc": None})
        result.save_figure("parent.png")
        in_child(lambda: (make_garbage(), result.save_figure("child.png"), in_child(make_garbage)))
        assert open("child.png", "rb").read() == open("parent.png", "rb").read()
    """)


def test_no_library_starts_the_thread_pool_that_would_hang_after_a_fork(script):
    names = script("""
        import glob

        result = jetfit.fit(EXAMPLE, out="run", overrides={"mcmc.ess": 100, "evidence": True})
        result.predict(F={"energy_flux": ["2 keV", "10 keV"]})
        for path in glob.glob(EXAMPLE.replace("configs/example.yaml", "tests/Reference/files/*-*.[px][al][rs]*")):
            jetfit.Sed.read(path)
        print(*(open(path).read() for path in glob.glob("/proc/self/task/*/comm")))
    """)
    assert "jetfit" in names
    assert ".NET T" not in names


def test_a_fork_beside_a_running_fit_is_refused_in_the_child_and_does_not_hang(script):
    output = script("""
        import os

        def fork_once(progress):
            if (child := os.fork()) == 0:
                try:
                    jetfit.Jet("pl")
                except jetfit.InternalError as fault:
                    print(fault, flush=True)
                os._exit(0)
            os.waitpid(child, 0)
            raise StopIteration

        try:
            jetfit.fit(EXAMPLE, overrides={"mcmc.ess": 100_000}, progress=fork_once)
        except StopIteration:
            pass
    """)
    assert "'spawn' or 'forkserver'" in output


def test_a_fork_is_refused_only_while_another_thread_that_has_used_the_library_lives(script):
    output = script("""
        import os
        from concurrent.futures import ThreadPoolExecutor

        def fit_in_child():
            if (child := os.fork()) == 0:
                try:
                    print(jetfit.fit(EXAMPLE, threads=4, overrides=QUICK).converged, flush=True)
                except jetfit.InternalError:
                    print("refused", flush=True)
                os._exit(0)
            assert os.waitpid(child, 0)[1] == 0

        jets = [jetfit.Jet("pl")]
        with ThreadPoolExecutor(1) as threads:
            threads.submit(jets.clear).result()
            fit_in_child()
            threads.submit(jetfit.Jet, "pl").result()
            fit_in_child()
        fit_in_child()
    """)
    assert output.split() == ["True", "refused", "True"]


def test_a_million_calls_leak_nothing(script):
    script("""
        import numpy as np
        from jetfit import _library

        def resident_mb():
            return int(open("/proc/self/statm").read().split()[1]) * 4096 / 1e6

        def call(count):
            evaluate = jetfit.Jet(components=["power_law"]).prepare([1e17], ["slope_pl"])
            values = np.array([0.5])
            for _ in range(count):
                evaluate(values)

        call(10_000)
        before, handles = resident_mb(), _library.call("about")["handles"]
        call(1_000_000)
        assert resident_mb() - before < 1
        assert _library.call("about")["handles"] == handles
    """)


@pytest.mark.parametrize("count", [2000, pytest.param(100_000, marks=pytest.mark.slow)])
def test_models_and_errors_leak_nothing(script, count):
    program = f"""
        import contextlib
        import gc
        from jetfit import _library

        def resident_mb():
            return int(open("/proc/self/statm").read().split()[1]) * 4096 / 1e6

        def call(count):
            for _ in range(count):
                jet = jetfit.Jet("lppl")
                jet.evaluate(range(1, 1000))
                with contextlib.suppress(jetfit.InputError):
                    jet.with_values(B=-1)

        # The collector's heap grows at first, and then stays as it is.
        call(1000)
        before = resident_mb()
        call({count})
        assert resident_mb() - before < 20
        gc.collect()
        assert _library.call("about")["handles"] == 0
    """

    # The time limit only ends a hang. A round takes about 2 ms.
    script(program, timeout=180 + count / 100)


@pytest.mark.parametrize("fault", ["ZeroDivisionError", "KeyboardInterrupt", "SystemExit"])
def test_an_exception_in_a_callback_reaches_the_caller(script, fault):
    script(f"""
        import math

        is_broken = False

        def shape(gamma, p=2.0):
            if is_broken:
                raise {fault}("mine")
            return math.pow(gamma, -p)

        jet = jetfit.Jet(jetfit.Distribution.from_function(shape), ebl="none").free("p", 1, 3)
        config = {{"data": {{"file": EXAMPLE.replace("configs/example.yaml", "data/example.ecsv")}}, "model": jet}}
        prepared, problem, before = jet.prepare([1e14]), jetfit.Problem(config), jet.evaluate([1e14])
        is_broken = True
        calls = [jet.evaluate, lambda: prepared([2.1]), lambda: problem.chi2([2.1])]
        for call in [*calls, lambda: jetfit.fit(config, threads=2)]:
            try:
                call()
            except {fault} as fault:
                assert fault.args == ("mine",)
            else:
                raise AssertionError("The fault was lost.")
        is_broken = False
        assert jet.evaluate([1e14]) == before
        assert abs(prepared([2.0])[0] / before["total"][0] - 1) < 1e-5
    """)


def test_the_interpreter_ends_cleanly_while_a_thread_still_fits(script):
    script("""
        import threading

        begun = threading.Event()
        options = {"out": "run", "overrides": {"mcmc.ess": 100_000}, "progress": lambda _: begun.set()}
        threading.Thread(target=jetfit.fit, args=[EXAMPLE], kwargs=options, daemon=True).start()
        begun.wait()
    """)


def test_importing_needs_only_numpy(script):
    loaded = script("""
        import sys

        jetfit.Jet("lppl").evaluate([1e17])
        print(*sys.modules)
    """)
    assert not {"astropy", "matplotlib", "scipy", "pandas"} & set(loaded.split())
