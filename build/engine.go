package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"lazuli/build/shrink"
)

const (
	// plainEngine and goRuntime are the addresses that docs/interfaces.md gives to other programs.
	plainEngine = "assets/lazuli.wasm"
	goRuntime   = "assets/wasm_exec.js"
	// packedEngine is what the page loads. Hosts treat a file that ends in .gz or .xz in several ways,
	// and one that ends in .bin in only one.
	packedEngine = "assets/lazuli.wasm.bin"
)

// Inlining adds a sixth to the engine's download, so it is kept for the packages where the time goes.
var inlined = []string{
	"runtime", "internal/...", "math/bits",
	"lazuli/engine/internal/term", "lazuli/engine/internal/printer", "lazuli/engine/internal/machine",
	"lazuli/engine/internal/syntax", "lazuli/engine/internal/text",
	"lazuli/engine/internal/fast/code", "lazuli/engine/internal/fast/vm",
}

// inBrowser is the environment in which the go command works on the engine for the browser.
var inBrowser = []string{"GOOS=js", "GOARCH=wasm"}

func (s *site) addEngine() error {
	loader, err := goRuntimeSource()
	if err != nil {
		return err
	}
	if err := s.files.addFile(goRuntime, loader); err != nil {
		return err
	}
	module, err := compileEngine()
	if err != nil {
		return err
	}
	packed, err := s.pack(module)
	if err != nil {
		return err
	}
	s.files[plainEngine] = module
	s.files[packedEngine] = packed
	s.nameByContent(packedEngine)
	return nil
}

func goRuntimeSource() (string, error) {
	root, err := runGo(nil, "env", "GOROOT")
	return filepath.Join(root, "lib", "wasm", "wasm_exec.js"), err
}

func compileEngine() ([]byte, error) {
	// Go skips the link when the file is already up to date, so it is kept between builds.
	binary := filepath.Join("bin", "lazuli.wasm")
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-gcflags=all=-l -dwarf=false"}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=-dwarf=false")
	}
	args = append(args, "-o", binary, "./wasm")
	if _, err := runGo(inBrowser, args...); err != nil {
		return nil, err
	}
	linked, err := os.ReadFile(binary)
	if err != nil {
		return nil, err
	}
	version, err := runGo(nil, "env", "GOVERSION")
	if err != nil {
		return nil, err
	}
	return shrunkIfPossible(linked, version), nil
}

func shrunkIfPossible(linked []byte, goVersion string) []byte {
	module, err := shrink.Module(linked, goVersion)
	if err != nil {
		fmt.Printf("The engine stays as Go linked it, which is a little larger: %v\n", err)
		return linked
	}
	return module
}

// runGo runs the go command with some more variables in its environment, and gives what it prints.
func runGo(environment []string, args ...string) (string, error) {
	var complaints bytes.Buffer
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), environment...)
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}
