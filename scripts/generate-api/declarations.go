package main

import (
	"bytes"
	"cmp"
	"fmt"
	"go/constant"
	"go/types"
	"log"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// declaration is one line of Go.
type declaration struct {
	text    string
	imports []string
}

// declarationsOf returns what the public packages export, and the types that it needs, in the order of the source.
func declarationsOf(public []*types.Package) map[*types.Package][]declaration {
	declarations := map[*types.Package][]declaration{}
	for _, pkg := range public {
		declarations[pkg] = nil
	}
	for _, object := range slices.SortedFunc(maps.Keys(reachableFrom(public)), bySourceOrder) {
		writer := declarationWriter{pkg: object.Pkg()}
		text := writer.object(object)
		declarations[object.Pkg()] = append(declarations[object.Pkg()], declaration{text, writer.imports})
	}
	return declarations
}

func bySourceOrder(a, b types.Object) int {
	first, second := positions.PositionFor(a.Pos(), false), positions.PositionFor(b.Pos(), false)
	return cmp.Or(cmp.Compare(first.Filename, second.Filename), cmp.Compare(first.Offset, second.Offset))
}

// importName cannot clash with a declared name, or with another package of the same name.
func importName(path string) string {
	return "_" + strings.NewReplacer("/", "_", ".", "_", "-", "_").Replace(path)
}

type declarationWriter struct {
	pkg     *types.Package
	imports []string
}

func (w *declarationWriter) object(object types.Object) string {
	switch object := object.(type) {
	case *types.Const:
		if basic, ok := object.Type().(*types.Basic); ok && basic.Info()&types.IsUntyped != 0 {
			return fmt.Sprintf("const %s = %s", object.Name(), exactValue(object))
		}
		return fmt.Sprintf("const %s %s = %s", object.Name(), w.typeText(object.Type()), exactValue(object))
	case *types.TypeName:
		name := object.Name() + w.typeParameters(object.Type().(declaredType).TypeParams())
		if alias, ok := object.Type().(*types.Alias); ok {
			return fmt.Sprintf("type %s = %s", name, w.typeText(alias.Rhs()))
		}
		return fmt.Sprintf("type %s %s", name, w.typeText(object.Type().Underlying()))
	case *types.Func:
		text := bytes.NewBufferString("func ")
		if receiver := object.Signature().Recv(); receiver != nil {
			fmt.Fprintf(text, "(%s) ", w.typeText(receiver.Type()))
		}
		text.WriteString(object.Name())
		types.WriteSignature(text, object.Signature(), w.qualify)
		return text.String()
	default:
		return fmt.Sprintf("var %s %s", object.Name(), w.typeText(object.Type()))
	}
}

func (w *declarationWriter) typeParameters(list *types.TypeParamList) string {
	if list.Len() == 0 {
		return ""
	}
	var parameters []string
	for parameter := range list.TypeParams() {
		parameters = append(parameters, parameter.Obj().Name()+" "+w.typeText(parameter.Constraint()))
	}
	return "[" + strings.Join(parameters, ", ") + "]"
}

func (w *declarationWriter) typeText(t types.Type) string {
	return types.TypeString(t, w.qualify)
}

func (w *declarationWriter) qualify(pkg *types.Package) string {
	if pkg == w.pkg {
		return ""
	}
	w.imports = append(w.imports, pkg.Path())
	return importName(pkg.Path())
}

// exactValue spells the value so that an untyped constant keeps its kind.
func exactValue(object *types.Const) string {
	value := object.Val()
	basic := object.Type().Underlying().(*types.Basic)
	switch {
	case basic.Kind() == types.UntypedRune:
		if code, _ := constant.Int64Val(value); utf8.ValidRune(rune(code)) {
			return strconv.QuoteRuneToASCII(rune(code))
		}
		return `'\x00' + ` + value.ExactString()
	case basic.Info()&types.IsFloat != 0:
		return fmt.Sprintf("%s.0 / %s.0", constant.Num(value).ExactString(), constant.Denom(value).ExactString())
	case basic.Info()&types.IsComplex != 0:
		log.Fatalf("cannot write the complex constant %s", object)
	}
	return value.ExactString()
}
