// Build makes the static site, serves it, and packs a release. Run it from the project's root.
package main

import (
	"flag"
	"fmt"
	"os"
)

const usage = `usage: go run ./build COMMAND

  site [-check-size]         writes the site to dist/
  serve [-address HOST:PORT] writes the site and serves it
  release                    packs dist/ and bin/lazuli into release/
`

const siteFolder = "dist"

func main() {
	if len(os.Args) < 2 {
		exitWithUsage()
	}
	flags := flag.NewFlagSet(os.Args[1], flag.ExitOnError)
	flags.Usage = exitWithUsage
	checkSize := flags.Bool("check-size", false, "")
	address := flags.String("address", "localhost:8080", "")
	if flags.Parse(os.Args[2:]) != nil || flags.NArg() > 0 {
		exitWithUsage()
	}

	var err error
	switch os.Args[1] {
	case "site":
		err = writeSite(*checkSize)
	case "serve":
		err = writeSite(false)
		if err == nil {
			err = serve(*address, siteFolder)
		}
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
