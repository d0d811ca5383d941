// Statements that the parser must accept, one a line. TestAccepted checks their spans.

// Patterns
MATCH (n), ()-->(), ()<--(), ()--(), ()<-->() RETURN *
MATCH (n:A:B {k: 1})-[r:R|:S*1..2 {k: $v}]->(m IS C) RETURN n
MATCH (n:A&(B|!C)&%)-[:!R&!S]-(m WHERE m.k > n.k) RETURN n
MATCH p = (a) ((x)-[r WHERE r.k > 0]->(y) WHERE x.k < y.k){1,3} (b)-->+(c)<--*(d)--{,2}(e)--{2}(f) RETURN p
MATCH p = ANY SHORTEST (a)-->+(b) MATCH q = SHORTEST 2 PATHS (a)-->+(b) MATCH r = ALL SHORTEST (a)-->+(b) RETURN p
MATCH p = SHORTEST $k GROUPS (a)-->+(b) MATCH q = ANY 2 (a)-->+(b) MATCH r = ALL (a)-->+(b) RETURN p
MATCH p = shortestPath((a)-[*]-(b)), q = allShortestPaths((a)-[*..5]-(b)) RETURN p, shortestPath((a)-[*]-(b))
MATCH (n:$($label):$all(['A']))-[:$any($types)]->() RETURN n
MATCH (n)–[r]–⟩(m) RETURN n
MATCH (n:A) USING INDEX SEEK n:A(k, l) USING TEXT INDEX n:A(k) USING SCAN n:A USING JOIN ON n WHERE n.k = 1 RETURN n
CYPHER 25 MATCH REPEATABLE ELEMENTS (a)-->{1,2}(b) MATCH DIFFERENT RELATIONSHIPS (c)-->(d) RETURN a
CYPHER 25 MATCH p = ACYCLIC (a)-->+(b) RETURN p
CYPHER 25 MATCH (m:Movie) SEARCH m IN (VECTOR INDEX plots FOR $v WHERE m.year > 1 LIMIT 5) SCORE AS s RETURN m, s

// Names
MATCH (match:match {match: 1})-[return:return]->(where) WHERE where.where IS NULL RETURN match.limit AS order ORDER BY order
MATCH (`a b`:`x``y`) RETURN `a b`.`1`, $`p q`, $0
MATCH (été:Été:作者) RETURN été.名前
\u004DATCH (n) RETURN n.\u0078
WITH 1 AS count, 2 AS case, 3 AS not, 4 AS distinct, 5 AS all RETURN count, all

// Expressions
RETURN 1, -1.5e-3, .5, 0x1F, 0o17, 1_000, 'a\'b', "a\"b", true, null, NaN, Infinity, [], {}
RETURN 1 + 2 * -3 ^ 4 % 5 / 6, 'a' || 'b', 1 < 2 <= 3 <> 4, NOT NOT true XOR false OR true AND false
RETURN [1][0], [1][0..1], [1][..], {a: {b: 1}}.a.b, $p[$k], 'a' STARTS WITH 'a', 'a' =~ 'a', 1 IN [1]
RETURN 1 IS :: INTEGER NOT NULL, 1 IS NOT TYPED LIST<ANY<INTEGER | FLOAT>>, 1 :: BOOLEAN!, 'a' IS NOT NFC NORMALIZED
RETURN CASE WHEN true THEN 1 ELSE 2 END, CASE 1 WHEN 1, 2 THEN 1 WHEN > 2, IS NULL THEN 2 WHEN STARTS WITH 'a' THEN 3 END
RETURN [x IN [1] WHERE x > 0 | x], [x IN [1]], all(x IN [1] WHERE x > 0), reduce(s = 0, x IN [1] | s + x)
MATCH (n) RETURN n {.*, .k, n, l: 1}, [(n)-->(m) WHERE m:A|B | m.k], [p = (n)-->() | p], exists((n)-->())
MATCH (n) WHERE (n)-->() AND NOT (n)<-[:R]-(:A) AND (n.k) - (n.l) > 0 RETURN n
MATCH (n) RETURN EXISTS { (n)-->() }, COUNT { MATCH (n)-->(m) WHERE m.k = 1 }, COLLECT { MATCH (m) RETURN m UNION RETURN 1 AS m }
RETURN count(*), count(DISTINCT 1), trim(LEADING 'x' FROM 'xa'), normalize('a', NFKC), date.truncate('day', date())
CYPHER 25 RETURN allReduce(s = 0, x IN [1] | s + x, s < 2), vector([1], 1, INTEGER8), s"a {1 + 1} b"
CYPHER 25 MATCH (n) WHERE PROPERTY_EXISTS(n, k) AND n IS LABELED A AND n IS NOT LABELED B RETURN n

