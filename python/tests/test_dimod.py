import importlib
import random
import unittest

import pytest

import roscut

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


def constrained_model(seed):
    rng = random.Random(seed)
    variables = [dimod.Binary(("b", 1)), dimod.Spin("s"), dimod.Spin(2), dimod.Integer("i", upper_bound=1),
                 *dimod.Binaries("wxyz")]
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.set_objective(sum(rng.randint(-5, 5) * u * v for u in variables for v in variables) + variables[1] + 3)
    cqm.add_discrete("xyz", label="one")
    for label, weight in (("most", None), (7, 2.5)):
        cqm.add_constraint(sum(rng.randint(-3, 3) * v for v in variables) + 0.5 <= -1, label=label, weight=weight)
    return cqm


@pytest.mark.parametrize("seed", range(4))
def test_a_constrained_model_gets_its_best_feasible_samples(seed):
    cqm = constrained_model(seed)
    exact = dimod.ExactCQMSolver().sample_cqm(cqm).filter(lambda sample: sample.is_feasible)
    samples = RoscutSampler().sample_cqm(cqm, time_limit=5, num_reads=3, initial_states=exact.truncate(1))
    assert samples.record.is_feasible.all() and samples.record.is_satisfied.shape == (3, 3)
    assert sorted(samples.record.energy) == pytest.approx(sorted(exact.record.energy)[:3])
    assert samples.info["optimal"] and samples.info["bound"] == pytest.approx(exact.first.energy)


def test_the_lp_file_that_dimod_writes_is_read(tmp_path):
    x, y, z = dimod.Binaries(["x", "y_2", "z(1,2)"])
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.set_objective(3 * x * y - 2 * x - 4 * y - 1.5 * z - x * z + 7)
    cqm.add_constraint(x + y + z <= 2, label="few")
    cqm.add_constraint(x - z >= 0, label="needs")
    (tmp_path / "model.lp").write_text(dimod.lp.dumps(cqm))
    best = dimod.ExactCQMSolver().sample_cqm(cqm).filter(lambda sample: sample.is_feasible).first
    result = roscut.solve(tmp_path / "model.lp")
    assert (result.objective, result.values) == (best.energy, best.sample)


@pytest.mark.parametrize("make, cause", [
    (lambda x, y: x * y <= 0, "quadratic"), (lambda x, y: x + dimod.Integer("n") <= 3, "integer"),
    (lambda x, y: x + dimod.Real("r") <= 3, "real")])
def test_what_is_not_supported_is_refused_by_name(make, cause):
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.add_constraint(make(*dimod.Binaries("xy")))
    with pytest.raises(roscut.InputError, match=cause):
        RoscutSampler().sample_cqm(cqm)
