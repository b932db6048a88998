package main

import (
	"encoding/json"
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// An importGraph says what each bundled file imports. Paths are those of the site.
type importGraph map[string][]imported

type imported struct {
	Path string
	Kind string
}

// addScripts bundles the pages, which share chunks, and the engine's worker, which stands alone.
func (s site) addScripts() (importGraph, error) {
	graph := importGraph{}
	fronts := api.BuildOptions{
		EntryPointsAdvanced: []api.EntryPoint{
			{InputPath: "web/src/main.tsx", OutputPath: "assets/main"},
			{InputPath: "web/src/embed.tsx", OutputPath: "assets/embed"},
			{InputPath: "web/src/course/main.ts", OutputPath: "assets/course"},
		},
		Format:    api.FormatESModule,
		Splitting: true,
	}
	worker := api.BuildOptions{
		EntryPointsAdvanced: []api.EntryPoint{{InputPath: "web/src/engine/worker.ts", OutputPath: "assets/worker"}},
		Format:              api.FormatESModule,
		External:            []string{"*wasm_exec.js"},
	}
	return graph, errors.Join(s.bundle(fronts, graph), s.bundle(worker, graph))
}

func (s site) addServiceWorker() error {
	paths, err := json.Marshal(s.paths())
	if err != nil {
		return err
	}
	return s.bundle(api.BuildOptions{
		EntryPointsAdvanced: []api.EntryPoint{{InputPath: "web/src/service-worker.ts", OutputPath: "service-worker"}},
		Format:              api.FormatIIFE,
		Define:              map[string]string{"RELEASE": strconv.Quote(s.hash()), "PRECACHE": string(paths)},
	}, importGraph{})
}

// bundle runs esbuild, adds its output to the site and records the imports in graph.
func (s site) bundle(options api.BuildOptions, graph importGraph) error {
	folder, err := filepath.Abs(siteFolder)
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
	options.Target = api.ES2022
	options.Charset = api.CharsetUTF8

	result := api.Build(options)
	if len(result.Errors) > 0 {
		messages := api.FormatMessages(result.Errors, api.FormatMessagesOptions{Kind: api.ErrorMessage})
		return errors.New(strings.Join(messages, ""))
	}
	for _, file := range result.OutputFiles {
		s[filepath.ToSlash(file.Path[len(folder)+1:])] = file.Contents
	}
	return graph.add(result.Metafile)
}

func (g importGraph) add(metafile string) error {
	var meta struct {
		Outputs map[string]struct{ Imports []imported }
	}
	if err := json.Unmarshal([]byte(metafile), &meta); err != nil {
		return err
	}
	for name, output := range meta.Outputs {
		name = strings.TrimPrefix(name, siteFolder+"/")
		for _, next := range output.Imports {
			if path, inSite := strings.CutPrefix(next.Path, siteFolder+"/"); inSite {
				g[name] = append(g[name], imported{path, next.Kind})
			}
		}
	}
	return nil
}

// reach returns the files with all that they import, leaving out `import()` unless dynamic is set.
func (g importGraph) reach(dynamic bool, files ...string) []string {
	for i := 0; i < len(files); i++ {
		for _, next := range g[files[i]] {
			if (dynamic || next.Kind != "dynamic-import") && !slices.Contains(files, next.Path) {
				files = append(files, next.Path)
			}
		}
	}
	return files
}
