package batch

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/textio"
)

var errNotJSON = errors.New("the first query is no JSON object")

// readJSON reads a query from each line.
func (l *listReader) readJSON(text *textio.Reader) error {
	for next, ok := text.Next(); ok; next, ok = text.Next() {
		line := strings.TrimSpace(string(next))
		if strings.Trim(line, ",;") == "" || line[0] == '#' {
			continue
		}
		if l.count == 0 && line[0] != '{' {
			break
		}
		q := Query{Line: text.Line(), Certificate: l.Certifies}
		q.Err = q.parseJSON(line)
		if err := l.add(List{Queries: []Query{q}}); err != nil {
			return err
		}
	}
	if l.count == 0 {
		return errNotJSON
	}
	return cmp.Or(text.Err(), l.add(List{Notes: text.Notes()}))
}

func (q *Query) parseJSON(text string) error {
	var fields struct {
		ID, Source, Sink, K schema.Texts
		MaxWeight           schema.Texts `json:"max_weight"`
		MaxCost             schema.Texts `json:"max_cost"`
		Group               []schema.Texts
		Groups, Connected   schema.Text
		Top, Budget         schema.Text
		Without, Protect    schema.Texts
		LoadScale           schema.Texts `json:"load_scale"`
		Certificate         bool
	}
	fields.Certificate = q.Certificate
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&fields)
	if mismatch := new(json.UnmarshalTypeError); errors.As(err, &mismatch) && mismatch.Field == "Group" {
		err = errors.New(`group is a list with the vertices of each, such as [["a", "b"], "c"]`)
	}
	if err == nil && strings.TrimSpace(text[decoder.InputOffset():]) != "" {
		err = errors.New("text follows the query")
	}
	q.ID, q.Source, q.Sink = strings.Join(fields.ID, ","), fields.Source, fields.Sink
	q.K, q.MaxWeight = strings.Join(fields.K, ","), strings.Join(fields.MaxWeight, ",")
	q.MaxCost = strings.Join(fields.MaxCost, ",")
	q.Group, q.Groups, q.Connected = fields.Group, string(fields.Groups), string(fields.Connected)
	q.Top, q.Budget = string(fields.Top), string(fields.Budget)
	q.Without, q.Protect = splitIDs(fields.Without...), splitIDs(fields.Protect...)
	q.LoadScale = strings.Join(fields.LoadScale, ",")
	q.Certificate = fields.Certificate
	return err
}
