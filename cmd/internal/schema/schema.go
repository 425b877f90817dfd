// Package schema has what goes in and out of the program, as plain values with their JSON: an [Input] and
// a [Question], and a [Report] or an [Error]. docs/cli.md describes them. A field that a release has
// printed keeps its name and its meaning.
package schema

import (
	"context"
	"errors"
	"slices"
	"strconv"
)

// The values of a verdict's Status.
const (
	Optimal    = "optimal"
	Feasible   = "feasible"
	Infeasible = "infeasible"
	Unknown    = "unknown"
)

// A Verdict is the head of every answer.
type Verdict struct {
	Status  string `json:"status"`
	Message string `json:"message,omitempty"`
}

// A Stop is why an answer is not proved.
type Stop string

// The reasons. A question that is cancelled counts as signalled.
const (
	OutOfTime    Stop = "time"
	Signalled    Stop = "signal"
	OutOfMemory  Stop = "memory"
	OutOfSamples Stop = "samples"
	OutOfWork    Stop = "work" // of a proof alone
)

// IsStop reports whether an error says only that ctx has ended.
func IsStop(ctx context.Context, err error) bool { return err != nil && errors.Is(err, ctx.Err()) }

// StopOf returns why a context has ended. One that has not is taken to be near its deadline.
func StopOf(ctx context.Context) Stop {
	if errors.Is(ctx.Err(), context.Canceled) {
		return Signalled
	}
	return OutOfTime
}

// Clause returns the reason as the start of a sentence.
func (s Stop) Clause() string {
	switch s {
	case OutOfTime:
		return "the time limit came"
	case OutOfMemory:
		return "the search reached its cap on memory"
	case OutOfSamples:
		return "the samples ran out"
	case OutOfWork:
		return "the prover reached its own limit"
	}
	return "the run was interrupted"
}

// A Report is anything that answers a question: an [Answer], a [Survey], a [Decomposition], a [Listing] or a
// line of one, or a [Check].
type Report interface {
	Tail() *Provenance
}

// A Provenance is the tail of every report. It says what the report answers.
type Provenance struct {
	Stopped  Stop      `json:"stopped,omitempty"`
	Question *Question `json:"question,omitempty"`
	Input    *Reading  `json:"input,omitempty"`
	Notes    []Note    `json:"notes,omitempty"`
	Stats    *Stats    `json:"stats,omitempty"` // nil in a line of a listing
}

// Tail implements [Report].
func (p *Provenance) Tail() *Provenance { return p }

// Stats say where the time went.
type Stats struct {
	ReadSeconds  float64 `json:"read_seconds"`
	SolveSeconds float64 `json:"solve_seconds"`
	ProveSeconds float64 `json:"prove_seconds,omitempty"`
}

// Bipartite is an answer's Problem for that kind of balance. Otherwise that is its command, or empty for a cut of two sides.
const Bipartite = "bipartite"

// An Answer is that of a command that optimizes. It has one solution, or the points of a front, or ranked plans, or none of those.
type Answer struct {
	Verdict
	Contradictory bool    `json:"contradictory,omitempty"`
	Problem       Command `json:"problem,omitempty"`

	// Of a formula.
	Class  string `json:"class,omitempty"`
	Method string `json:"method,omitempty"`

	// Of interdiction, whatever is removed.
	FlowBefore Number `json:"flow_before,omitempty"`
	Demand     Number `json:"demand,omitempty"`
	ShedBefore Number `json:"shed_before,omitempty"`

	*Solution
	Bounds
	Areas []Area `json:"areas,omitempty"`
	Parts []Part `json:"parts,omitempty"`

	Points      []Solution   `json:"points,omitzero"`
	LowerBounds []BoundPoint `json:"lower_bounds,omitempty"` // if the front is not proved

	// Of a ranking. Certain is how many of the first plans are proved to have their rank.
	Plans     []Solution   `json:"plans,omitzero"`
	Certain   *int         `json:"certain,omitempty"`
	Recurring []Recurrence `json:"recurring,omitzero"`

	Rounded     bool         `json:"rounded,omitempty"`
	Terminals   Terminals    `json:"terminals,omitzero"`
	Certificate *Certificate `json:"certificate,omitempty"`
	Provenance

	// ListPoint is set where the Points lack their items, which together grow with the square of the graph.
	// It returns a point with up to so many of them.
	ListPoint func(point, most int) Solution `json:"-"`

	// IsLightest is true of an optimal assignment if no other is lighter, whatever its size.
	IsLightest bool `json:"-"`
}

// Solutions returns the one solution, or the points of a front, or the ranked plans, or none.
func (a *Answer) Solutions() []Solution {
	if s := a.Solution; s != nil && (s.Edges != nil || s.Vertices != nil || s.Assignment != nil || s.Removed != nil || s.Hardened != nil) {
		return []Solution{*s}
	}
	if a.Plans != nil {
		return a.Plans
	}
	return a.Points
}

