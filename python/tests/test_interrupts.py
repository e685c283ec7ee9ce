import os
import signal

import pytest

import jetfit
from places import EXAMPLE

LONG = {"mcmc.ess": 4000, "figures": False}


@pytest.fixture(autouse=True)
def _ctrl_c_is_heard():
    """A shell starts a background job with SIGINT ignored, and Python then installs no handler."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_stops_a_fit_at_a_checkpoint_from_which_it_goes_on_to_the_same_chain():
    def press_ctrl_c(progress):
        if progress.stage == "sampling":
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as stop:
        jetfit.fit(EXAMPLE, out="run", overrides=LONG, threads=1, progress=press_ctrl_c)
    assert "resume=True" in " ".join(stop.value.__notes__)
    assert os.path.exists("run/checkpoint.bin")
    assert not os.path.exists("run/run.json")
    assert (
        jetfit.fit(EXAMPLE, out="run", overrides=LONG, resume=True).chain == jetfit.fit(EXAMPLE, overrides=LONG).chain
    )


def test_a_listener_that_fails_stops_the_fit_and_frees_its_folder():
    with pytest.raises(ZeroDivisionError):
        jetfit.fit(EXAMPLE, out="run", overrides={"mcmc.ess": 100_000}, progress=lambda _: 1 / 0)
    assert jetfit.fit(EXAMPLE, out="run", overrides={"mcmc": None, "figures": False}, force=True).converged
