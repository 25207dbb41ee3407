package main

import "go/types"

// reachable is the set of exported objects, and of all types that they lead to. Layouts and promoted methods
// depend on unexported and internal types too.
type reachable map[types.Object]bool

func reachableFrom(packages []*types.Package) reachable {
	found := reachable{}
	for _, pkg := range packages {
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				found.addObject(object)
			}
		}
	}
	return found
}

func (found reachable) addObject(object types.Object) {
	if object.Pkg() == nil || found[object] {
		return
	}
	found[object] = true
	switch t := object.Type().(type) {
	case *types.Named:
		if t.Obj() == object {
			found.addConstraints(t.TypeParams())
			found.addType(t.Underlying())
			for method := range t.Methods() {
				if method.Exported() {
					found.addObject(method)
				}
			}
		}
	case *types.Alias:
		if t.Obj() == object {
			found.addConstraints(t.TypeParams())
			found.addType(t.Rhs())
		}
	}
	found.addType(object.Type())
}

// declaredType is a defined type or an alias.
type declaredType interface {
	Obj() *types.TypeName
	TypeArgs() *types.TypeList
	TypeParams() *types.TypeParamList
}

func (found reachable) addType(t types.Type) {
	switch t := t.(type) {
	case declaredType:
		found.addObject(t.Obj())
		for argument := range t.TypeArgs().Types() {
			found.addType(argument)
		}
	case *types.Map:
		found.addType(t.Key())
		found.addType(t.Elem())
	case interface{ Elem() types.Type }:
		found.addType(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			found.addType(field.Type())
		}
	case *types.Tuple:
		for variable := range t.Variables() {
			found.addType(variable.Type())
		}
	case *types.Signature:
		found.addConstraints(t.TypeParams())
		found.addType(t.Params())
		found.addType(t.Results())
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			found.addType(method.Type())
		}
		for embedded := range t.EmbeddedTypes() {
			found.addType(embedded)
		}
	case *types.Union:
		for term := range t.Terms() {
			found.addType(term.Type())
		}
	}
}

func (found reachable) addConstraints(parameters *types.TypeParamList) {
	for parameter := range parameters.TypeParams() {
		found.addType(parameter.Constraint())
	}
}
