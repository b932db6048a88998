package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"time"
)

const releaseFolder = "release"

// release packs the site and the command line, each below a folder named as its archive is.
func release() error {
	web := fileSet{}
	if err := web.addFolder("", siteFolder); err != nil {
		return err
	}
	command, err := commandLineFiles()
	if err != nil {
		return err
	}
	contents := map[string]fileSet{"lazuli-site": web, "lazuli-" + runtime.GOOS + "-" + runtime.GOARCH: command}
	archives := fileSet{}
	for name, files := range contents {
		archives[name+".tar.gz"], err = files.archive(name)
		if err != nil {
			return err
		}
	}
	if err := archives.write(releaseFolder); err != nil {
		return err
	}
	for _, name := range archives.paths() {
		fmt.Printf("Wrote %s/%s\n", releaseFolder, name)
	}
	return nil
}

func commandLineFiles() (fileSet, error) {
	bundled, err := goNotices(nil, "./engine/cmd/lazuli")
	if err != nil {
		return nil, err
	}
	files := fileSet{}
	err = errors.Join(
		files.addFile("lazuli", filepath.Join("bin", "lazuli")),
		files.addFile("README.md", "README.md"),
		files.addFolder("docs/", "docs"),
		files.addFolder("examples/", filepath.Join("tutorials", "programs")),
		files.addLicences(bundled),
	)
	return files, err
}

func (s fileSet) archive(folder string) ([]byte, error) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	writer := tar.NewWriter(zipper)
	// Servers tell browsers what has changed by these times, so a new release must have new ones.
	now := time.Now().Truncate(time.Second)
	for _, name := range s.paths() {
		header := tar.Header{Name: folder + "/" + name, Size: int64(len(s[name])), Mode: 0o644, ModTime: now}
		if name == "lazuli" {
			header.Mode = 0o755
		}
		if err := writer.WriteHeader(&header); err != nil {
			return nil, err
		}
		if _, err := writer.Write(s[name]); err != nil {
			return nil, err
		}
	}
	err := errors.Join(writer.Close(), zipper.Close())
	return packed.Bytes(), err
}
