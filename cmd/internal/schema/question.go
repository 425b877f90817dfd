package schema

import (
	"strings"
	"time"
)

// A Command is a kind of question.
type Command string

// The commands that ask one.
const (
	Bicut     Command = "bicut"
	Front     Command = "front"
	Mincut    Command = "mincut"
	Interdict Command = "interdict"
	Harden    Command = "harden"
	Multiway  Command = "multiway"
	CSP       Command = "csp"
	Balance   Command = "balance"
	Cuts      Command = "cuts"
	Bundles   Command = "bundles"
	Augment   Command = "augment"
	Info      Command = "info"
)

// IsInterdiction reports whether a command is about the plans that leave the least flow.
func (c Command) IsInterdiction() bool { return c == Interdict || c == Harden }

// The values of a question's Method.
const (
	Exact  = "exact"
	Cover  = "cover"
	Sample = "sample"
	Tuned  = "tuned"
	Paper  = "paper"
)

// A Question is all that is asked of an input. Flags, a query of a batch and a served line each become
// one. A field is as the flag of its name, and its zero value is that flag's default.
type Question struct {
	Command Command `json:"command"`

	Source      Texts `json:"source,omitempty"`
	Sink        Texts `json:"sink,omitempty"`
	SourceWhere Texts `json:"source_where,omitempty"`
	SinkWhere   Texts `json:"sink_where,omitempty"`

	Group     []Texts `json:"group,omitempty"` // the vertices of each
	Groups    string  `json:"groups,omitempty"`
	Connected bool    `json:"connected,omitempty"`

	Budget
	Remove string `json:"remove,omitempty"`
	Columns
	WhatIf

	Top          Count `json:"top,omitzero"`
	MostHardened Count `json:"budget,omitzero"`

	Front     bool   `json:"front,omitempty"`
	Bipartite bool   `json:"bipartite,omitempty"`
	Kind      string `json:"kind,omitempty"`
	Closest   string `json:"closest,omitempty"`

	Certificate bool `json:"certificate,omitempty"`

	Method    string  `json:"method,omitempty"`
	Samples   Count   `json:"samples,omitzero"`
	Flow      Count   `json:"flow,omitzero"`
	Seed      *uint64 `json:"seed,omitempty"`
	TimeLimit float64 `json:"time_limit,omitempty"` // in seconds
}

// A Budget is what a solution must be within.
type Budget struct {
	K         Count  `json:"k,omitzero"`
	MaxCost   Amount `json:"max_cost,omitempty"`
	MaxWeight Amount `json:"max_weight,omitempty"`
}

// Columns name those of the input, or its attributes, that a question uses beside the weights.
type Columns struct {
	Cost         string `json:"cost,omitempty"`
	VertexWeight string `json:"vertex_weight,omitempty"`
	Protected    string `json:"protected,omitempty"`
	Supply       string `json:"supply,omitempty"`
	Demand       string `json:"demand,omitempty"`
}

// A WhatIf changes the network for one question.
type WhatIf struct {
	Without   IDs    `json:"without,omitempty"`
	Protect   IDs    `json:"protect,omitempty"`
	LoadScale Amount `json:"load_scale,omitempty"`
}

// ChangesEdges reports whether some are out or protected.
func (w WhatIf) ChangesEdges() bool { return len(w.Without)+len(w.Protect) > 0 }

// LimitsSize reports whether there is a budget on size, or on the cost that stands for it.
func (b Budget) LimitsSize() bool { return b.K.Given || b.MaxCost != "" }

// MinimizesSize reports whether the budget is on weight alone.
func (b Budget) MinimizesSize() bool { return !b.LimitsSize() && b.MaxWeight != "" }

// RemovesVertices reports whether a solution is made of those.
func (q *Question) RemovesVertices() bool { return q.Remove == "vertices" }

// RemovesGenerators reports whether a plan may have some.
func (q *Question) RemovesGenerators() bool { return strings.Contains(q.Remove, "generators") }

// RemovesEdges reports whether a solution may have some.
func (q *Question) RemovesEdges() bool { return q.Remove == "" || strings.Contains(q.Remove, "edges") }

// NamesSupplies reports whether a question is about supplies and demands, whatever the input.
func (q *Question) NamesSupplies() bool {
	return q.Supply != "" || q.Demand != "" || q.RemovesGenerators()
}

// NamesTerminals reports whether any field gives one.
func (q *Question) NamesTerminals() bool {
	return len(q.Source)+len(q.Sink) > 0 || q.HasConditions()
}

// NamesGroups reports whether any field gives some.
func (q *Question) NamesGroups() bool { return len(q.Group) > 0 || q.Groups != "" }

// HasConditions reports whether some terminals are chosen by an attribute.
func (q *Question) HasConditions() bool { return len(q.SourceWhere)+len(q.SinkWhere) > 0 }

// IsFront reports whether the answer is for every budget.
func (q *Question) IsFront() bool { return q.Command == Front || q.Front }

// IsRandom reports whether the answer depends on the seed.
func (q *Question) IsRandom() bool {
	return q.Method == Sample || q.Command == Augment && q.Method != Cover
}

// Noun returns what a solution is made of.
func (q *Question) Noun() string {
	switch {
	case q.Command == CSP:
		return "constraint"
	case q.RemovesVertices():
		return "vertex"
	case !q.RemovesEdges():
		return "generator"
	case q.RemovesGenerators():
		return "item"
	}
	return "edge"
}

// Duration returns the time limit, or 0 if there is none.
func (q *Question) Duration() time.Duration {
	const longest = 1 << 62
	return time.Duration(min(q.TimeLimit*float64(time.Second), longest))
}
