package load

import (
	"reflect"
	"testing"

	"lazuli/engine/internal/syntax"
)

func TestEveryAttributeIsInTheFingerprint(t *testing.T) {
	t.Parallel()
	plain := emptyFingerprint.attributes(&syntax.Attributes{})
	for field := range reflect.TypeFor[syntax.Attributes]().Fields() {
		// StratItems only says where the entries of Strat are written.
		if !field.IsExported() || field.Name == "StratItems" {
			continue
		}
		var changed syntax.Attributes
		value := reflect.ValueOf(&changed).Elem().FieldByName(field.Name)
		switch value.Kind() {
		case reflect.Bool:
			value.SetBool(true)
		case reflect.Int:
			value.SetInt(1)
		case reflect.String:
			value.SetString("x")
		default:
			value.Set(reflect.MakeSlice(field.Type, 1, 1))
		}
		if emptyFingerprint.attributes(&changed) == plain {
			t.Errorf("%s is not in the fingerprint", field.Name)
		}
	}
}

func TestAnEditOfAnEquationLeavesOtherModulesUnread(t *testing.T) {
	t.Parallel()
	const rest = " endfm fmod B is pr A . pr LIST{Nat} . op c : -> S . eq c = a . endfm red c ."
	memory := &Memory{}
	Load(Source{Text: "fmod A is sort S . ops a b : -> S . eq a = b ." + rest, Memory: memory})
	p := Load(Source{Text: "fmod A is sort S . ops a b : -> S . eq a = oops ." + rest, Memory: memory})
	if len(p.Diagnostics) != 1 {
		t.Fatalf("the diagnostics are %v", p.Diagnostics)
	}
	if p.Modules[1].unit.signature != nil || p.Commands[0].Term != nil {
		t.Error("the importer or its command was read again")
	}
	if name := p.Command(0).Term.Sym.Name; name != "c" {
		t.Errorf("the command's term is %s", name)
	}
}
