# `make help` lists the targets; docs/testing.md explains them.

PACKAGES ?= ./...
BENCH ?= .
FUZZTIME ?= 10m
TESTFLAGS ?=

LINT_VERSION := v2.15.0
LINT := bin/golangci-lint-$(LINT_VERSION)

.PHONY: build test test-race lint demo neo4j conformance bench eval fuzz clean help

build: ## Build bin/easygraph
	go build -trimpath -o bin/easygraph ./cmd/easygraph

test: ## Run the tests, against a real Neo4j (needs Java and Maven)
	go test -timeout 30m $(TESTFLAGS) $(PACKAGES)

test-race: ## Run the proxy's failure tests under the race detector
	go test -race -count 1 -timeout 20m -run TestKill $(TESTFLAGS) ./proxy

lint: $(LINT) ## Run go vet and golangci-lint
	go vet $(PACKAGES)
	$(LINT) run $(PACKAGES)

demo: ## Serve an example graph through easygraph until Ctrl-C
	@go build -o bin/demo ./internal/demo
	@bin/demo $(DEMOFLAGS)

neo4j: ## Keep a Neo4j running for repeated test runs
	@go build -o bin/neo4j ./internal/localneo4j/cmd/neo4j
	@bin/neo4j $(NEO4JFLAGS)

conformance: ## Run every same-answers query on both Neo4j versions
	go test -count 1 -timeout 3h -v ./internal/conformance -full $(TESTFLAGS)

bench: ## Run the benchmarks, one package at a time
	go test -p 1 -timeout 3h -run '^$$' -bench '$(BENCH)' $(TESTFLAGS) $(PACKAGES)

eval: ## Print the matcher's precision and recall on the public data
	go run ./internal/eval/cmd/eval

fuzz: ## Run each fuzz target for FUZZTIME
	@set -e; for package in $$(go list $(PACKAGES)); do \
		for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			go test -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) $(TESTFLAGS) $$package; \
		done; \
	done

clean: ## Delete what the other targets built
	rm -rf bin

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  %-14s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

$(LINT):
	GOBIN='$(CURDIR)/bin' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv bin/golangci-lint $@
