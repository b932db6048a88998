package load

// The fingerprints by which a Memory knows a check: see memory.go.

import (
	"maps"
	"slices"

	"lazuli/engine/internal/syntax"
)

// A fingerprint is a 64-bit FNV-1a hash. Each method returns it with more added.
type fingerprint uint64

const (
	emptyFingerprint fingerprint = 14695981039346656037
	fnvPrime         fingerprint = 1099511628211
)

func (f fingerprint) number(n int) fingerprint {
	f = (f ^ fingerprint(n)) * fnvPrime
	// FNV takes bytes. A larger number needs its high bits brought down too.
	return f ^ f>>29
}

func (f fingerprint) with(part fingerprint) fingerprint {
	return f.number(int(part >> 32)).number(int(uint32(part)))
}

func (f fingerprint) words(words ...string) fingerprint {
	for _, word := range words {
		for i := range len(word) {
			f = (f ^ fingerprint(word[i])) * fnvPrime
		}
		f = f.number(len(word))
	}
	return f.number(len(words))
}

func (f fingerprint) flags(flags ...bool) fingerprint {
	bits := 0
	for i, set := range flags {
		if set {
			bits |= 1 << i
		}
	}
	return f.number(bits)
}

// tokens also adds which of them touch, since `List{Nat}` may be read in another way than `List {Nat}`.
func (f fingerprint) tokens(tokens []syntax.Token) fingerprint {
	for i, t := range tokens {
		f = f.words(t.Text).flags(i > 0 && tokens[i-1].Touches(t))
	}
	return f.number(len(tokens))
}

func (f fingerprint) origin(o *origin) fingerprint {
	return f.words(o.owner, o.role.parameter).flags(o.library, o.basic)
}

func (f fingerprint) attributes(a *syntax.Attributes) fingerprint {
	f = f.flags(a.Assoc, a.Comm, a.Idem, a.Ctor, a.Memo, a.Iter, a.Ditto, a.Behavioural, a.Object, a.Message, a.Config)
	f = f.flags(a.LeftID, a.RightID, a.IdentityRules, a.Strat != nil).tokens(a.Identity).number(a.Prec).words(a.Builtin)
	for _, gather := range a.Gather {
		f = f.number(int(gather))
	}
	f = f.number(len(a.Gather))
	for _, entry := range a.Strat {
		f = f.number(entry.Index).words(entry.Rule)
	}
	for _, argument := range a.Frozen {
		f = f.number(argument)
	}
	return f.number(len(a.Frozen))
}

func (d *opDecl) fingerprint() fingerprint {
	f := emptyFingerprint.origin(&d.origin).words(d.name, d.result, string(d.dialect)).words(d.domain...)
	f = f.attributes(&d.Attributes).flags(d.obj3)
	for _, n := range d.identity {
		f = f.words(n.spelling())
	}
	return f
}

// fingerprints keeps, for one load, those of the declarations that many modules import.
type fingerprints struct {
	ops   map[*opDecl]fingerprint
	rules map[*ruleDecl]fingerprint
}

func (known *fingerprints) ofOperator(d *opDecl) fingerprint {
	f, found := known.ops[d]
	if !found {
		f = d.fingerprint()
		known.ops[d] = f
	}
	return f
}

func (known *fingerprints) ofRule(d *ruleDecl) fingerprint {
	f, found := known.rules[d]
	if !found {
		f = emptyFingerprint.words(d.says())
		known.rules[d] = f
	}
	return f
}

// fingerprintOfDeclarations covers all that the module's signature, and the reading of terms in it, depend on.
func (b *builder) fingerprintOfDeclarations() fingerprint {
	f := emptyFingerprint.words(b.name, string(b.dialect)).flags(b.obj3).number(len(b.ownOps))
	for _, d := range b.sorts {
		f = f.origin(&d.origin).words(d.name, d.stem).flags(d.hidden)
	}
	for _, d := range b.subsorts {
		f = f.origin(&d.origin).words(d.sub, d.super)
	}
	for _, d := range b.ops {
		f = f.with(b.fingerprints.ofOperator(d))
	}
	for _, v := range b.variables {
		f = f.words(v.name, v.sort)
	}
	for _, p := range b.parameters {
		f = f.words(p.name)
	}
	for _, alias := range slices.Sorted(maps.Keys(b.aliases)) {
		f = f.words("alias", alias, b.aliases[alias])
	}
	// Of the imported rules, only one that a view or a renaming has changed can fail in an importer.
	for _, d := range b.rules {
		if d.mapped {
			f = f.with(b.fingerprints.ofRule(d))
		}
	}
	// A faulty declaration keeps some remarks from being made.
	return f.flags(b.partial, len(b.lost) > 0)
}

func (u *unit) fingerprintOfStatement(s *syntax.Statement, tokens []syntax.Token, variablesBefore int) fingerprint {
	f := u.fingerprint.words(string(s.Kind)).flags(s.Conditional, s.Behavioural, s.Nonexec)
	return f.number(variablesBefore).tokens(tokens)
}

func (u *unit) fingerprintOfCommand(tokens []syntax.Token) fingerprint {
	return u.fingerprint.words("command").tokens(tokens)
}
