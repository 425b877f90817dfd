package schema

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

const everyField = `{"command":"csp","source":["a"],"sink":["b"],"source_where":["x=1"],"sink_where":["x=2"],` +
	`"group":[["a","b"],["c"]],"groups":"g","connected":true,"k":0,"max_cost":"inf",` +
	`"max_weight":0.10000000000000000001,"remove":"edges","cost":"c","vertex_weight":"w","protected":"p","supply":"s","demand":"d","without":[1],"protect":[2],` +
	`"load_scale":".5","top":3,"budget":0,"front":true,"bipartite":true,"kind":"minimal","closest":"sink","certificate":true,"method":"cover","samples":1,"flow":0,"seed":0,"time_limit":1.5}`

func TestAQuestionComesBackFromItsJSONDigitForDigit(t *testing.T) {
	var q Question
	if err := json.Unmarshal([]byte(everyField), &q); err != nil {
		t.Fatal(err)
	}
	if again, err := json.Marshal(q); string(again) != everyField {
		t.Errorf("got %s, %v", again, err)
	}
	for _, field := range reflect.VisibleFields(reflect.TypeOf(q)) {
		if reflect.ValueOf(q).FieldByIndex(field.Index).IsZero() {
			t.Errorf("the sample lacks %s", field.Name)
		}
	}
}

func TestNoFieldIsDroppedByACommandThatHasNoUseForIt(t *testing.T) {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal([]byte(everyField), &fields); err != nil {
		t.Fatal(err)
	}
	for name, value := range fields {
		if name == "command" || name == "seed" || name == "time_limit" {
			continue
		}
		q := Question{Command: Info}
		if name == "without" || name == "protect" || name == "protected" || name == "cost" {
			q.Command = CSP
		}
		if err := json.Unmarshal([]byte(`{"`+name+`":`+string(value)+`}`), &q); err != nil {
			t.Fatal(err)
		}
		if err := q.Check(Options{}); err == nil || !strings.Contains(err.Error(), "-"+strings.ReplaceAll(name, "_", "-")+" is not taken") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
