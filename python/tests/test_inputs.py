import gzip
import itertools
import math
import pickle
import random

import pytest

import roscut

TRIANGLE = [(0, 1, 7), (0, 2, 5), (1, 2, -4)]
MATRIX = [[0, 7, 5], [7, 0, -4], [5, -4, 0]]


def triangles():
    numpy, sparse = pytest.importorskip("numpy"), pytest.importorskip("scipy.sparse")
    networkx, pandas = pytest.importorskip("networkx"), pytest.importorskip("pandas")
    graph = networkx.Graph()
    graph.add_weighted_edges_from(TRIANGLE)
    halves = [(u, v, {"weight": weight / 2}) for u, v, weight in TRIANGLE]
    return [
        TRIANGLE, iter(TRIANGLE), MATRIX, {(u, v): weight for u, v, weight in TRIANGLE}, graph, graph.edges(data=True),
        networkx.to_dict_of_dicts(graph), networkx.MultiGraph(halves + halves),
        networkx.DiGraph(halves + [(v, u, data) for u, v, data in halves]),
        numpy.array(MATRIX), numpy.triu(MATRIX).astype("float32"), numpy.tril(MATRIX), sparse.csr_matrix(MATRIX),
        sparse.dok_matrix(numpy.triu(MATRIX)), sparse.csr_array(MATRIX), pandas.DataFrame(MATRIX)[[2, 0, 1]],
        pandas.DataFrame(TRIANGLE, columns=["a", "b", "w"]),
        pandas.DataFrame(TRIANGLE, columns=["Source", "Target", "Weight"]).assign(note="x").iloc[:, ::-1],
    ]


def test_every_form_of_a_graph_is_the_same_graph():
    for graph in triangles():
        result = roscut.solve(graph)
        assert (result.cut, result.graph.total_weight, result.optimal) == (12, 8, True), graph
        assert sorted(map(sorted, result.parts)) == [[0], [1, 2]], graph


def test_labels_are_the_same_where_python_says_so_and_come_back_themselves():
    numpy = pytest.importorskip("numpy")
    labels = [1, "1", "1'", (0, 1), "(0, 1)", 2.5, None, "", " ", frozenset("a"), object(), 10 ** 30, "\u00e9",
              "e\u0301", "\ud800", -7, "007", "1.0"]
    edges = [(one, other, 1) for one, other in zip(labels, labels[1:])] + [(numpy.int64(1), "1", 2), (True, "1", 3)]
    result = roscut.solve(edges, fixed={"1": 1, 1.0: 0, "1.0": 1})
    assert (result.graph.nodes, result.cut) == (len(labels), len(labels) - 1 + 5)
    assert {id(node) for part in result.parts for node in part} == set(map(id, labels))
    assert [result.part_of[label] for label in labels] == [at % 2 for at in range(len(labels))]
    assert set(roscut.solve_qubo({(label, label): -1 for label in labels}).values) == set(labels)


@pytest.mark.parametrize("graph, options, cause", [
    ([(0, 1, math.nan)], {}, "finite"),
    ([(0, 1, "3")], {}, "finite"),
    ([(math.nan, 1)], {}, "missing value"),
    ([([0], 1)], {}, "hashable"),
    (["ab"], {}, "a row must be"),
    (7, {}, "expected a graph"),
    ("absent.csv", {}, "absent.csv"),
    (TRIANGLE, {"k": 1}, "k must be"),
    (TRIANGLE, {"time_limt": 1}, "timeLimt"),
    (TRIANGLE, {"fixed": {"z": 0}}, '"z"'),
    (TRIANGLE, {"rules": [("apart", 0)]}, "a rule has"),
    (TRIANGLE, {"threads": 0}, "ROSCUT_THREADS"),
])
def test_bad_input_names_its_cause(graph, options, cause):
    with pytest.raises(roscut.InputError, match=cause):
        roscut.solve(graph, **options)


def test_doubtful_matrices_are_refused_or_warned_of():
    numpy, sparse = pytest.importorskip("numpy"), pytest.importorskip("scipy.sparse")
    for make in (numpy.array, sparse.csr_matrix):
        with pytest.raises(ValueError, match="square"):
            roscut.solve(make([[0, 1, 2], [1, 2, 3]]))
        with pytest.raises(ValueError, match=r"\(0, 1\) must be a finite"):
            roscut.solve(make([[0, math.nan], [math.nan, 0]]))
        directed = roscut.solve(make([[0, 1, 0], [2, 0, 0], [0, 0, 0]]))
        assert (directed.cut, directed.graph.nodes) == (3, 3)
        assert "not symmetric" in directed.warnings[0]


