"""Writes Exports/: one small graph, as the real libraries and archivers save it. Run it in this folder."""

import json
import os
import subprocess

import igraph
import networkx as nx
import pandas as pd

EDGES = [("Bern", "Zürich", 95.5), ("Bern", "St. Gallen", 1.0), ("Zürich", "St. Gallen", 0.1), ("Zürich", "Chur", 1200.0)]

os.chdir("Exports")
graph = nx.Graph()
graph.add_weighted_edges_from(EDGES)
graph.nodes["Bern"]["height"] = float("nan")
nx.write_gexf(graph, "networkx.gexf")
nx.write_gml(graph, "networkx.gml")
with open("networkx.json", "w") as file:
    json.dump(nx.node_link_data(graph), file)
with open("networkx-multidigraph.json", "w") as file:
    json.dump(nx.node_link_data(nx.MultiDiGraph(graph), link="edges"), file, sort_keys=True)
del graph.nodes["Bern"]["height"]
nx.write_pajek(graph, "networkx.net")

named = igraph.Graph.TupleList(EDGES, weights=True)
named.write_graphml("igraph.graphml")
named.write_dot("igraph.dot")

table = nx.to_pandas_edgelist(graph)
with pd.ExcelWriter("pandas.xlsx") as book:
    pd.DataFrame({"id": list(graph), "size": [4, 3, 2, 1]}).to_excel(book, sheet_name="Nodes", index=False)
    table.to_excel(book, sheet_name="Edges", startrow=2, startcol=1)
nx.to_pandas_adjacency(graph).to_excel("pandas-matrix.xlsx")

table.to_csv("pandas.csv.zip", index=False)
table.to_csv("pandas.csv.xz", index=False)
table.to_csv("pandas.csv.bz2", index=False)
subprocess.run(["tar", "--owner=0", "--group=0", "-cJf", "gnu.tar.xz", "networkx.gexf"], check=True)
