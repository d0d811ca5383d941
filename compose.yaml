# Neo4j with easygraph in front of it, published on this machine only:
#
#   NEO4J_PASSWORD=at-least-8-characters docker compose up --build
services:
  neo4j:
    image: neo4j:5.26
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?set NEO4J_PASSWORD}
    volumes:
      - graph:/data

  easygraph:
    build: .
    command: [serve, --http, ":7475", --bolt, ":7688", --wait, 2m, --config, /etc/easygraph.yaml]
    environment:
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_USERNAME: neo4j
      NEO4J_PASSWORD: ${NEO4J_PASSWORD}
    configs:
      - source: easygraph
        target: /etc/easygraph.yaml
    volumes:
      - state:/state
    ports:
      - 127.0.0.1:7475:7475
      - 127.0.0.1:7688:7688
    # Longer than limits.shutdown_timeout.
    stop_grace_period: 30s
    depends_on: [neo4j]

configs:
  easygraph:
    content: |
      administrators: [neo4j]

volumes:
  graph:
  state:
