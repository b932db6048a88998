// Build makes the static site, serves it, and packs a release. Run it from the project's root.
package main

import (
	"flag"
	"fmt"
	"os"
)

const usage = `usage: go run ./build COMMAND

  site [-quick] [-check-size]  writes the site to dist/; -quick leaves the engine unpacked
  preview                      writes the site for development to bin/preview/
  serve [-address HOST:PORT]   serves the preview, and makes it again when a source changes
  release                      packs dist/ and bin/lazuli into release/
`

const (
	siteFolder    = "dist"
	previewFolder = "bin/preview"
)

func main() {
	if len(os.Args) < 2 {
		exitWithUsage()
	}
	flags := flag.NewFlagSet(os.Args[1], flag.ExitOnError)
	flags.Usage = exitWithUsage
	quick := flags.Bool("quick", false, "")
	checkSize := flags.Bool("check-size", false, "")
	address := flags.String("address", "localhost:8080", "")
	err := flags.Parse(os.Args[2:])
	if err != nil || flags.NArg() > 0 {
		exitWithUsage()
	}

	switch os.Args[1] {
	case "site":
		err = writeSite(recipe{folder: siteFolder, quick: *quick, checkSize: *checkSize})
	case "preview":
		err = writeSite(recipe{folder: previewFolder, preview: true})
	case "serve":
		err = serve(*address)
	case "release":
		err = release()
	default:
		exitWithUsage()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func exitWithUsage() {
	fmt.Fprint(os.Stderr, usage)
	os.Exit(2)
}
