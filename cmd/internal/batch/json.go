package batch

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/flowaug/cutkit/graphcore/textio"
)

// readJSON reads a query from each line. It reports false if the first is no JSON object.
func readJSON(text *textio.Reader) (list List, isJSON bool) {
	for next, ok := text.Next(); ok; next, ok = text.Next() {
		line := strings.TrimSpace(string(next))
		if strings.Trim(line, ",;") == "" || line[0] == '#' {
			continue
		}
		if len(list.Queries) == 0 && line[0] != '{' {
			break
		}
		q := Query{Line: text.Line()}
		q.Err = q.parseJSON(line)
		list.add(q)
	}
	list.Notes = text.Notes()
	return list, len(list.Queries) > 0
}

// texts is a string, a number, or a list of those.
type texts []string

func (t *texts) UnmarshalJSON(data []byte) error {
	items := []json.RawMessage{data}
	if data[0] == '[' {
		if err := json.Unmarshal(data, &items); err != nil {
			return err
		}
	}
	for _, item := range items {
		text := string(item)
		if text == "null" {
			continue
		}
		if item[0] == '"' {
			if err := json.Unmarshal(item, &text); err != nil {
				return err
			}
		}
		*t = append(*t, text)
	}
	return nil
}

func (q *Query) parseJSON(text string) error {
	var fields struct {
		ID, Source, Sink, K texts
		MaxWeight           texts `json:"max_weight"`
		MaxCost             texts `json:"max_cost"`
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&fields)
	if err == nil && strings.TrimSpace(text[decoder.InputOffset():]) != "" {
		err = errors.New("text follows the query")
	}
	q.ID, q.Source, q.Sink = strings.Join(fields.ID, ","), fields.Source, fields.Sink
	q.K, q.MaxWeight = strings.Join(fields.K, ","), strings.Join(fields.MaxWeight, ",")
	q.MaxCost = strings.Join(fields.MaxCost, ",")
	return err
}
