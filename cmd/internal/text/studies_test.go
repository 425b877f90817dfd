package text

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

func TestAStoppedStudySaysWhatIsProved(t *testing.T) {
	const (
		stopped = `{"status":"feasible","message":"stopped","input":{},`
		plan    = `{"size":1,"flow":4,"removed":[{"name":"a"}]}`
		ranking = stopped + `"problem":"interdict","question":{"top":3},"certain":1,"lower_bound":3.5,"plans":[` + plan + `,` + plan + `],`
		choice  = stopped + `"problem":"harden","question":{"budget":2},"size":0,"hardened":[],"lower_bound":3,`
	)
	for answer, wanted := range map[string][]string{
		ranking + `"flow_before":9}`:             {"2 plans found so far", "certain for 1 of them, and every other plan leaves at least 3.5", "\n1  ", "\n2?  "},
		ranking + `"flow_before":9,"demand":10}`: {"no other plan sheds more than 6.5"},

		choice + `"flow_before":9,"flow":4,"upper_bound":8,"worst":` + plan + `}`: {
			"the worst plan found so far takes the flow from 9 to 4", "secures a flow of at least 3, and no choice secures more than 8"},
		choice + `"flow_before":9,"demand":10,"flow":4,"upper_bound":8,"worst":` + plan + `}`: {
			"no plan sheds more than 7, and with any choice some plan sheds at least 2"},
		choice + `"flow_before":null,"flow":null,"upper_bound":null,"worst":{"flow":null,"removed":[]}}`: {
			"every plan found so far leaves an unlimited flow", "the best choice may secure an unlimited flow"},
	} {
		var a schema.Answer
		if err := json.Unmarshal([]byte(answer), &a); err != nil {
			t.Fatal(err)
		}
		page := string(Of(&a, Screen{}))
		for _, want := range wanted {
			if !strings.Contains(page, want) {
				t.Errorf("no %q in:\n%s", want, page)
			}
		}
	}
}
