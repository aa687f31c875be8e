"""Writes graphs with networkx and SciPy: `graphs.py FOLDER` fills the folder and prints what each file holds, as JSON."""

import itertools
import json
import random
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
from scipy.io import mmwrite


def largest_cut(graph: nx.Graph) -> float:
    """By brute force, in exact arithmetic. A directed edge is cut when it leaves the chosen side."""
    edges = [(u, v, Fraction(str(weight))) for u, v, weight in graph.edges(data="weight", default=1)]
    if not graph.is_directed():
        edges += [(v, u, weight) for u, v, weight in edges]
    sides = (set(side) for size in range(len(graph) + 1) for side in itertools.combinations(graph, size))
    return float(max(sum(weight for u, v, weight in edges if u in side and v not in side) for side in sides))


def weighted(graph: nx.Graph, choices: list) -> nx.Graph:
    rng = random.Random(1)
    graph = graph.copy()
    nx.set_edge_attributes(graph, {edge: rng.choice(choices) for edge in graph.edges}, "weight")
    return graph


def graphs() -> dict[str, nx.Graph]:
    base = nx.gnm_random_graph(9, 20, seed=2)
    directed = nx.gnm_random_graph(8, 24, seed=3, directed=True)
    return {
        "petersen": nx.petersen_graph(),
        "cycle": nx.relabel_nodes(nx.cycle_graph(7), lambda v: v + 1),
        "grid": nx.grid_2d_graph(3, 3),
        "letters": nx.relabel_nodes(base, dict(enumerate("cpehabuvw"))),
        "sparse": nx.relabel_nodes(base, lambda v: 1000 * v * v + 7),
        "huge": nx.relabel_nodes(base, lambda v: 2**70 + v),
        "signed": weighted(base, [-1, 1, 3]),
        "decimal": weighted(base, [np.float64(0.1), np.float64(-2.5), np.float64(1e-5), np.float64(3)]),
        "directed": directed,
        "directed-signed": weighted(directed, [0.3, -1.25, 2]),
    }


def writers(graph: nx.Graph) -> dict:
    matrix = nx.to_scipy_sparse_array(graph)
    forms = {
        "default.txt": lambda path: nx.write_edgelist(graph, path),
        "default.edgelist.gz": lambda path: nx.write_edgelist(graph, path),
        "weighted.txt.bz2": lambda path: nx.write_weighted_edgelist(graph, path),
        "commas.csv": lambda path: nx.write_edgelist(graph, path, delimiter=",", data=["weight"]),
        "tabs.tsv": lambda path: nx.write_edgelist(graph, path, delimiter="\t"),
        "sparse.mtx": lambda path: mmwrite(path, matrix),
        "general.mtx": lambda path: mmwrite(path, matrix, symmetry="general"),
        "digits.mtx": lambda path: mmwrite(path, matrix.astype(float), precision=17, comment="two\nlines"),
        "dense.mtx": lambda path: mmwrite(path, matrix.toarray()),
    }
    if not nx.is_weighted(graph):
        forms["pattern.mtx"] = lambda path: mmwrite(path, matrix, field="pattern")
    if all(isinstance(v, int) and v < 2**31 for v in graph):
        forms["savetxt.txt"] = lambda path: np.savetxt(path, list(graph.edges(data="weight", default=1)))
    return forms


UNREAD = {
    "GML": nx.write_gml,
    "GraphML": nx.write_graphml,
    "GEXF": nx.write_gexf,
    "Pajek": nx.write_pajek,
    "graph6": lambda graph, path: nx.write_graph6(graph, path, header=False),
    "sparse6": nx.write_sparse6,
    "adjacency list": nx.write_adjlist,
    "an adjacency list": nx.write_multiline_adjlist,
    "adjacency matrix": lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)),
    "JSON": lambda graph, path: Path(path).write_text(json.dumps(nx.node_link_data(graph)), encoding="utf-8"),
}


def main(folder: Path) -> dict[str, list]:
    folder.mkdir()
    read, unread = [], []
    for name, graph in graphs().items():
        facts = {
            "directed": graph.is_directed(),
            "vertices": len(graph),
            "edges": graph.size(),
            "cut": largest_cut(graph),
        }
        for form, write in writers(graph).items():
            path = str(folder / f"{name}-{form}")
            write(path)
            read.append({"path": path, **facts})
    for number, (kind, write) in enumerate(UNREAD.items()):
        path = str(folder / f"unread-{number}")
        write(nx.petersen_graph(), path)
        unread.append({"path": path, "kind": kind})
    return {"read": read, "unread": unread}


if __name__ == "__main__":
    json.dump(main(Path(sys.argv[1])), sys.stdout)