// IsInterdiction reports whether the solutions are plans.
func (a *Answer) IsInterdiction() bool {
	return a.FlowBefore != "" || a.Solution != nil && a.Removed != nil
}

// A Solution is a cut, an assignment, a plan of interdiction or a choice of what to protect. The lists of the other kinds are nil.
type Solution struct {
	Size   int    `json:"size"`
	Cost   Number `json:"cost,omitempty"`
	Weight Number `json:"weight,omitempty"`

	// A cut has one of these.
	Edges    []Item `json:"edges,omitzero"`
	Vertices []Item `json:"vertices,omitzero"`

	Assignment *Assignment `json:"assignment,omitempty"`
	Violated   []Item      `json:"violated,omitzero"`

	Flow    Number `json:"flow,omitempty"`
	Shed    Number `json:"shed,omitempty"`
	Removed []Item `json:"removed,omitzero"`

	// A choice has the Size of what is hardened, and the Flow and the Shed of the worst plan that is left.
	Hardened []Item    `json:"hardened,omitzero"`
	Worst    *Solution `json:"worst,omitempty"`
}

// A Recurrence is an item of a ranking, with how many plans have it, and the rank of the first, from 1.
type Recurrence struct {
	Item
	Plans     int `json:"plans"`
	FirstRank int `json:"first_rank"`
}

// Items returns those of a cut or a plan.
func (s Solution) Items() []Item { return slices.Concat(s.Edges, s.Vertices, s.Removed) }

// RemovesVertices reports whether a solution shows that it is made of those.
func (s Solution) RemovesVertices() bool {
	return s.Vertices != nil || len(s.Removed) > 0 && s.Removed[0].Name != nil
}

// An Item is an edge, a vertex, a generator or a constraint. A vertex has a name in place of an id, and a generator its row.
type Item struct {
	ID   *int `json:"id,omitempty"`
	Line int  `json:"line,omitempty"`
	*Ends
	Name      *string `json:"name,omitempty"`
	Generator *int    `json:"generator,omitempty"`
	Bus       *string `json:"bus,omitempty"`
	Weight    Number  `json:"weight,omitempty"`
	Cost      Number  `json:"cost,omitempty"`
	Text      string  `json:"text,omitempty"` // of a constraint
	OneWay    bool    `json:"-"`
}

// Key tells an edge, a vertex or a generator from every other, in words. It is "" for an item that is none of those.
func (i Item) Key() string {
	switch {
	case i.ID != nil:
		return "edge " + strconv.Itoa(*i.ID)
	case i.Generator != nil:
		return "generator " + strconv.Itoa(*i.Generator)
	case i.Name != nil:
		return "vertex " + strconv.Quote(*i.Name)
	}
	return ""
}

// Ends are the names at an edge.
type Ends struct {
	Source string `json:"source"`
	Target string `json:"target"`
}

// Relation returns the constraint that an edge of a signed network stands for.
func (e Ends) Relation(isNegative bool) string {
	if isNegative {
		return e.Source + " != " + e.Target
	}
	return e.Source + " = " + e.Target
}

// Terminals are by name.
type Terminals struct {
	Source []string `json:"source"`
	Sink   []string `json:"sink"`
}

// Bounds are what is proved of the best answer for one budget. They are empty if there is none.
type Bounds struct {
	LowerBound     Number `json:"lower_bound,omitempty"`
	SizeLowerBound *int   `json:"size_lower_bound,omitempty"` // nil unless size is the objective
	CostLowerBound Number `json:"cost_lower_bound,omitempty"` // or cost, in its place
	UpperBound     Number `json:"upper_bound,omitempty"`      // on the flow that any hardening secures
}

// A BoundPoint is one of a lower bound on a front. It has a size or a cost, and a weight or a flow.
type BoundPoint struct {
	Size   *int   `json:"size,omitempty"`
	Cost   Number `json:"cost,omitempty"`
	Weight Number `json:"weight,omitempty"`
	Flow   Number `json:"flow,omitempty"`
}

// An Area is one that a plan leaves short.
type Area struct {
	Vertices []string `json:"vertices"`
	Demand   Number   `json:"demand"`
	Supply   Number   `json:"supply"`
	Inflow   Number   `json:"inflow"`
	Shed     Number   `json:"shed"`
}

// A Part is all that a group still reaches after a multiway cut. It has a balance if there are supplies.
type Part struct {
	Group      string   `json:"group"`
	Vertices   []string `json:"vertices"`
	Generation Number   `json:"generation,omitempty"`
	Demand     Number   `json:"demand,omitempty"`
	Imbalance  Number   `json:"imbalance,omitempty"` // the generation less the demand
}

// A Head starts every line of a batch's answers, and says which question the line answers.
type Head struct {
	Query int    `json:"query"`
	Key   string `json:"key"`
	ID    string `json:"id,omitempty"`
}

// A Line is the answer to a query of a batch.
type Line struct {
	Head
	*Answer
}

// An ErrorLine takes the place of a Line for a bad query.
type ErrorLine struct {
	Head
	Verdict
	Code Code `json:"code"`
}