def test_models_agree_with_enumeration():
    numpy = pytest.importorskip("numpy")
    generator = random.Random(1)
    for size in range(7):
        matrix = numpy.array([generator.randint(-9, 9) for _ in range(size * size)]).reshape(size, size)
        h = [generator.randint(-9, 9) for _ in range(size)]
        terms = {(u, v): matrix[u, v] for u in range(size) for v in range(size)}
        bits = [numpy.array(x) for x in itertools.product((0, 1), repeat=size)]
        for form in (matrix, terms):
            qubo = roscut.solve_qubo(form, offset=10)
            assert qubo.objective == qubo.bound == 10 + min(x @ matrix @ x for x in bits)
            assert roscut.evaluate(form, qubo, problem="qubo", offset=10).objective == qubo.objective
            ising = roscut.solve_ising(h, form, sense="max")
            assert ising.objective == max((2 * x - 1) @ (matrix @ (2 * x - 1) + h) for x in bits)
            assert roscut.evaluate((h, form), ising.values, problem="ising").objective == ising.objective


def test_rules_names_sizes_and_starts_use_the_callers_labels():
    a, b, c = (0, 0), (0, 1), (1, 1)
    edges = [(a, b, 7), (a, c, 5), (b, c, -4)]
    options = {"part_names": [("left",), "right"], "node_sizes": {a: 2, "alone": 1}, "max_size": 3,
               "rules": [roscut.Rule("in", a, ["right"]), ("apart", b, c, None, 0.5),
                         {"rule": "not-in", "node": b, "target": [("left",)], "penalty": 0.25}]}
    result = roscut.solve(edges, solutions=2, **options)
    assert (result.cut, result.penalty, result.part_of[a], result.part_of[b]) == (12, 0.75, "right", ("left",))
    assert result.broken == [roscut.Rule("apart", b, c, result.broken[0].distance, 0.5, 2),
                             roscut.Rule("not-in", b, [("left",)], None, 0.25, 3)]
    assert len(result.alternatives) == 1
    for given in (result, result.parts, result.part_of):
        assert roscut.evaluate(edges, given, **options).penalty == 0.75
        for start in (given, [given]):
            assert roscut.solve(edges, start=start, **options).cut == 12
    assert roscut.evaluate(MATRIX, [0, 1, 0]).cut == 3
    assert pickle.loads(pickle.dumps(result)) == result


def test_files_keep_their_own_ids(examples, tmp_path):
    cells = roscut.solve(examples / "radio-cells.csv", k=3, fixed=examples / "radio-pins.csv", effort=0.1)
    assert len(cells.part_of) == 49 and "cell-01" in cells.part_of
    (tmp_path / "two.sparse.gz").write_bytes(gzip.compress(b"2 3\n1 1 -3\n2 2 -4\n1 2 3\n"))
    assert roscut.solve(tmp_path / "two.sparse.gz").values == {1: 0, 2: 1}
    assert roscut.solve_qubo(str(examples / "projects.qubo")).objective == -272


def test_the_report_is_one_document_in_which_names_stay_text():
    result = roscut.solve([("</script><b>", "b")])
    assert "\\u003c/script>\\u003cb>" in result.report() and "</script><b>" not in result.report()
    assert result._repr_html_().startswith("<iframe") and "<script" not in result._repr_html_()


def test_small_lists_are_a_matrix_only_with_a_diagonal_of_zeros():
    assert roscut.solve([[0, 1], [1, 2]]).cut == 2
    assert roscut.solve([[0, 1, 2], [0, 0, 3], [0, 0, 0]]).cut == 5


def test_a_view_of_edges_is_those_edges():
    networkx = pytest.importorskip("networkx")
    for graph in (networkx.Graph(), networkx.MultiGraph()):
        graph.add_weighted_edges_from([("a", "b", 2), ("b", "c", 3)])
        result = roscut.solve(graph.edges)
        assert (result.cut, result.graph.nodes) == (5, 3)
    with pytest.raises(roscut.InputError, match="edge with attributes"):
        roscut.solve({("a", "b"): {"weight": 2}})


