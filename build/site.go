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

	"lazuli/build/pages"
)

// A site holds the content of each file, by its path below dist/. It is made whole in memory, so
// a build that fails leaves the last good site in place.
type site map[string][]byte

func writeSite(checkSize bool) error {
	s := site{}
	scripts, err := s.addScripts()
	if err != nil {
		return err
	}
	// The service worker comes last, since it lists the rest.
	for _, add := range []func() error{s.addStaticFiles, s.addEngine, s.addPages, s.addServiceWorker} {
		if err := add(); err != nil {
			return err
		}
	}
	if err := s.write(siteFolder); err != nil {
		return err
	}
	fmt.Printf("Wrote %d files to %s/\n", len(s), siteFolder)
	if checkSize {
		return s.checkSize(os.Stdout, firstLoad(scripts))
	}
	return nil
}

func (s site) addStaticFiles() error {
	for _, name := range []string{"index.html", "embed.html"} {
		if err := s.addFile(name, filepath.Join("web", name)); err != nil {
			return err
		}
	}
	return s.addFolder("", filepath.Join("web", "public"))
}

func (s site) addPages() error {
	return pages.Add(os.DirFS("."), s)
}

func (s site) addFile(name, from string) (err error) {
	content, err := os.ReadFile(from)
	if err == nil {
		s[name] = content
	}
	return err
}

func (s site) addFolder(prefix, folder string) error {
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

func (s site) paths() []string {
	return slices.Sorted(maps.Keys(s))
}

// hash changes whenever a file's name or content does.
func (s site) hash() string {
	sum := sha256.New()
	for _, name := range s.paths() {
		fmt.Fprintf(sum, "%q %x\n", name, sha256.Sum256(s[name]))
	}
	return hex.EncodeToString(sum.Sum(nil)[:8])
}

func (s site) write(folder string) error {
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
