package cli

import (
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/spf13/cobra"
)

// budgetFlags are -k, --max-cost and --max-weight.
type budgetFlags struct {
	k            count
	cost, weight amount
}

func addBudget(cmd *cobra.Command, items string) *budgetFlags {
	b := new(budgetFlags)
	addK(cmd, &b.k, "the most "+items+"; find the least weight within that")
	cmd.Flags().Var(&b.weight, "max-weight", "the most weight; without -k, find the fewest "+items+" within that")
	return b
}

func (b *budgetFlags) addMaxCost(cmd *cobra.Command) {
	cmd.Flags().Var(&b.cost, "max-cost", "the most `COST`, in the unit of --cost; it takes the place of -k")
}

// check fails unless the budget counts what the items have.
func (b *budgetFlags) check(g *graphFlags) error {
	switch hasCosts := g.items.cost != ""; {
	case hasCosts && b.k.given:
		return usageError("-k counts what is removed, and with --cost the budget is a cost; give it with --max-cost")
	case !hasCosts && b.cost.text != "":
		return usageError("--max-cost needs --cost COLUMN, which says what each edge or vertex costs; -k counts them")
	}
	return nil
}

// limitsSize reports whether there is a budget on size, or on the cost that stands for it.
func (b *budgetFlags) limitsSize() bool { return b.k.given || b.cost.text != "" }

// minimizesSize reports whether the budget is on weight alone.
func (b *budgetFlags) minimizesSize() bool { return !b.limitsSize() && b.weight.text != "" }

// on returns the budget where weights have a scale, and there are no costs.
func (b *budgetFlags) on(scale decimal.Scale) bicut.Budget { return b.of(&items{weightScale: scale}) }

func (b *budgetFlags) of(it *items) (budget bicut.Budget) {
	if b.k.given {
		budget = bicut.MaxSize(b.k.value)
	}
	if b.cost.text != "" {
		budget = bicut.MaxCost(it.costScale.Floor(b.cost.number))
	}
	if b.weight.text != "" {
		budget = budget.AndMaxWeight(it.weightScale.Floor(b.weight.number))
	}
	return budget
}