def test_a_start_may_be_made_of_numpys_values():
    numpy = pytest.importorskip("numpy")
    labels = numpy.array([0, 1, 0])
    for start in (list(labels), [labels, 1 - labels], [numpy.where(labels == part)[0] for part in (0, 1)]):
        assert roscut.solve([(0, 1), (1, 2)], start=start).cut == 2


def test_a_matrix_of_many_blocks_arrives_whole():
    numpy, sparse = pytest.importorskip("numpy"), pytest.importorskip("scipy.sparse")
    generator = numpy.random.default_rng(1)
    upper = numpy.triu(generator.integers(-9, 10, size=(400, 400)), 1)
    bits = generator.integers(2, size=400)
    crossing = bits[:, None] != bits[None, :]
    for matrix in (upper, upper + upper.T, sparse.coo_matrix(upper.T), sparse.csc_matrix(upper + upper.T)):
        assert roscut.evaluate(matrix, bits).cut == (upper * crossing).sum()
        assert roscut.evaluate(matrix, bits, weight="none").cut == ((upper != 0) * crossing).sum()
        assert roscut.evaluate(matrix, bits, problem="qubo").objective == bits @ (matrix @ bits)


def test_how_a_matrix_is_stored_has_no_say():
    numpy, sparse, pandas = map(pytest.importorskip, ("numpy", "scipy.sparse", "pandas"))
    zeroed = sparse.csr_matrix(numpy.array([[0, 1.0, 2], [1, 0, 3], [2, 3, 0]]))
    zeroed[0, 1] = zeroed[1, 0] = 0
    assert roscut.solve(zeroed, weight="none", k=3).cut == 2
    assert zeroed.nnz == 6
    masked = numpy.ma.array([[0, 5, 1], [5, 0, 2], [1, 2, 0]], mask=[[0, 1, 0], [0, 0, 0], [0, 0, 0]])
    assert roscut.solve(masked).cut == roscut.solve(masked.filled(0)).cut == 9
    assert roscut.solve(numpy.array([[0, 1], [2, 0]], numpy.longdouble)).cut == 3
    assert roscut.solve(numpy.array([[0, 1], [1 + 2 ** -22, 0]], numpy.float32)).cut == 1
    assert roscut.solve(pandas.DataFrame(MATRIX, dtype="Int64")).cut == 12


def test_a_small_frame_without_labels_may_be_rows():
    pandas = pytest.importorskip("pandas")
    assert roscut.solve(pandas.DataFrame([(0, 1, 5), (1, 2, 7), (2, 3, 9)])).cut == 21
    assert roscut.solve(pandas.DataFrame([("a", "b"), ("b", "c")])).cut == 2
    assert roscut.solve_qubo(pandas.DataFrame([("x", "x", -1), ("y", "y", -1), ("x", "y", 4)])).objective == -1
    assert roscut.solve_qubo(pandas.DataFrame([(-1, 4, 0), (0, -2, 0), (0, 0, -3)])).objective == -5
    with pytest.raises(roscut.InputError, match="a matrix, or three terms"):
        roscut.solve_qubo(pandas.DataFrame([(0, 0, -1), (1, 1, -1), (0, 1, 4)]))


def test_the_views_of_a_graph_keep_its_weights():
    networkx = pytest.importorskip("networkx")
    parallel = networkx.MultiGraph([(0, 1, {"weight": 5}), (1, 2, {"weight": 7}), (1, 2, {})])
    directed = networkx.DiGraph([(0, 1, {"weight": 6.5}), (1, 0, {"weight": 6.5})])
    for view in (parallel.adj, networkx.to_dict_of_dicts(parallel), directed.edges, directed.edges(data="weight")):
        assert roscut.solve(view).cut == 13
    for view in (parallel, parallel.adj, directed.edges, list(directed.edges(data=True))):
        with pytest.raises(roscut.InputError, match="no edge has the attribute 'cost'"):
            roscut.solve(view, weight="cost")


def test_fields_must_name_the_rows_of_a_matrix_of_couplings():
    assert roscut.solve_ising({1: 2}, [[0, 1], [0, 0]]).values == {0: 1, 1: -1}
    with pytest.raises(roscut.InputError, match="'a', which is no row"):
        roscut.solve_ising({"a": 1, "b": -1}, [[0, 1], [0, 0]])


