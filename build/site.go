package main

// The site is made whole in memory, so a build that fails leaves the last good one in place.
//
// A file is named by its content before anything that refers to it is made: the engine, then the worker
// that loads it, then the scripts that start the worker, then the pages. So a page leads only to files
// of its own release, whatever a cache holds. The service worker comes last, since it lists the rest.

import (
	"fmt"
	"os"
	"path/filepath"

	"lazuli/build/pages"
)

// A recipe says which kind of site to make.
type recipe struct {
	folder string
	// quick skips the packing of the engine, which takes longer than all the rest.
	quick bool
	// preview is for development: it has source maps, packs lightly, and keeps nothing for use offline.
	preview bool
	// checkSize fails a site whose first load is over its budget, once it has been written.
	checkSize bool
}

// A site is a site in the making.
type site struct {
	recipe
	files   fileSet
	imports importGraph
	// named maps a plain name, such as assets/main.js, to the name that has the hash of the content.
	named map[string]string
}

func writeSite(r recipe) error {
	s := &site{recipe: r, files: fileSet{}, imports: importGraph{}, named: map[string]string{}}
	steps := []func() error{
		s.addEngine, s.addWorker, s.addScripts, s.addStaticFiles, s.addStarter, s.addNotices, s.addPages,
		s.linkPages, s.addServiceWorker,
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	if err := s.files.write(s.folder); err != nil {
		return err
	}
	fmt.Printf("Wrote %d files to %s/\n", len(s.files), s.folder)
	if s.checkSize {
		return s.files.checkBudgets(os.Stdout, s.budgets())
	}
	return nil
}

func (s *site) addStaticFiles() error {
	for _, name := range []string{"index.html", "embed.html"} {
		if err := s.files.addFile(name, filepath.Join("web", name)); err != nil {
			return err
		}
	}
	return s.files.addFolder("", filepath.Join("web", "public"))
}

func (s *site) addPages() error {
	return pages.Add(os.DirFS("."), s.files)
}
