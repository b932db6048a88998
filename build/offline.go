package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// forOtherPrograms are at fixed addresses for those who use the engine without the page. The page never
// asks for them, so they are not kept for use offline.
var forOtherPrograms = []string{plainEngine, goRuntime, plainWorker}

// addServiceWorker also writes the release's hash into each page, by which both know an update.
func (s *site) addServiceWorker() error {
	source := "web/src/offline/service-worker.ts"
	release := s.files.hash()
	if s.preview {
		source = "web/src/offline/retiring-worker.ts"
	} else {
		s.stampPages(release)
	}
	var kept []string
	for _, name := range s.files.paths() {
		if !slices.Contains(forOtherPrograms, name) && !strings.HasSuffix(name, ".map") {
			kept = append(kept, name)
		}
	}
	return s.bundle(api.BuildOptions{
		EntryPointsAdvanced: []api.EntryPoint{{InputPath: source, OutputPath: "service-worker"}},
		Format:              api.FormatIIFE,
		Define:              map[string]string{"RELEASE": asJSON(release), "PRECACHE": asJSON(kept)},
	})
}

func (s *site) stampPages(release string) {
	for _, name := range s.files.pages() {
		s.files[name] = addToHead(s.files[name], fmt.Sprintf(`<meta name="release" content="%s">`, release))
	}
}
