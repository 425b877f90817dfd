package schema

// The kinds of value in a question. Each is set from text, whether that is a flag's, a cell's or JSON.

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore/decimal"
)

// A Text is a string that JSON may also give as a number.
type Text string

// UnmarshalJSON takes anything but a string or null as it is written.
func (t *Text) UnmarshalJSON(data []byte) error {
	if data[0] == '"' || string(data) == "null" {
		return json.Unmarshal(data, (*string)(t))
	}
	*t = Text(data)
	return nil
}

// Texts are strings that JSON may give as one [Text], or as a list.
type Texts []string

// UnmarshalJSON leaves out what is null.
func (t *Texts) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		data = fmt.Appendf(nil, "[%s]", data)
	}
	var items []*Text
	if err := json.Unmarshal(data, &items); err != nil {
		return err
	}
	for _, item := range items {
		if item != nil {
			*t = append(*t, string(*item))
		}
	}
	return nil
}

// setFrom leaves a value as it is for null.
func setFrom(data []byte, set func(string) error) error {
	var text Text
	if err := text.UnmarshalJSON(data); err != nil || string(data) == "null" {
		return err
	}
	if set(string(text)) != nil {
		return mismatch(data)
	}
	return nil
}

// mismatch returns the error to which the decoder adds the name of the field.
func mismatch(data []byte) error {
	return &json.UnmarshalTypeError{Value: fmt.Sprintf("value %.40s", data), Type: reflect.TypeFor[Count]()}
}

// A Count is a whole number from 0 up, that may be absent.
type Count struct {
	Value int
	Given bool
}

// Set takes a number that is too large as the largest.
func (c *Count) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil && !errors.Is(err, strconv.ErrRange) || n < 0 {
		return errors.New("give a whole number from 0 up")
	}
	*c = Count{Value: n, Given: true}
	return nil
}

func (c Count) String() string {
	if !c.Given {
		return ""
	}
	return strconv.Itoa(c.Value)
}

// Or returns the number, or the fallback if there is none.
func (c Count) Or(fallback int) int {
	if c.Given {
		return c.Value
	}
	return fallback
}

// MarshalJSON writes the number.
func (c Count) MarshalJSON() ([]byte, error) { return json.Marshal(c.Value) }

// UnmarshalJSON is [Count.Set] for JSON.
func (c *Count) UnmarshalJSON(data []byte) error {
	return setFrom(data, func(text string) error { return c.Set(Whole(text)) })
}

// Whole returns "3" for "3.0", as a data frame writes it in a column with gaps.
func Whole(text string) string {
	if whole, fraction, _ := strings.Cut(text, "."); whole != "" && (fraction == "0" || fraction == "00") {
		return whole
	}
	return text
}

// IDs are those of edges.
type IDs []int

// Add takes one more.
func (ids *IDs) Add(text string) error {
	var id Count
	err := id.Set(Whole(text))
	*ids = append(*ids, id.Value)
	return err
}

// UnmarshalJSON takes a list, in which null is an error.
func (ids *IDs) UnmarshalJSON(data []byte) error {
	var items []json.RawMessage
	err := json.Unmarshal(data, &items)
	for _, item := range items {
		if ids.Add(string(item)) != nil {
			return mismatch(item)
		}
	}
	return err
}

// An Amount is an exact decimal from 0 up, or inf, as it was written. It is empty if there is none.
type Amount string

// Set fails for anything else.
func (a *Amount) Set(text string) error {
	if n, err := decimal.Parse([]byte(text)); err != nil || n.Negative() {
		return errors.New("give a number from 0 up, such as 12.5")
	}
	*a = Amount(text)
	return nil
}

func (a Amount) String() string { return string(a) }

// Number returns 0 if there is none.
func (a Amount) Number() decimal.Number {
	if a == "" {
		return decimal.Number{}
	}
	n, _ := decimal.Parse([]byte(a)) // Set has checked it
	return n
}

// MarshalJSON writes a string where JSON has no such number, as for inf or .5.
func (a Amount) MarshalJSON() ([]byte, error) {
	if json.Valid([]byte(a)) {
		return []byte(a), nil
	}
	return json.Marshal(string(a))
}

// UnmarshalJSON is [Amount.Set] for JSON.
func (a *Amount) UnmarshalJSON(data []byte) error { return setFrom(data, a.Set) }
