// Package role knows what the usual names of columns and attributes mean, and the words
// that their values are written in.
package role

import (
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore/internal/spelling"
)

// A Role is what a name says of its column.
type Role uint8

// The roles.
const (
	Unknown Role = iota
	Source
	Target
	Weight

	// Key numbers the rows, and Remark describes them. Either may hold numbers, but is
	// the weight only if the user says so.
	Key
	Remark
)

// The words for each end: before an optional "node", "id" or the like; alone; and after "node".
var (
	sourceWords = endWords{[]string{"source", "from", "src", "start", "origin", "tail", "init"}, []string{"u", "fbus"}, []string{"1", "a", "from"}}
	targetWords = endWords{[]string{"target", "to", "dst", "dest", "destination", "end", "head", "term", "sink"}, []string{"v", "tbus"}, []string{"2", "b", "to"}}
)

type endWords struct {
	leading, alone, trailing []string
}

func (w endWords) match(key string) bool {
	nouns := []string{"node", "vertex", "bus"}
	for _, noun := range nouns {
		if rest, ok := strings.CutPrefix(key, noun); ok {
			return slices.Contains(w.trailing, rest)
		}
	}
	stem := withoutSuffix(withoutSuffix(key, "id", "name"), nouns...)
	return slices.Contains(w.alone, key) || slices.Contains(w.leading, stem)
}

// withoutSuffix takes off the first of some suffixes that a key has.
func withoutSuffix(key string, suffixes ...string) string {
	for _, suffix := range suffixes {
		if stem, ok := strings.CutSuffix(key, suffix); ok {
			return stem
		}
	}
	return key
}

// Of returns the role of a name, whatever its case, punctuation and unit.
func Of(name string) Role {
	key := spelling.Key(name)
	switch key {
	case "weight", "weights", "cost", "costs", "capacity", "w", "wt", "cap", "edgeweight", "sign":
		return Weight
	case "", "id", "edgeid", "index", "no", "key", "unnamed0":
		return Key
	case "type", "label", "name", "timeset", "timestamp", "time", "date", "year":
		return Remark
	}
	switch {
	case strings.HasPrefix(name, "graphics."): // how GML draws an edge
		return Key
	case sourceWords.match(key):
		return Source
	case targetWords.match(key):
		return Target
	}
	return Unknown
}

// Indices returns where the names with a role are.
func Indices(names []string, r Role) (indices []int) {
	for i, name := range names {
		if Of(name) == r {
			indices = append(indices, i)
		}
	}
	return indices
}

func isOneOf(name string, keys ...string) bool { return slices.Contains(keys, spelling.Key(name)) }

// NamesSign reports whether a column is called what only signs are.
func NamesSign(name string) bool { return isOneOf(name, "sign", "polarity") }

// MayNameSign reports whether a column is called what signs often are.
func MayNameSign(name string) bool {
	return NamesSign(name) || isOneOf(name, "type", "label", "effect", "relation", "interaction")
}

// NamesDirection reports whether a column may say "Directed", as Gephi's Type does.
func NamesDirection(name string) bool { return isOneOf(name, "type", "edgetype", "direction") }

// NamesService reports whether a column says if an item is in service, and which truth
// value means that it is not.
func NamesService(name string) (outWhen, ok bool) {
	switch {
	case isOneOf(name, "inservice", "isinservice", "active", "isactive", "enabled", "isenabled", "online", "operational", "energized", "status", "stat", "brstatus"):
		return false, true
	case isOneOf(name, "outofservice", "outserv", "inactive", "disabled", "offline"):
		return true, true
	}
	return false, false
}

// A Caution is a column that may bear on a cut in a way that is not read from it.
type Caution struct {
	// Matters reports whether a value does.
	Matters func(cell []byte) bool

	// Advice says how the file was read all the same, and what to do about it.
	Advice string

	// MootWithArcs is true if it says nothing new of a file that declares its arcs.
	MootWithArcs bool
}

// CautionFor returns the caution that a name calls for, if any.
func CautionFor(name string) (Caution, bool) {
	is := func(want bool) func([]byte) bool {
		return func(cell []byte) bool {
			truth, ok := Truth(cell)
			return ok && truth == want
		}
	}
	isFilled := func(cell []byte) bool { return len(cell) > 0 }
	switch {
	case isOneOf(name, "parallel", "numparallel", "circuits", "multiplicity"):
		notOne := func(cell []byte) bool { return len(cell) > 0 && string(cell) != "1" && string(cell) != "1.0" }
		return Caution{Matters: notOne, Advice: "each row is one edge, whatever number it stands for"}, true
	case isOneOf(name, "oneway", "directed", "isdirected"):
		return Caution{Matters: is(true), MootWithArcs: true, Advice: "edges lead both ways, unless --arcs directed makes an arc of each"}, true
	case isOneOf(name, "reversecost", "reverseweight", "reversecapacity"):
		return Caution{Matters: isFilled, Advice: "each row is one edge or arc; for the way back, add a row and give --arcs directed"}, true
	case isOneOf(name, "protected", "uncuttable"):
		return Caution{Matters: is(true), Advice: "--protected names it if those edges must not be cut"}, true
	case isOneOf(name, "underconstruction", "blocked", "removed", "deleted", "outage"):
		return Caution{Matters: is(true), Advice: "those edges count like the others"}, true
	case isOneOf(name, "closed", "open", "available"):
		return Caution{Matters: isFilled, Advice: "--in-service names it if only the edges where it is true count"}, true
	}
	return Caution{}, false
}
