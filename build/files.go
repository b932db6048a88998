package main

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// A fileSet holds the content of each file, by its path with forward slashes.
type fileSet map[string][]byte

func (s fileSet) addFile(name, from string) error {
	content, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	s[name] = content
	return nil
}

func (s fileSet) addFolder(prefix, folder string) error {
	return fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fmt.Errorf("reading %s: %w", folder, err)
		}
		if entry.IsDir() {
			return nil
		}
		return s.addFile(prefix+name, filepath.Join(folder, name))
	})
}

func (s fileSet) paths() []string {
	return slices.Sorted(maps.Keys(s))
}

// hash changes whenever a file's name or content does.
func (s fileSet) hash() string {
	var list []byte
	for _, name := range s.paths() {
		list = fmt.Appendf(list, "%q %s\n", name, hashOf(s[name]))
	}
	return hashOf(list)
}

func hashOf(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:6])
}

// write replaces the folder.
func (s fileSet) write(folder string) error {
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	for name, content := range s {
		file := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(file, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
