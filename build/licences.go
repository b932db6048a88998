package main

import (
	"os"
	"slices"
	"strings"

	"lazuli/build/notices"
)

func (s *site) addNotices() error {
	ofEngine, err := goNotices(inBrowser, "./wasm")
	if err != nil {
		return err
	}
	ofPage, err := notices.OfNodePackages(os.DirFS("web"))
	if err != nil {
		return err
	}
	return s.files.addLicences(slices.Concat(ofEngine, ofPage))
}

// addLicences names the files .txt, so that a browser shows them.
func (s fileSet) addLicences(bundled []notices.Notice) error {
	s["NOTICES.txt"] = notices.Format(bundled)
	return s.addFile("LICENSE.txt", "LICENSE")
}

// goNotices gives the licences of Go itself and of the modules that are linked into a program.
func goNotices(environment []string, program string) ([]notices.Notice, error) {
	settings, err := runGo(nil, "env", "GOVERSION", "GOROOT")
	if err != nil {
		return nil, err
	}
	version, root, _ := strings.Cut(settings, "\n")
	ofGo, err := notices.OfGo(version, os.DirFS(root))
	if err != nil {
		return nil, err
	}
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	listed, err := runGo(environment, "list", "-deps", "-f", format, program)
	if err != nil {
		return nil, err
	}
	// A module is listed once for each of its packages.
	modules := slices.Compact(slices.Sorted(strings.SplitSeq(listed, "\n")))
	found := []notices.Notice{ofGo}
	for _, module := range modules {
		name, folder, isModule := strings.Cut(module, "\t")
		if !isModule {
			continue
		}
		notice, err := notices.InFolder(name, os.DirFS(folder))
		if err != nil {
			return nil, err
		}
		found = append(found, notice)
	}
	return found, nil
}
