package main

// The watcher polls. For a few hundred files that costs a few milliseconds, and it works alike on every
// system, with every editor's way of saving, and in folders that a container shares with its host.

import (
	"fmt"
	"io/fs"
	"strings"
	"time"
)

// watched are the files and folders that the site is made from.
var watched = []string{
	"build", "docs", "engine", "tutorials", "wasm", "web/src", "web/public", "web/index.html", "web/embed.html",
	"web/package-lock.json", "web/tsconfig.json", "go.mod", "LICENSE", "README.md",
}

const pollingInterval = 300 * time.Millisecond

type watcher struct {
	project fs.FS
	roots   []string
	// seen is the listing when the watcher was made, or when it last reported a change.
	seen string
}

func newWatcher(project fs.FS, roots []string) *watcher {
	w := &watcher{project: project, roots: roots}
	w.seen = w.listing()
	return w
}

// waitForChange returns once the sources differ from those last seen, and have come to rest. A change
// that was made during a build is therefore not missed.
func (w *watcher) waitForChange() {
	previous := w.seen
	for {
		time.Sleep(pollingInterval)
		present := w.listing()
		if present != w.seen && present == previous {
			w.seen = present
			return
		}
		previous = present
	}
}

// listing has the name, size and time of each source. A file that cannot be read counts as absent.
func (w *watcher) listing() string {
	var list strings.Builder
	for _, root := range w.roots {
		_ = fs.WalkDir(w.project, root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || !isSource(entry.Name()) {
				return nil
			}
			if info, err := entry.Info(); err == nil {
				fmt.Fprintln(&list, name, info.Size(), info.ModTime().UnixNano())
			}
			return nil
		})
	}
	return list.String()
}

// isSource leaves out tests, and the files that editors keep beside the one that is open.
func isSource(name string) bool {
	ofEditor := strings.HasPrefix(name, ".") || strings.HasPrefix(name, "#") || strings.HasSuffix(name, "~")
	return !ofEditor && !strings.HasSuffix(name, "_test.go")
}
