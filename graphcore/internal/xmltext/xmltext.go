// Package xmltext has what the readers of GraphML and of workbooks share.
package xmltext

import (
	"encoding/xml"
	"io"
)

// NewDecoder returns a decoder that takes the text as UTF-8, whatever encoding it declares.
func NewDecoder(r io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(r)
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return decoder
}

// Attribute returns the value of an element's attribute, in any namespace, or "".
func Attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
