//go:build !js

package fast

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// translatedTests names the comparisons that are run again as WebAssembly. The build tag `peer` adds the rest.
var translatedTests = "Modulo/[;&]|WithTheInterpreter"

// This builds the package's tests as WebAssembly, and runs them under Node: see host_js_test.go.
func TestTranslatedRunsAgree(t *testing.T) {
	t.Parallel()
	root, err := exec.CommandContext(t.Context(), "go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	runner := "node testdata/node.cjs '" + filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js") + "'"
	test := exec.CommandContext(t.Context(), "go", "test", "-vet=off", "-exec", runner, "-run", translatedTests, ".")
	test.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if output, err := test.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}
