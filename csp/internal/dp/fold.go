package dp

import (
	"errors"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/eliminate"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// foldSteps is the work that a side may take for each of its rules. Only long fronts need more,
// and a side that has them cannot be folded.
const foldSteps = 1 << 12

// A fold is a side with its best solution for each state of its separator. A separator of one
// variable has one state. One of two has two: that they differ, and that they are equal.
type fold struct {
	separator []int32
	part      rules.Part // whose first variables are the separator
	states    []state
}

type state struct {
	best rules.Values // nil if there is no solution
	cost front.Pair
}

// errSeveral means that a side has several best solutions for one state.
var errSeveral = errors.New("the side has a front of several points")

// Fold replaces thin sides of small cuts by rules on their separators. It takes those that have
// one best solution for each state of the separator. It returns the task itself if there are
// none, and fails with the meter's error.
func Fold(t *task.Task, meter *work.Meter) (*task.Task, error) {
	wanted := t.Wanted()
	if len(wanted) == 0 || t.Total.Weight > graphcore.MaxWeight/2 { // two states may each cost the whole side
		return t, nil
	}
	sides, err := thinSides(t.Problem, meter)
	if err != nil || !t.IsWorthLosing(variablesIn(sides)) {
		return t, err
	}
	extractor := rules.NewExtractor(t.Problem)
	folded := make([]bool, len(t.Rules))
	rest := &rules.Problem{Variables: t.Variables}
	var folds []fold
	for _, s := range sides {
		part, err := extractor.Extract(s.rules, slices.Concat(s.separator, s.variables), meter)
		if err != nil {
			return nil, err
		}
		f := fold{separator: s.separator, part: part}
		unfit := meter.Within(foldSteps*float64(len(s.rules)+1), func(own *work.Meter) error {
			return f.solve(settings(t, wanted, part.Variables, own))
		})
		if err := meter.Poll(); err != nil {
			return nil, err
		}
		if unfit != nil {
			continue
		}
		folds = append(folds, f)
		rest.Rules = f.appendRules(rest.Rules)
		for _, index := range s.rules {
			folded[index] = true
		}
	}
	if len(folds) == 0 {
		return t, nil
	}
	for index, rule := range t.Rules {
		if !folded[index] {
			rest.Rules = append(rest.Rules, rule)
		}
	}
	r, err := rest.Substitute(rules.Identity(t.Variables), meter)
	if err != nil {
		return nil, err
	}
	liftRest := r.Lift
	r.Lift = func(small rules.Values) rules.Values { return unfold(folds, liftRest(small)) }
	return t.Child(r), nil
}

func variablesIn(sides []side) (count int) {
	for _, s := range sides {
		count += len(s.variables)
	}
	return count
}

// solve finds the states. It fails with errSeveral, or as an elimination does.
func (f *fold) solve(s eliminate.Settings) error {
	var order []int32
	for v := len(f.separator); v < f.part.Variables; v++ {
		order = append(order, int32(v))
	}
	tables, err := factors(f.part.Problem).Reduce(order, s)
	if err != nil {
		return err
	}
	f.states = make([]state, len(f.separator))
	for value := range f.states {
		rows := make([]front.Front, len(tables))
		for i, table := range tables {
			rows[i] = table.At(value * len(table.Scope)) // a scope is empty, or variable 1
		}
		best, err := s.Adder.AppendTotal(nil, rows)
		switch {
		case err != nil:
			return err
		case len(best) > 1:
			return errSeveral
		case len(best) == 1:
			items := s.Adder.Ledger.AppendItems(nil, best[0].Witness)
			if value == 1 {
				items = append(items, 1)
			}
			f.states[value] = state{best: f.part.ValuesOf(items), cost: best[0].Pair}
		}
	}
	return nil
}

// appendRules appends, for each state, a rule that fails in just that state and costs what it does.
func (f *fold) appendRules(dst []rules.Rule) []rules.Rule {
	for value, s := range f.states {
		rule := rules.Rule{Body: rules.Body{rules.End}, Weight: s.cost.Weight, Size: s.cost.Cost}
		if len(f.separator) == 2 {
			rule.Body = rules.EqualityOf(f.separator[0], sat.Of(f.separator[1], value == 0))
		}
		if s.best == nil {
			rule.Weight = graphcore.Uncuttable
			rule.Size = 1
		}
		if rule.Size > 0 {
			dst = append(dst, rule)
		}
	}
	return dst
}

// unfold gives the sides their values, in a solution for the rest.
func unfold(folds []fold, v rules.Values) rules.Values {
	for _, f := range folds {
		s := f.states[0]
		if len(f.separator) == 2 && v[f.separator[0]] == v[f.separator[1]] {
			s = f.states[1]
		}
		f.part.Write(s.best, v)
	}
	return v
}
