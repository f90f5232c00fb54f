import importlib
import unittest

import pytest

dimod = pytest.importorskip("dimod")
RoscutSampler = importlib.import_module("roscut.dimod").RoscutSampler


@importlib.import_module("dimod.testing").load_sampler_bqm_tests(RoscutSampler)
class TestDimodsOwnContract(unittest.TestCase):
    def test_the_interface(self):
        dimod.testing.assert_sampler_api(RoscutSampler())


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
def test_the_reads_are_the_best_of_enumeration(vartype):
    bqm = dimod.generators.gnp_random_bqm(9, 0.6, vartype, random_state=1)
    exact = sorted(dimod.ExactSolver().sample(bqm).record.energy)
    start = dimod.RandomSampler().sample(bqm.change_vartype("SPIN", inplace=False), num_reads=2)
    samples = RoscutSampler().sample(bqm, num_reads=5, seed=2, time_limit=5, initial_states=start)
    assert list(samples.record.energy) == pytest.approx(exact[:5])
    assert samples.info["optimal"] and samples.info["bound"] == pytest.approx(exact[0])


def test_unknown_keywords_warn_and_few_answers_are_repeated():
    with pytest.warns(dimod.exceptions.SamplerUnknownArgWarning):
        samples = RoscutSampler().sample_ising({"a": 1}, {}, num_reads=4, num_sweeps=10)
    assert list(samples.record.energy) == [-1, -1, -1, 1]
