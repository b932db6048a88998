package shrink

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func run(t *testing.T, name string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Env = []string{}
	if name == "go" {
		command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	}
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return strings.TrimSpace(string(output))
}

func TestShrunkProgramRunsWithoutLines(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "main.wasm")
	run(t, "go", "build", "-o", file, "./testdata")
	linked, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	shrunk, err := Module(linked, run(t, "go", "env", "GOVERSION"))
	if errors.Is(err, ErrUnknownGo) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(file, shrunk, 0o600); err != nil {
		t.Fatal(err)
	}
	loader := filepath.Join(run(t, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	if got := run(t, "node", loader, file); got != "500500 true false" {
		t.Errorf("got %q", got)
	}
}

func TestOtherBytesAreRefused(t *testing.T) {
	t.Parallel()
	for _, module := range []string{"", "text", preamble + "\x0b\x05\x01", preamble + "\x0b\x03\x01\x01\x00"} {
		if _, err := Module([]byte(module), "go1.26.0"); err == nil {
			t.Errorf("%q is accepted", module)
		}
	}
}

func TestOnlyKnownVersionsAreShrunk(t *testing.T) {
	t.Parallel()
	for version, known := range map[string]bool{"go1.26.0": true, "go1.26.11": true, "go1.99.0": false, "devel +abc": false} {
		_, err := Module([]byte(preamble), version)
		if errors.Is(err, ErrUnknownGo) == known {
			t.Errorf("%s: got %v", version, err)
		}
	}
}
