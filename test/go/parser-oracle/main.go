// Command parser-oracle parses the Go files under a folder with go/parser. For each it prints the name and, for each
// kind of node, how many there are and the sums of their start and end offsets in UTF-16 code units.
package main

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"unicode/utf16"
)

func main() {
	output := json.NewEncoder(os.Stdout)
	err := filepath.WalkDir(os.Args[1]+"/", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "testdata" {
			return filepath.SkipDir
		}
		if err != nil || entry.IsDir() || filepath.Ext(name) != ".go" {
			return err
		}
		source, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		return output.Encode(map[string]any{"file": name, "nodes": summarize(file, string(source))})
	})
	if err != nil {
		log.Fatal(err)
	}
}

func summarize(file *ast.File, source string) map[string][3]int {
	offsets := make([]int, len(source)+1)
	for index, char := range source {
		offsets[len(source)] += utf16.RuneLen(char)
		offsets[index] = offsets[len(source)] - utf16.RuneLen(char)
	}
	sums := map[string][3]int{}
	ast.Inspect(file, func(node ast.Node) bool {
		if kind := kindOf(node); kind != "" {
			sum := sums[kind]
			sums[kind] = [3]int{sum[0] + 1, sum[1] + offsets[node.Pos()-file.FileStart], sum[2] + offsets[node.End()-file.FileStart]}
		}
		return true
	})
	return sums
}

// kindOf gives our name for the nodes that both trees have.
func kindOf(node ast.Node) string {
	switch node := node.(type) {
	case *ast.BinaryExpr:
		return "Binary"
	case *ast.UnaryExpr, *ast.StarExpr:
		return "Unary"
	case *ast.CallExpr:
		return "Call"
	case *ast.SelectorExpr:
		return "Selector"
	case *ast.IndexExpr, *ast.IndexListExpr:
		return "Index"
	case *ast.SliceExpr:
		return "SliceExpr"
	case *ast.CompositeLit:
		return "CompositeLit"
	case *ast.KeyValueExpr:
		return "KeyedElement"
	case *ast.FuncLit:
		return "FuncLit"
	case *ast.ArrayType:
		if node.Len == nil {
			return "SliceType"
		}
		return "ArrayType"
	case *ast.MapType:
		return "MapType"
	case *ast.ChanType:
		return "ChannelType"
	case *ast.StructType:
		return "StructType"
	case *ast.InterfaceType:
		return "InterfaceType"
	case *ast.TypeSpec:
		return "TypeSpec"
	case *ast.FuncDecl:
		return "FuncDecl"
	case *ast.IfStmt:
		return "If"
	case *ast.ForStmt:
		return "For"
	case *ast.RangeStmt:
		return "ForRange"
	case *ast.SwitchStmt:
		return "Switch"
	case *ast.TypeSwitchStmt:
		return "TypeSwitch"
	case *ast.SelectStmt:
		return "Select"
	case *ast.SendStmt:
		return "Send"
	case *ast.ReturnStmt:
		return "Return"
	}
	return ""
}
