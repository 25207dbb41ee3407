package main

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// listedPackage is a package as `go list` describes it.
type listedPackage struct {
	ImportPath, Dir string
	GoFiles         []string
	ImportMap       map[string]string
}

// importer finds imports among the packages that are already checked.
type importer struct {
	checked  map[string]*types.Package
	vendored map[string]string
}

func (i importer) Import(path string) (*types.Package, error) {
	if vendored, ok := i.vendored[path]; ok {
		path = vendored
	}
	return i.checked[path], nil
}

var (
	positions = token.NewFileSet()
	trees     = map[string]*ast.File{} // shared by all platforms
)

// loadLibrary type-checks the library's declarations, and returns its public packages.
func loadLibrary(platform string) []*types.Package {
	_, goarch, _ := strings.Cut(platform, "/")
	checked := map[string]*types.Package{"unsafe": types.Unsafe}
	var public []*types.Package
	listing := runGo(platform, "list", "-e", "-deps", "-json=ImportPath,Dir,GoFiles,ImportMap", "std")
	for decoder := json.NewDecoder(strings.NewReader(listing)); decoder.More(); {
		var listed listedPackage
		must(decoder.Decode(&listed))
		if listed.ImportPath == "unsafe" || len(listed.GoFiles) == 0 {
			continue
		}
		config := types.Config{
			Sizes:            types.SizesFor("gc", goarch),
			IgnoreFuncBodies: true,
			Importer:         importer{checked, listed.ImportMap},
		}
		pkg, err := config.Check(listed.ImportPath, positions, parse(listed), nil)
		if err != nil {
			log.Fatalf("%s: %v", platform, err)
		}
		checked[listed.ImportPath] = pkg
		if isPublic(listed.ImportPath) {
			public = append(public, pkg)
		}
	}
	return public
}

func parse(listed listedPackage) []*ast.File {
	var files []*ast.File
	for _, name := range listed.GoFiles {
		path := filepath.Join(listed.Dir, name)
		if trees[path] == nil {
			tree, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
			must(err)
			trees[path] = tree
		}
		files = append(files, trees[path])
	}
	return files
}

// runGo runs the go command with the release's defaults, whatever the user has set.
func runGo(platform string, arguments ...string) string {
	goos, goarch, _ := strings.Cut(platform, "/")
	command := exec.Command("go", arguments...)
	command.Env = append(os.Environ(), "GOENV=off", "GOFLAGS=", "GOEXPERIMENT=", "CGO_ENABLED=0")
	if arguments[0] == "list" {
		command.Env = append(command.Env, "GOOS="+goos, "GOARCH="+goarch)
	}
	command.Stderr = os.Stderr
	output, err := command.Output()
	must(err)
	return string(output)
}
