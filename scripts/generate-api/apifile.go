package main

import (
	"fmt"
	"slices"
	"strings"
)

// apiFile gathers one package's declarations from all platforms. A mask has a bit for each platform.
type apiFile struct {
	packageName  string
	mask         uint64
	declarations []declaration
	masks        map[string]uint64 // by a declaration's text
}

func newAPIFile(packageName string) *apiFile {
	return &apiFile{packageName: packageName, masks: map[string]uint64{}}
}

func (f *apiFile) add(declarations []declaration, platform uint64) {
	f.mask |= platform
	for _, d := range declarations {
		if f.masks[d.text] == 0 {
			f.declarations = append(f.declarations, d)
		}
		f.masks[d.text] |= platform
	}
}

// String writes a part for each set of platforms. The first, even if empty, says where the package exists.
func (f *apiFile) String() string {
	order := []uint64{f.mask}
	parts := map[uint64][]declaration{f.mask: nil}
	for _, d := range f.declarations {
		mask := f.masks[d.text]
		if _, known := parts[mask]; !known {
			order = append(order, mask)
		}
		parts[mask] = append(parts[mask], d)
	}
	var text strings.Builder
	for _, mask := range order {
		fmt.Fprintf(&text, "//platforms %x\npackage %s\n", mask, f.packageName)
		for _, path := range importsOf(parts[mask]) {
			fmt.Fprintf(&text, "import %s %q\n", importName(path), path)
		}
		for _, d := range parts[mask] {
			fmt.Fprintln(&text, d.text)
		}
	}
	return text.String()
}

func importsOf(declarations []declaration) []string {
	var paths []string
	for _, d := range declarations {
		paths = append(paths, d.imports...)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
