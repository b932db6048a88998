# Needs Go, Node and make. Each target installs the rest from lock files.

# With one setting for all, the tests, the linter and the site share what Go has compiled. None of them
# needs the tables for a debugger, which take time to write.
export GOFLAGS += -trimpath -gcflags=all=-dwarf=false
GO_BUILD := go build -ldflags='-s -w'
PACKAGES := ./engine/... ./build/... ./wasm/internal/...
# The compiler takes a tenth less time if it collects its garbage less often.
QUICK_COMPILER := GOGC=400
LINT := .tools/golangci-lint
NODE_MODULES := web/node_modules/.package-lock.json
ADDRESS ?= localhost:8080

.PHONY: serve site cli test go-test web-test browser-test size lint protocol peer-test cross-test bench dist clean

serve: $(NODE_MODULES)
	go run ./build serve -address $(ADDRESS)

# QUICK=1 leaves out the slow steps that only a published site needs.
site: $(NODE_MODULES)
	go run ./build site $(if $(QUICK),-quick)

cli:
	$(GO_BUILD) -o bin/lazuli ./engine/cmd/lazuli

# The three jobs would each compile the standard library, so that comes first. The browser has the machine to itself.
test:
	$(QUICK_COMPILER) go build $(PACKAGES)
	$(MAKE) -j3 go-test lint size
	$(MAKE) browser-test

# The linter runs vet's checks.
go-test:
	go test -vet=off $(PACKAGES)

web-test: size
	$(MAKE) browser-test

# Tests the site that is in dist/.
browser-test:
	browser=$$(build/scripts/chromium) && cd web && CHROMIUM="$$browser" npm test

# Builds the site, and fails if the playground's first load is too large.
size: $(NODE_MODULES)
	build/scripts/install xz=xz-utils
	go run ./build site -check-size

lint: $(LINT) $(NODE_MODULES)
	go run ./build/plain engine wasm build
	$(LINT) run --build-tags peer $(PACKAGES)
	GOOS=js GOARCH=wasm $(LINT) run ./wasm/...
	cd web && npm run lint && npm run types

# Writes the page's types for the bridge's messages anew.
protocol:
	go run ./build/protocol

# The tests against Maude and CafeOBJ, and those that are too slow for every change.
peer-test:
	build/scripts/install maude cafeobj
	go test -tags peer -timeout 30m ./engine/...

# The site in WebKit and Firefox, and the slow tests in Chromium.
cross-test: site
	build/scripts/install WebKitWebDriver=webkit2gtk-driver firefox-esr xvfb-run=xvfb xauth
	cd web && npm run cross-test
	browser=$$(build/scripts/chromium) && cd web && CHROMIUM="$$browser" npm run slow-test

bench: cli site
	build/scripts/install maude cafeobj
	browser=$$(build/scripts/chromium) && CHROMIUM="$$browser" go run ./engine/cmd/bench $(ARGS)

dist: cli site
	go run ./build release

clean:
	rm -rf bin dist release .tools web/node_modules

$(NODE_MODULES): web/package.json web/package-lock.json
	cd web && npm ci --no-audit --no-fund
	touch $@

# The linter has a module of its own, which keeps its dependencies out of the product's. Building it is
# the longest part of a first `make test`, so its many plug-ins are compiled without optimisation.
$(LINT): build/tools/go.mod build/tools/go.sum
	cd build/tools && $(QUICK_COMPILER) go build -ldflags='-s -w' -gcflags='github.com/...=-N -l -dwarf=false' -o ../../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint
