// Package notices collects the licences of other people's code that is bundled into the site or the
// command line. Nearly all of them allow that only if their text goes along.
package notices

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A Notice is the licence of one library.
type Notice struct {
	// Name includes the version.
	Name string
	Text string
}

// Format gives the text of the file NOTICES.txt.
func Format(notices []Notice) []byte {
	text := []byte("Lazuli's own licence is in the file LICENSE.txt. It includes the following software.\n")
	rule := strings.Repeat("=", 80)
	for _, notice := range notices {
		text = fmt.Appendf(text, "\n%s\n%s\n%s\n\n%s\n", rule, notice.Name, rule, strings.TrimSpace(notice.Text))
	}
	return text
}

var (
	licenceFile  = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)([-.].*)?$`)
	errNoLicence = errors.New("it has no file with a licence")
)

// InFolder joins the licence files at the top of a library's folder.
func InFolder(name string, folder fs.FS) (Notice, error) {
	entries, err := fs.ReadDir(folder, ".")
	if err != nil {
		return Notice{}, fmt.Errorf("the licence of %s: %w", name, err)
	}
	var texts []string
	for _, entry := range entries {
		if entry.IsDir() || !licenceFile.MatchString(entry.Name()) {
			continue
		}
		text, err := fs.ReadFile(folder, entry.Name())
		if err != nil {
			return Notice{}, err
		}
		texts = append(texts, string(text))
	}
	if len(texts) == 0 {
		return Notice{}, fmt.Errorf("%s cannot be bundled: %w", name, errNoLicence)
	}
	return Notice{name, strings.Join(texts, "\n")}, nil
}

// OfGo gives the licence of Go's runtime and standard library. Some distributions move its file out of
// Go's root, but leave the same text with the packages that the standard library vendors.
func OfGo(version string, root fs.FS) (Notice, error) {
	name := "Go's runtime and standard library, " + version
	notice, err := InFolder(name, root)
	if !errors.Is(err, errNoLicence) {
		return notice, err
	}
	text, err := fs.ReadFile(root, "src/vendor/golang.org/x/crypto/LICENSE")
	return Notice{name, string(text)}, err
}

// OfNodePackages gives the licence of each package in the lock file that is not only for development.
// That covers those that another package has already bundled into its own files.
func OfNodePackages(web fs.FS) ([]Notice, error) {
	var lock struct {
		Packages map[string]struct {
			Version string
			// TypeScript and its binaries are optional peers of a library, and are no part of the page.
			Dev, DevOptional, Optional bool
		}
	}
	if err := readJSON(web, "package-lock.json", &lock); err != nil {
		return nil, err
	}
	var notices []Notice
	for _, place := range slices.Sorted(maps.Keys(lock.Packages)) {
		locked := lock.Packages[place]
		if place == "" || locked.Dev || locked.DevOptional || locked.Optional {
			continue
		}
		folder, err := fs.Sub(web, place)
		if err != nil {
			return nil, err
		}
		name := strings.TrimPrefix(place, "node_modules/") + " " + locked.Version
		notice, err := InFolder(name, folder)
		if errors.Is(err, errNoLicence) {
			notice, err = inScript(name, folder)
		}
		if err != nil {
			return nil, err
		}
		notices = append(notices, notice)
	}
	return notices, nil
}

var legalComment = regexp.MustCompile(`(?s)^/\*!.*?\*/`)

// inScript is for a package that gives its notice only in the comment that opens its main script.
func inScript(name string, folder fs.FS) (Notice, error) {
	var manifest struct{ Main, License string }
	if err := readJSON(folder, "package.json", &manifest); err != nil {
		return Notice{}, err
	}
	script, err := fs.ReadFile(folder, path.Clean(manifest.Main))
	comment := legalComment.Find(script)
	if err != nil || comment == nil || manifest.License == "" {
		return Notice{}, fmt.Errorf("%s cannot be bundled: %w", name, errNoLicence)
	}
	return Notice{name, fmt.Sprintf("Licence: %s\n\n%s", manifest.License, comment)}, nil
}

func readJSON(folder fs.FS, file string, into any) error {
	text, err := fs.ReadFile(folder, file)
	if err != nil {
		return err
	}
	return json.Unmarshal(text, into)
}
