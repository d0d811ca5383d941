"""Answers each line of JSON, {"load": Turtle} or {"query": SPARQL}, with one line of JSON."""

import json
import sys

from pyoxigraph import QueryResultsFormat, QueryTriples, RdfFormat, Store

store = Store()
for line in sys.stdin:
    request = json.loads(line)
    try:
        if "load" in request:
            store = Store()
            store.load(request["load"], RdfFormat.TURTLE)
            reply = {}
        else:
            results = store.query(request["query"])
            if isinstance(results, QueryTriples):
                # It repeats triples that have a blank node.
                answer = b"".join(set(results.serialize(format=RdfFormat.N_TRIPLES).splitlines(keepends=True)))
            else:
                answer = results.serialize(format=QueryResultsFormat.JSON)
            reply = {"answer": answer.decode()}
    except (SyntaxError, ValueError, RuntimeError, OSError) as error:
        reply = {"error": str(error)}
    print(json.dumps(reply), flush=True)