def test_truth_values_are_parts():
    numpy = pytest.importorskip("numpy")
    for parts in ([True, False, True], numpy.array([3, -1, 2]) > 0, {0: True, 1: False, 2: True}):
        assert roscut.evaluate([(0, 1), (1, 2)], parts).cut == 2


@pytest.mark.parametrize("table", [
    "weight,u,v/5,1,2/6,2,3", "weight,a,b/5,1,2/6,2,3", ",u,v/0,10,11/1,11,12", ",a,b,km/0,10,11,4/1,11,12,5",
    "source,target,weight,sign/1,2,2,-1/2,3,3,1", "from,to,sign/a,b,+/b,c,-", "id,src,dst,weight/7,1,2,3/8,2,3,4",
])
def test_a_frame_means_what_its_file_means(table, tmp_path):
    pandas = pytest.importorskip("pandas")
    path = tmp_path / "edges.csv"
    path.write_text(table.replace("/", "\n"))
    from_frame, from_file = roscut.solve(pandas.read_csv(path)), roscut.solve(path)
    assert (from_frame.graph, from_frame.cut) == (from_file.graph, from_file.cut)
    assert from_frame.part_of.keys() == from_file.part_of.keys()


@pytest.mark.parametrize("columns, advice", [
    ({"id": [11, 12], "source": [1, 2], "target": [2, 3]}, "weight=NAME"),
    ({"id": [11, 12], "who": [1, 2], "whom": [2, 3]}, "columns="),
    ({"u": [1], "v": [2], "weight": [-2], "sign": [1]}, "does not fit"),
])
def test_a_doubtful_frame_is_refused(columns, advice):
    with pytest.raises(roscut.InputError, match=advice):
        roscut.solve(pytest.importorskip("pandas").DataFrame(columns))


def test_neighbours_that_may_carry_weights_are_refused():
    with pytest.raises(roscut.InputError, match="a neighbour with its weight"):
        roscut.solve({"a": [("b", 2), ("c", 3)], "b": [("c", 1)]})
    assert roscut.solve({(0, 0): [(0, 1), (1, 0)], "hub": [(0, 0)]}).cut == 3


def test_a_result_keeps_the_names_of_its_parts():
    edges = [("a", "b", 2), ("b", "c", 3)]
    result = roscut.solve(edges, part_names=["green", "red"], fixed={"a": "red"})
    assert roscut.evaluate(edges, result, part_names=["red", "green"], rules=[("in", "a", ["red"])]).feasible
    assert roscut.solve(edges, part_names=["red", "green"], fixed={"a": "red"}, start=result).cut == 5


def test_a_list_of_parts_follows_rising_integers(tmp_path):
    edges = [(3, 1, 2), (1, 2, 3), (2, 0, 4)]
    path = tmp_path / "edges.txt"
    path.write_text("3 1 2\n1 2 3\n2 0 4\n5 0 0\n")
    assert roscut.evaluate(edges, [0, 0, 1, 1]).cut == roscut.evaluate(path, [0, 0, 1, 1, 0]).cut == 9
    assert roscut.evaluate({(1, 1): 5, (0, 0): 1}, [1, 0], problem="qubo").objective == 1
    with pytest.raises(roscut.InputError, match="out of order"):
        roscut.evaluate(pytest.importorskip("networkx").Graph([edge[:2] for edge in edges]), [0, 0, 1, 1])


@pytest.mark.parametrize("matrix", [[[-1, 2, 0], [0, -1, 2], [0, 0, -1]], [[-1, 3], [3, -2]],
                                    [[-1, 2, 0, 1], [0, -1, 2, 0], [0, 0, -1, 3], [1, 0, 0, -2]]])
def test_a_matrix_is_one_in_any_kind_of_sequence(matrix):
    numpy = pytest.importorskip("numpy")
    size = range(len(matrix))
    least = min(sum(matrix[i][j] * bits[i] * bits[j] for i in size for j in size)
                for bits in itertools.product((0, 1), repeat=len(matrix)))
    for form in (tuple(map(tuple, matrix)), list(map(tuple, matrix)), tuple(matrix), list(numpy.array(matrix)),
                 numpy.array(matrix, dtype=object), iter(matrix)):
        result = roscut.solve_qubo(form)
        assert (result.objective, set(result.values)) == (least, set(size))


