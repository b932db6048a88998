package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"lazuli/build/shrink"
)

// Inlining adds a sixth to the engine's download, so it is kept for the packages where the time goes.
var inlined = []string{
	"runtime", "internal/...", "math/bits",
	"lazuli/engine/internal/term", "lazuli/engine/internal/printer", "lazuli/engine/internal/machine",
	"lazuli/engine/internal/fast/code", "lazuli/engine/internal/fast/vm",
}

func (s site) addEngine() error {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return fmt.Errorf("go env GOROOT: %w", err)
	}
	glue := filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js")
	if err := s.addFile("assets/wasm_exec.js", glue); err != nil {
		return err
	}

	// Go skips the link when the file is already up to date, so it is kept between builds.
	binary := filepath.Join("bin", "lazuli.wasm")
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-gcflags=all=-l"}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=")
	}
	build := exec.Command("go", append(args, "-o", binary, "./wasm")...)
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("compiling the engine to WebAssembly: %w\n%s", err, output)
	}
	linked, err := os.ReadFile(binary)
	if err == nil {
		s["assets/lazuli.wasm"], err = shrink.Module(linked)
	}
	return err
}
