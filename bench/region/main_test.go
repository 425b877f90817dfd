package main

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
)

func TestTheManualHasWhatThisWrites(t *testing.T) {
	kept, err := os.ReadFile("../../docs/examples/island.geojson")
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the manual is in a checkout, and not in this module")
	}
	var written strings.Builder
	if err := errors.Join(err, write(&written, newIsland())); err != nil {
		t.Fatal(err)
	}
	if written.String() != string(kept) {
		t.Error("docs/examples/island.geojson differs; write it again, and the study's figures with it")
	}
}