def test_three_terms_stay_terms_and_what_may_be_either_is_refused():
    numpy = pytest.importorskip("numpy")
    terms = [(0, 0, -1), (0, 1, 4), (1, 1, -2)]
    assert roscut.solve_qubo(terms).values == roscut.solve_qubo(tuple(terms)).values == {0: 0, 1: 1}
    assert roscut.solve(tuple(map(tuple, MATRIX))).cut == roscut.solve(tuple(TRIANGLE)).cut == 12
    for doubtful in (list(numpy.array(terms)), ((1, 2, 3), (2, 1, 4), (3, 4, 1)), ((1, 2, 0), (0, 1, 2), (0, 0, 1))):
        with pytest.raises(roscut.InputError, match="may be a matrix, or rows"):
            roscut.solve_qubo(doubtful)
    with_zeros = roscut.solve_qubo([(0, 0, 0), (1, 1, 0), (0, 1, -2)])
    assert with_zeros.values == {0: 1, 1: 1} and "list of lists" in with_zeros.warnings[0]


COLUMNS = {"weight": [2, 3], "source": ["a", "b"], "target": ["b", "c"]}


@pytest.mark.parametrize("library, make", [
    ("builtins", lambda library: COLUMNS),
    ("numpy", lambda numpy: {name: numpy.array(cells) for name, cells in COLUMNS.items()}),
    ("numpy", lambda numpy: numpy.rec.fromarrays(list(COLUMNS.values()), names=list(COLUMNS))),
    ("pandas", lambda pandas: pandas.DataFrame(COLUMNS).to_dict()),
    ("polars", lambda polars: polars.DataFrame(COLUMNS)),
    ("pyarrow", lambda pyarrow: pyarrow.table(COLUMNS)),
])
def test_columns_are_read_as_a_frame_whoever_holds_them(library, make):
    table = make(pytest.importorskip(library))
    result = roscut.solve(table)
    assert (result.cut, set(result.part_of)) == (5, {"a", "b", "c"})
    assert roscut.solve_qubo(table, sense="max").objective == 5


def test_polars_gives_rules_and_a_lazy_frame_is_refused():
    polars = pytest.importorskip("polars")
    rules = polars.DataFrame({"rule": ["together"], "node": ["a"], "target": ["b"], "penalty": [None]})
    assert roscut.solve(COLUMNS, rules=rules).cut == 3
    assert roscut.solve(polars.DataFrame(MATRIX, orient="row")).cut == 12
    with pytest.raises(roscut.InputError, match="LazyFrame"):
        roscut.solve(polars.DataFrame(COLUMNS).lazy())


def test_columns_under_other_names_are_not_taken_for_nodes():
    own = {"left": ["a", "b"], "right": ["b", "c"], "score": [2, 3]}
    with pytest.raises(roscut.InputError, match="columns="):
        roscut.solve(own)
    assert roscut.solve(own, columns=["left", "right"]).cut == 5
    with pytest.raises(roscut.InputError, match="the same rows"):
        roscut.solve({"source": ["a", "b"], "target": ["b"]})
    assert "columns=" in roscut.solve({"left": ["a", "b"], "right": ["b", "c"]}).warnings[0]
    assert roscut.solve({"source": ["a", "source"], "target": ["b", "c"], "weight": [2, 3]}).cut == 5
    assert roscut.solve({"u": ["a", "u"], "v": ["v", "c"]}, columns=["u", "v"]).cut == 2
    assert roscut.solve({"u": {"x": 2, "y": 3}, "v": {"x": 5, "y": 7}}).cut == 17
    with pytest.raises(roscut.InputError, match="the list of edges itself"):
        roscut.solve({"nodes": ["a", "b"], "edges": [("a", "b")]})
    flow = roscut.solve({"source": ["a"], "a": ["target"], "target": ["b"]})
    assert (flow.cut, flow.warnings) == (3, [])


def test_no_weight_in_the_manner_of_networkx_gets_a_warning():
    graph = pytest.importorskip("networkx").Graph([(0, 1, {"weight": 4})])
    assert 'weight="none"' in roscut.solve(graph, weight=None).warnings[0]
    assert (roscut.solve(graph, weight=None).cut, roscut.solve(graph, weight="none").cut) == (4, 1)
    assert roscut.solve(graph).warnings == roscut.solve(type(graph)([(0, 1)]), weight=None).warnings == []
