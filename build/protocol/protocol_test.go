package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestThePagesTypesAreUpToDate(t *testing.T) {
	t.Parallel()
	const root = "../.."
	want, err := generate(root)
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile(filepath.Join(root, output))
	if err != nil {
		t.Fatal(err)
	}
	if string(got) != want {
		t.Errorf("%s differs from the Go types: run `go run ./build/protocol`", output)
	}
}
