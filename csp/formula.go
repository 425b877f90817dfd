package csp

import (
	"errors"
	"fmt"
	"iter"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

var (
	// ErrUnknownVariable marks a literal or an assignment that is not of the formula.
	ErrUnknownVariable = errors.New("unknown variable")

	// ErrClass marks a formula that a reduction does not apply to.
	ErrClass = errors.New("the formula is not of the reduction's class")
)

// A Literal is a variable or its negation, as in DIMACS: variables count from 1,
// and -v is the negation of v.
type Literal int32

// Not returns the negation.
func (l Literal) Not() Literal { return -l }

// variable returns the literal without its negation.
func (l Literal) variable() Literal { return max(l, -l) }

// A Term is a condition on a few variables. A constraint is a conjunction of terms.
type Term struct {
	clauses [][]Literal
}

// Is returns the term that a literal is true.
func Is(a Literal) Term { return Or(a) }

// Or returns the term that one of the literals is true. With none, it is false.
func Or(literals ...Literal) Term { return Term{[][]Literal{literals}} }

// Implies returns the term that b is true if a is.
func Implies(a, b Literal) Term { return Or(a.Not(), b) }

// Equal returns the term that two literals have one value.
func Equal(a, b Literal) Term { return Term{[][]Literal{{a.Not(), b}, {a, b.Not()}}} }

// Differ returns the term that two literals have different values.
func Differ(a, b Literal) Term { return Equal(a, b.Not()) }

// An Assignment has the value of variable v at index v-1.
type Assignment []bool

// Value returns the value of a literal, whose variable must be in range.
func (a Assignment) Value(l Literal) bool { return a[l.variable()-1] == (l > 0) }

func (a Assignment) values() rules.Values { return append(rules.Values{true}, a...) }

func assignmentOf(v rules.Values) Assignment { return Assignment(v[1:]) }

// A Formula is a list of constraints, each hard or with a weight. A constraint is
// violated if any of its terms fails, and then counts once. The zero value is
// empty. A fault in building a formula is reported by whatever uses it.
type Formula struct {
	names  []string // by variable less one; "" for one that goes by its number
	byName map[string]Literal

	bodies  rules.Body // of all constraints, one after another
	ends    []int32    // by constraint: where its body ends
	weights []graphcore.Weight
	total   graphcore.Weight
	err     error
}

// Var returns the variable with a name, which it adds if need be.
func (f *Formula) Var(name string) Literal {
	if v, ok := f.byName[name]; ok {
		return v
	}
	if f.byName == nil {
		f.byName = map[string]Literal{}
	}
	v := f.NewVar()
	f.names[v-1] = name
	f.byName[name] = v
	return v
}

// NewVar adds a variable that goes by its number.
func (f *Formula) NewVar() Literal {
	f.names = append(f.names, "")
	return Literal(len(f.names))
}

// Name returns the name of a literal's variable, which must be in range.
func (f *Formula) Name(l Literal) string {
	v := l.variable()
	if f.names[v-1] == "" {
		return strconv.Itoa(int(v))
	}
	return f.names[v-1]
}

// NumVariables returns the number of variables.
func (f *Formula) NumVariables() int { return len(f.names) }

// NumConstraints returns the number of constraints. Their ids count from 0.
func (f *Formula) NumConstraints() int { return len(f.weights) }

// Require adds a hard constraint, and returns its id.
func (f *Formula) Require(terms ...Term) int { return f.Prefer(graphcore.Uncuttable, terms...) }

// Prefer adds a constraint that it costs the weight to violate, and returns its
// id. A weight of [graphcore.Uncuttable] makes it hard.
func (f *Formula) Prefer(weight graphcore.Weight, terms ...Term) int {
	id := len(f.weights)
	for _, t := range terms {
		for _, clause := range t.clauses {
			for _, l := range clause {
				if v := l.variable(); v <= 0 || int(v) > len(f.names) {
					f.fail(id, fmt.Errorf("%w %d", ErrUnknownVariable, l))
				}
				f.bodies = append(f.bodies, sat.Of(int32(l.variable()), l > 0))
			}
			f.bodies = append(f.bodies, rules.End)
		}
	}
	if len(f.bodies) > graphcore.MaxSize || len(f.names) >= graphcore.MaxSize/2 {
		f.fail(id, graphcore.ErrGraphSize)
	}
	f.ends = append(f.ends, int32(len(f.bodies)))
	f.weights = append(f.weights, 0)
	f.SetWeight(id, weight)
	return id
}

// Err returns the first fault in building the formula: [ErrUnknownVariable], [bicut.ErrArgument],
// [graphcore.ErrNegativeWeight], [graphcore.ErrOverflow] or [graphcore.ErrGraphSize]. A nil
// formula has the second.
func (f *Formula) Err() error {
	if f == nil {
		return fmt.Errorf("%w: the formula is nil", bicut.ErrArgument)
	}
	return f.err
}

// Weight returns the weight of a constraint, whose id must be in range, or
// [graphcore.Uncuttable] if it is hard.
func (f *Formula) Weight(id int) graphcore.Weight { return f.weights[id] }

// SetWeight changes the weight of a constraint. An id out of range is a fault in building the formula.
func (f *Formula) SetWeight(id int, weight graphcore.Weight) {
	if id < 0 || id >= len(f.weights) {
		f.fail(id, fmt.Errorf("%w: the formula has %d constraints", bicut.ErrArgument, len(f.weights)))
		return
	}
	f.total -= max(f.weights[id], 0)
	f.weights[id] = weight
	if weight == graphcore.Uncuttable {
		return
	}
	total, err := f.total.Add(weight)
	f.total = total
	f.fail(id, err)
}

func (f *Formula) fail(id int, err error) {
	if err != nil && f.err == nil {
		f.err = fmt.Errorf("constraint %d: %w", id, err)
	}
}

func (f *Formula) body(id int) rules.Body {
	if id == 0 {
		return f.bodies[:f.ends[0]]
	}
	return f.bodies[f.ends[id-1]:f.ends[id]]
}

// problem returns the normal form. It fails as [Formula.Err] does, or with the meter's error.
func (f *Formula) problem(meter *work.Meter) (*rules.Problem, error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	return rules.Normalize(len(f.names)+1, f.weights, f.body, meter)
}

// Clauses yields a constraint as clauses, each valid until the next. The id must be in range.
func (f *Formula) Clauses(id int) iter.Seq[[]Literal] {
	return func(yield func([]Literal) bool) {
		var literals []Literal
		for clause := range f.body(id).Clauses {
			literals = literals[:0]
			for _, l := range clause {
				literal := Literal(l.Var())
				if l.Negated() {
					literal = literal.Not()
				}
				literals = append(literals, literal)
			}
			if !yield(literals) {
				return
			}
		}
	}
}

// Violated returns the ids of the constraints that an assignment violates, hard
// ones too. It fails as [Formula.Err] does, or with [ErrUnknownVariable] if the
// assignment is not as long as the formula has variables.
func (f *Formula) Violated(a Assignment) (ids []int, err error) {
	if err := f.check(a); err != nil {
		return nil, err
	}
	return f.violatedBy(a.values()), nil
}

func (f *Formula) check(a Assignment) error {
	if f.Err() == nil && len(a) != len(f.names) {
		return fmt.Errorf("%w: %d values for %d variables", ErrUnknownVariable, len(a), len(f.names))
	}
	return f.Err()
}

func (f *Formula) violatedBy(v rules.Values) (ids []int) {
	for id := range f.weights {
		if !f.body(id).Holds(v) {
			ids = append(ids, id)
		}
	}
	return ids
}

// Balance returns the formula of a signed graph. Vertex v is variable v+1, and
// each edge is the constraint with its id: that its ends differ if it is negative,
// and otherwise that they agree. The least weight violated is the frustration
// index. If every edge is negative, it is the least to remove to leave the graph
// bipartite. It fails as [graphcore.Freeze] does, or with [bicut.ErrArgument] if negative is nil.
func Balance(g graphcore.Graph, negative func(graphcore.EdgeID) bool) (*Formula, error) {
	if negative == nil {
		return nil, fmt.Errorf("%w: the function that gives the signs is nil", bicut.ErrArgument)
	}
	frozen, err := graphcore.Freeze(g)
	if err != nil {
		return nil, err
	}
	const equalityLength = 6 // two clauses, each with its end
	edges := frozen.NumEdges()
	f := &Formula{
		names:   make([]string, frozen.NumVertices()),
		bodies:  make(rules.Body, 0, equalityLength*edges),
		ends:    make([]int32, 0, edges),
		weights: make([]graphcore.Weight, 0, edges),
	}
	for id, e := range frozen.Edges() {
		u, v := Literal(e.U+1), Literal(e.V+1)
		if negative(id) {
			v = v.Not()
		}
		f.Prefer(e.Weight, Equal(u, v))
	}
	return f, f.err
}