// Clauses
EXPLAIN CYPHER 5 runtime=slotted RETURN 1;
PROFILE USE neo4j OPTIONAL MATCH (n) WITH DISTINCT n, 1 AS x ORDER BY x DESCENDING SKIP 1 LIMIT 1 WHERE x = 1 FINISH
USE graph.byName('a') UNWIND [1] AS x ORDER BY x OFFSET 1 LIMIT 1 RETURN x UNION ALL RETURN 1 AS x
CALL db.labels
CALL db.labels() YIELD label AS l WHERE l = 'A' OPTIONAL CALL db.labels() YIELD label RETURN l
WITH 1 AS x CALL { WITH x RETURN 1 AS a } CALL (x) { RETURN 1 AS b } OPTIONAL CALL (*) { RETURN 1 AS c } RETURN *
LOAD CSV WITH HEADERS FROM $url AS row FIELDTERMINATOR ';' RETURN row
CYPHER 25 LET x = 1, y = 2 FILTER WHERE x = 1 FOR z IN [1] RETURN ALL x NEXT WITH ALL x RETURN x
CYPHER 25 WHEN true THEN { RETURN 1 AS x UNION RETURN 2 AS x } WHEN false THEN RETURN 2 AS x ELSE RETURN 3 AS x
CYPHER 25 MATCH (n) RETURN n.k, count(*) GROUP BY n.k

// Writes
CREATE (a:A $p)-[:R]->(b) INSERT (c:A&B) SET a.k = 1, a += {}, a = $p, a:A:B, a[$k] = 1, a:$($l) REMOVE a.k, a:A, a[$k]
MERGE (a:A {k: 1}) ON CREATE SET a.l = 1 ON MATCH SET a.l = 2 DETACH DELETE a
MATCH (a) FOREACH (x IN [1] | SET a.k = x CREATE ()) NODETACH DELETE a
UNWIND [1] AS x CALL (x) { CREATE () } IN 2 CONCURRENT TRANSACTIONS OF 10 ROWS ON ERROR CONTINUE REPORT STATUS AS s RETURN s
UNWIND [1] AS x CALL (x) { CREATE () } IN TRANSACTIONS ON ERROR RETRY FOR 3 SECONDS THEN FAIL

// Commands
CREATE TEXT INDEX i IF NOT EXISTS FOR (n:A) ON (n.k) OPTIONS {}
CREATE CONSTRAINT FOR ()-[r:R]-() REQUIRE (r.k, r.l) IS UNIQUE
DROP INDEX i IF EXISTS
SHOW INDEXES YIELD name WHERE name = 'i' RETURN name
SHOW TRANSACTIONS YIELD transactionId AS id TERMINATE TRANSACTIONS id YIELD message RETURN message
CREATE OR REPLACE USER u SET PASSWORD 'p' CHANGE NOT REQUIRED
ALTER CURRENT USER SET PASSWORD FROM 'a' TO 'b'
GRANT MATCH {*} ON GRAPH * FOR (n:A) WHERE n.k = 1 TO reader
USE system STOP DATABASE archive WAIT
