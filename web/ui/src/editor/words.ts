export const keywords =
  `ALL ALTER AND ANY AS ASC ASCENDING BY CALL CASE COLLECT CONSTRAINT CONTAINS COUNT CREATE CSV CYPHER
DELETE DESC DESCENDING DETACH DISTINCT DROP ELSE END ENDS EXISTS EXPLAIN FILTER FINISH FOR FOREACH FROM HEADERS IF IN INDEX
INSERT IS LET LIMIT LOAD MATCH MERGE NEXT NONE NOT OFFSET ON OPTIONAL OR ORDER PROFILE REMOVE REQUIRE RETURN SET SHORTEST
SHOW SINGLE SKIP STARTS TERMINATE THEN TRANSACTIONS UNION UNIQUE UNWIND USE USING WHEN WHERE WITH XOR YIELD`.split(
    /\s+/,
  );

export const constants = ['TRUE', 'FALSE', 'NULL', 'NAN', 'INF', 'INFINITY'];

export const functions =
  `abs avg ceil coalesce collect count date datetime duration elementId endNode floor head isEmpty
keys labels last left length localdatetime max min nodes percentileCont point properties range reduce relationships replace
reverse right round shortestPath size split sqrt startNode stDev substring sum tail time toBoolean toFloat toInteger toLower
toString toUpper trim type valueType`.split(/\s+/);

export const sparqlKeywords =
  `AS ASC ASK AVG BASE BIND BOUND BY CONSTRUCT CONTAINS COUNT DESC DESCRIBE DISTINCT EXISTS FILTER
GROUP HAVING IN LANG LIMIT MAX MIN MINUS NOT OFFSET OPTIONAL ORDER PREFIX REGEX SELECT STR SUM UNION VALUES WHERE`.split(
    /\s+/,
  );

const reserved = new Set([...keywords, ...constants]);

export const isReserved = (word: string) => reserved.has(word.toUpperCase());
export const isPlain = (name: string) => /^[A-Za-z][A-Za-z0-9_]*$/.test(name);

/** Writes a name for Cypher. Neo4j reads \u escapes first, even between backticks, so one could end the name. */
export const quote = (name: string, always = false) =>
  isPlain(name) && !always ? name : `\`${name.replaceAll('`', '``').replaceAll('\\', '\\u005C')}\``;
