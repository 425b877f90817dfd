package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A choice is a flag that takes one of a few words.
type choice struct {
	value   string
	options []string
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return strings.Join(c.options, "|") }

func (c *choice) Set(value string) error {
	if !slices.Contains(c.options, value) {
		return errors.New("choose one of " + strings.Join(c.options, ", "))
	}
	c.value = value
	return nil
}

func addChoice(cmd *cobra.Command, name, initial, usage string, options ...string) *choice {
	c := &choice{initial, options}
	c.register(cmd, name, usage)
	return c
}

func (c *choice) register(cmd *cobra.Command, name, usage string) {
	cmd.Flags().Var(c, name, usage)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.options, cobra.ShellCompDirectiveNoFileComp)))
}

// A count is a flag that takes a whole number from some least one, and knows
// whether it was given.
type count struct {
	value, least int
	given        bool
}

func (c *count) Type() string { return "N" }

func (c *count) String() string {
	if !c.given {
		return ""
	}
	return strconv.Itoa(c.value)
}

func (c *count) Set(text string) error {
	n, err := strconv.Atoi(text) // a number too large becomes the largest
	if err != nil && !errors.Is(err, strconv.ErrRange) || n < c.least {
		return fmt.Errorf("give a whole number from %d up", c.least)
	}
	c.value, c.given = n, true
	return nil
}

// or returns the number, or the fallback if none was given.
func (c *count) or(fallback int) int {
	if c.given {
		return c.value
	}
	return fallback
}

const unlimited = math.MaxInt

func addK(cmd *cobra.Command, k *count, usage string) { cmd.Flags().VarP(k, "max-size", "k", usage) }

// An amount is a flag that takes a weight in the file's own unit.
type amount struct {
	text   string
	number decimal.Number
}

func (m *amount) String() string { return m.text }
func (m *amount) Type() string   { return "W" }

func (m *amount) Set(text string) error {
	n, err := decimal.Parse([]byte(text))
	if err != nil || n.Negative() {
		return errors.New("give a number from 0 up, such as 12.5")
	}
	m.text, m.number = text, n
	return nil
}

// A refusal is a flag of other commands, which this one says why it does not take.
type refusal string

func (r refusal) String() string   { return "" }
func (r refusal) Type() string     { return "" }
func (r refusal) Set(string) error { return nil }

func refuseFlags(cmd *cobra.Command, why string, names ...string) {
	for _, name := range names {
		short := map[string]string{"max-size": "k", "output": "o"}[name]
		cmd.Flags().VarPF(refusal(why), name, short, "").Hidden = true
	}
}

// checkRefusals fails if such a flag was given.
func checkRefusals(cmd *cobra.Command) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if why, refused := flag.Value.(refusal); refused {
			err = usageError(fmt.Sprintf("--%s is not taken: %s", flag.Name, string(why)))
		}
	})
	return err
}

func refuseTwoStdins(paths ...string) error {
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return usageError("only one of the files can be standard input")
	}
	return nil
}

// takes demands exactly these positional arguments.
func takes(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s is missing: give a file, or - for standard input", names[len(args)])
		case len(args) > len(names):
			return fmt.Errorf("%q is one argument too many; separate several terminals by commas", args[len(names)])
		}
		return nil
	}
}
