# `make help` lists the targets; docs/testing.md explains them.

PACKAGES ?= ./...
BENCH ?= .
FUZZTIME ?= 10m
TESTFLAGS ?=
VERSION ?= $(shell git describe --tags --always --dirty)

LINT_VERSION := v2.15.0
LINT := bin/golangci-lint-$(LINT_VERSION)

# It runs go test, and ends with each failure and each skipped test with its reason.
GOTESTSUM_VERSION := v1.13.0
GOTESTSUM := bin/gotestsum-$(GOTESTSUM_VERSION)
GO_TEST := $(GOTESTSUM) --format standard-$(if $(filter -v,$(TESTFLAGS)),verbose,quiet) --

UI := web/ui
UI_BUNDLE := web/page/app/index.html
UI_MODULES := $(UI)/node_modules/.package-lock.json
# Folders count too, so that deleting a file makes a new bundle.
UI_SOURCES := $(UI)/index.html $(UI)/vite.config.ts $(UI)/tsconfig.json $(shell find $(UI)/src)
NPM := npm --prefix $(UI) --silent

.PHONY: build dist ui test test-ui test-race lint lint-ui demo neo4j conformance bench eval fuzz clean help

build: ui ## Build bin/easygraph, with the web UI (needs Node.js and npm)
	go build -trimpath -o bin/easygraph ./cmd/easygraph

dist: ui ## Build the release archives for Linux, macOS and Windows in dist/
	rm -rf dist
	go run ./internal/dist -version '$(VERSION)' $(if $(TARGETS),-targets '$(TARGETS)')

ui: $(UI_BUNDLE) ## Bundle the web UI, which the next Go build embeds

# A run of some Go packages goes without the UI's own tests and linters.
WHOLE := $(filter ./...,$(PACKAGES))

test: $(GOTESTSUM) ui $(if $(WHOLE),test-ui) ## Run the tests, against a real Neo4j (needs Java, Maven and Chromium)
	$(GO_TEST) -timeout 30m $(TESTFLAGS) $(PACKAGES)

test-ui: $(UI_MODULES) ## Run the web UI's unit tests
	$(NPM) run test

test-race: ## Run the proxy's failure tests under the race detector
	go test -race -count 1 -timeout 20m -run TestKill $(TESTFLAGS) ./proxy

lint: $(LINT) $(if $(WHOLE),lint-ui) ## Run go vet, golangci-lint and lint-ui
	go vet $(PACKAGES)
	$(LINT) run $(PACKAGES)

lint-ui: $(UI_MODULES) ## Run tsc, ESLint and Prettier on the web UI
	$(NPM) run lint

demo: ## Serve an example graph through easygraph until Ctrl-C
	@$(MAKE) --silent --no-print-directory ui || echo 'The demo goes on without a new web UI.' >&2
	@go build -o bin/demo ./internal/demo
	@bin/demo $(DEMOFLAGS)

neo4j: ## Keep a Neo4j running for repeated test runs
	@go build -o bin/neo4j ./internal/localneo4j/cmd/neo4j
	@bin/neo4j $(NEO4JFLAGS)

conformance: ## Run every same-answers query, in Cypher and SPARQL
	go test -count 1 -timeout 3h -v ./internal/conformance -full $(TESTFLAGS)
	go test -count 1 -timeout 3h -v ./ontologybridge -run W3CQuery -full
	go test -count 1 -timeout 3h -v ./internal/e2e -run SPARQL -operators . -worlds 12 -queries 50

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
	rm -rf bin dist $(dir $(UI_BUNDLE)) $(UI)/node_modules

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  %-14s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

$(UI_BUNDLE): $(UI_MODULES) $(UI_SOURCES)
	$(NPM) run build -- --logLevel warn

$(UI_MODULES): $(UI)/package.json $(UI)/package-lock.json
	@command -v npm >/dev/null || { echo 'The web UI needs Node.js 20.19 or later, with npm. Without it, `go build ./cmd/easygraph` builds all the rest.' >&2; exit 1; }
	@echo "Installing the web UI's packages" >&2
	@npm --prefix $(UI) ci --loglevel error >/dev/null

$(LINT):
	GOBIN='$(CURDIR)/bin' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv bin/golangci-lint $@

$(GOTESTSUM):
	GOBIN='$(CURDIR)/bin' go install gotest.tools/gotestsum@$(GOTESTSUM_VERSION)
	mv bin/gotestsum $@
