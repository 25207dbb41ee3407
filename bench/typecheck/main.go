// Command typecheck parses and checks Go's library once with go/types, for the GOARCH in the environment, and prints
// the milliseconds that took. Listing the packages is left out of the time. With the argument "record" it keeps each
// expression's type and value, as a linter must.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

type packages map[string]*types.Package

func (known packages) Import(path string) (*types.Package, error) {
	for _, candidate := range []string{path, "vendor/" + path} {
		if pkg := known[candidate]; pkg != nil {
			return pkg, nil
		}
	}
	return nil, fmt.Errorf("no package %s", path)
}

func main() {
	listing, err := exec.Command("go", "list", "-deps", "-f", "{{.ImportPath}}\t{{.Dir}}{{range .GoFiles}}\t{{.}}{{end}}", "std").Output()
	if err != nil {
		log.Fatal(err)
	}
	start := time.Now()
	positions := token.NewFileSet()
	known := packages{"unsafe": types.Unsafe}
	config := types.Config{Importer: known, Sizes: types.SizesFor("gc", os.Getenv("GOARCH"))}
	for _, line := range strings.Split(strings.TrimSpace(string(listing)), "\n") {
		fields := strings.Split(line, "\t")
		path, folder, names := fields[0], fields[1], fields[2:]
		if path == "unsafe" {
			continue
		}
		files := make([]*ast.File, len(names))
		for i, name := range names {
			if files[i], err = parser.ParseFile(positions, filepath.Join(folder, name), nil, parser.SkipObjectResolution); err != nil {
				log.Fatal(err)
			}
		}
		var info *types.Info
		if len(os.Args) > 1 {
			info = &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
		}
		if known[path], err = config.Check(path, positions, files, info); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Print(time.Since(start).Milliseconds())
}
