package schema

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"
)

// A Number is an exact decimal in the file's unit. It is empty if there is none.
type Number string

// Unlimited is the number that JSON has as null.
const Unlimited Number = "inf"

// MarshalJSON writes the digits as they are.
func (n Number) MarshalJSON() ([]byte, error) {
	if n == Unlimited {
		return []byte("null"), nil
	}
	return []byte(n), nil
}

// UnmarshalJSON takes what [json.Number] does, and null.
func (n *Number) UnmarshalJSON(data []byte) error {
	digits := json.Number(Unlimited) // which null leaves as it is
	err := json.Unmarshal(data, &digits)
	*n = Number(digits)
	return err
}

// String returns the number for a person.
func (n Number) String() string {
	if n == Unlimited {
		return "unlimited"
	}
	return string(n)
}

// An Assignment is an object from names to values. It is written in the order of the names.
type Assignment struct {
	Names  []string
	Values []bool
}

// MarshalJSON writes the object.
func (a *Assignment) MarshalJSON() ([]byte, error) {
	var out bytes.Buffer
	out.WriteByte('{')
	for i, name := range a.Names {
		if i > 0 {
			out.WriteByte(',')
		}
		if err := writeString(&out, name); err != nil {
			return nil, err
		}
		out.WriteByte(':')
		out.WriteString(strconv.FormatBool(a.Values[i]))
	}
	out.WriteByte('}')
	return out.Bytes(), nil
}

// UnmarshalJSON reads the object in no particular order.
func (a *Assignment) UnmarshalJSON(data []byte) error {
	var values map[string]bool
	err := json.Unmarshal(data, &values)
	*a = Assignment{}
	for name, value := range values {
		a.Names = append(a.Names, name)
		a.Values = append(a.Values, value)
	}
	return err
}

// writeString spares the encoder the plain names, of which a formula may have millions.
func writeString(out *bytes.Buffer, text string) error {
	isPlain := func(r rune) bool {
		return r == '_' || r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
	}
	if strings.TrimLeftFunc(text, isPlain) == "" {
		out.WriteByte('"')
		out.WriteString(text)
		return out.WriteByte('"')
	}
	quoted, err := json.Marshal(text)
	out.Write(quoted)
	return err
}
