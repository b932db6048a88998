package machine

// Under `frew`, a configuration's turn is a round of deliveries, as in Maude's object-message fair
// rewriting. Each message that is there when the round begins is offered once to the object that it
// names in its first argument, objects in the order of their names. A delivery is a rule whose left side
// is just one object and one message with the same name. Then one of the other rules may apply. The
// whole round counts as one step towards the bound.

import (
	"slices"

	"lazuli/engine/internal/explore"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// delivery is one round.
type delivery struct {
	config   *term.Symbol
	messages []*term.Term   // those still to be offered
	rules    []*module.Rule // those still to try on the first of them
	matches  *Matches       // of the rule that is being tried
	offered  bool           // rules has been filled for the first message
	others   *turnAttempt   // of the rules that deliver nothing, once all messages have been offered
	stepped  bool           // some rule has been applied in this round
}

func isObject(t *term.Term) bool  { return t.Sym.Object && t.Arity() > 0 }
func isMessage(t *term.Term) bool { return t.Sym.Message && t.Arity() > 0 }

func isAddressedTo(message, object *term.Term) bool { return term.Equal(message.Arg(0), object.Arg(0)) }

// hasActors reports whether a term is a configuration that holds an object or a message.
func hasActors(t *term.Term) bool {
	if !t.Sym.Config {
		return false
	}
	return slices.ContainsFunc(t.ReadOnlyArgs(), isObject) || slices.ContainsFunc(t.ReadOnlyArgs(), isMessage)
}

func newDelivery(m *Machine, config *term.Term) *delivery {
	m.Work += config.Arity()
	messages := slices.DeleteFunc(config.Args(), func(arg *term.Term) bool { return !isMessage(arg) })
	slices.SortStableFunc(messages, func(a, b *term.Term) int { return term.Compare(a.Arg(0), b.Arg(0)) })
	return &delivery{config: config.Sym, messages: messages}
}

// delivers returns the operator of the message that a rule delivers, or nil if it is no delivery.
func delivers(rule *module.Rule) *term.Symbol {
	left := rule.LHS
	if !left.Sym.Config || left.Arity() != 2 {
		return nil
	}
	object := slices.IndexFunc(left.Args(), isObject)
	message := slices.IndexFunc(left.Args(), isMessage)
	if object < 0 || message < 0 || !isAddressedTo(left.Arg(message), left.Arg(object)) {
		return nil
	}
	return left.Arg(message).Sym
}

// rulesFor lists the rules that deliver a message, or for nil those that deliver none.
func (d *delivery) rulesFor(m *Machine, message *term.Symbol) []*module.Rule {
	rules := slices.Clone(m.Module.Transitions(d.config))
	return slices.DeleteFunc(rules, func(rule *module.Rule) bool { return delivers(rule) != message })
}

// resumeDelivery takes the next small step of a round.
func (f *fair) resumeDelivery(m *Machine) {
	d := f.delivery
	at := f.here().at
	switch {
	case d.others != nil:
		f.resumeOthers(m)
	case at.Term().Sym != d.config: // a step has left one element, or none
		f.endDelivery()
	case len(d.messages) == 0:
		d.others = f.turns.attempt(at, turnKey{sym: d.config, round: true}, d.rulesFor(m, nil))
	case !d.offered:
		d.offered = true
		message := d.messages[0].Sym
		d.rules = f.turns.inOrder(turnKey{sym: message, round: true}, d.rulesFor(m, message))
	case d.matches != nil:
		f.resumeOffer(m)
	case len(d.rules) > 0:
		d.matches = offer(m, at, d.rules[0], d.messages[0])
		d.rules = d.rules[1:]
	default:
		d.nextMessage()
	}
}

func (d *delivery) nextMessage() {
	d.messages = d.messages[1:]
	d.offered = false
}

// offer matches a rule against one message and its object, and leaves the rest of the configuration
// out as extension would. It returns nil if they do not match.
func offer(m *Machine, at *Place, rule *module.Rule, message *term.Term) *Matches {
	config := at.Term()
	rest := config.Args()
	m.Work += len(rest)
	isAddressee := func(arg *term.Term) bool { return isObject(arg) && isAddressedTo(message, arg) }
	isThisMessage := func(arg *term.Term) bool { return term.Equal(arg, message) }
	var pair []*term.Term
	for _, wanted := range []func(*term.Term) bool{isAddressee, isThisMessage} {
		i := slices.IndexFunc(rest, wanted)
		if i < 0 {
			return nil
		}
		pair = append(pair, rest[i])
		rest = slices.Delete(rest, i, i+1)
	}
	c := newCandidate(at, rule)
	matches := c.search(m, leftSide, rule.LHS, term.Canonical(config.Sym, pair...), wholeSubject)
	if !matches {
		return nil
	}
	c.searches[leftSide].After = rest
	return &Matches{At: at, Rule: rule, candidate: c}
}

func (f *fair) resumeOffer(m *Machine) {
	d := f.delivery
	status := d.matches.Next(m)
	if status == explore.Pending {
		return
	}
	if status == explore.Found {
		d.matches.Apply(m)
		d.stepped = true
		message := d.messages[0].Sym
		f.turns.pass(turnKey{sym: message, round: true}, len(d.rulesFor(m, message)), len(d.rules))
		d.nextMessage()
		f.followStep(m)
	}
	d.matches = nil
}

func (f *fair) resumeOthers(m *Machine) {
	d := f.delivery
	ended := d.others.run(m)
	if !ended {
		return
	}
	if d.others.Applied {
		d.stepped = true
		f.followStep(m)
	}
	f.endDelivery()
}

func (f *fair) endDelivery() {
	f.endTurn(f.delivery.stepped)
	f.delivery = nil
}
