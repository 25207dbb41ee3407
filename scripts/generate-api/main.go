// Command generate-api writes the API of the installed standard library, for use where Go is not installed.
//
//	go run -C scripts/generate-api . ../../data
//
// Each package becomes a file of Go declarations with no bodies, comments or expressions, in parts that each hold
// for a set of platforms. server/src/workspace/library/bundled-library.ts reads them.
package main

import (
	"encoding/json"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

type index struct {
	Release      string   `json:"release"`
	MinorVersion int      `json:"minorVersion"`
	Experiments  []string `json:"experiments"`
	Platforms    []string `json:"platforms"`
	Packages     []string `json:"packages"`
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: generate-api DATA-DIRECTORY")
	}
	platforms := strings.Fields(runGo("linux/amd64", "tool", "dist", "list"))
	if len(platforms) > 64 {
		log.Fatalf("%d platforms do not fit in a mask of 64 bits", len(platforms))
	}
	files := map[string]*apiFile{}
	for bit, platform := range platforms {
		log.Print(platform)
		for pkg, declarations := range declarationsOf(loadLibrary(platform)) {
			if files[pkg.Path()] == nil {
				files[pkg.Path()] = newAPIFile(pkg.Name())
			}
			files[pkg.Path()].add(declarations, 1<<bit)
		}
	}
	write(os.Args[1], files, platforms)
}

func write(data string, files map[string]*apiFile, platforms []string) {
	directory := filepath.Join(data, "api")
	must(os.RemoveAll(directory))
	must(os.MkdirAll(directory, 0o755))
	save := func(name string, content []byte) {
		must(os.WriteFile(filepath.Join(directory, name), content, 0o644))
	}

	contents := describeRelease()
	contents.Platforms = platforms
	for path, file := range files {
		save(strings.ReplaceAll(path, "/", ".")+".api", []byte(file.String()))
		if isPublic(path) {
			contents.Packages = append(contents.Packages, path)
		}
	}
	slices.Sort(contents.Packages)
	text, err := json.MarshalIndent(contents, "", "  ")
	must(err)
	save("index.json", append(text, '\n'))

	licence, err := os.ReadFile(filepath.Join(strings.TrimSpace(runGo("linux/amd64", "env", "GOROOT")), "LICENSE"))
	must(err)
	must(os.WriteFile(filepath.Join(data, "LICENSE"), licence, 0o644))
}

func describeRelease() index {
	contents := index{Release: strings.TrimSpace(runGo("linux/amd64", "env", "GOVERSION"))}
	tags := runGo("linux/amd64", "list", "-f", `{{join context.ToolTags " "}} {{join context.ReleaseTags " "}}`, "unsafe")
	for _, tag := range strings.Fields(tags) {
		if name, ok := strings.CutPrefix(tag, "goexperiment."); ok {
			contents.Experiments = append(contents.Experiments, name)
		} else if minor, ok := strings.CutPrefix(tag, "go1."); ok {
			contents.MinorVersion, _ = strconv.Atoi(minor)
		}
	}
	return contents
}

func isPublic(path string) bool {
	elements := strings.Split(path, "/")
	return !slices.Contains(elements, "internal") && elements[0] != "vendor"
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
