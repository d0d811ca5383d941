"""Queries a SPARQL service as Python's usual clients do, and prints what they make of the answers."""

import sys

import pyoxigraph
import rdflib
import SPARQLWrapper as wrapper
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed, Unauthorized

url, user, password = sys.argv[1:]
PREFIX = "PREFIX : <http://example.org/> "
SELECT = PREFIX + "SELECT ?name { ?pet a :Pet ; :name ?name } ORDER BY STR(?name)"
CONSTRUCT = PREFIX + "CONSTRUCT { ?pet :called ?name } { ?pet a :Pet ; :name ?name }"


def ask(query, form=None, method=wrapper.GET, request=wrapper.URLENCODED, login=True):
    client = wrapper.SPARQLWrapper(url)
    if login:
        client.setCredentials(user, password)
    if form:
        client.setReturnFormat(form)
    client.setMethod(method)
    client.setRequestMethod(request)
    client.setQuery(query)
    return client.queryAndConvert()


def show(what, values):
    print(what + ":", "|".join(sorted(str(value) for value in values)))


for method, request in (wrapper.GET, wrapper.URLENCODED), (wrapper.POST, wrapper.URLENCODED), (wrapper.POST, wrapper.POSTDIRECTLY):
    show(f"{method} {request}", (row["name"]["value"] for row in ask(SELECT, wrapper.JSON, method, request)["results"]["bindings"]))
show("default", (node.firstChild.data for node in ask(SELECT).getElementsByTagName("literal")))
show("csv", ask(SELECT, wrapper.CSV).decode().splitlines()[1:])
show("tsv", (row["name"].value for row in pyoxigraph.parse_query_results(ask(SELECT, wrapper.TSV), pyoxigraph.QueryResultsFormat.TSV)))
show("default graph", ask(CONSTRUCT).objects())
show("json-ld", ask(CONSTRUCT, wrapper.JSONLD).objects())
show("turtle", rdflib.Graph().parse(data=ask(CONSTRUCT, wrapper.TURTLE), format="turtle").objects())
graph = rdflib.Graph(SPARQLStore(url, auth=(user, password), context_aware=False))
show("rdflib", (row.name for row in graph.query(SELECT)))
print("ask", ask(PREFIX + "ASK { :tom a :Pet }", wrapper.JSON)["boolean"])
for fault, query, login in (QueryBadFormed, "SELECT nothing", True), (Unauthorized, SELECT, False):
    try:
        ask(query, login=login)
    except fault:
        print(fault.__name__)
