"""Plays the scenarios of drivers_test.go with the Python driver, and prints the outcomes."""

import json
import sys

import neo4j

job = json.loads(sys.argv[1])
statements = job["statements"]
outcomes = {}


def scenario(play):
    try:
        outcomes[play.__name__] = play()
    except neo4j.exceptions.Neo4jError as error:
        outcomes[play.__name__] = [error.code, error.message]


def count(runner, statement):
    return runner.run(statement).single()[0]


def notifications(statement):
    statuses = session.run(statement).consume().gql_status_objects
    return [[s.raw_classification, s.raw_severity, s.position.line, s.position.column] for s in statuses if s.is_notification]


driver = neo4j.GraphDatabase.driver(job["url"], auth=(job["user"], job["password"]), fetch_size=100)
session = driver.session()


@scenario
def managed():
    session.execute_write(lambda tx: tx.run("CREATE (:Visit)").consume())
    return session.execute_read(count, statements["visits"])


@scenario
def explicit():
    for end in (neo4j.Transaction.rollback, neo4j.Transaction.commit):
        tx = session.begin_transaction()
        tx.run("CREATE (:Visit)")
        end(tx)
    return count(session, statements["visits"])


@scenario
def interleaved():
    with session.begin_transaction() as tx:
        first, second = tx.run(statements["numbers"]), tx.run(statements["numbers"])
        return sum(a[0] + b[0] for a, b in zip(first, second))


@scenario
def values():
    sent = [None, True, -(2**63), 1.5, "é😀" * 20000, b"\0\1", {"k": [1]}, neo4j.time.Date(2020, 2, 29), neo4j.spatial.CartesianPoint((1, 2))]
    return session.run("RETURN $sent", sent=sent).single()[0] == sent


@scenario
def error():
    return count(session, statements["faulty"])


@scenario
def warning():
    return notifications(statements["misspelt"])


@scenario
def stranger():
    with driver.session(auth=("nobody", "wrong")) as other:
        return count(other, "RETURN 1")


@scenario
def address():
    return str(session.run("RETURN 1").consume().server.address)


@scenario
def authors():
    result = driver.execute_query(statements["authors"], routing_=neo4j.RoutingControl.READ)
    return [result.keys, result.records[0][0]]


@scenario
def notice():
    return notifications(statements["write"])


session.close()
driver.close()
print(json.dumps(outcomes))
