package batch

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// A Query is one line of a list, with its values as written, as its key is made of those.
type Query struct {
	Index int // among the queries, from 0
	Line  int

	ID           string
	Source, Sink []string
	K, MaxWeight string
	MaxCost      string
	Top, Budget  string

	Group             []schema.Texts
	Groups, Connected string

	Without, Protect []string
	LoadScale        string

	Certificate bool

	// Err is why the line is no query. It does not stop the others.
	Err error

	// likeComment is true if the line starts with #. Version 0.1 did not count such lines.
	likeComment bool
}

func (q Query) namesTerminals() bool { return strings.Join(slices.Concat(q.Source, q.Sink), "") != "" }

// splitIDs takes lists as people and data frames write them, such as "6,37", "6 37", "[6, 37]", "6.0" and "NA".
func splitIDs(lists ...string) (ids []string) {
	isSeparator := func(r rune) bool { return strings.ContainsRune(",; \t[]()", r) }
	for _, list := range lists {
		if slices.Contains([]string{"na", "nan", "none", "null", "<na>"}, strings.ToLower(list)) {
			continue
		}
		for id := range strings.FieldsFuncSeq(list, isSeparator) {
			ids = append(ids, schema.Whole(id))
		}
	}
	return ids
}

// splitGroups takes a cell such as "a,b; c; d,e".
func splitGroups(cell string) (groups []schema.Texts) {
	for group := range strings.FieldsFuncSeq(cell, func(r rune) bool { return r == ';' || r == '|' }) {
		groups = append(groups, schema.Texts{strings.TrimSpace(group)})
	}
	return groups
}

func truthOf(text string) (bool, error) {
	switch strings.ToLower(schema.Whole(text)) {
	case "yes", "y", "true", "1":
		return true, nil
	case "no", "n", "false", "0":
		return false, nil
	}
	return false, errors.New("write yes or no")
}

// question returns what a query asks, given what all of them do. Its edges add to those of the others.
func (q Query) question(common schema.Question) (schema.Question, error) {
	asked := common
	asked.Certificate = q.Certificate
	asked.Without, asked.Protect = slices.Clone(common.Without), slices.Clone(common.Protect)
	if q.namesTerminals() {
		asked.Source, asked.Sink = q.Source, q.Sink
		asked.Supply, asked.Demand = "", ""
	}
	if len(q.Group) > 0 || q.Groups != "" {
		asked.Group, asked.Groups = q.Group, q.Groups
	}
	err := q.Err
	set := func(field, text string, setter func(string) error) {
		if text == "" || err != nil {
			return
		}
		if fault := setter(text); fault != nil {
			err = schema.Misuse(fmt.Sprintf("%s is %.40q: %v", field, text, fault))
		}
	}
	set("k", q.K, asked.K.Set)
	set("max_weight", q.MaxWeight, asked.MaxWeight.Set)
	set("max_cost", q.MaxCost, asked.MaxCost.Set)
	set("top", q.Top, asked.Top.Set)
	set("budget", q.Budget, asked.MostHardened.Set)
	set("load_scale", q.LoadScale, asked.LoadScale.Set)
	set("connected", q.Connected, func(text string) (err error) {
		asked.Connected, err = truthOf(text)
		return err
	})
	for _, id := range q.Without {
		set("an id of without", id, asked.Without.Add)
	}
	for _, id := range q.Protect {
		set("an id of protect", id, asked.Protect.Add)
	}
	return asked, err
}

// fieldFlags are the flags that a query has as fields.
var fieldFlags = regexp.MustCompile(`(^| )(-k|--(source|sink|groups?|connected|max-cost|max-weight|top|budget|without|protect|load-scale|certificate))\b`)

// errorOf places an error at its query, and words it in the query's fields.
func (q Query) errorOf(err error) *schema.Error {
	e := schema.ErrorOf(err)
	if e.Code == schema.BadQuestion || e.Code == schema.UnknownEdge {
		e.Message = fieldFlags.ReplaceAllStringFunc(e.Message, func(flag string) string {
			blank, name, _ := strings.Cut(flag, "-")
			return blank + strings.ReplaceAll(strings.TrimPrefix(name, "-"), "-", "_")
		})
	}
	e.Message = "line " + strconv.Itoa(q.Line) + ": " + e.Message
	return e
}
