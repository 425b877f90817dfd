package schema

// Notes and errors. Their codes never change, and their messages may.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime/debug"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A Code is a kind of note or of error.
type Code string

// The codes of notes.
const (
	ReadingNote        Code = "reading"
	GuessNote          Code = "guess"
	QueriesNote        Code = "queries"
	RoundedNote        Code = "rounded"
	RoundedBudgetNote  Code = "rounded_budget"
	UnweightedNote     Code = "unweighted_vertices"
	NoDemandNote       Code = "no_demand"
	GeneratorCostNote  Code = "generator_cost"
	NoNegativeEdgeNote Code = "no_negative_edge"
	FlowOutOfRangeNote Code = "flow_out_of_range"
	TornGroupNote      Code = "torn_group"
	TornUnknownNote    Code = "torn_unknown"
	NoBalanceNote      Code = "no_balance"
	ToleranceNote      Code = "mip_tolerance"
	WhatIfNote         Code = "what_if"
	OtherInputNote     Code = "other_input"
	CertificateNote    Code = "certificate"
)

// The codes of errors.
const (
	BadQuestion      Code = "bad_question"
	BadInput         Code = "bad_input"
	AmbiguousInput   Code = "ambiguous_input"
	UnreadableFile   Code = "unreadable_file"
	UnknownVertex    Code = "unknown_vertex"
	UnknownEdge      Code = "unknown_edge"
	UnknownAttribute Code = "unknown_attribute"
	TerminalClash    Code = "terminal_clash"
	BadRequest       Code = "bad_request"
	UnknownNetwork   Code = "unknown_network"
	Cancelled        Code = "cancelled"
	Internal         Code = "internal"
)

// A Note tells of a choice that the input did not settle.
type Note struct {
	Code    Code   `json:"code"`
	Message string `json:"message"`
}

// Notes gives some messages one code.
func Notes(code Code, messages ...string) (notes []Note) {
	for _, message := range messages {
		notes = append(notes, Note{Code: code, Message: message})
	}
	return notes
}

// An Error is why a question has no answer.
type Error struct {
	Code    Code   `json:"code"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return e.Message }

// Misuse returns the error for settings that make no question.
func Misuse(message string) error { return &Error{Code: BadQuestion, Message: message} }

// ErrorOf gives any error its code.
func ErrorOf(err error) *Error { return &Error{Code: codeOf(err), Message: err.Error()} }

func codeOf(err error) Code {
	var own *Error
	switch {
	case errors.As(err, &own):
		return own.Code
	case errors.Is(err, graphcore.ErrUnknownVertex):
		return UnknownVertex
	case errors.Is(err, graphcore.ErrUnknownEdge):
		return UnknownEdge
	case errors.Is(err, graphio.ErrUnknownAttribute):
		return UnknownAttribute
	case errors.Is(err, graphcore.ErrTerminalClash):
		return TerminalClash
	case errors.Is(err, textio.ErrAmbiguous):
		return AmbiguousInput
	case errors.Is(err, context.Canceled):
		return Cancelled
	case errors.As(err, new(*fs.PathError)):
		return UnreadableFile
	}
	return BadInput
}

// Recover turns a panic into an error, so that one question cannot end a process that has others. Defer it.
func Recover(err *error) {
	if fault := recover(); fault != nil {
		*err = &Error{Code: Internal, Message: fmt.Sprintf("a fault in cutkit itself: %v\n\n%s", fault, debug.Stack())}
	}
}
