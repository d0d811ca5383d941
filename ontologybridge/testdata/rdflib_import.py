"""Imports a file with rdflib-neo4j, as its guide does, and prints the seconds taken.

The interpreter's start and the loading of modules are not counted.
"""
import contextlib, sys, time

from neo4j import GraphDatabase
from rdflib import Graph
from rdflib_neo4j import HANDLE_VOCAB_URI_STRATEGY, Neo4jStore, Neo4jStoreConfig

address, path = sys.argv[1:]
start = time.perf_counter()
with GraphDatabase.driver(address) as driver, contextlib.redirect_stdout(sys.stderr):
    config = Neo4jStoreConfig(handle_vocab_uri_strategy=HANDLE_VOCAB_URI_STRATEGY.IGNORE, batching=True)
    graph = Graph(store=Neo4jStore(config=config, neo4j_driver=driver))
    graph.parse(path)
    graph.close(True)
print(time.perf_counter() - start)
