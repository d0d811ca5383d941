openapi: 3.0.3
info:
  title: easygraph
  version: "1"
  description: >-
    The routes that easygraph itself serves. Every other path on its HTTP listener is relayed to Neo4j, with statements
    widened. A later release may add routes, fields and codes, so ignore those that you do not know.
  license: {name: MIT}
servers:
  - url: /
security:
  - basic: []
  - bearer: []
  - {}
tags:
  - {name: service, description: Probes and logins}
  - {name: queries, description: Explanations and SPARQL}
  - {name: dictionary, description: What is joined and why}
  - {name: decisions, description: What people have accepted or rejected}
  - {name: ontologies, description: RDF and OWL in force}

paths:
  /easygraph/health:
    get:
      operationId: health
      summary: Say that the process runs
      tags: [service]
      security: []
      responses:
        "200": {$ref: "#/components/responses/Probe"}
  /easygraph/ready:
    get:
      operationId: ready
      summary: Say whether the default database has a dictionary
      tags: [service]
      security: []
      responses:
        "200": {$ref: "#/components/responses/Probe"}
        "503": {$ref: "#/components/responses/Probe"}
  /easygraph/metrics:
    get:
      operationId: metrics
      summary: Give the Prometheus metrics
      tags: [service]
      security: []
      responses:
        "200":
          description: The metrics
          content:
            text/plain: {schema: {type: string}}
  /easygraph/api/v1/openapi.yaml:
    get:
      operationId: openapi
      summary: Give this document
      tags: [service]
      security: []
      responses:
        "200":
          description: The document
          content:
            application/yaml: {}
  /easygraph/api/v1/authentication:
    get:
      operationId: authentication
      summary: Say whether a login is needed
      tags: [service]
      security: []
      responses:
        "200":
          description: Whether Neo4j's authentication is on
          content:
            application/json:
              schema:
                type: object
                required: [required]
                properties:
                  required: {type: boolean}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/session:
    get:
      operationId: session
      summary: Describe the caller
      tags: [service]
      responses:
        "200":
          description: The caller's rights and databases
          content:
            application/json: {schema: {$ref: "#/components/schemas/Session"}}
        default: {$ref: "#/components/responses/Failure"}

  /easygraph/api/v1/db/{db}/explain:
    parameters: [{$ref: "#/components/parameters/db"}]
    post:
      operationId: explain
      summary: Show what becomes of a statement, without running it
      tags: [queries]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [statement]
              additionalProperties: false
              properties:
                statement: {type: string, example: "MATCH (n:Author) RETURN n.birth_date"}
                language: {type: string, enum: [cypher, sparql], default: cypher}
                paper: {type: boolean, description: Also give the union of one branch per combination of spellings.}
                parameters: {type: object, description: Allowed and ignored. They never change a rewrite.}
      responses:
        "200":
          description: The explanation
          content:
            application/json: {schema: {$ref: "#/components/schemas/Explanation"}}
        default: {$ref: "#/components/responses/Failure"}
  /db/{db}/sparql:
    parameters:
      - $ref: "#/components/parameters/db"
      - name: widen
        in: query
        description: With `off`, only the stored triples count.
        schema: {type: string, enum: ["on", "off"]}
    get:
      operationId: sparqlByGet
      summary: Answer a SPARQL 1.1 query
      tags: [queries]
      parameters:
        - {name: query, in: query, required: true, schema: {type: string, example: "ASK { ?s ?p ?o }"}}
      responses:
        "200": {$ref: "#/components/responses/SPARQLAnswer"}
        default: {$ref: "#/components/responses/SPARQLFailure"}
    post:
      operationId: sparqlByPost
      summary: Answer a SPARQL 1.1 query
      tags: [queries]
      requestBody:
        required: true
        content:
          application/sparql-query: {schema: {type: string}}
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [query]
              properties:
                query: {type: string}
      responses:
        "200": {$ref: "#/components/responses/SPARQLAnswer"}
        default: {$ref: "#/components/responses/SPARQLFailure"}
  /easygraph/api/v1/db/{db}/observations:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: observations
      summary: List the statements that observing has found, for administrators
      tags: [queries]
      responses:
        "200":
          description: The most frequent first
          content:
            application/json:
              schema:
                type: object
                required: [observations]
                properties:
                  observations: {type: array, items: {$ref: "#/components/schemas/Observation"}}
        default: {$ref: "#/components/responses/Failure"}

  /easygraph/api/v1/db/{db}/status:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: status
      summary: Say how current the dictionary is
      tags: [dictionary]
      responses:
        "200":
          description: The state of this replica's dictionary
          content:
            application/json: {schema: {$ref: "#/components/schemas/Status"}}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/db/{db}/dictionary:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: dictionary
      summary: List the entries in force and the suggestions
      tags: [dictionary]
      parameters:
        - name: format
          in: query
          description: With `yaml`, a configuration that pins the entries.
          schema: {type: string, enum: [json, csv, yaml], default: json}
      responses:
        "200":
          description: The dictionary
          content:
            application/json:
              schema:
                type: object
                required: [groups, suggestions, relations]
                properties:
                  groups: {type: array, items: {$ref: "#/components/schemas/CountedItem"}}
                  suggestions: {type: array, items: {$ref: "#/components/schemas/CountedItem"}}
                  relations: {type: array, items: {$ref: "#/components/schemas/CountedItem"}}
            text/csv: {schema: {type: string}}
            application/yaml: {}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/db/{db}/pairs:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: pairs
      summary: List every pair of names that was compared
      tags: [dictionary]
      responses:
        "200":
          description: The pairs
          content:
            application/json:
              schema:
                type: object
                required: [pairs]
                properties:
                  pairs: {type: array, items: {$ref: "#/components/schemas/Pair"}}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/db/{db}/matrices:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: matrices
      summary: Give the Levenshtein and Lin matrices of all names
      tags: [dictionary]
      parameters:
        - {name: format, in: query, schema: {type: string, enum: [json, csv], default: json}}
      responses:
        "200":
          description: The matrices of labels, of types, and of each group's keys
          content:
            application/json:
              schema:
                type: object
                required: [matrices]
                properties:
                  matrices: {type: array, items: {$ref: "#/components/schemas/Matrix"}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/db/{db}/scores:
    parameters: [{$ref: "#/components/parameters/db"}]
    post:
      operationId: scores
      summary: Give the matrices of some stored names
      tags: [dictionary]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [kind, names]
              additionalProperties: false
              properties:
                kind: {$ref: "#/components/schemas/Kind"}
                of: {type: string, description: The label or type that owns the keys.}
                ofKind: {$ref: "#/components/schemas/OwnerKind"}
                names: {type: array, minItems: 1, maxItems: 200, items: {type: string}}
      responses:
        "200":
          description: The matrices, the configured threshold, and the pairs of these names that were compared
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Matrix"
                  - type: object
                    required: [threshold, pairs]
                    properties:
                      threshold: {type: number}
                      pairs: {type: array, items: {$ref: "#/components/schemas/Pair"}}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/db/{db}/concepts:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: concepts
      summary: List the groups of labels and of types, with their counts
      tags: [dictionary]
      responses:
        "200":
          description: The largest first
          content:
            application/json: {schema: {$ref: "#/components/schemas/Concepts"}}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/db/{db}/concept:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: concept
      summary: List the keys and relationships of one label or one type
      tags: [dictionary]
      parameters:
        - {name: label, in: query, allowEmptyValue: true, description: "Any spelling, or empty for all nodes.", schema: {type: string}}
        - {name: type, in: query, description: "Any spelling, in place of a label.", schema: {type: string}}
      responses:
        "200":
          description: Empty lists if the name matches nothing
          content:
            application/json: {schema: {$ref: "#/components/schemas/ConceptDetail"}}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/db/{db}/advice:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: advice
      summary: List the indexes that some spellings lack
      tags: [dictionary]
      responses:
        "200":
          description: The advice
          content:
            application/json:
              schema:
                type: object
                required: [advice]
                properties:
                  advice: {type: array, items: {$ref: "#/components/schemas/Advice"}}
        default: {$ref: "#/components/responses/Failure"}

  /easygraph/api/v1/db/{db}/decisions:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: decisions
      summary: List the decisions
      tags: [decisions]
      responses:
        "200":
          description: The oldest first
          content:
            application/json:
              schema:
                type: object
                required: [decisions]
                properties:
                  decisions: {type: array, items: {$ref: "#/components/schemas/Decision"}}
        default: {$ref: "#/components/responses/Failure"}
    post:
      operationId: decide
      summary: Make a decision, as an administrator
      tags: [decisions]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [action]
              additionalProperties: false
              properties:
                action: {type: string, enum: [accept, reject, add]}
                id: {type: string, description: The entry to accept or reject.}
                entry: {$ref: "#/components/schemas/Entry"}
      responses:
        "200": {$ref: "#/components/responses/Decided"}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/db/{db}/decisions/{id}:
    parameters:
      - $ref: "#/components/parameters/db"
      - {name: id, in: path, required: true, schema: {type: string}}
    delete:
      operationId: undo
      summary: Undo the latest decision on an entry, as an administrator
      tags: [decisions]
      responses:
        "200": {$ref: "#/components/responses/Decided"}
        default: {$ref: "#/components/responses/Failure"}

  /easygraph/api/v1/db/{db}/ontologies:
    parameters: [{$ref: "#/components/parameters/db"}]
    get:
      operationId: ontologies
      summary: List the ontologies in force
      tags: [ontologies]
      responses:
        "200":
          description: The ontologies
          content:
            application/json:
              schema:
                type: object
                required: [ontologies]
                properties:
                  ontologies: {type: array, items: {$ref: "#/components/schemas/Ontology"}}
        default: {$ref: "#/components/responses/Failure"}
    post:
      operationId: uploadOntology
      summary: Apply the axioms of an RDF file, as an administrator
      tags: [ontologies]
      parameters:
        - {name: name, in: query, required: true, description: "The file's name, without its folder.", schema: {type: string}}
        - {name: import, in: query, description: Also write its statements to the graph under the caller's login., schema: {type: boolean}}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
      responses:
        "200":
          description: >-
            The axioms are in force. As JSON Lines, each batch gives `{"progress": {"done": 1, "total": 2}}`, and the last
            line is the reply or the errors.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Upload"}}
            application/jsonl: {}
        default: {$ref: "#/components/responses/Failure"}
  /easygraph/api/v1/db/{db}/ontologies/{name}:
    parameters:
      - $ref: "#/components/parameters/db"
      - {name: name, in: path, required: true, schema: {type: string}}
    get:
      operationId: ontology
      summary: List an ontology's terms with their hierarchy
      tags: [ontologies]
      responses:
        "200":
          description: The terms
          content:
            application/json:
              schema:
                type: object
                required: [terms]
                properties:
                  terms: {type: array, items: {$ref: "#/components/schemas/Term"}}
        default: {$ref: "#/components/responses/Failure"}
    delete:
      operationId: removeOntology
      summary: Stop applying an ontology, as an administrator
      tags: [ontologies]
      responses:
        "200":
          description: It no longer applies. The graph is not changed.
          content:
            application/json:
              schema:
                type: object
                required: [removed]
                properties:
                  removed: {type: string}
        default: {$ref: "#/components/responses/Failure"}

components:
  securitySchemes:
    basic: {type: http, scheme: basic, description: A Neo4j login. None is needed when its authentication is off.}
    bearer: {type: http, scheme: bearer, description: A token that Neo4j accepts.}

  parameters:
    db: {name: db, in: path, required: true, schema: {type: string, example: neo4j}}

  responses:
    Probe:
      description: The state in a word or a few
      content:
        application/json:
          schema:
            type: object
            required: [status]
            properties:
              status: {type: string}
    Failure:
      description: The request failed. After a 503 or a 429, try again.
      content:
        application/json: {schema: {$ref: "#/components/schemas/Errors"}}
    Decided:
      description: The change is stored, and in force on this replica
      content:
        application/json:
          schema:
            type: object
            required: [decision, conflicts]
            properties:
              decision: {$ref: "#/components/schemas/Decision"}
              conflicts: {type: array, items: {$ref: "#/components/schemas/Conflict"}}
    SPARQLAnswer:
      description: Solutions or triples, streamed. A failure after the first byte breaks the connection.
      content:
        application/sparql-results+json: {}
        application/sparql-results+xml: {}
        text/csv: {}
        text/tab-separated-values: {}
        text/turtle: {}
        application/n-triples: {}
        application/rdf+xml: {}
        application/ld+json: {}
    SPARQLFailure:
      description: The query is faulty, is refused, or failed. The reply is text unless JSON is accepted.
      content:
        application/json: {schema: {$ref: "#/components/schemas/Errors"}}
        text/plain: {schema: {type: string}}

  schemas:
    Errors:
      type: object
      required: [errors]
      properties:
        errors:
          type: array
          items:
            type: object
            required: [code, message]
            properties:
              code: {type: string, example: Easygraph.ClientError.Request.Invalid}
              message: {type: string}
              line: {type: integer, description: Of a fault in a SPARQL query.}
              column: {type: integer}
    Strings: {type: array, items: {type: string}}
    Count: {type: integer, format: int64, minimum: 0}
    Kind: {type: string, enum: [label, type, key]}
    OwnerKind: {type: string, enum: [label, type]}
    Outcome: {type: string, enum: [rewritten, unchanged, unsupported]}

    Session:
      type: object
      required: [authentication, user, administrator, readOnly, databases, version, neo4jVersion]
      properties:
        authentication: {type: boolean}
        user: {type: string}
        administrator: {type: boolean}
        readOnly: {type: boolean, description: This replica accepts no change.}
        databases:
          type: array
          items:
            type: object
            required: [name, default, ready]
            properties:
              name: {type: string}
              default: {type: boolean}
              ready: {type: boolean}
        version: {type: string}
        neo4jVersion: {type: string}
    Status:
      type: object
      required: [name, ready, pruningSuspended, groups, suggestions, relations, conflicts, revision]
      properties:
        name: {type: string}
        ready: {type: boolean}
        exactAt: {type: string, format: date-time, description: The dictionary knows of every write before this.}
        pruningSuspended: {type: boolean}
        scanning:
          type: object
          required: [step, done, total]
          properties:
            step: {type: string}
            done: {$ref: "#/components/schemas/Count"}
            total: {$ref: "#/components/schemas/Count"}
        error: {type: string}
        groups: {$ref: "#/components/schemas/Count"}
        suggestions: {$ref: "#/components/schemas/Count"}
        relations: {$ref: "#/components/schemas/Count"}
        conflicts: {type: array, items: {$ref: "#/components/schemas/Conflict"}}
        revision: {$ref: "#/components/schemas/Count"}

    Explanation:
      type: object
      required: [statement, status, reasons, names, plans, advice]
      properties:
        statement: {type: string, description: What Neo4j would get.}
        status: {$ref: "#/components/schemas/Outcome"}
        write: {type: boolean, description: "The statement may change data, schema or server."}
        reasons:
          type: array
          items:
            type: object
            required: [code, message, position]
            properties:
              code: {type: string}
              message: {type: string}
              position:
                type: object
                required: [offset, line, column]
                properties:
                  offset: {type: integer}
                  line: {type: integer}
                  column: {type: integer}
        names:
          type: array
          items:
            type: object
            required: [kind, name, added, source, evidence]
            properties:
              kind: {$ref: "#/components/schemas/Kind"}
              name: {type: string}
              added: {type: string}
              of: {type: string}
              source: {type: string}
              evidence: {$ref: "#/components/schemas/Strings"}
        plans:
          type: array
          items:
            type: object
            required: [before, after, rules]
            properties:
              before: {type: string}
              after: {type: string}
              rules:
                type: array
                items:
                  type: object
                  required: [rule, reason]
                  properties:
                    rule: {type: string}
                    reason: {type: string}
        advice: {type: array, items: {$ref: "#/components/schemas/Advice"}}
        paper: {type: string}
        paperError: {type: string}
        strict: {type: boolean, description: An unsupported read would be refused.}
        observe: {type: boolean, description: Any statement would be sent as it came.}
        cypher: {type: string, description: "For SPARQL: its translation, before widening."}
        parameters: {type: object, additionalProperties: true, description: "For SPARQL: its constants."}
        form: {type: string, enum: [SELECT, ASK, CONSTRUCT, DESCRIBE]}
    Advice:
      type: object
      required: [statement, reason, saves]
      properties:
        statement: {type: string}
        reason: {type: string}
        saves: {$ref: "#/components/schemas/Count"}
    Observation:
      type: object
      required: [fingerprint, statement, status, count]
      properties:
        fingerprint: {type: string}
        statement: {type: string}
        status: {$ref: "#/components/schemas/Outcome"}
        count: {$ref: "#/components/schemas/Count"}

    Entry:
      type: object
      required: [relation, kind, names]
      properties:
        relation:
          type: string
          enum: [same, different, narrower, inverse, repeated, hop, never, defined, transitive, chain, multivalued]
        kind: {$ref: "#/components/schemas/Kind"}
        of: {type: string, description: A label or type of the group that owns the keys.}
        ofKind: {$ref: "#/components/schemas/OwnerKind"}
        names: {$ref: "#/components/schemas/Strings"}
        via:
          type: object
          description: Where the key of a hop is.
          required: [type]
          properties:
            type: {type: string}
            outgoing: {type: boolean}
            label: {type: string, description: "The neighbour's. Without it, the key is on the relationship."}
            key: {type: string, description: "The key's name there, if that differs."}
        class: {$ref: "#/components/schemas/Class"}
        path: {type: array, description: The steps of a chain., items: {$ref: "#/components/schemas/Step"}}
        source: {type: string, enum: [person, configuration, rule, ontology, name form, WordNet, data]}
        evidence: {$ref: "#/components/schemas/Strings"}
    Class:
      type: object
      description: The nodes that a defined label includes. They meet every condition.
      properties:
        labels: {$ref: "#/components/schemas/Strings"}
        links:
          type: array
          items:
            allOf:
              - $ref: "#/components/schemas/Step"
              - type: object
                properties:
                  to: {$ref: "#/components/schemas/Class"}
        values:
          type: array
          items:
            type: object
            required: [key]
            properties:
              key: {type: string}
              equals: {description: "A string, a boolean or a number. Without it, any value."}
    Step:
      type: object
      required: [type]
      properties:
        type: {type: string}
        reversed: {type: boolean}
    Item:
      allOf:
        - $ref: "#/components/schemas/Entry"
        - type: object
          required: [id]
          properties:
            id: {type: string}
            values: {$ref: "#/components/schemas/Strings"}
            scores:
              type: object
              required: [levenshtein, lin]
              properties:
                levenshtein: {type: number}
                lin: {type: number}
    CountedItem:
      allOf:
        - $ref: "#/components/schemas/Item"
        - type: object
          required: [counts]
          properties:
            counts: {type: array, description: The elements stored under each name., items: {$ref: "#/components/schemas/Count"}}
    Pair:
      allOf:
        - $ref: "#/components/schemas/Item"
        - type: object
          required: [outcome]
          properties:
            outcome: {type: string, enum: [joined, suggested, apart]}
    Decision:
      type: object
      required: [id, entry]
      properties:
        id: {type: string}
        entry: {$ref: "#/components/schemas/Entry"}
        reject: {type: boolean}
        by: {type: string}
        at: {type: string, format: date-time}
    Conflict:
      type: object
      description: A declared entry that is not wholly in force.
      required: [entry, cause]
      properties:
        entry: {$ref: "#/components/schemas/Entry"}
        cause: {type: string}
    Matrix:
      type: object
      required: [kind, rows, columns, levenshtein, lin]
      properties:
        kind: {$ref: "#/components/schemas/Kind"}
        of: {type: string}
        ofKind: {$ref: "#/components/schemas/OwnerKind"}
        rows: {$ref: "#/components/schemas/Strings"}
        columns: {$ref: "#/components/schemas/Strings"}
        levenshtein: {type: array, items: {type: array, items: {type: number}}}
        lin: {type: array, items: {type: array, items: {type: number}}}

    Concepts:
      type: object
      required: [nodes, relationships, labels, types, keys, links]
      properties:
        nodes: {$ref: "#/components/schemas/Count"}
        relationships: {$ref: "#/components/schemas/Count"}
        labels: {type: array, items: {$ref: "#/components/schemas/Concept"}}
        types: {type: array, items: {$ref: "#/components/schemas/Concept"}}
        keys: {$ref: "#/components/schemas/Strings"}
        links:
          type: array
          items:
            type: object
            required: [from, type, to, count]
            properties:
              from: {type: string}
              type: {type: string}
              to: {type: string}
              count: {$ref: "#/components/schemas/Count"}
    Concept:
      type: object
      required: [name, count, spellings]
      properties:
        name: {type: string}
        count: {$ref: "#/components/schemas/Count"}
        spellings: {$ref: "#/components/schemas/Spellings"}
        narrower: {$ref: "#/components/schemas/Spellings"}
        inverse: {$ref: "#/components/schemas/Spellings"}
        implied: {type: boolean, description: An axiom may add more.}
        repeated: {type: boolean, description: The count may hold a fact twice that a query finds once.}
    Spellings:
      type: array
      items:
        type: object
        required: [name, count]
        properties:
          name: {type: string}
          count: {$ref: "#/components/schemas/Count"}
    ConceptDetail:
      type: object
      required: [keys, steps]
      properties:
        keys:
          type: array
          items:
            type: object
            required: [name, spellings, types]
            properties:
              name: {type: string}
              spellings: {$ref: "#/components/schemas/Spellings"}
              types: {$ref: "#/components/schemas/Strings"}
        steps:
          type: array
          items:
            type: object
            required: [type, outgoing, label, count]
            properties:
              type: {type: string}
              outgoing: {type: boolean}
              label: {type: string}
              count: {$ref: "#/components/schemas/Count"}

    Ontology:
      type: object
      required: [name, entries]
      properties:
        name: {type: string}
        iri: {type: string}
        source: {type: string, description: For administrators only.}
        entries: {$ref: "#/components/schemas/Count"}
        notApplied: {type: object, description: Axioms by construct., additionalProperties: {type: integer}}
    Upload:
      type: object
      required: [statements, added]
      properties:
        statements: {$ref: "#/components/schemas/Count"}
        added: {$ref: "#/components/schemas/Count"}
        inNamedGraphs: {$ref: "#/components/schemas/Count"}
        prefixed: {type: object, description: The name given to each IRI whose local name was taken., additionalProperties: {type: string}}
        skippedImports: {$ref: "#/components/schemas/Strings"}
        ontology: {$ref: "#/components/schemas/Ontology"}
    Term:
      type: object
      required: [iri, name]
      properties:
        iri: {type: string}
        name: {type: string, description: "The label, type or key that stands for it."}
        sort: {type: string, enum: [class, property, object property, data property]}
        broader: {$ref: "#/components/schemas/Strings"}
        same: {$ref: "#/components/schemas/Strings"}
