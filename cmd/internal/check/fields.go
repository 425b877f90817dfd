package check

// Which fields of an answer are verified. One inside another is named by its path, as edges.weight is.

import (
	"encoding/json"
	"slices"
	"strings"
)

// The fields that are verified: in all answers, in each kind of solution, and of a whole interdiction or multiway cut.
var (
	commonFields = "question input.hash input.options input.vertex_count input.edge_count input.variable_count input.constraint_count "
	graphFields  = commonFields + "terminals.source terminals.sink "

	itemFields       = "id source target name generator bus weight cost"
	cutFields        = "size cost weight edges.id edges.source edges.target edges.weight edges.cost vertices.name vertices.weight vertices.cost"
	planFields       = "size cost flow shed" + within("removed.", itemFields)
	hardeningFields  = "size flow shed" + within("hardened.", itemFields)
	assignmentFields = "size weight assignment violated.id violated.source violated.target violated.weight"

	beforeFields       = graphFields + "flow_before demand shed_before"
	interdictionFields = beforeFields + within("areas.", "vertices demand supply inflow shed")
	recurringFields    = within("recurring.", itemFields+" plans first_rank")
	multiwayFields     = commonFields + "parts.group parts.vertices parts.generation parts.demand parts.imbalance"
)

// within gives some fields a prefix, and a blank before each.
func within(prefix, fields string) string { return strings.ReplaceAll(" "+fields, " ", " "+prefix) }

// account strikes off the fields that are verified, of an answer and of its solutions.
func (a *Saved) account(ofAnswer, ofSolution string) {
	answerFields, solutionFields := strings.Fields(ofAnswer), strings.Fields(ofSolution)
	for field := range a.fields {
		if slices.Contains(answerFields, field) || slices.Contains(solutionFields, strings.TrimPrefix(field, "points.")) {
			delete(a.fields, field)
		}
	}
}

// opened are the fields whose own fields count.
var opened = strings.Fields(`input certificate terminals points edges vertices removed violated areas parts points.edges points.vertices points.removed
	plans plans.removed recurring hardened worst worst.removed points.hardened points.worst points.worst.removed`)

// listFields adds to a set the paths of those in an object, or in a list of objects.
func listFields(value json.RawMessage, prefix string, paths map[string]bool) {
	objects := make([]map[string]json.RawMessage, 1)
	if json.Unmarshal(value, &objects[0]) != nil && json.Unmarshal(value, &objects) != nil {
		paths[strings.TrimSuffix(prefix, ".")] = true
		return
	}
	for _, object := range objects {
		for name, inner := range object {
			if slices.Contains(opened, prefix+name) {
				listFields(inner, prefix+name+".", paths)
			} else {
				paths[prefix+name] = true
			}
		}
	}
}
