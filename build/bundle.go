package main

import (
	"encoding/json"
	"errors"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"lazuli/engine"
)

// browsers are the oldest that the site supports. docs/hosting.md states them, and web/src/gate.ts turns
// older ones away.
var browsers = []api.Engine{
	{Name: api.EngineSafari, Version: "16.4"},
	{Name: api.EngineIOS, Version: "16.4"},
	{Name: api.EngineChrome, Version: "111"},
	{Name: api.EngineFirefox, Version: "115"},
}

const plainWorker = "assets/worker.js"

// addWorker bundles the engine's worker with Go's loader.
func (s *site) addWorker() error {
	loader, err := goRuntimeSource()
	if err != nil {
		return err
	}
	packed := s.named[packedEngine]
	err = s.bundle(api.BuildOptions{
		EntryPointsAdvanced: []api.EntryPoint{{InputPath: "web/src/engine/worker.ts", OutputPath: "assets/worker"}},
		Format:              api.FormatIIFE,
		Inject:              []string{loader},
		Define:              map[string]string{"ENGINE_FILE": asJSON(path.Base(packed)), "ENGINE_BYTES": asJSON(len(s.files[packed]))},
	})
	if err != nil {
		return err
	}
	// The benchmark starts the worker by its plain name, so that stays as well.
	named := s.nameByContent(plainWorker)
	s.files[plainWorker] = s.files[named]
	return nil
}

// addScripts bundles the pages' scripts, which share chunks, and the gate, which stands alone.
func (s *site) addScripts() error {
	fronts := api.BuildOptions{
		EntryPointsAdvanced: []api.EntryPoint{
			{InputPath: "web/src/main.tsx", OutputPath: "assets/main"},
			{InputPath: "web/src/embed.tsx", OutputPath: "assets/embed"},
			{InputPath: "web/src/course/main.ts", OutputPath: "assets/course"},
		},
		Format:    api.FormatESModule,
		Splitting: true,
		Plugins:   []api.Plugin{lightDarkPlugin},
		Define: map[string]string{
			"WORKER_FILE": asJSON(s.named[plainWorker]),
			"KEYWORDS":    asJSON(engine.Keywords()),
		},
	}
	gate := api.BuildOptions{
		EntryPointsAdvanced: []api.EntryPoint{{InputPath: "web/src/gate.ts", OutputPath: "assets/gate"}},
		Format:              api.FormatIIFE,
		// The gate is for the browsers that are too old for the rest.
		Target:    api.ES2015,
		Supported: map[string]bool{"arrow": false, "template-literal": false},
	}
	if err := s.bundle(fronts); err != nil {
		return err
	}
	return s.bundle(gate)
}

// bundle runs esbuild, and adds its output and the imports among that output to the site.
func (s *site) bundle(options api.BuildOptions) error {
	folder, err := filepath.Abs(s.folder)
	if err != nil {
		return err
	}
	options.Outdir = folder
	options.ChunkNames = "assets/[name]-[hash]"
	options.AssetNames = "assets/[name]-[hash]"
	options.Bundle = true
	options.Metafile = true
	options.MinifyWhitespace = true
	options.MinifyIdentifiers = true
	options.MinifySyntax = true
	options.Engines = browsers
	options.Charset = api.CharsetUTF8
	if s.preview {
		options.Sourcemap = api.SourceMapLinked
	}

	result := api.Build(options)
	if len(result.Errors) > 0 {
		return bundlingError(result.Errors)
	}
	for _, file := range result.OutputFiles {
		name := filepath.ToSlash(file.Path[len(folder)+1:])
		s.files[name] = file.Contents
	}
	return s.imports.add(result.Metafile, s.folder+"/")
}

func bundlingError(faults []api.Message) error {
	messages := api.FormatMessages(faults, api.FormatMessagesOptions{Kind: api.ErrorMessage})
	return errors.New(strings.Join(messages, ""))
}

// asJSON is for strings, numbers, and lists and structs of those, which always have a JSON form.
func asJSON(value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(text)
}

// An importGraph says what each bundled file imports before it runs, so not what it loads with `import()`.
type importGraph map[string][]string

// add reads esbuild's metafile, in which every path of the site begins with prefix.
func (g importGraph) add(metafile, prefix string) error {
	var meta struct {
		Outputs map[string]struct {
			Imports []struct{ Path, Kind string }
		}
	}
	if err := json.Unmarshal([]byte(metafile), &meta); err != nil {
		return err
	}
	for file, output := range meta.Outputs {
		name := strings.TrimPrefix(file, prefix)
		for _, next := range output.Imports {
			imported, inSite := strings.CutPrefix(next.Path, prefix)
			if inSite && next.Kind != "dynamic-import" {
				g[name] = append(g[name], imported)
			}
		}
	}
	return nil
}

// reach returns the files, and after them all that they import.
func (g importGraph) reach(files ...string) []string {
	reached := slices.Clone(files)
	for i := 0; i < len(reached); i++ {
		for _, next := range g[reached[i]] {
			if !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return reached
}
