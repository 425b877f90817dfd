package cli

// The help, in which commands are grouped by what they are for, and flags by what they act on.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// addCommands gives the root its commands, in the order of the help.
func addCommands(root *cobra.Command, a *app) {
	cobra.EnableCommandSorting = false
	add := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, cmd := range commands {
			cmd.GroupID = title
			root.AddCommand(cmd)
		}
	}
	const others = "Files, answers and help"
	add("Cuts and failures in a network", bicutCommand(a), frontCommand(a), mincutCommand(a), multiwayCommand(a), interdictCommand(a), hardenCommand(a), batchCommand(a))
	add("Formulas and signed networks", cspCommand(a), balanceCommand(a))
	add("The structure of cuts, and flow augmentation", cutsCommand(a), bundlesCommand(a), augmentCommand(a))
	add(others, infoCommand(a), checkCommand(a), serveCommand(a))
	root.SetHelpCommandGroupID(others)
	root.SetCompletionCommandGroupID(others)
	root.SetUsageFunc(writeUsage)
}

// A flagGroup lists flags in the order of the help.
type flagGroup struct {
	title string
	names []string
}

var flagGroups = []flagGroup{
	{"Reading", strings.Fields(`format encoding strict sheet header ends weight unit absolute missing decimal sign negative in-service arcs direction names
		vertex-table vertex-sheet vertex-key vertex-weight query-sheet`)},
	{"Asking", strings.Fields(`source sink source-file sink-file source-where sink-where group group-file groups connected supply demand
		max-size max-weight cost max-cost top budget front interdict harden multiway bipartite kind closest remove protected protect without load-scale method flow samples shard query-time-limit
		time-limit threads seed`)},
	{"Writing", strings.Fields(`json maxsat output plot coordinates crs write-lp certificate`)},
}

func writeUsage(cmd *cobra.Command) error {
	var b strings.Builder
	line := cmd.UseLine()
	if cmd.HasAvailableSubCommands() {
		line = cmd.CommandPath() + " COMMAND [flags]"
	}
	fmt.Fprintf(&b, "Usage:\n  %s\n", line)
	if cmd.HasExample() {
		fmt.Fprintf(&b, "\nExamples:\n%s\n", cmd.Example)
	}
	writeCommands(&b, cmd)
	writeFlags(&b, cmd)
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&b, "\nRun '%s COMMAND --help' for a command's flags and an example.\n", cmd.CommandPath())
	}
	_, err := fmt.Fprint(cmd.OutOrStderr(), b.String())
	return err
}

// writeCommands lists those of one group after another.
func writeCommands(b *strings.Builder, parent *cobra.Command) {
	title := ""
	for _, cmd := range parent.Commands() {
		if cmd.Hidden {
			continue
		}
		if own := cmp.Or(cmd.GroupID, "Commands"); own != title {
			title = own
			fmt.Fprintf(b, "\n%s:\n", title)
		}
		fmt.Fprintf(b, "  %-*s %s\n", cmd.NamePadding(), cmd.Name(), cmd.Short)
	}
}

// writeFlags lists last those that are in no group, such as --help.
func writeFlags(b *strings.Builder, cmd *cobra.Command) {
	left := map[string]*pflag.Flag{}
	keep := func(flag *pflag.Flag) { left[flag.Name] = flag }
	cmd.InheritedFlags().VisitAll(keep)
	cmd.LocalFlags().VisitAll(keep)
	write := func(title string, names []string) {
		set := &pflag.FlagSet{}
		for _, name := range names {
			if flag, has := left[name]; has {
				set.AddFlag(flag)
				delete(left, name)
			}
		}
		if set.HasAvailableFlags() {
			fmt.Fprintf(b, "\n%s:\n%s", title, set.FlagUsagesWrapped(helpWidth))
		}
	}
	for _, group := range flagGroups {
		write(group.title, group.names)
	}
	write("Other flags", slices.Sorted(maps.Keys(left)))
}

const helpWidth = 120
